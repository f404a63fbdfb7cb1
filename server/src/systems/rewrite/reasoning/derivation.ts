import type { ReasoningOptions, TreeView } from '../../../core/reasoning';
import { encloses, spanOf, type Span } from '../../../core/span';
import type { Work } from '../../../core/work';
import { cutDerivation, excerpt, roomFor, unprovedBelowFailures, type Goal } from '../../../language/derivation/cut';
import { printType, type TypeNames } from '../../../language/types/print';
import type { Type } from '../../../language/types/type';
import type { Inference } from '../infer/infer';
import type { SafetyTest } from '../infer/safety';
import { printBasis } from '../infer/typing';
import { withoutParens, type Call, type RuleItem, type TermNode } from '../syntax/tree';

const mostAssumptions = 300;

const rules = {
  Symbol: { text: 'A symbol has every instance of its declared type.', premises: [], conclusion: 'B ⊢ F : σ' },
  Variable: {
    text: 'A variable has a type that the basis gives it. A basis may give it several.',
    premises: [],
    conclusion: 'B, x : σ ⊢ x : σ',
  },
  Ap: {
    text: 'The argument must have the type that the function takes.',
    premises: ['B ⊢ f : σ -> τ', 'B ⊢ e : σ'],
    conclusion: 'B ⊢ f e : τ',
  },
  Rule: {
    text: 'Both sides have one type. Each variable has one type, and the defined symbol exactly its declared one.',
    premises: ['B ⊢ l : σ', 'B ⊢ r : σ'],
    conclusion: 'B ⊢ l => r : σ',
  },
  Safe: {
    text: 'A rule keeps types if its right side has the principal pair `B`, `σ` of its left side.',
    premises: ['B ⊢ l : σ', 'B ⊢ r : σ'],
    conclusion: 'B ⊢ l => r : σ',
  },
};

/** Reads the tree of a derivation off the types that an inference gave to each node. */
class Deriver {
  private readonly letters: TypeNames;
  private readonly width: number;

  constructor(
    private readonly typing: Inference,
    options: ReasoningOptions,
  ) {
    this.letters = typing.nameTypeVariables();
    this.width = roomFor(120, options);
  }

  term(whole: TermNode): Goal {
    const node = withoutParens(whole);
    const type = this.typing.types.get(node)!;
    if (node.kind === 'call') return this.application(node, node.args.length, type);
    const kind = node.kind === 'name' ? this.typing.names.meaningOf(node).kind : 'missing';
    if (kind === 'symbol' || kind === 'variable')
      return this.step(kind === 'symbol' ? 'Symbol' : 'Variable', node, type);
    return {
      ...this.step('Symbol', node, type),
      failure: `The symbol is ${kind === 'missing' ? kind : 'not declared'}.`,
    };
  }

  step(rule: keyof typeof rules, span: Span, type: Type): Goal {
    const { assumptions, names } = this.typing;
    const judgement = (): string => {
      const used = assumptions.filter(({ name }) => encloses(span, name)).slice(0, mostAssumptions);
      const basis = printBasis(used, this.letters, this.width);
      const subject = excerpt(names.item.text, span, this.width);
      return `${basis && `${basis} `}⊢ ${subject} : ${printType(type, { names: this.letters })}`;
    };
    return { rule, judgement, premises: () => [], source: spanOf(span) };
  }

  /** The call with only its first `count` arguments. */
  private application(call: Call, count: number, type: Type): Goal {
    const { applied, failures } = this.typing;
    const argument = call.args[count - 1];
    const fn = (): Goal =>
      count === 1 ? this.term(call.callee) : this.application(call, count - 1, applied.get(call.args[count - 2])!);
    return {
      ...this.step('Ap', { start: call.start, end: argument.end }, type),
      failure: failures.get(argument)?.message,
      premises: () => [fn(), this.term(argument)],
    };
  }
}

function* derivationView(goal: Goal, { failures }: Inference): Work<TreeView> {
  const inside = Array.from(failures).filter(([node]) => encloses(goal.source!, node));
  const { root, outcome } = yield* cutDerivation(
    goal,
    inside.slice(0, 10).map(([node]) => node),
  );
  const shown = unprovedBelowFailures(root);
  const isProved = !shown.open && !shown.failure;
  const result = inside.at(0)?.[1].message ?? (isProved ? `So \`${root.judgement}\`.` : 'A symbol is not declared.');
  return {
    kind: 'derivation',
    id: 'derivation',
    title: 'Type derivation',
    root: shown,
    outcome: outcome(result),
    rules,
  };
}

export const termDerivation = (term: TermNode, typing: Inference, options: ReasoningOptions): Work<TreeView> =>
  derivationView(new Deriver(typing, options).term(term), typing);

const bothSides = ({ left, right }: RuleItem): Span => ({ start: left.start, end: right.end });

export function ruleDerivation(rule: RuleItem, typing: Inference, options: ReasoningOptions): Work<TreeView> {
  const deriver = new Deriver(typing, options);
  const conclusion = deriver.step('Rule', bothSides(rule), typing.types.get(rule.left)!);
  const premises = (): Goal[] => [deriver.term(rule.left), deriver.term(rule.right)];
  return derivationView({ ...conclusion, premises, failure: typing.failures.get(rule.right)?.message }, typing);
}

/** The principal pair of the left side, and the attempt to give it to the right. */
export function* safetyDerivation(rule: RuleItem, test: SafetyTest, options: ReasoningOptions): Work<TreeView> {
  const { isSafe, type, left, right } = test;
  const [above, below] = [new Deriver(left, options), new Deriver(right, options)];
  const noChoice = isSafe || right.failures.size > 0 ? undefined : 'A repeated variable has no type that fits here.';
  const goal = {
    ...above.step('Safe', bothSides(rule), type),
    premises: () => [above.term(rule.left), below.term(rule.right)],
    failure: right.failures.get(rule.right)?.message ?? noChoice,
  };
  const { root, outcome } = yield* cutDerivation(goal, [...right.failures.keys()].slice(0, 10));
  const result = `The right side ${isSafe ? 'has' : 'does not have'} the principal pair of the left side.`;
  return {
    kind: 'derivation',
    id: 'safety',
    title: 'Safety',
    root: unprovedBelowFailures(root),
    outcome: outcome(result),
    rules,
  };
}
