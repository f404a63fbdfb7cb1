/** How terms, rules, schemes and contexts are written in the views. */
import { applyEdits, encloses, shift, type Span } from '../../../core/span';
import type { Item } from '../../../core/system';
import { shorten } from '../../../core/text';
import { isConstant } from '../../../language/syntax/tokens';
import type { Binding, Expr, ItemSyntax } from '../../../language/syntax/tree';
import { printType, TypeNames } from '../../../language/types/print';
import { variable, type Type } from '../../../language/types/type';
import { leavesOf } from '../../../language/types/walk';
import type { Assumption, Context, Scheme } from './contexts';
import { isBinding } from './subject';

const longestTerm = 48;
const longestType = 240;
const mostAssumptions = 24;
const mostQuantified = 12;

/** Source on one line, without its comments. */
export function sourceText({ text, syntax }: Item<ItemSyntax>, { start, end }: Span): string {
  const span = { start, end: Math.min(end, start + 40 * longestTerm) };
  const cuts = syntax.comments.filter((comment) => encloses(span, comment));
  const bare = applyEdits(
    text.slice(span.start, span.end),
    cuts.map((comment) => ({ ...shift(comment, -start), text: '\n' })),
  );
  return shorten(
    bare.replace(/\s+/g, (blank) => (/^ +$/.test(blank) ? blank : ' ')),
    longestTerm,
  );
}

/** `let f x y = e` defines the term `fun x y -> e`. `from` leaves out the first parameters. */
export function functionText(item: Item<ItemSyntax>, { parameters, body }: Omit<Binding, 'pattern'>, from = 0): string {
  const header = sourceText(item, { start: parameters[from].start, end: parameters[parameters.length - 1].end });
  return shorten(`fun ${header} -> ${sourceText(item, body)}`, longestTerm);
}

export function termText(item: Item<ItemSyntax>, node: Expr | Binding): string {
  if (isBinding(node)) return functionText(item, node);
  return node.kind === 'variable' && !node.path.module ? nameText(node.path.name) : sourceText(item, node);
}

export const nameText = (name: string): string => shorten(/^[\p{L}_]/u.test(name) ? name : `( ${name} )`, longestTerm);

/** Code as it stands in a sentence. */
export const inBackticks = (code: string): string => `\`${code.replaceAll('`', "'")}\``;

const ruleNames: Record<Expr['kind'], string> = {
  variable: 'Var',
  constant: 'Const',
  hole: 'Hole',
  broken: 'Unread',
  group: 'Group',
  construct: 'Con',
  apply: 'App',
  infix: 'Op',
  prefix: 'Op',
  cons: 'Cons',
  fun: 'Abs',
  function: 'Function',
  let: 'Let',
  match: 'Match',
  try: 'Try',
  if: 'If',
  sequence: 'Seq',
  tuple: 'Tuple',
  list: 'List',
  array: 'Array',
  record: 'Record',
  field: 'Field',
  index: 'Index',
  while: 'While',
  for: 'For',
  assert: 'Assert',
  open: 'Open',
  annotated: 'Annot',
  coerced: 'Coerce',
  labelled: 'Label',
  lazy: 'Lazy',
  rec: 'Rec',
  'let-operator': 'LetOp',
  'let-phrase': 'LetModule',
  'index-operator': 'Op',
};

export function ruleOf(node: Expr | Binding): string {
  if (isBinding(node)) return 'Abs';
  if (node.kind === 'construct' && isConstant(node.path.name)) return 'Const';
  if ((node.kind === 'field' || node.kind === 'index') && node.value) return `Set${ruleNames[node.kind]}`;
  return node.kind === 'let' && node.recursive ? 'LetRec' : ruleNames[node.kind];
}

export interface Letters {
  of(variable: Type): string;
}

/** Prints a type, with other letters than its own if they are given. */
export type TypePrinter = (type: Type, names: Letters) => string;

export const typeText = (type: Type, names: Letters, print?: TypePrinter): string =>
  shorten(print ? print(type, names) : printType(type, { names }), longestType);

/** The quantified variables of a foreign scheme take the first letters that its other variables leave free. */
function lettersFor({ type, quantified }: Scheme, names: Letters): Letters {
  const bound = new Set(quantified);
  const others = leavesOf(type, (leaf) => (leaf.kind === 'variable' || leaf.kind === 'rigid') && !bound.has(leaf));
  const taken = new Set(others.map((other) => names.of(other)));
  const own = new TypeNames([...taken].map((letter) => variable(0, letter.slice(1))));
  return { of: (leaf) => (bound.has(leaf) ? own : names).of(leaf) };
}

/** `∀'a. 'a -> 'a`. */
export function schemeText(scheme: Scheme, names: Letters, print?: TypePrinter): string {
  const { type, quantified, isForeign } = scheme;
  if (quantified.length === 0) return typeText(type, names, print);
  const letters = isForeign ? lettersFor(scheme, names) : names;
  const bound = quantified.slice(0, mostQuantified).map((leaf) => letters.of(leaf));
  return `∀${bound.join(' ')}${quantified.length > mostQuantified ? ' …' : ''}. ${typeText(type, letters, print)}`;
}

/** The outermost first, without those that are hidden. Of a long context, the innermost. */
export function contextLines(context: Context, show: (assumption: Assumption) => string, free?: Context): string[] {
  const lines = new Map<string, string>();
  let looked = 0;
  for (let rest of [context, free]) {
    for (; rest && looked++ < mostAssumptions; rest = rest.outer) {
      const { name } = rest.assumption.name;
      if (!lines.has(name)) lines.set(name, `${nameText(name)} : ${show(rest.assumption)}`);
    }
  }
  return [...(looked > mostAssumptions ? ['…'] : []), ...[...lines.values()].reverse()];
}
