/** What kind of name belongs at the cursor. The tree decides, and the text before the word where the tree lost it. */
import { encloses, type Span } from '../../../../core/span';
import type { Analysis } from '../../analysis/analysis';
import { bindingsOf } from '../../facts/hints';
import { Vicinity } from '../../facts/vicinity';
import type { Expr, Field, Pattern } from '../../../../language/syntax/tree';
import { exn } from '../../../../language/types/predefined';
import type { Type } from '../../../../language/types/type';

export type Position =
  /** `scopeAt` is where to ask for the locals. */
  | { readonly kind: 'expression'; readonly wanted?: Type; readonly scopeAt: number }
  | { readonly kind: 'pattern'; readonly wanted?: Type }
  /** After `record.`; `wanted` is for the whole access. */
  | { readonly kind: 'access'; readonly record?: Type; readonly wanted?: Type }
  /** Between braces. In `{ name }` it may still become the record before a `with`. */
  | { readonly kind: 'field'; readonly record?: Type; readonly given: readonly string[]; readonly mayBeBase: boolean }
  /** After `~` or `?` in a call. */
  | { readonly kind: 'argument-label' }
  /** A `qualifier` is a module whose dot is there already. */
  | { readonly kind: 'type' | 'type-variable' | 'module' | 'module-type' | 'qualifier' }
  /** After `S with type` or `S with module`. The signature is as it is written. */
  | { readonly kind: 'constraint'; readonly signature: string; readonly namespace: 'type' | 'module' }
  /** The user is making up a name. */
  | { readonly kind: 'new-name'; readonly keywords: readonly string[] };

/** The `List.` of `List.ma`. */
export const qualifierAtEnd = /(?<![\w'])(?:[A-Z][\w']*\.)+$/;

const beginsCase = (before: string): boolean => /(?:(?<![|[])\||\bwith|\bfunction)\s*$/.test(before);

export function positionOf(analysis: Analysis, word: Span): Position {
  const { text, errors } = analysis.item;
  const before = text.slice(Math.max(0, word.start - 80), word.start);
  if (text[word.start] === "'") return { kind: 'type-variable' };
  if (/(?<![!-&*-/:<-@^|~])[~?]$/.test(before)) return { kind: 'argument-label' };
  if (/^[A-Z][\w']*\.$/.test(text.slice(word.start, word.end + 1))) return { kind: 'qualifier' };
  const inModule = inModuleLanguage(analysis, word, before.replace(qualifierAtEnd, ''));
  if (inModule) return inModule;
  // Recovery may read the `x` of `let f x` as the body.
  if (errors.length > 0 && /\b(?:let +(?!open\b)|fun +)(?:(?!in\b)[\w']+ +)+$/.test(before))
    return { kind: 'new-name', keywords: [] };
  // No pattern has a variable after a path, so recovery reads a half-typed `M.` there as an expression.
  const isCase = errors.length > 0 && qualifierAtEnd.test(before) && beginsCase(before.replace(qualifierAtEnd, ''));
  if (isCase && /^[a-z]/.test(text[word.start])) return inRecord(analysis, word) ?? { kind: 'pattern' };
  return inRecord(analysis, word) ?? inTree(analysis, word) ?? fromText(analysis, word, before);
}

const constraintAtEnd =
  /(?<![\w'.])([A-Z][\w'.]*)\s+with\s+(?:(?:(?!\b(?:struct|sig|end|with)\b)[^])*\band\s+)?(type|module)\s+(?:'\w+\s+|\([^()]*\)\s*)?$/;

/** The stand-in for a missing word is no module's name, so the tree seldom has it. */
function inModuleLanguage(analysis: Analysis, word: Span, before: string): Position | undefined {
  const constraint = constraintAtEnd.exec(analysis.item.text.slice(Math.max(0, word.start - 300), word.start));
  if (constraint)
    return { kind: 'constraint', signature: constraint[1], namespace: constraint[2] === 'type' ? 'type' : 'module' };
  if (/\b(?:module(?:\s+type)?|val|exception)\s+$/.test(before) && !/(?:\||\bwith)\s*\w+\s+$/.test(before))
    return { kind: 'new-name', keywords: /\bmodule\s+$/.test(before) ? ['type'] : [] };
  if (/\bexception\s+[A-Z][\w']*\s*=\s*$/.test(before)) return { kind: 'pattern', wanted: exn };
  if (/\binclude\s+$/.test(before)) return { kind: isInSignature(analysis, word) ? 'module-type' : 'module' };
  if (/\b(?:open!?|type\s+of)\s+$/.test(before)) return { kind: 'module' };
  if (/\bmodule\s+type\s+[\w']+\s*=\s*$/.test(before)) return { kind: 'module-type' };
  // What has been written of a header, up to any `struct` or `sig`.
  const header =
    /\b(?:module\s+[A-Z_]|functor\b)(?:(?!\b(?:struct|sig|in|let|val|type|exception)\b)[\w\s'.:=()>-])*$/.exec(
      before,
    )?.[0] ?? '';
  if (/:\s*$/.test(header)) return { kind: 'module-type' };
  if (/(?:=|->|=[^:]*\()\s*$/.test(header)) return { kind: 'module' };
  for (const [name, meaning] of analysis.recording.meanings) {
    const kind = meaning.kind === 'unbound' ? meaning.namespace : meaning.kind;
    if (name.start === word.start && (kind === 'module' || kind === 'module-type')) return { kind };
  }
  return undefined;
}

export function isInSignature(analysis: Analysis, word: Span): boolean {
  return (new Vicinity(analysis, word.start).block?.kind ?? analysis.item.enclosure) === 'signature';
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
    if ('open' in node) return { kind: 'field', record: type, given, mayBeBase: false };
    const record = node.base ? recording.types.get(node.base) : type;
    return { kind: 'field', record, given, mayBeBase: !node.base && own.punned && fields.length === 1 };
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
    return { kind: 'new-name', keywords: isAfterLet ? ['rec', 'open', 'module'] : [] };
  }
  for (const [node, wanted] of recording.patterns) {
    if (node.kind === 'alias' && isWord(node.name)) return { kind: 'new-name', keywords: [] };
    if (node.kind === 'bind' ? isWord(node) : 'path' in node && isWord(node.path)) return { kind: 'pattern', wanted };
  }

  const phrase =
    new Vicinity(analysis, word.start).block?.phrases.find((own) => encloses(own, word)) ?? item.syntax.phrase;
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
  const unqualified = before.replace(qualifierAtEnd, '');
  if (/[\w')\]}]\.$/.test(unqualified)) return { kind: 'access' };
  if (/(?:(?<!:):|\bof)[\s(]*$/.test(unqualified)) return { kind: 'type' };
  if ((kind === 'types' || kind === 'exception') && !before.endsWith('\n')) return { kind: 'type' };
  if (beginsCase(unqualified)) return { kind: 'pattern' };
  let scopeAt = 0;
  for (const { end } of recording.types.keys()) if (end <= word.end) scopeAt = Math.max(scopeAt, end);
  return { kind: 'expression', scopeAt };
}
