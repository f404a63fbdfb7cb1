import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  selectedCompletion,
  snippet,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { Prec, type Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import type { CompletionItem, CompletionList, MarkupContent, TextEdit } from 'vscode-languageserver';
import type { Server } from './server';
import { renderMarkdown } from './notes';
import { offsetsOf, positionAt } from './positions';

const snippetFormat = 2;

/** CodeMirror writes `$1` as `${1}`, and escapes only braces. */
const template = (text: string): string =>
  text.replace(/\\([$\\])|\$(\d+)/g, (_, escaped?: string, stop?: string) => escaped ?? `\${${stop}}`);

interface Option extends Completion {
  /** Whether it starts with what has been typed, and adds to it. */
  readonly continuesWord: boolean;
}

function optionOf({ label, detail, documentation, textEdit, insertTextFormat }: CompletionItem, typed: string): Option {
  const { newText } = textEdit!;
  return {
    label,
    detail,
    continuesWord: label.startsWith(typed) && label !== typed,
    info: documentation ? () => renderMarkdown((documentation as MarkupContent).value) : undefined,
    apply: insertTextFormat === snippetFormat ? snippet(template(newText)) : newText,
  };
}

async function complete(server: Server, context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, view } = context;
  if (!context.explicit && !context.matchBefore(/[A-Za-z_][\w']*\.?|[#~?]/)) return null;
  const list = await server.ask<CompletionList>(view!, 'textDocument/completion', {
    position: positionAt(state.doc, pos),
  });
  if (!list?.items.length) return null;
  const { from, to } = offsetsOf(state.doc, (list.items[0].textEdit as TextEdit).range);
  const typed = state.sliceDoc(from, pos);
  const isTyped = ({ apply }: Completion): number => Number(apply === typed);
  const [first, ...others] = list.items.map((item) => optionOf(item, typed)).sort((a, b) => isTyped(b) - isTyped(a));
  // One character is more often whole, as a hole or a query's free variable, than the start of a name.
  const continuesWord = first.continuesWord && (context.explicit || typed.length !== 1);
  const options: Option[] = [{ ...first, continuesWord }, ...others];
  return { from, to: Math.max(to, pos), filter: false, options };
}

/** After a finished word such as `in`, or at a loose match such as `print_int` for `pi`, Enter starts a new line. */
function closeUnlessContinued(view: EditorView): boolean {
  if ((selectedCompletion(view.state) as Option | null)?.continuesWord === false) closeCompletion(view);
  return false;
}

export const completion = (server: Server): Extension => [
  Prec.highest(
    keymap.of([
      { key: 'Enter', run: closeUnlessContinued },
      { key: 'Tab', run: acceptCompletion },
    ]),
  ),
  autocompletion({ override: [(context) => complete(server, context)], icons: false }),
];
