/** The queries that run: `#eval`, `#assert` and `#assert_forall`. */
import { error } from '../../../../core/diagnostic';
import type { Note } from '../../../../core/facts';
import type { Finished } from '../../../../core/system';
import type { Work } from '../../../../core/work';
import type { QuerySyntax } from '../../../../language/syntax/tree';
import type { MlDefinition } from '../../item/checked-item';
import { replyTo } from './memory';

/** For a query that has no type error. */
export function* evaluateQuery(definition: MlDefinition): Work<Finished> {
  const query = definition.item.syntax.phrase as QuerySyntax;
  const { text, complaint, failure, output, remark } = yield* replyTo(definition);
  const { diagnostics } = definition.checked;
  if (failure?.kind === 'stuck') return { diagnostics: [...diagnostics, error('runtime', query, failure.message)] };
  const printed: Note[] = output === '' ? [] : ['It printed:', { code: output }];
  const notes = remark ? [remark, ...printed] : printed.length > 0 ? printed : undefined;
  const errors = query.name !== 'eval' && complaint !== undefined ? [error('assertion', query, complaint)] : [];
  return { diagnostics: [...diagnostics, ...errors], answer: text === undefined ? undefined : { text, notes } };
}
