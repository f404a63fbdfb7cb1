import { error, isError, type Diagnostic } from '../core/diagnostic';
import { limits } from '../core/limits';
import { Lines } from '../core/lines';
import type { Span } from '../core/span';
import type { ItemIdentity, SourceFile } from '../core/symbol';
import type { Checked, Item, System, Token } from '../core/system';
import { quote } from '../core/text';
import { codeStart } from '../core/trivia';
import { runToEnd } from '../core/work';
import { checkedWith } from './containment';
import { tokensBefore } from './directive-tokens';
import type { Document } from './document';
import type { RecordingScope } from './recording-scope';
import type { Slot } from './slot';
import { isKeptFromTests } from './submission';
import type { Surroundings } from './surroundings';

/** `#use "name"`. */
interface Use {
  readonly keyword: Span;
  /** With its quotes; none if it is missing. */
  readonly name: Span | undefined;
}

/** A file as one `#use` includes it. Its items are checked in the scope of that line, so each inclusion has its own. */
export interface IncludedFile extends SourceFile {
  readonly path: string;
  readonly includedAt: ItemIdentity;
}

export const isIncluded = (file: SourceFile): file is IncludedFile => 'includedAt' in file;

interface Inclusion extends Checked {
  readonly included?: Document;
}

/** The checked text that a `#use` item has included. It never changes. */
export const includedBy = ({ checked }: Pick<Slot, 'checked'>): Document | undefined =>
  (checked as Inclusion | undefined)?.included;

const pattern = /#use(?![\w'])(?:[ \t]*("[^"\r\n]*"))?/y;

export function startsWithUse(text: string, start: number): boolean {
  pattern.lastIndex = codeStart(text, start);
  return pattern.test(text);
}

/** A `#use` is an item in a tiny language of its own, like the `#system` line, so that every system has it. */
export function inclusionIn(host: System, open: (text: string, surroundings: Surroundings) => Document): System<Use> {
  return {
    name: 'inclusion',
    description: '',
    keywords: [],
    parseItem(text, start) {
      const at = (pattern.lastIndex = codeStart(text, start));
      const [whole, quoted] = pattern.exec(text)!;
      const length = at + whole.length - start;
      const keyword = { start: at - start, end: at - start + '#use'.length };
      const name = quoted === undefined ? undefined : { start: length - quoted.length, end: length };
      const lineEnd = text.indexOf('\n', start + length);
      const message = '`#use` needs the name of a file in double quotes, as in `#use "prelude.ml"`.';
      return {
        syntax: { keyword, name },
        length,
        reach: name ? length + 1 : (lineEnd < 0 ? text.length : lineEnd) + 1 - start,
        errors: name ? [] : [error('syntax', keyword, message)],
      };
    },
    tokens,
    check: (item, scope) => include(item, scope as RecordingScope, host, open),
    sameExport: (a, b, parts) => host.sameExport(a, b, parts),
    refuseName: () => undefined,
    complete: () => [],
  };
}

function tokens({ text, syntax: { keyword, name } }: Item<Use>): Token[] {
  const found: Token[] = [...tokensBefore(text, keyword.start), { ...keyword, kind: 'keyword' }];
  return name ? [...found, { ...name, kind: 'string' }] : found;
}

/** How many texts the outermost `#use` that is being checked has included so far. */
let inclusions = 0;

function include(
  { text, syntax: { name: span } }: Item<Use>,
  scope: RecordingScope,
  host: System,
  open: (text: string, surroundings: Surroundings) => Document,
): Inclusion {
  if (!span) return checkedWith([]);
  const name = text.slice(span.start + 1, span.end - 1);
  const found = scope.include(name);
  if ('problem' in found) return checkedWith([error('unbound', span, found.problem)]);

  const { identity, isToplevel, testing } = scope;
  const { budget } = scope.document.surroundings;
  const chain = [found.path];
  let { file } = identity;
  for (; isIncluded(file); file = file.includedAt.file) chain.unshift(file.path);
  chain.unshift(file.id);
  if (chain.indexOf(found.path) < chain.length - 1) {
    const names = chain.slice(chain.indexOf(found.path)).map((path) => quote(path.slice(path.lastIndexOf('/') + 1)));
    return checkedWith([error('bad-recursion', span, `A file cannot include itself: ${names.join(' includes ')}.`)]);
  }
  if (chain.length === 2) inclusions = 0;
  if (++inclusions > limits.inclusions) {
    const message = `One \`#use\` leads to more than ${limits.inclusions} others, which is Weft's limit.`;
    return checkedWith([error('too-large', span, message)]);
  }

  const earlier = includedBy({ checked: scope.previous })?.surroundings.source as IncludedFile | undefined;
  const source: IncludedFile =
    earlier?.path === found.path
      ? earlier
      : {
          ...file,
          id: `${identity.file.id} ${identity.item} ${found.path}`,
          path: found.path,
          isLatin1: found.isLatin1,
          includedAt: identity,
        };
  const included = open(found.text, { source, isToplevel, budget, testing, isReadOnce: true, outer: scope });
  runToEnd(included.advance());
  if (included.system !== host) {
    const message = `${quote(name)} is written for the system \`${included.system.name}\`, and this file for \`${host.name}\`.`;
    return checkedWith([error('mismatch', span, message)]);
  }

  const exports = new Map<string, unknown>();
  for (const { home, checked } of included.slots) {
    checked!.exports.forEach((value, key) => (!home.parent || key.startsWith('##')) && exports.set(key, value));
  }
  if (testing?.submission?.path === found.path)
    for (const key of exports.keys()) if (isKeptFromTests(testing.submission, key, scope, host)) exports.delete(key);
  return { ...checkedWith(firstErrorIn(included, name, span)), exports, included };
}

function firstErrorIn(included: Document, name: string, span: Span): Diagnostic[] {
  for (const { item, checked, start } of included.slots) {
    const found = item.errors.find(isError) ?? checked!.diagnostics.find(isError);
    if (!found) continue;
    const { line } = new Lines(included.text).positionAt(start + (found.item ? 0 : found.start));
    const own = error(found.code, span, `${quote(name)} has an error on line ${line}.\n${found.title}`);
    return [
      { ...own, related: [{ item: found.item ?? item, start: found.start, end: found.end, message: found.title }] },
    ];
  }
  return [];
}
