import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentService } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { EditorState, Prec, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { onEnterRules } from '../../../syntaxes/language-configuration.json';
import { wrapping } from './wrapping';

/** A single quote is not closed, since it also starts a type variable. */
const language = {
  commentTokens: { block: { open: '(*', close: '*)' } },
  closeBrackets: { brackets: ['(', '[', '{', '"'] },
  wordChars: "'",
};

/** The lines after which VS Code indents. */
const opensBlock = onEnterRules
  .filter(({ action }) => action.indent === 'indent')
  .map(({ beforeText }) => new RegExp(beforeText));

const indentation = indentService.of((context, position) => {
  const { text } = context.lineAt(position, -1);
  return context.lineIndent(position, -1) + (opensBlock.some((rule) => rule.test(text)) ? context.unit : 0);
});

/** Strings, whole characters and names, whose quotes open nothing. */
const closedQuotes = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.[^']{0,3})'|\w[\w']*/g;

/** A bracket that is typed as a character, as in `'('`, neither opens nor closes anything. */
const bracketsInCharacters = EditorView.inputHandler.of((view, from, to, text, insert) => {
  const before = view.state.sliceDoc(view.state.doc.lineAt(from).from, from);
  if (from !== to || !/^[()[\]{}"]$/.test(text) || !/'\\?$/.test(before.replace(closedQuotes, ' '))) return false;
  view.dispatch(insert());
  return true;
});

/** CodeMirror lets Tab leave only after an Esc that had nothing else to do, such as dropping the selection. */
const leaving = keymap.of([{ key: 'Escape', run: (view) => (view.setTabFocusMode(2000), false) }]);

/** What the editor does without the server. */
export const basics: Extension = [
  lineNumbers(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  Prec.highest([bracketsInCharacters, leaving]),
  closeBrackets(),
  indentation,
  wrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Program', tabindex: '0' }),
  EditorState.languageData.of(() => [language]),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap, indentWithTab]),
];
