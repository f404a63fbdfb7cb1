import { inSourceOrder, touches } from '../../../core/span';
import { isLink, type Assumption, type Binding, type Claim, type Node, type Phrase, type Syntax } from './tree';

/** In source order. */
export const childrenOf = (node: Node): Node[] => partsOf(node).filter((part) => part !== undefined);

function partsOf(node: Node): (Node | undefined)[] {
  switch (node.tag) {
    case 'kindArrow':
      return [node.from, node.to];
    case 'kindGroup':
    case 'typeGroup':
    case 'group':
      return [node.inner];
    case 'connective':
      return [node.left, node.right];
    case 'quantified':
    case 'typeAbstraction':
      return [node.kind, node.body];
    case 'operatorApplication':
      return [node.operator, node.argument];
    case 'labelled':
    case 'record':
      return node.fields.map(({ value }) => value);
    case 'abstraction':
    case 'fix':
      return [node.annotation, node.body];
    case 'application':
    case 'typeApplication':
      return [node.callee, node.argument];
    case 'ascription':
      return [node.term, node.type];
    case 'let':
    case 'tlet':
      return [node.bound, node.rest];
    case 'unpack':
      return [node.kind, node.bound, node.rest];
    case 'sequence':
      return [node.first, node.rest];
    case 'if':
      return [node.condition, node.consequent, node.rest];
    case 'pair':
      return [node.first, node.second];
    case 'projection':
      return [node.subject];
    case 'tagged':
      return [node.payload, node.type];
    case 'case':
      return [node.subject, ...node.arms.map(({ body }) => body)];
    case 'pack':
      return [node.witness, node.kind, node.payload, node.type];
    case 'star':
    case 'kindUnknown':
    case 'missingKind':
    case 'typeName':
    case 'typeUnknown':
    case 'missingType':
    case 'variable':
    case 'numeral':
    case 'hole':
    case 'missing':
      return [];
  }
}

const ofAssumption = (one: Assumption): Node[] =>
  'type' in one ? [one.type.body] : [one.kind.body, one.definition ?? []].flat();

const ofClaim = (claim: Claim | undefined): Node[] => (claim ? [claim.subject, claim.classifier] : []);

export function rootsOf(phrase: Phrase): Node[] {
  switch (phrase.tag) {
    case 'type':
      return [phrase.type];
    case '#assert_type':
      return [phrase.term, phrase.type];
    case '#assert_beta':
    case '#assert_beta_eta':
      return [phrase.term, phrase.other];
    case '#unify':
      return phrase.equations.flat();
    case '#subst':
      return [phrase.term, ...phrase.rounds.flat().map(({ value }) => value)];
    case '#assert_has':
      return [...phrase.context.flatMap(ofAssumption), phrase.term, phrase.type.body];
    case '#assert_derived':
      return [...phrase.context.flatMap(ofAssumption), ...ofClaim(phrase.claim)];
    case '#derive':
      return [...phrase.assumptions.flatMap(ofAssumption), ...phrase.lines.flatMap(({ claim }) => ofClaim(claim))].sort(
        inSourceOrder,
      );
    case '#steps':
    case '#assert_steps':
      return [...phrase.terms];
    case 'value':
    case '#check':
    case '#eval':
    case '#reduce':
    case '#reduce_eta':
    case '#free':
    case '#assert':
    case '#assert_untypable':
      return [phrase.term];
  }
}

/** Visits parents before their children. The links of a chain are all at one depth. */
export function walk(phrase: Phrase, visit: (node: Node, depth: number) => void): void {
  const waiting = rootsOf(phrase).map((root): [Node, number] => [root, 1]);
  waiting.reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [node, depth] = next;
    visit(node, depth);
    for (const child of childrenOf(node).reverse()) {
      waiting.push([child, isLink(node) && child === node.rest ? depth : depth + 1]);
    }
  }
}

export function nodesOf(phrase: Phrase): Node[] {
  const nodes: Node[] = [];
  walk(phrase, (node) => nodes.push(node));
  return nodes;
}

/** What each local name means at an offset, outermost first. */
export function bindingsAt({ bindings }: Syntax, offset: number): Map<string, Binding> {
  const visible = bindings.filter((binding) => binding.name !== '_' && touches(binding.visible, offset));
  return new Map(visible.map((binding) => [binding.name, binding]));
}
