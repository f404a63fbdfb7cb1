/** What kind of name belongs at the cursor. The tree decides, and the text before the word where the tree lost it. */
import type { Span } from '../../../../core/span';
import type { Analysis } from '../../analysis/analysis';
import { bindingsOf } from '../../facts/hints';
import type { Expr, Field, Pattern } from '../../../../language/syntax/tree';
import type { Type } from '../../../../language/types/type';

export type Position =
  /** `scopeAt` is where to ask for the locals. */
  | { readonly kind: 'expression'; readonly wanted?: Type; readonly scopeAt: number }
  | { readonly kind: 'pattern'; readonly wanted?: Type }
  /** After `record.`; `wanted` is for the whole access. */
  | { readonly kind: 'access'; readonly record?: Type; readonly wanted?: Type }
  /** Between braces. In `{ name }` it may still become the record before a `with`. */
  | { readonly kind: 'label'; readonly record?: Type; readonly given: readonly string[]; readonly mayBeBase: boolean }
  | { readonly kind: 'type' | 'type-variable' | 'module' }
  /** The user is making up a name. */
  | { readonly kind: 'new-name'; readonly keywords: readonly string[] };

export function positionOf(analysis: Analysis, word: Span): Position {
  const { text, errors } = analysis.item;
  const before = text.slice(Math.max(0, word.start - 80), word.start);
  if (text[word.start] === "'") return { kind: 'type-variable' };
  if (/\bopen!?\s+(?:[A-Z]\w*\.)*$/.test(before)) return { kind: 'module' };
  if (/^[A-Z][\w']*\.$/.test(text.slice(word.start, word.end + 1))) return { kind: 'module' };
  // Recovery may read the `x` of `let f x` as the body.
  if (errors.length > 0 && /\b(?:let +(?!open\b)|fun +)(?:(?!in\b)[\w']+ +)+$/.test(before))
    return { kind: 'new-name', keywords: [] };
  return inRecord(analysis, word) ?? inTree(analysis, word) ?? fromText(analysis, word, before);
}

function inRecord({ recording }: Analysis, word: Span): Position | undefined {
  for (const [node, type] of [...recording.types, ...recording.patterns]) {
    if (!('kind' in node)) continue;
    if (node.kind === 'field' && node.path.start === word.start)
      return { kind: 'access', record: recording.types.get(node.record), wanted: node.value ? undefined : type };
    if (node.kind !== 'record') continue;
    const fields: readonly Field<Expr | Pattern>[] = node.fields;
    const own = fields.find(({ path }) => path.start === word.start);
    if (!own) continue;
    const given = fields.filter((field) => field !== own).map(({ path }) => path.name);
    if ('open' in node) return { kind: 'label', record: type, given, mayBeBase: false };
    const record = node.base ? recording.types.get(node.base) : type;
    return { kind: 'label', record, given, mayBeBase: !node.base && own.punned && fields.length === 1 };
  }
  return undefined;
}

function inTree(analysis: Analysis, word: Span): Position | undefined {
  const { recording, item } = analysis;
  const isWord = ({ start }: Span): boolean => start === word.start;
  for (const [node, wanted] of recording.types) {
    if ('path' in node && isWord(node.path)) return { kind: 'expression', wanted, scopeAt: word.start };
  }
  const defined = bindingsOf(analysis).find(({ pattern }) => pattern.kind === 'bind' && isWord(pattern));
  if (defined) {
    const isAfterLet = /\blet\s+$/.test(item.text.slice(Math.max(0, word.start - 20), word.start));
    return { kind: 'new-name', keywords: isAfterLet ? ['rec', 'open'] : [] };
  }
  for (const [node, wanted] of recording.patterns) {
    if (node.kind === 'alias' && isWord(node.name)) return { kind: 'new-name', keywords: [] };
    if (node.kind === 'bind' ? isWord(node) : 'path' in node && isWord(node.path)) return { kind: 'pattern', wanted };
  }

  const { phrase } = item.syntax;
  const members = phrase.kind === 'types' ? phrase.definitions : [];
  if (members.some(({ fields }) => fields?.some(({ name }) => isWord(name))))
    return { kind: 'new-name', keywords: ['mutable'] };
  const declared = members.flatMap((definition) => [definition, ...(definition.constructors ?? [])]);
  if ((phrase.kind === 'exception' ? [phrase.declared] : declared).some(({ name }) => isWord(name)))
    return { kind: 'new-name', keywords: [] };
  for (const [name, meaning] of recording.meanings) {
    const namespace = meaning.kind === 'unbound' ? meaning.namespace : meaning.kind;
    if (namespace === 'type' && isWord(name)) return { kind: 'type' };
  }
  return undefined;
}

function fromText({ item, recording }: Analysis, word: Span, before: string): Position {
  const { kind } = item.syntax.phrase;
  const unqualified = before.replace(/(?<![\w'])(?:[A-Z][\w']*\.)+$/, '');
  if (/[\w')\]}]\.$/.test(unqualified)) return { kind: 'access' };
  if (/(?:(?<!:):|\bof)[\s(]*$/.test(unqualified)) return { kind: 'type' };
  if ((kind === 'types' || kind === 'exception') && !before.endsWith('\n')) return { kind: 'type' };
  if (/(?:(?<![|[])\||\bwith|\bfunction)\s*$/.test(unqualified)) return { kind: 'pattern' };
  let scopeAt = 0;
  for (const { end } of recording.types.keys()) if (end <= word.end) scopeAt = Math.max(scopeAt, end);
  return { kind: 'expression', scopeAt };
}
