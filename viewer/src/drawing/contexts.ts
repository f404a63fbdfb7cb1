/** Names the contexts that a derivation repeats, as one does at the blackboard. */
import type { Derivation } from '../../../server/src/core/reasoning';

const longestUnnamed = 10;

export interface NamedContexts {
  readonly root: Derivation;
  /** Lines such as `Γ₂ = Γ₁, x : int`. */
  readonly legend: readonly string[];
}

export const subscript = (count: number): string => String(count).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[+digit]);

/** Each node before its premises. */
export const nodesOf = (root: Derivation): Derivation[] => [root, ...root.premises.flatMap(nodesOf)];

const contextOf = ({ judgement }: Derivation): string => /^([^⊢"]*) ⊢ /.exec(judgement)?.[1] ?? '';

export function nameContexts(root: Derivation): NamedContexts {
  const uses = new Map<string, number>();
  for (const context of nodesOf(root).map(contextOf)) uses.set(context, (uses.get(context) ?? 0) + 1);
  const named = [...uses.keys()].filter((context) => context.length > longestUnnamed && uses.get(context)! > 1);
  const nameOf = (context: string): string => (named.length === 1 ? 'Γ' : `Γ${subscript(named.indexOf(context) + 1)}`);

  function asExtension(context: string): string {
    const bases = named.filter((base) => context.startsWith(`${base}, `));
    const base = bases.sort((a, b) => b.length - a.length).at(0);
    return base ? nameOf(base) + context.slice(base.length) : context;
  }

  function rewrite(node: Derivation): Derivation {
    const context = contextOf(node);
    const short = named.includes(context) ? nameOf(context) : asExtension(context);
    return { ...node, judgement: short + node.judgement.slice(context.length), premises: node.premises.map(rewrite) };
  }

  return { root: rewrite(root), legend: named.map((context) => `${nameOf(context)} = ${asExtension(context)}`) };
}
