/** Names the contexts that a derivation repeats, as one does at the blackboard. */
import type { Derivation } from '../../core/reasoning';

/** A longer context gets a name: the first limit is for one that is repeated. */
const longestUnnamed = { repeated: 10, single: 30 };

export interface NamedContexts {
  readonly root: Derivation;
  /** Lines such as `Γ₂ = Γ₁, x : int`. */
  readonly legend: readonly string[];
  /** For each node, in the order of `nodesOf`: the lines that spell out its context, its own name's first. */
  readonly legends: readonly (readonly string[])[];
}

export const subscript = (count: number | string): string =>
  String(count).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[+digit]);

/** Each node before its premises. */
export const nodesOf = (root: Derivation): Derivation[] => [root, ...root.premises.flatMap(nodesOf)];

const contextOf = ({ judgement }: Derivation): string => /^([^⊢"]*) ⊢ /.exec(judgement)?.[1] ?? '';

export function nameContexts(root: Derivation): NamedContexts {
  const uses = new Map<string, number>();
  for (const context of nodesOf(root).map(contextOf)) uses.set(context, (uses.get(context) ?? 0) + 1);
  const long = [...uses.keys()].filter(
    (context) => context.length > longestUnnamed[uses.get(context)! > 1 ? 'repeated' : 'single'],
  );
  const basesOf = (context: string): string[] =>
    long.filter((base) => context.startsWith(`${base}, `)).sort((a, b) => a.length - b.length);
  const named = [...new Set(long.flatMap((context) => [...basesOf(context), context]))];
  const nameOf = (context: string): string => (named.length === 1 ? 'Γ' : `Γ${subscript(named.indexOf(context) + 1)}`);

  function asExtension(context: string): string {
    const base = basesOf(context).at(-1);
    return base ? nameOf(base) + context.slice(base.length) : context;
  }

  function rewrite(node: Derivation): Derivation {
    const context = contextOf(node);
    const short = named.includes(context) ? nameOf(context) : asExtension(context);
    return { ...node, judgement: short + node.judgement.slice(context.length), premises: node.premises.map(rewrite) };
  }

  const lines = new Map(named.map((context) => [context, `${nameOf(context)} = ${asExtension(context)}`]));
  const linesFor = (context: string): string[] =>
    [context, ...basesOf(context).toReversed()].flatMap((one) => lines.get(one) ?? []);
  return { root: rewrite(root), legend: [...lines.values()], legends: nodesOf(root).map(contextOf).map(linesFor) };
}
