/** The two views of Puzarenko's lecture on simple types: Hindley's algorithm, and reduction that keeps a type. */
import type { ReasoningOptions, RuleNote, Step, StepsView } from '../../../core/reasoning';
import type { Definition } from '../../../core/scope';
import { sameUpToLetters } from '../../../core/text';
import type { Work } from '../../../core/work';
import { roomFor } from '../../../language/derivation/cut';
import { normalOrder } from '../../../language/lambda/reduction/strategies';
import { Stepper } from '../../../language/lambda/stepper/stepper';
import { takesEta } from '../../../language/lambda/stepper/views';
import { reductionRules } from '../../../language/lambda/stepper/wording';
import { subjectsOf } from '../../../language/lambda/subject';
import { printTerm } from '../../../language/lambda/terms/print';
import type { Names } from '../../../language/lambda/terms/print-names';
import { Refusal, type Term } from '../../../language/lambda/terms/term';
import { TopLevel } from '../../../language/lambda/top-level';
import type { Binding, Expr, ItemSyntax } from '../../../language/syntax/tree';
import { children, descendants, ungrouped } from '../../../language/syntax/walk';
import { TypeNames } from '../../../language/types/print';
import type { Type } from '../../../language/types/type';
import { elaborator } from '../item/elaborator';
import { Hindley, NoUnifier, notPure, type Equation, type Listener, type Typing } from './hindley';
import { hasError, refusal } from './steps';
import { hasGivenContext, isBinding, type Subject } from './subject';
import { inBackticks, type Letters, type Writer } from './wording';

export const pureViewTitles = { hindley: "Hindley's algorithm", 'typed-reduction': 'Typed reduction' } as const;

const rules: Readonly<Record<string, RuleNote>> = {
  Var: { text: 'A variable gets a new type variable, and a context of its own.', conclusion: "x : 'a ⊢ x : 'a" },
  Const: { text: 'A literal has its type, and a top-level name a new copy of the type of its term.' },
  Abs: {
    text: 'The parameter leaves the context with its type. If the body does not use it, its type is a new variable.',
    premises: ['Γ, x : σ ⊢ e : τ'],
    conclusion: 'Γ ⊢ fun x -> e : σ -> τ',
  },
  equations: {
    text: 'The function must take the argument and give a new variable. A name in both contexts must have one type.',
  },
  unifier: { text: 'The most general substitution that solves the equations.' },
  App: {
    text: "The contexts are joined under the unifier `S` of `σ = τ -> 'r` and the equations for shared names.",
    premises: ['Γ ⊢ f : σ', 'Δ ⊢ a : τ'],
    conclusion: "SΓ, SΔ ⊢ f a : S'r",
  },
};

const ruleOf = ({ shape: { kind } }: Term): string =>
  kind === 'fun' ? 'Abs' : kind === 'apply' ? 'App' : kind === 'bound' || kind === 'free' ? 'Var' : 'Const';

/** Annotations are not in the term that reduction reads, so they are looked for in the text. */
function isPlain(node: Expr | Binding): boolean {
  const hasPlainHead = ({ parameters, annotation }: Omit<Binding, 'pattern'>): boolean =>
    !annotation && parameters.every((one) => ['bind', 'wildcard'].includes(ungrouped(one).kind));
  return (
    (!isBinding(node) || hasPlainHead(node)) &&
    descendants([isBinding(node) ? node.body : node], children).every((expr) =>
      expr.kind === 'fun'
        ? hasPlainHead(expr)
        : ['variable', 'constant', 'construct', 'group', 'apply'].includes(expr.kind),
    )
  );
}

const contextLines = ({ context }: Typing, write: Writer, letters: Letters): string[] =>
  [...context.values()].map(({ name, type }) => `${write.name(name)} : ${write.type(type, letters)}`);

const lettersFor = ({ context, type }: Typing): Letters =>
  new TypeNames([...[...context.values()].map((one) => one.type), type]);

/** Writes a line for each step. Its variables are numbered as they come. */
class Lines implements Listener {
  readonly steps: Step[] = [];
  private readonly numbers = new Map<Type, number>();
  private readonly letters: Letters = {
    of: (variable) => `'t${this.numbers.get(variable) ?? this.numbers.set(variable, this.numbers.size + 1).size}`,
  };

  constructor(
    private readonly write: Writer,
    private readonly room: number,
  ) {}

  judgement(term: Term, names: Names, typing: Typing, letters = this.letters): string {
    const context = contextLines(typing, this.write, letters).join(', ');
    return `${context} ⊢ ${printTerm(term, { names, length: this.room })} : ${this.write.type(typing.type, letters)}`.trim();
  }

  typed(term: Term, names: Names, typing: Typing): void {
    if (this.write.hasSpentView) throw new Refusal('The types of this term are too large to show.');
    this.write.startStep();
    this.steps.push({ rule: ruleOf(term), text: this.judgement(term, names, typing), source: term.shape.source });
  }

  equations(term: Term, equations: readonly Equation[]): void {
    this.add(
      'equations',
      term,
      equations.map(([left, right]) => `${this.show(left)} = ${this.show(right)}`),
    );
  }

  unified(term: Term, replaced: readonly Type[]): void {
    this.add(
      'unifier',
      term,
      replaced.map((variable) => `${this.letters.of(variable)} := ${this.show(variable)}`),
    );
  }

  /** Marks the equations that were written last. */
  fail({ conflict: { kind, expected, found } }: NoUnifier): string {
    const [left, right] = [expected, found].map((side) => inBackticks(this.show(side)));
    const why = kind === 'infinite' ? 'and no type contains itself' : 'which are different types';
    const failure = `The equations have no unifier: they make ${left} equal to ${right}, ${why}.`;
    this.steps.push({ ...this.steps.pop()!, failure });
    return failure;
  }

  private show(type: Type): string {
    return this.write.type(type, this.letters);
  }

  private add(rule: string, { shape }: Term, parts: readonly string[]): void {
    this.steps.push({ rule, text: parts.join(', '), source: shape.source, depth: 1 });
  }
}

/** A name may have less than the type of its term, by an annotation or the value restriction; and in `mycroft`, more. */
function agrees(subject: Subject & { readonly node: Expr | Binding }, typing: Typing | undefined): boolean {
  const { node, analysis, write } = subject;
  const { item, recording, naming } = analysis;
  const { phrase } = item.syntax;
  if (!typing) return hasError(subject);
  // The surroundings of a part, and a given context, may well narrow its type.
  const [whole, other] = subjectsOf(phrase);
  if (whole !== node || other || (phrase.kind === 'query' && phrase.name === 'assert_has')) return true;
  const type = recording.types.get(isBinding(node) && node.parameters.length === 0 ? node.body : node);
  if (!type || hasError(subject)) return false;
  write.startStep();
  const own = write.type(type, naming.namesAt(node), (one) => naming.describe(one, node));
  return sameUpToLetters(own, write.type(typing.type, lettersFor(typing)));
}

const disagreement =
  'This view gives each variable one simple type, and takes a top-level name for its term. ' +
  'Here that leads to another answer than the rules of this system do.';

function* typedReduction(term: Term, first: Typing, subject: Subject, options: ReasoningOptions): Work<StepsView> {
  const { write } = subject;
  const letters = lettersFor(first);
  const type = write.type(first.type, letters);
  const context = { label: 'Context', lines: contextLines(first, write, letters) };
  const annotate = (reduct: Term): Pick<Step, 'text' | 'state'> => {
    const own = principalTyping(reduct);
    write.startStep();
    const lines = own ? [write.type(own.type, lettersFor(own))] : [];
    return { text: ` : ${type}`, state: [context, { label: 'Most general type', lines }] };
  };
  const id = 'typed-reduction';
  const choices = options.choice?.view === id ? options.choice.redexes : [];
  const stepper = new Stepper(normalOrder, {
    withEta: takesEta(subject.analysis.item.syntax.phrase),
    whole: options.whole,
    choices,
    annotate,
  });
  const { steps, outcome } = yield* stepper.run(term);
  const kept = `A step keeps the type ${inBackticks(type)}, though the term may gain others.`;
  return { kind: 'steps', id, title: pureViewTitles[id], steps, outcome: `${outcome} ${kept}`, rules: reductionRules };
}

/** None for a reduct that is too large. */
function principalTyping(reduct: Term): Typing | undefined {
  try {
    return new Hindley().typingOf(reduct);
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}

/** For a term that they do not suit, the views say why if they are `alwaysListed`. */
export function* pureViews(
  definition: Definition<ItemSyntax>,
  subject: Subject & { readonly node: Expr | Binding },
  options: ReasoningOptions,
  alwaysListed: boolean,
): Work<StepsView[]> {
  const { node, write } = subject;
  const lines = new Lines(write, roomFor(120, options));
  write.startView('at once');
  const view = (outcome: string): StepsView => ({
    kind: 'steps',
    id: 'hindley',
    title: pureViewTitles.hindley,
    steps: lines.steps,
    outcome,
    rules,
  });
  const refuse = (id: keyof typeof pureViewTitles, why: string): StepsView =>
    refusal(id, pureViewTitles[id], why, node);
  try {
    const { phrase } = definition.item.syntax;
    if (!isPlain(node) || (isBinding(node) && phrase.kind === 'definition' && phrase.recursive))
      throw new Refusal(notPure);
    const [term] = new TopLevel(elaborator, 'without store').termsOf(definition, [node]);
    let typing: Typing;
    try {
      typing = new Hindley().typingOf(term, lines);
    } catch (thrown) {
      if (!(thrown instanceof NoUnifier)) throw thrown;
      if (!agrees(subject, undefined)) throw new Refusal(disagreement);
      const outcome = `It fails at ${inBackticks(write.source(thrown.term.shape.source ?? node))}. ${lines.fail(thrown)}`;
      return [view(outcome), refuse('typed-reduction', 'The term has no type for its steps to keep.')];
    }
    if (!agrees(subject, typing)) throw new Refusal(disagreement);
    const judgement = lines.judgement(term, undefined, typing, lettersFor(typing)).replace(/^⊢ /, '');
    yield;
    const remark = hasGivenContext(subject)
      ? ' The algorithm finds a context of its own, and does not read the given one.'
      : '';
    return [view(`So ${inBackticks(judgement)}.${remark}`), yield* typedReduction(term, typing, subject, options)];
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return alwaysListed ? [refuse('hindley', thrown.message), refuse('typed-reduction', thrown.message)] : [];
  }
}
