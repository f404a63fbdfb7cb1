/** What a term mentions. Like the term, a walk may be 100,000 deep. */
import type { Case, Pattern, Reference, Term, Variable } from '../../../../language/typed/tree';

type Node = Term | Pattern;

const partsOfCases = (cases: readonly Case[]): Node[] =>
  cases.flatMap(({ pattern, guard, body }) => (guard ? [pattern, guard, body] : [pattern, body]));

function partsOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'constant':
    case 'variable':
    case 'hole':
    case 'wildcard':
    case 'range':
      return [];
    case 'function':
      return [...node.parameters, node.body];
    case 'apply':
      return [node.callee, ...node.args];
    case 'operation':
      return node.args;
    case 'let':
      return [...node.bindings.flatMap(({ pattern, value }) => [pattern, value]), node.body];
    case 'rec':
      return [node.body];
    case 'match':
      return [node.subject, ...partsOfCases(node.cases)];
    case 'try':
      return [node.body, ...partsOfCases(node.cases)];
    case 'if':
      return [node.condition, node.consequent, node.alternative];
    case 'sequence':
      return node.elements;
    case 'loop': {
      const { over, body } = node;
      return 'condition' in over ? [over.condition, body] : [over.counter, over.from, over.to, body];
    }
    case 'bind':
    case 'lazy':
    case 'exception':
      return node.inner ? [node.inner] : [];
    case 'broken':
    case 'construct':
    case 'tuple':
    case 'array':
    case 'or':
    case 'record':
      return node.parts;
  }
}

/** The terms and patterns, each before its parts and in the order of the text. */
export function nodesOf(roots: readonly Node[]): Node[] {
  const nodes: Node[] = [];
  for (const pending = roots.toReversed(); pending.length > 0;) {
    const parts = partsOf(nodes[nodes.push(pending.pop()!) - 1]);
    for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
  }
  return nodes;
}

export const variablesBoundIn = (nodes: readonly Node[]): Variable[] => [
  ...new Set(nodes.flatMap((node) => (node.kind === 'bind' ? node.variable : []))),
];

/** An exception's constructor refers to its identity. */
export function referenceIn(node: Node): Reference | undefined {
  if (node.kind === 'variable') return node;
  if (node.kind === 'construct') return node.constructor.exception;
  return node.kind === 'operation' && node.operation.name === 'construct'
    ? node.operation.constructor.exception
    : undefined;
}
