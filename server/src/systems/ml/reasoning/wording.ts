/** How terms, rules, schemes and contexts are written in the views. */
import type { ReasoningOptions } from '../../../core/reasoning';
import { applyEdits, encloses, shift, type Span } from '../../../core/span';
import type { Item } from '../../../core/system';
import { shorten } from '../../../core/text';
import { longestWholeText } from '../../../language/derivation/cut';
import { isConstant, standalone } from '../../../language/syntax/tokens';
import type { Binding, Expr, ItemSyntax } from '../../../language/syntax/tree';
import { printType, TypeNames } from '../../../language/types/print';
import { variable, type Type } from '../../../language/types/type';
import { leavesOf } from '../../../language/types/walk';
import type { Recording } from '../analysis/recording';
import type { Assumption, Context, Scheme } from './contexts';
import { isBinding } from './subject';

/** The most characters of a term and of a type, and the most names in a context and under a `∀`. */
const onScreen = { term: 48, type: 240, assumptions: 24, quantified: 12 };
const onPaper = { term: longestWholeText, type: longestWholeText, assumptions: 200, quantified: 200 };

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

export function ruleOf(node: Expr | Binding, { arrangements }: Recording): string {
  if (isBinding(node)) return 'Abs';
  if (arrangements.has(node)) return 'AppLabels';
  if (node.kind === 'let-phrase' && node.phrase.kind !== 'module')
    return node.phrase.kind === 'open' ? 'Open' : 'LetException';
  if (node.kind === 'construct' && isConstant(node.path.name)) return 'Const';
  if ((node.kind === 'field' || node.kind === 'index') && node.value) return `Set${ruleNames[node.kind]}`;
  return node.kind === 'let' && node.recursive ? 'LetRec' : ruleNames[node.kind];
}

export interface Letters {
  of(variable: Type): string;
}

/** Prints a type, with other letters than its own if they are given. */
export type TypePrinter = (type: Type, names: Letters) => string;

/** The quantified variables of a foreign scheme take the first letters that its other variables leave free. */
function lettersFor({ type, quantified }: Scheme, names: Letters): Letters {
  const bound = new Set(quantified);
  const others = leavesOf(type, (leaf) => (leaf.kind === 'variable' || leaf.kind === 'rigid') && !bound.has(leaf));
  const taken = new Set(others.map((other) => names.of(other)));
  const own = new TypeNames([...taken].map((letter) => variable(0, letter.slice(1))));
  return { of: (leaf) => (bound.has(leaf) ? own : names).of(leaf) };
}

/** Writes the parts of one item. Long ones are cut to suit a screen, unless the reader wants them whole. */
export class Writer {
  private readonly room: typeof onScreen;

  constructor(
    private readonly item: Item<ItemSyntax>,
    options: ReasoningOptions,
  ) {
    this.room = options.whole ? onPaper : onScreen;
  }

  /** On one line, without its comments. */
  source({ start, end }: Span): string {
    const { text, syntax } = this.item;
    const span = { start, end: Math.min(end, start + 40 * this.room.term) };
    const cuts = syntax.comments.filter((comment) => encloses(span, comment));
    const bare = applyEdits(
      text.slice(span.start, span.end),
      cuts.map((comment) => ({ ...shift(comment, -start), text: '\n' })),
    );
    return shorten(
      bare.replace(/\s+/g, (blank) => (/^ +$/.test(blank) ? blank : ' ')),
      this.room.term,
    );
  }

  /** `let f x y = e` defines the term `fun x y -> e`. `from` leaves out the first parameters. */
  function({ parameters, body }: Omit<Binding, 'pattern'>, from = 0): string {
    const header = this.source({ start: parameters[from].start, end: parameters[parameters.length - 1].end });
    return shorten(`fun ${header} -> ${this.source(body)}`, this.room.term);
  }

  term(node: Expr | Binding): string {
    if (isBinding(node)) return this.function(node);
    return node.kind === 'variable' && !node.path.module ? this.name(node.path.name) : this.source(node);
  }

  name(name: string): string {
    return shorten(standalone(name), this.room.term);
  }

  type(type: Type, names: Letters, print?: TypePrinter): string {
    return shorten(print ? print(type, names) : printType(type, { names }), this.room.type);
  }

  /** `∀'a. 'a -> 'a`. */
  scheme(scheme: Scheme, names: Letters, print?: TypePrinter): string {
    const { type, quantified, isForeign } = scheme;
    if (quantified.length === 0) return this.type(type, names, print);
    const letters = isForeign ? lettersFor(scheme, names) : names;
    const bound = quantified.slice(0, this.room.quantified).map((leaf) => letters.of(leaf));
    return `∀${bound.join(' ')}${quantified.length > bound.length ? ' …' : ''}. ${this.type(type, letters, print)}`;
  }

  /** A line for each name: the outermost first, without those that are hidden. Of a long context, the innermost. */
  context(context: Context, show: (assumption: Assumption) => string, free?: Context): string[] {
    const most = this.room.assumptions;
    const lines = new Map<string, string>();
    let looked = 0;
    for (let rest of [context, free]) {
      for (; rest && looked++ < most; rest = rest.outer) {
        const { name } = rest.assumption.name;
        if (!lines.has(name)) lines.set(name, `${this.name(name)} : ${show(rest.assumption)}`);
      }
    }
    return [...(looked > most ? ['…'] : []), ...[...lines.values()].reverse()];
  }
}
