/** What the ranker of fixes knows about one, besides the features of its place. */
import type { Type } from '../../../../language/types/type';
import type { Inference } from '../../analysis/inference';
import type { Evidence } from '../evidence';
import type { Mend } from '../repairs';
import { arityOf, signatureOf } from '../shapes';
import { count, repairKind, shape, unusedIn, variablesIn, warningsIn } from './categories';
import { signed, type Table } from './table';

export interface Proposal {
  readonly mend: Mend;
  readonly evidence: Evidence;
  /** The repairs of the same kind at the same place, itself included. */
  readonly alike: readonly Mend[];
}

const typeIn = ({ locals }: Inference): Type | undefined => locals.at(0)?.type;

const gained =
  (measure: (inference: Inference) => number) =>
  ({ mend, evidence }: Proposal): number =>
    signed(measure(mend.inference) - measure(evidence.trials.base.inference));

export const fixFeatures: Table<Proposal> = {
  kind: ({ mend }) => repairKind(mend),
  'is-named': ({ mend }) => mend.why !== undefined,
  'is-sure': ({ mend }) => mend.isSure ?? false,
  'is-partial': ({ mend }) => mend.isPartial,
  gain: ({ mend }) => mend.gain,
  left: ({ mend }) => mend.left,
  loss: ({ mend }) => mend.loss,
  edits: ({ mend }) => mend.edits.length,
  inserted: ({ mend }) => mend.edits.reduce((sum, { text }) => sum + text.length, 0) / 2,
  deleted: ({ mend }) => mend.edits.reduce((sum, { start, end }) => sum + end - start, 0) / 2,
  // A fix that leaves a name unused is seldom the right one.
  'unused-after': ({ mend }) => unusedIn(mend.inference),
  'unused-gained': gained(unusedIn),
  'odd-cases': ({ mend }) => warningsIn(mend.inference, 'missing-case') + warningsIn(mend.inference, 'unreachable'),
  variables: ({ mend }) => variablesIn(typeIn(mend.inference)),
  'variables-gained': gained((inference) => variablesIn(typeIn(inference))),
  'arity-gained': gained((inference) => arityOf(typeIn(inference))),
  result: ({ mend }) => shape(signatureOf(typeIn(mend.inference)).result),
  alike: ({ alike }) => alike.length,
  'index-among-alike': ({ alike, mend }) => alike.indexOf(mend),
  'rivals-that-keep-more': ({ mend, evidence }) =>
    count(evidence.mends, ({ gain, loss }) => gain >= mend.gain && loss < mend.loss),
};
