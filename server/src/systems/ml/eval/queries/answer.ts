import type { Work } from '../../../../core/work';
import type { MlDefinition } from '../../item/checked-item';
import { elaborate } from '../../item/elaborate';
import type { Program } from '../link/program';
import { assertForAll } from './forall';
import { Judge, type Verdict } from './verdict';

/** Runs the term of an `#eval`, an `#assert` or an `#assert_forall`. */
export function verdictOn(program: Program, query: MlDefinition): Work<Verdict> {
  const { item, type } = elaborate(query);
  const { phrase } = query.item.syntax;
  const [term] = (item as Extract<typeof item, { kind: 'terms' }>).terms;
  const judge = new Judge(program, query);
  const name = phrase.kind === 'query' ? phrase.name : 'eval';
  if (name === 'assert_forall') return assertForAll(judge, term, type!);
  return name === 'assert' ? judge.assert(term) : judge.evaluate(term, type!);
}
