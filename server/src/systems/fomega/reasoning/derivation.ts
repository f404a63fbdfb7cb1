/** The derivation that reconstruction found, with the types as they were in the end. */
import type { Derivation } from '../../../core/reasoning';
import { spanOf } from '../../../core/span';
import { shorten } from '../../../core/text';
import type { Inference } from '../infer/inference';
import { isTypeName, isTypeNode, type Node } from '../syntax/tree';
import { bindingsAt, childrenOf } from '../syntax/walk';
import type { Printer } from '../types/print';

const mostSteps = 400;
const deepestStep = 60;
const longestContext = 6;

const ruleNames: Partial<Record<Node['tag'], string>> = {
  variable: 'T-Var',
  numeral: 'T-Nat',
  hole: 'T-Hole',
  abstraction: 'T-Abs',
  application: 'T-App',
  typeAbstraction: 'T-TAbs',
  typeApplication: 'T-TApp',
  ascription: 'T-Ascribe',
  fix: 'T-Fix',
  let: 'T-Let',
  tlet: 'T-TLet',
  unpack: 'T-Unpack',
  pack: 'T-Pack',
  sequence: 'T-Seq',
  if: 'T-If',
  pair: 'T-Pair',
  record: 'T-Record',
  projection: 'T-Proj',
  tagged: 'T-Variant',
  case: 'T-Case',
  typeName: 'K-Var',
  typeUnknown: 'K-Var',
  operatorApplication: 'K-App',
};

function ruleName(node: Node): string {
  if (node.tag === 'connective') return { '->': 'K-Arrow', '*': 'K-Product', '+': 'K-Sum' }[node.connective];
  if (node.tag === 'quantified') return { forall: 'K-All', exists: 'K-Some', operator: 'K-Abs' }[node.quantifier];
  if (node.tag === 'labelled') return node.sort === 'record' ? 'K-Record' : 'K-Variant';
  return ruleNames[node.tag] ?? 'missing';
}

export function derivationOf(root: Node, inference: Inference, newPrinter: () => Printer): Derivation {
  const { judged, failures, context, item } = inference;
  let room = mostSteps;

  function assumptions(node: Node, printer: Printer): string {
    const free = [...(inference.assumptions ?? [])].map(
      ([name, type]) =>
        () =>
          `${name} : ${printer.type(type)}`,
    );
    const local = [...bindingsAt(item.syntax, node.start).values()]
      .filter(({ name, visible }) => visible.end > node.start && (isTypeName(name) || !isTypeNode(node)))
      .map((binding) => () => {
        const { type, kind } = context.get(binding)!;
        if (!isTypeName(binding.name)) return `${binding.name} : ${printer.type(type)}`;
        return binding.origin === 'definition'
          ? `${binding.name} = ${printer.type(type)}`
          : `${binding.name} :: ${printer.kind(kind)}`;
      });
    const all = isTypeNode(node) ? local : [...free, ...local];
    const shown = all.slice(-longestContext).map((print) => shorten(print(), 120));
    return (all.length > longestContext ? ['…', ...shown] : shown).join(', ');
  }

  function judgement(node: Node): string {
    const printer = newPrinter();
    const { type, kind } = judged.get(node)!;
    const gamma = assumptions(node, printer);
    const subject = shorten(item.text.slice(node.start, Math.min(node.end, node.start + 400)).replace(/\s+/g, ' '), 80);
    const verdict = isTypeNode(node) ? `:: ${printer.kind(kind)}` : `: ${printer.type(type)}`;
    return `${gamma} ⊢ ${subject} ${shorten(verdict, 200)}`.trimStart();
  }

  function derive(node: Node, depth: number): Derivation {
    if (node.tag === 'group' || node.tag === 'typeGroup') {
      const inner = derive(node.inner, depth);
      return { ...inner, failure: inner.failure ?? failures.get(node) };
    }
    const parts = childrenOf(node).filter((child) => judged.has(child));
    const isCut = parts.length > 0 && (depth >= deepestStep || parts.length > room);
    if (!isCut) room -= parts.length;
    return {
      rule: isCut ? `${ruleName(node)} (premises not shown)` : ruleName(node),
      judgement: judgement(node),
      premises: isCut ? [] : parts.map((part) => derive(part, depth + 1)),
      source: spanOf(node),
      failure: failures.get(node),
    };
  }

  return derive(root, 0);
}
