import { sameSpan, type Span } from '../../../core/span';
import { matchesPrefix } from '../../../core/spelling';
import type { Completion, ItemContext } from '../../../core/system';
import type { Export, Inference } from '../infer/inference';
import { reconstruct } from '../infer/item';
import { builtins, classifier, keyFor } from '../library';
import { parseItem } from '../syntax/parse-item';
import { isTypeName, type Node, type Syntax, type Term } from '../syntax/tree';
import { bindingsAt, nodesOf } from '../syntax/walk';
import { Printer } from '../types/print';
import { instantiate, type Scheme } from '../types/scheme';
import { resolve } from '../types/substitute';
import { isArrow, type Type } from '../types/type';
import { unifiable } from '../types/unify';
import { ifSmallEnough } from '../facts/display';
import { roleOf } from '../facts/facts';

type Context = ItemContext<Syntax, Export>;

const keywords = (labels: string): Completion[] =>
  labels.split(' ').map((label) => ({ label, role: 'keyword', rank: 3 }));

/** The item with another word in place of the one that is being typed, which shows what may stand there. */
function probe(
  { item, scope }: Context,
  word: Span,
  standIn: string,
): { inference: Inference; nodes: Node[] } | undefined {
  const text = item.text.slice(0, word.start) + standIn.padEnd(word.end - word.start) + item.text.slice(word.end);
  const { syntax, errors } = parseItem(text, 0);
  if (!syntax.phrase) return undefined;
  const { inference } = reconstruct({ first: item.first, text, syntax, errors }, scope, syntax.phrase);
  return { inference, nodes: nodesOf(syntax.phrase) };
}

/** A new name is the user's to choose, and a keyword offered there would be taken by accident. */
function bindsAt({ item: { syntax } }: Inference, place: Span): boolean {
  const defined = syntax.phrase && 'binding' in syntax.phrase ? [syntax.phrase.binding] : [];
  return [...defined, ...syntax.bindings].some((binding) => sameSpan(binding, place));
}

export function complete(context: Context, word: Span, prefix: string): Completion[] {
  const place = { start: word.start, end: word.start + 1 };
  const asName = probe(context, word, 'X');
  if (asName) {
    const { inference, nodes } = asName;
    if (bindsAt(inference, place)) return [];
    for (const node of nodes) {
      if (node.tag === 'missingKind' && inference.item.errors.some((error) => sameSpan(error, place)))
        return keywords('Type');
      if (node.tag === 'typeName' && sameSpan(node, place)) {
        return [...names(inference, word, prefix, 'type'), ...keywords('forall exists')];
      }
      if ('label' in node && sameSpan(node.label, place))
        return labels(inference, 'subject' in node ? node.subject : node);
      const isArm = node.tag === 'case' && node.arms.some(({ label }) => sameSpan(label, place));
      if (isArm) return labels(inference, node.subject);
    }
  }
  const asHole = probe(context, word, '_');
  const hole = asHole?.nodes.find((node) => node.tag === 'hole' && sameSpan(node, place));
  if (asHole && bindsAt(asHole.inference, place)) return [];
  if (!asHole || !hole) return keywords('let type in then else of as inl inr');
  const wanted = asHole.inference.judged.get(hole)?.type;
  return [
    ...names(asHole.inference, word, prefix, 'value', wanted),
    ...keywords('let tlet fix if case in then else of as type'),
  ];
}

function labels({ judged }: Inference, owner: Term): Completion[] {
  const type = judged.get(owner)?.type;
  const shape = type && ifSmallEnough((budget) => resolve(type, budget));
  if (!shape || !('fields' in shape)) return [];
  return [...shape.fields].map(([label, field]) => ({
    label,
    role: 'field',
    rank: 0,
    type: () => new Printer().type(field),
  }));
}

function names(inference: Inference, word: Span, prefix: string, sort: 'type' | 'value', wanted?: Type): Completion[] {
  const { scope, context, item } = inference;
  const locals = bindingsAt(item.syntax, word.start);
  const all = new Set([...[...locals.keys()].reverse(), ...scope.names(sort), ...builtins.keys()]);
  const matching = [...all].filter((name) => isTypeName(name) === (sort === 'type') && matchesPrefix(name, prefix));
  return matching.map((name) => {
    const local = locals.get(name);
    const scheme = local ? context.get(local) : (scope.lookup(keyFor(name)) ?? builtins.get(name));
    return {
      label: name,
      role: roleOf(local ?? { name, origin: 'definition' }, scheme?.type),
      rank: scheme && wanted ? rank(scheme, wanted) : 2,
      type: scheme && (() => classifier(name, scheme)),
      description: () => (scheme === builtins.get(name) ? builtins.get(name)?.description : undefined),
    };
  });
}

function rank(scheme: Scheme, wanted: Type): number {
  const found = ifSmallEnough((budget) => {
    if (resolve(wanted, budget).tag === 'unknown') return 2;
    let type = resolve(instantiate(scheme, 1, [], budget).type, budget);
    if (unifiable(type, wanted, budget)) return 0;
    while (isArrow(type)) {
      type = resolve(type.right, budget);
      if (unifiable(type, wanted, budget)) return 1;
    }
    return 2;
  });
  return found ?? 2;
}
