/** Shows each annotation that was reconstructed, where it would have been written. */
import type { Hint } from '../../../core/facts';
import type { TextEdit } from '../../../core/span';
import type { Reconstruction } from '../infer/item';
import { keyFor } from '../library';
import { isLink, isTypeName, statesItsType, type Binding, type Node, type Term } from '../syntax/tree';
import { bindingsAt } from '../syntax/walk';
import type { Printer } from '../types/print';
import type { Scheme } from '../types/scheme';
import { freeNames } from '../types/substitute';
import type { Type } from '../types/type';
import { ifSmallEnough } from './display';

const insertion = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });

export function hintsOf(
  { inference, exported }: Reconstruction,
  nodes: readonly Node[],
  printer: () => Printer,
): Hint[] {
  const { context, item, scope } = inference;
  const phrase = item.syntax.phrase!;
  let typeBindings: Binding[] | undefined;

  /** Whether each name in the type would mean the same at this offset. */
  function meansTheSame(type: Type, offset: number): boolean {
    typeBindings ??= item.syntax.bindings.filter(({ name }) => isTypeName(name));
    const visible = bindingsAt({ bindings: typeBindings }, offset);
    const names = ifSmallEnough((budget) => [...freeNames(type, budget)]);
    return (names ?? []).every((free) => {
      const binding = visible.get(free.name);
      return binding
        ? context.get(binding)?.type === free
        : free.tag === 'constant' && !scope.lookup(keyFor(free.name));
    });
  }

  function ofType(binding: Binding, kind: Hint['kind'], { type }: Scheme, write?: (type: string) => TextEdit[]): Hint {
    const text = (): string => printer().type(type);
    const accept = (): TextEdit[] | undefined => {
      const written = printer().ifWritable((print) => print.type(type));
      return written && meansTheSame(type, binding.start) ? write?.(written) : undefined;
    };
    return { offset: binding.end, kind, type: text, accept };
  }

  function ofKind(binding: Binding, kind: Hint['kind'], scheme: Scheme): Hint {
    const text = (): string => printer().kind(scheme.kind);
    const isWritable = kind === 'parameter' && !binding.listed;
    const accept = (): TextEdit[] | undefined => {
      const written = isWritable && printer().ifWritable((print) => print.kind(scheme.kind));
      return written ? [insertion(binding.end, `::${written}`)] : undefined;
    };
    return { offset: binding.end, kind, prefix: ' :: ', type: text, accept };
  }

  function annotation(binding: Binding, scheme: Scheme): Hint {
    const write = (type: string): TextEdit[] => [insertion(binding.end, `:${type}`)];
    return ofType(binding, 'parameter', scheme, binding.listed ? undefined : write);
  }

  /** A `let` has no place for a type, so accepting the hint ascribes it. */
  function definition(binding: Binding, scheme: Scheme, bound: Term): Hint[] {
    if (statesItsType(bound)) return [];
    const write = (type: string): TextEdit[] =>
      reachesRight(bound)
        ? [insertion(bound.start, '('), insertion(bound.end, `) as ${type}`)]
        : [insertion(bound.end, ` as ${type}`)];
    return [ofType(binding, 'binding', scheme, item.errors.length === 0 ? write : undefined)];
  }

  function at(node: Node): Hint[] {
    const known = (binding: Binding, hint: (binding: Binding, scheme: Scheme) => Hint | Hint[]): Hint[] => {
      const scheme = context.get(binding);
      return scheme && isWorthShowing(binding, scheme) ? [hint(binding, scheme)].flat() : [];
    };
    const kindParameter = (binding: Binding, scheme: Scheme): Hint => ofKind(binding, 'parameter', scheme);
    const pattern = (binding: Binding, scheme: Scheme): Hint => ofType(binding, 'binding', scheme);
    if (node.tag === 'abstraction' || node.tag === 'fix') return node.annotation ? [] : known(node.binding, annotation);
    if (node.tag === 'typeAbstraction' || node.tag === 'quantified')
      return node.kind ? [] : known(node.binding, kindParameter);
    if (node.tag === 'let') return known(node.binding, (binding, scheme) => definition(binding, scheme, node.bound));
    if (node.tag === 'tlet') return known(node.binding, (binding, scheme) => ofKind(binding, 'binding', scheme));
    if (node.tag === 'unpack')
      return [...(node.kind ? [] : known(node.typeBinding, kindParameter)), ...known(node.binding, pattern)];
    return node.tag === 'case' ? node.arms.flatMap(({ binding }) => known(binding, pattern)) : [];
  }

  const inner = nodes.flatMap(at);
  if (!('binding' in phrase) || !exported || !isWorthShowing(phrase.binding, exported)) return inner;
  const { binding } = phrase;
  return [
    ...(phrase.tag === 'type' ? [ofKind(binding, 'binding', exported)] : definition(binding, exported, phrase.term)),
    ...inner,
  ];
}

const isWorthShowing = ({ start, end }: Binding, { type }: Scheme): boolean => start < end && type.tag !== 'faulty';

/** Whether an `as` after the term would apply only to its last part. */
const reachesRight = (term: Term): boolean =>
  term.tag === 'application'
    ? reachesRight(term.argument)
    : isLink(term) || 'body' in term || term.tag === 'case' || 'payload' in term;
