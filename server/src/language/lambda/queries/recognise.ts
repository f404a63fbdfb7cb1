/** Says what a normal form stands for. */
import type { Scope } from '../../../core/scope';
import { Budget, type Work } from '../../../core/work';
import type { ItemSyntax } from '../../syntax/tree';
import { etaNormalForm } from '../reduction/eta';
import { normalise } from '../reduction/normalise';
import { sameTerm } from '../terms/equality';
import { Refusal, type Global, type Term } from '../terms/term';
import type { TopLevel } from '../top-level';

/** Comparing with the file's names is a courtesy, so it gets little of the budget. */
const search = { names: 200, found: 3, steps: 20_000, each: { steps: 5_000, size: 20_000, work: 100_000 } } as const;

const isBound = ({ shape }: Term, index: number): boolean => shape.kind === 'bound' && shape.index === index;

export function churchMeanings({ shape, parts: [inner] }: Term): string[] {
  if (shape.kind !== 'fun' || inner.shape.kind !== 'fun') return [];
  let [body] = inner.parts;
  if (isBound(body, 1)) return ['This is the Church boolean `true`.'];
  let count = 0;
  for (; body.shape.kind === 'apply' && isBound(body.parts[0], 1); body = body.parts[1]) count++;
  if (!isBound(body, 0)) return [];
  return [`This is the Church numeral ${count}${count === 0 ? ', and the Church boolean `false`' : ''}.`];
}

function* normalFormOf(global: Global, withEta: boolean, steps: Budget): Work<Term | undefined> {
  try {
    const reduction = yield* normalise(global.term(), search.each);
    steps.spend(reduction.steps);
    const { normalForm } = reduction;
    return normalForm && withEta ? yield* etaNormalForm(normalForm, new Budget(search.each.work)) : normalForm;
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}

/** Says which of the nearest top-level names have this normal form. */
export function* namesFor(term: Term, withEta: boolean, scope: Scope<ItemSyntax>, topLevel: TopLevel): Work<string[]> {
  const found: string[] = [];
  const steps = new Budget(search.steps);
  for (const name of scope.names('value', search.names)) {
    const global = topLevel.named(scope, name);
    const normalForm = global && !global.recursive && (yield* normalFormOf(global, withEta, steps));
    if (normalForm && sameTerm(normalForm, term)) found.unshift(`\`${name}\``);
    if (steps.exhausted || found.length === search.found) break;
    yield;
  }
  return found.length === 0 ? [] : [`It equals ${found.join(' and ')}.`];
}
