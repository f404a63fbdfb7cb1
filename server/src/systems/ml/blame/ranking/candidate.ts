/** A place that may be the cause of an error, with what its features are read from. */
import type { Type } from '../../../../language/types/type';
import type { Analysis } from '../../analysis/analysis';
import type { Local } from '../../names/locals';
import type { Evidence } from '../evidence';
import type { Effect, Probe } from '../probes';
import type { Mend } from '../repairs';
import type { Site } from '../sites';
import { keyOf, placeOf } from '../trials';
import { familyOf } from './categories';

/** What all the places of one item share. */
export class Field {
  readonly analysis: Analysis;
  /** Where inference failed. */
  readonly failures: readonly (Site | undefined)[];
  /** The sites whose own type is at odds with their surroundings. */
  readonly misfits: readonly Site[];
  /** The misfits that are all that is wrong. */
  readonly cures: readonly Site[];
  /** Those that remove most errors first. */
  readonly mends: readonly Mend[];
  readonly locals: readonly Local[];
  readonly unused: readonly Local[];
  private readonly families = new Map<Site, number>();

  constructor(readonly evidence: Evidence) {
    const { trials, sites, problems, probes } = evidence;
    this.analysis = trials.base;
    this.failures = problems.map((problem) => sites.around(placeOf(problem)));
    this.misfits = [...probes.keys()].filter(this.isMisfit);
    this.cures = this.misfits.filter((site) => this.detachAt(site)!.left === 0);
    this.mends = evidence.mends.toSorted((a, b) => b.gain - a.gain);
    this.locals = [...trials.base.recording.locals.values()].flatMap(({ local, isTopLevel }) =>
      isTopLevel ? [] : local,
    );
    this.unused = this.locals.filter((local) => this.usesOf(local).length === 0);
  }

  readonly isMisfit = (site: Site): boolean => (this.detachAt(site)?.gain ?? 0) > 0;

  readonly holeAt = (site: Site | undefined): Effect | undefined => site && this.evidence.probes.get(site)?.hole;

  readonly detachAt = (site: Site | undefined): Effect | undefined => site && this.evidence.probes.get(site)?.detach;

  typeOf(site: Site | undefined): Type | undefined {
    return site && this.analysis.recording.types.get(site.node);
  }

  usesOf(local: Local | undefined): readonly Site[] {
    return (local && this.evidence.uses.get(local)) ?? [];
  }

  familyOf(site: Site | undefined): number {
    if (site && !this.families.has(site)) this.families.set(site, familyOf(this.analysis, site.node));
    return site ? this.families.get(site)! : 0;
  }
}

export interface Candidate extends Probe {
  readonly site: Site;
  readonly field: Field;
  /** The cut that tells most about its types. */
  readonly effect: Effect;
  readonly siblings: readonly Site[];
  /** The misfits that would remove one of its errors. */
  readonly rivals: readonly Site[];
  /** The index of the first error that it takes part in. */
  readonly own: number;
}

export function candidateAt(field: Field, site: Site): Candidate {
  const { probes, problems } = field.evidence;
  const { hole, detach, distance } = probes.get(site)!;
  return {
    hole,
    detach,
    distance,
    site,
    field,
    effect: detach ?? hole,
    siblings: (site.parent?.children ?? []).filter((other) => other !== site),
    rivals: field.misfits.filter((other) => field.detachAt(other)!.removed.some((key) => hole.removed.includes(key))),
    own: problems.findIndex((problem) => hole.removed.includes(keyOf(problem))),
  };
}
