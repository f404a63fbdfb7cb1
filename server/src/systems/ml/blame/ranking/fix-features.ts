/** What the ranker of fixes knows about one, besides the features of its place. */
import type { Code } from '../../../../core/diagnostic';
import type { Inference } from '../../analysis/inference';
import type { Evidence } from '../evidence';
import type { Mend } from '../repairs';
import { repairKinds } from '../repairs/repair';
import { arityOf, signatureOf } from '../shapes';
import { shape, variablesIn } from './categories';
import { toFeatures } from './forest';

const warnings = ({ checker }: Inference, code: Code): number =>
  checker.problems.filter((problem) => problem.kind === 'plain' && problem.diagnostic.code === code).length;

/** The mends must have been tried with warnings on: a fix that leaves a name unused is seldom the right one. */
export function fixFeatures({ trials }: Evidence, mend: Mend, rivals: readonly Mend[], place: Uint8Array): Uint8Array {
  const [before, after] = [trials.base.inference, mend.inference];
  const [oldType, newType] = [before, after].map(({ locals }) => locals.at(0)?.type);
  const alike = rivals.filter(({ kind, site }) => kind === mend.kind && site === mend.site);
  const own = toFeatures([
    repairKinds.indexOf(mend.kind),
    mend.why !== undefined,
    mend.gain,
    mend.left,
    mend.edits.length,
    mend.edits.reduce((sum, { text }) => sum + text.length, 0) / 2,
    mend.edits.reduce((sum, { start, end }) => sum + end - start, 0) / 2,
    8 + warnings(after, 'unused') - warnings(before, 'unused'),
    warnings(after, 'unused'),
    warnings(after, 'missing-case') + warnings(after, 'unreachable'),
    variablesIn(newType),
    8 + variablesIn(newType) - variablesIn(oldType),
    8 + arityOf(newType) - arityOf(oldType),
    shape(signatureOf(newType).result),
    alike.length,
    alike.indexOf(mend),
    rivals.filter(({ left }) => left === 0).length,
  ]);
  return Uint8Array.of(...own, ...place);
}
