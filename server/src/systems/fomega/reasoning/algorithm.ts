/** The steps of the paper's `typeof`, `kindof` and β-unification (4.3 and 4.4), recorded as reconstruction takes them. */
import type { Diagnostic } from '../../../core/diagnostic';
import type { ReasoningOptions, Step, StepsView } from '../../../core/reasoning';
import { sameSpan, spanOf, type Span } from '../../../core/span';
import type { Item } from '../../../core/system';
import { shorten } from '../../../core/text';
import { excerpt, roomFor } from '../../../language/derivation/cut';
import type { FileScope, Observer } from '../infer/inference';
import { reconstruct } from '../infer/item';
import { builtins } from '../library';
import { isTypeName, isTypeNode, type Syntax, type Term, type TypeExpr } from '../syntax/tree';
import { nodesOf } from '../syntax/walk';
import type { KindUnknown } from '../types/kind';
import { Printer, UnknownNames } from '../types/print';
import type { Scheme } from '../types/scheme';
import type { Cell, Kinded } from '../types/type';
import type { UnifyStep } from '../types/unify';

const mostSteps = 400;

const unifyNotes = {
  β: { text: 'A type is reduced to its normal form before it is compared.' },
  equal: { text: 'The two sides are the same, so there is nothing to do.' },
  solve: {
    text: 'An unknown gets the other side as its value. That side must not contain it, nor a variable that is out of its scope.',
  },
  decompose: { text: 'The two sides must have the same form. Their parts are then unified from left to right.' },
  binders: { text: 'The kinds are unified, and then the bodies, with one new variable for both binders.' },
  fail: { text: 'The rule cannot be applied. Reconstruction goes on, to find other errors.' },
};

const algorithmNotes = {
  ...unifyNotes,
  typeof: { text: 'Starts to look for the type of a term. An annotation that is left out is a new unknown.' },
  kindof: { text: 'Starts to look for the kind of a type.' },
  type: { text: 'The type that was found. Later steps may still solve its unknowns.' },
  kind: { text: 'The kind that was found. Later steps may still solve its unknowns.' },
  unify: { text: 'A rule needs two types, or two kinds, to be equal.' },
  instantiate: { text: 'Each variable of the scheme is replaced by a new unknown.' },
  generalise: { text: 'The unknowns that the context does not mention are quantified.' },
  postpone: {
    text: 'The rule must know the form of a type that is still unknown, so it waits for the rest of the definition.',
  },
};

class Recorder implements Observer {
  readonly algorithm: Step[] = [];
  readonly unification: Step[] = [];
  private readonly names = new UnknownNames();
  private readonly printer = new Printer(this.names);
  /** The nodes that are being worked on, outermost first. */
  private readonly open: (Term | TypeExpr)[] = [];

  constructor(
    private readonly item: Item<Syntax>,
    /** None for the whole item. */
    private readonly subject: Span | undefined,
    private readonly options: ReasoningOptions,
  ) {}

  written(unknown: Cell | KindUnknown, name: string): void {
    this.names.give(unknown, name);
  }

  private add(steps: Step[], step: () => Step): void {
    if (steps.length > mostSteps || (this.subject && this.open.length === 0)) return;
    const made = step();
    const source = this.open.at(-1);
    steps.push({
      depth: this.open.length,
      source: source && spanOf(source),
      ...made,
      text: shorten(made.text, roomFor(300, this.options)),
    });
  }

  private source(span: Span): string {
    return excerpt(this.item.text, span, roomFor(60, this.options));
  }

  private classify(name: string, { type, kind }: Kinded, quantified: Scheme['quantified'] = []): string {
    const scheme = quantified.length > 0 ? `Ω ${quantified.map((one) => this.names.of(one)).join(' ')}. ` : '';
    return isTypeName(name) ? `:: ${scheme}${this.printer.kind(kind)}` : `: ${scheme}${this.printer.type(type)}`;
  }

  private isShown(node: Term | TypeExpr): boolean {
    return node.tag !== 'group' && node.tag !== 'typeGroup';
  }

  enter(node: Term | TypeExpr): void {
    if (this.open.length === 0 && this.subject && !sameSpan(node, this.subject)) return;
    const depth = this.open.push(node) - 1;
    if (!this.isShown(node)) return;
    const [rule, sign] = isTypeNode(node) ? ['kindof', '::'] : ['typeof', ':'];
    this.add(this.algorithm, () => ({ rule, text: `${this.source(node)} ${sign} ?`, depth }));
  }

  leave(node: Term | TypeExpr, result: Kinded): void {
    if (this.open.at(-1) !== node) return;
    const [rule, depth] = [isTypeNode(node) ? 'kind' : 'type', this.open.length - 1];
    if (this.isShown(node))
      this.add(this.algorithm, () => ({
        rule,
        text: `${this.source(node)} ${this.classify(isTypeNode(node) ? 'T' : 't', result)}`,
        depth,
      }));
    if (isTypeNode(node) && !(this.open.length > 1 && isTypeNode(this.open.at(-2)!)) && this.computes(node)) {
      this.add(this.unification, () => ({
        rule: 'β',
        text: `${this.source(node)} ≡ ${this.printer.type(result.type)}`,
        depth: 0,
      }));
    }
    this.open.pop();
  }

  /** Whether the type has a redex or a name for another type. */
  private computes(type: TypeExpr): boolean {
    return nodesOf({ tag: '#reduce', term: type, ...spanOf(type) }).some((node) =>
      node.tag === 'typeName'
        ? node.binding
          ? node.binding.origin === 'definition'
          : !builtins.has(node.name)
        : node.tag === 'operatorApplication' && node.operator.tag === 'typeGroup',
    );
  }

  instantiated(name: string, instance: Kinded): void {
    this.add(this.algorithm, () => ({ rule: 'instantiate', text: `${name} ${this.classify(name, instance)}` }));
  }

  generalised(name: string, scheme: Scheme): void {
    if (scheme.polymorphic)
      this.add(this.algorithm, () => ({
        rule: 'generalise',
        text: `${name} ${this.classify(name, scheme, scheme.quantified)}`,
      }));
  }

  postponed(step: Term): void {
    this.add(this.algorithm, () => ({ rule: 'postpone', text: this.source(step) }));
  }

  unifying(step: UnifyStep): void {
    const { rule, depth } = step;
    const sides = (): string[] =>
      'types' in step
        ? step.types.map((one) => this.printer.type(one))
        : step.kinds.map((one) => this.printer.kind(one));
    const pair = 'types' in step ? step.types : step.kinds;
    const text = (): string =>
      rule !== 'solve' ? sides().join(' = ') : (pair[0].tag === 'unknown' ? sides() : sides().reverse()).join(' := ');
    if (depth === 0 && rule === 'equal' && 'kinds' in step) return;
    this.add(this.unification, () => ({ rule, text: text(), depth }));
    if (depth === 0 && rule !== 'solve') this.add(this.algorithm, () => ({ rule: 'unify', text: text() }));
    if (rule === 'solve')
      this.add(this.algorithm, () => ({ rule, text: text(), depth: this.open.length + Math.min(depth, 1) }));
  }

  failed(diagnostic: Diagnostic): void {
    const step = (): Step => ({
      rule: 'fail',
      text: this.source(diagnostic),
      source: spanOf(diagnostic),
      failure: diagnostic.title,
    });
    this.add(this.algorithm, step);
    if (diagnostic.code !== 'unbound') this.add(this.unification, () => ({ ...step(), depth: 0 }));
  }
}

/** `outcome` is the result as the derivation gives it. */
export function algorithmViews(
  item: Item<Syntax>,
  scope: FileScope,
  subject: Span | undefined,
  outcome: string,
  options: ReasoningOptions,
): [w: StepsView, unify: StepsView] {
  const recorder = new Recorder(item, subject, options);
  reconstruct(item, scope, item.syntax.phrase!, recorder);
  const view = (id: string, title: string, steps: readonly Step[], rules: StepsView['rules']): StepsView => {
    const cut =
      steps.length > mostSteps
        ? ` The first ${mostSteps} steps are shown.`
        : steps.length === 0
          ? ' Nothing had to be unified.'
          : '';
    return { kind: 'steps', id, title, steps: steps.slice(0, mostSteps), outcome: outcome + cut, rules };
  };
  return [
    view('w', 'Algorithm W', recorder.algorithm, algorithmNotes),
    view('unify', 'β-unification', recorder.unification, unifyNotes),
  ];
}
