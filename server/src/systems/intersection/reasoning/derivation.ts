/** The derivation as a tree for the reasoning panel, with the rule names of Leiß, chapter 3. */
import { messageOf } from '../../../core/diagnostic';
import type { ReasoningOptions, RuleNote, TreeView } from '../../../core/reasoning';
import { spanOf, type Span } from '../../../core/span';
import { shorten } from '../../../core/text';
import { Budget, type Work } from '../../../core/work';
import { cutDerivation, roomFor, type Goal } from '../../../language/derivation/cut';
import { printTerm } from '../../../language/lambda/terms/print';
import { extended } from '../../../language/lambda/terms/print-names';
import { subterms } from '../../../language/lambda/terms/term';
import { standalone } from '../../../language/syntax/tokens';
import type { Argument, Closure, Judgement } from '../infer/derivation';
import type { Entry } from '../infer/environment';
import type { TypedTerm } from '../analysis/typed-term';
import type { Intersection } from '../types/type';

export const rules: Readonly<Record<string, RuleNote>> = {
  Var: { text: 'A variable has the type that the context gives it.', conclusion: 'Γ, x : σ ⊢ x : σ' },
  Const: { text: 'A literal has its own type.', conclusion: 'Γ ⊢ 1 : int' },
  '→I': {
    text: 'A function has an arrow type, if its body has the result type when the parameter is assumed.',
    premises: ['Γ, x : σ ⊢ e : τ'],
    conclusion: 'Γ ⊢ fun x -> e : σ -> τ',
  },
  '→E': {
    text: 'A function may be applied to an argument that has its parameter type.',
    premises: ['Γ ⊢ f : σ -> τ', 'Γ ⊢ a : σ'],
    conclusion: 'Γ ⊢ f a : τ',
  },
  '∧I': {
    text: 'A term that has several types has their intersection.',
    premises: ['Γ ⊢ e : σ', 'Γ ⊢ e : τ'],
    conclusion: 'Γ ⊢ e : σ & τ',
  },
  '∧E': { text: 'A term of an intersection has each conjunct.', premises: ['Γ ⊢ e : σ & τ'], conclusion: 'Γ ⊢ e : σ' },
  '×I': {
    text: 'A tuple has the product of the types of its parts.',
    premises: ['Γ ⊢ a : σ', 'Γ ⊢ b : τ'],
    conclusion: 'Γ ⊢ (a, b) : σ * τ',
  },
  top: { text: 'In System E every term has the type `top`.', conclusion: 'Γ ⊢ e : top' },
  Let: {
    text: 'A `let` is typed as the redex `(fun x -> e) a`.',
    premises: ['Γ ⊢ a : σ', 'Γ, x : σ ⊢ e : τ'],
    conclusion: 'Γ ⊢ let x = a in e : τ',
  },
  Def: { text: 'A top-level name abbreviates its term, and has each type that the term has.' },
  untypable: { text: 'No derivation exists for this term.' },
  undecided: { text: 'Inference reached its limit before it found a derivation or a reason that there is none.' },
};

class Goals {
  constructor(
    private readonly typed: TypedTerm,
    private readonly room: number,
  ) {}

  /** (∧I) joins the types that a subterm has been given, and (top) stands for none. */
  ofAll(at: Closure, all: readonly Judgement[]): Goal {
    const judgements = this.typed.printer.identities.distinctBy(all, ({ type }) => type);
    if (judgements.length === 1) return this.of(judgements[0]);
    const types = judgements.map(({ type }) => type);
    return this.goal(judgements.length === 0 ? 'top' : '∧I', at, types, () => judgements.map((one) => this.of(one)));
  }

  private of(judgement: Judgement): Goal {
    const { term, type, premise, operands = [], meaning } = judgement;
    const { shape, parts } = term;
    const goal = (rule: string, premises?: () => Goal[]): Goal => this.goal(rule, judgement, [type], premises);
    const ofOperand = (operand: Argument): Goal => this.ofAll(operand, operand.derivations);
    if (shape.kind === 'bound' || shape.kind === 'free') {
      const whole = this.typed.printer.identities.distinct(meaning!.conjuncts);
      return whole.length === 1 ? goal('Var') : goal('∧E', () => [this.goal('Var', judgement, whole)]);
    }
    if (shape.kind === 'fun') return goal('→I', () => [this.of(premise!)]);
    if (shape.kind === 'global') return goal('Def', () => [this.of(premise!)]);
    if (shape.kind === 'tuple') return goal('×I', () => operands.map(ofOperand));
    if (shape.kind !== 'apply') return goal('Const');
    const callee = parts[0].shape;
    return callee.kind === 'fun' && callee.notation === 'let'
      ? goal('Let', () => [ofOperand(operands[0]), this.of(premise!.premise!)])
      : goal('→E', () => [this.of(premise!), ofOperand(operands[0])]);
  }

  private goal(rule: string, at: Closure, type: Intersection, premises: () => Goal[] = () => []): Goal {
    const source = at.own ? at.term.shape.source : undefined;
    return { rule, source, premises, judgement: () => this.judgement(at, type) };
  }

  /** The context has only the variables that occur in the subterm. */
  private judgement({ term, environment, own }: Closure, type: Intersection): string {
    const bound = new Set<number>();
    const free = new Set<string>();
    const leaves = new Budget(this.room);
    for (const [{ shape, parts }, depth] of subterms(term)) {
      if (shape.kind === 'bound' && shape.index >= depth) bound.add(shape.index - depth);
      if (shape.kind === 'free' && own) free.add(shape.name);
      if (parts.length === 0 && !leaves.spend()) break;
    }
    const entries: Entry[] = [];
    for (let entry = environment; entry && entries.length < term.reach; entry = entry.outer) entries.push(entry);

    const { printer, typing } = this.typed;
    const assumptions = [
      ...typing!.assumptions.filter(({ name }) => free.has(name)),
      ...entries
        .flatMap(({ name, meaning }, index) => (bound.has(index) ? { name, conjuncts: meaning.conjuncts } : []))
        .reverse(),
    ];
    const context = assumptions.map(
      ({ name, conjuncts }) => `${standalone(name)} : ${printer.print(conjuncts, this.room)}`,
    );
    const names = extended(undefined, entries.map(({ name }) => name).reverse());
    const subject = printTerm(term, { names, length: this.room });
    return `${shorten(context.join(', '), this.room)} ⊢ ${subject} : ${printer.print(type, this.room)}`.trim();
  }
}

/** For a `part` of the term, the derivations that the whole derivation has for it. */
export function* derivationView(typed: TypedTerm, part: Span, text: string, options: ReasoningOptions): Work<TreeView> {
  const room = roomFor(400, options);
  const view = { kind: 'derivation', id: 'derivation', title: 'Derivation', rules, symbols: { top: 'ω' } } as const;
  const { typing } = typed;
  if (!typing) {
    const [cause] = typed.errors(text);
    const judgement = `⊢ ${printTerm(typed.term, { length: room })} : ?`;
    const root = { rule: typed.summary(), judgement, premises: [], source: spanOf(cause), failure: messageOf(cause) };
    return { ...view, root, outcome: cause.title };
  }

  const goals = new Goals(typed, room);
  const outcome = [`The typing of the whole term is \`${typed.summary()}\`.`, ...typed.remarks()].join(' ');
  const judgements = part === typed.subject ? [] : typed.judgementsAt(part);
  // Copies of a subterm under different assumptions are not premises of one rule, so only the first context is shown.
  const inOneContext = judgements.filter(({ environment }) => environment === judgements[0].environment);
  const cut = yield* cutDerivation(
    judgements.length > 0
      ? goals.ofAll(judgements[0], inOneContext)
      : goals.ofAll(typing.root, typing.root.derivations),
  );
  return { ...view, root: cut.root, outcome: cut.outcome(outcome) };
}
