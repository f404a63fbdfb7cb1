/** How terms, rules, schemes and contexts are written in the views. */
import type { ReasoningOptions } from '../../../core/reasoning';
import { applyEdits, encloses, shift, type Span } from '../../../core/span';
import type { Item } from '../../../core/system';
import { shorten } from '../../../core/text';
import { Budget } from '../../../core/work';
import { longestWholeText } from '../../../language/derivation/cut';
import { isConstant, standalone } from '../../../language/syntax/tokens';
import type { Binding, Expr, ItemSyntax } from '../../../language/syntax/tree';
import { describeType, TypeNames, type Printed } from '../../../language/types/print';
import { resolve, variable, type Type } from '../../../language/types/type';
import { leavesOf, visit } from '../../../language/types/walk';
import type { Recording } from '../analysis/recording';
import type { Assumption, Context, Scheme } from './contexts';
import { isBinding } from './subject';

/** The most characters of a term and of a type, and the most names in a context and under a `∀`. */
const onScreen = { term: 48, type: 240, assumptions: 24, quantified: 12 };
const onPaper = { term: longestWholeText, type: longestWholeText, assumptions: 200, quantified: 200 };

/** In nodes of types that are looked at. Past `step`, its other types are `…`. Past the others, a view is cut. */
const printing = { step: 30_000, view: 1_500_000, atOnce: 200_000 };

/** The printer looks at a huge type's first nodes as a tree, and then for shared parts among its nearest. */
function costOf(type: Type, { text, isWhole }: Printed): number {
  if (isWhole) return 1 + (text.length >> 2);
  let distinct = 0;
  visit(type, () => ++distinct < 5_000);
  return 2_000 + 4 * distinct;
}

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
export type TypePrinter = (type: Type, names: Letters) => Printed;

/** The quantified variables of a foreign scheme take the first letters that its other variables leave free. */
function lettersFor({ type, quantified }: Scheme, names: Letters): Letters {
  const bound = new Set(quantified);
  const isOther = (leaf: Type): boolean => (leaf.kind === 'variable' || leaf.kind === 'rigid') && !bound.has(leaf);
  const others = leavesOf(type, isOther, 10_000);
  const taken = new Set(others.map((other) => names.of(other)));
  const own = new TypeNames([...taken].map((letter) => variable(0, letter.slice(1))));
  return { of: (leaf) => (bound.has(leaf) ? own : names).of(leaf) };
}

/** Writes the parts of one item. Long ones are cut to suit a screen, unless the reader wants them whole. */
export class Writer {
  private readonly room: typeof onScreen;
  private view = new Budget(printing.view);
  private step = new Budget(printing.step);

  constructor(
    private readonly item: Item<ItemSyntax>,
    options: ReasoningOptions,
  ) {
    this.room = options.whole ? onPaper : onScreen;
  }

  /** A view that is made without a pause may spend less. */
  startView(pace?: 'at once'): void {
    this.view = new Budget(pace ? printing.atOnce : printing.view);
    this.startStep();
  }

  /** What matters most in a step must be written first. */
  startStep(): void {
    this.step = new Budget(printing.step);
  }

  get hasSpentView(): boolean {
    return this.view.exhausted;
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
    if (node.kind === 'tuple') {
      const text = this.source(node);
      return text.endsWith('…') ? text : `(${text})`;
    }
    return node.kind === 'variable' && !node.path.module ? this.name(node.path.name) : this.source(node);
  }

  name(name: string): string {
    return shorten(standalone(name), this.room.term);
  }

  type(type: Type, names: Letters, print?: TypePrinter): string {
    if (this.step.exhausted && resolve(type).parts.length > 0) return '…';
    const printed = print ? print(type, names) : describeType(type, { names });
    this.spend(costOf(type, printed));
    return shorten(printed.text, this.room.type);
  }

  private spend(cost: number): void {
    this.view.spend(cost);
    this.step.spend(cost);
  }

  /** `∀'a. 'a -> 'a`. */
  scheme(scheme: Scheme, names: Letters, print?: TypePrinter): string {
    const { type, quantified, isForeign } = scheme;
    if (quantified.length === 0) return this.type(type, names, print);
    if (this.step.exhausted) return '…';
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
