import type { Derivation, TreeView } from '../../../core/reasoning';
import { encloses, spanOf, type Span } from '../../../core/span';
import { shorten } from '../../../core/text';
import { printType, type TypeNames } from '../../../language/types/print';
import type { Type } from '../../../language/types/type';
import type { Inference } from '../infer/infer';
import type { SafetyTest } from '../infer/safety';
import { printBasis } from '../infer/typing';
import { withoutParens, type Call, type RuleItem, type TermNode } from '../syntax/tree';

const mostNodes = 300;
const width = 120;

/** Reads the tree of a derivation off the types that an inference gave to each node. */
class Deriver {
  private nodesLeft = mostNodes;
  private readonly letters: TypeNames;

  constructor(private readonly typing: Inference) {
    this.letters = typing.nameTypeVariables();
  }

  term(whole: TermNode): Derivation {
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

  step(rule: string, span: Span, type: Type): Derivation {
    const { assumptions, names } = this.typing;
    const used = assumptions.filter(({ name }) => encloses(span, name)).slice(0, mostNodes);
    const basis = printBasis(used, this.letters, width);
    const source = names.item.text.slice(span.start, Math.min(span.end, span.start + 10 * width));
    const subject = shorten(source.replace(/\s+/g, ' '), width);
    const judgement = `${basis && `${basis} `}⊢ ${subject} : ${printType(type, { names: this.letters })}`;
    return { rule, judgement, premises: [], source: spanOf(span) };
  }

  /** The call with only its first `count` arguments. */
  private application(call: Call, count: number, type: Type): Derivation {
    const argument = call.args[count - 1];
    const failure = this.typing.failures.get(argument)?.message;
    const step = { ...this.step('Ap', { start: call.start, end: argument.end }, type), failure };
    if ((this.nodesLeft -= 2) < 0) return { ...step, rule: 'Ap, and so on' };
    const fn =
      count === 1
        ? this.term(call.callee)
        : this.application(call, count - 1, this.typing.applied.get(call.args[count - 2])!);
    return { ...step, premises: [fn, this.term(argument)] };
  }
}

function derivationView(root: Derivation, { failures }: Inference): TreeView {
  const [failure] = Array.from(failures).filter(([node]) => encloses(root.source!, node));
  return {
    kind: 'derivation',
    id: 'derivation',
    title: 'Type derivation',
    root,
    outcome: failure?.[1].message.split('\n')[0],
  };
}

export const termDerivation = (term: TermNode, typing: Inference): TreeView =>
  derivationView(new Deriver(typing).term(term), typing);

const bothSides = ({ left, right }: RuleItem): Span => ({ start: left.start, end: right.end });

export function ruleDerivation(rule: RuleItem, typing: Inference): TreeView {
  const deriver = new Deriver(typing);
  const conclusion = deriver.step('Rule', bothSides(rule), typing.types.get(rule.left)!);
  const premises = [deriver.term(rule.left), deriver.term(rule.right)];
  return derivationView({ ...conclusion, premises, failure: typing.failures.get(rule.right)?.message }, typing);
}

/** The principal pair of the left side, and the attempt to give it to the right. */
export function safetyDerivation(rule: RuleItem, { isSafe, type, left, right }: SafetyTest): TreeView {
  const [above, below] = [new Deriver(left), new Deriver(right)];
  const noChoice = isSafe || right.failures.size > 0 ? undefined : 'A repeated variable has no type that fits here.';
  const root = {
    ...above.step('Safe', bothSides(rule), type),
    premises: [above.term(rule.left), below.term(rule.right)],
    failure: right.failures.get(rule.right)?.message ?? noChoice,
  };
  const outcome = `The right side ${isSafe ? 'has' : 'does not have'} the principal pair of the left side.`;
  return { kind: 'derivation', id: 'safety', title: 'Safety', root, outcome };
}
