/** The queries that run: `#eval`, `#assert` and `#assert_forall`. */
import { error } from '../../../../core/diagnostic';
import type { Note } from '../../../../core/facts';
import type { Finished } from '../../../../core/system';
import type { Work } from '../../../../core/work';
import type { QuerySyntax } from '../../../../language/syntax/tree';
import type { MlDefinition } from '../../item/checked-item';
import { describeStuck } from '../print/stops';
import { replyTo } from './memory';

/** For a query that has no type error. */
export function* evaluateQuery(definition: MlDefinition): Work<Finished> {
  const query = definition.item.syntax.phrase as QuerySyntax;
  const { text, complaint, failure, output, remark } = yield* replyTo(definition);
  const { diagnostics } = definition.checked;
  if (failure?.kind === 'stuck') {
    const { site } = failure;
    const isHere = site?.item === definition.item;
    const own = error('runtime', isHere ? site : query, describeStuck(failure));
    const related = site && !isHere ? [{ ...site, message: 'It gets stuck here.' }] : undefined;
    return { diagnostics: [...diagnostics, { ...own, related }] };
  }
  const printed: Note[] = output === '' ? [] : ['It printed:', { code: output }];
  const notes = remark ? [remark, ...printed] : printed.length > 0 ? printed : undefined;
  const errors = query.name !== 'eval' && complaint !== undefined ? [error('assertion', query, complaint)] : [];
  return { diagnostics: [...diagnostics, ...errors], answer: text === undefined ? undefined : { text, notes } };
}
