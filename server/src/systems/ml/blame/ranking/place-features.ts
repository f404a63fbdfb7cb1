/** What the ranker knows about a place. After any change here, train it again: see docs/errors.md. */
import type { Analysis } from '../../analysis/analysis';

import type { Problem } from '../../infer/state/problems';
import type { Type } from '../../../../language/types/type';

import { type Evidence } from '../evidence';
import type { Effect } from '../probes';
import type { Mend } from '../repairs';
import { repairKinds } from '../repairs/repair';
import { arityOf, partsOf, mayFit, signatureOf } from '../shapes';
import { isInside, isTail, wholeValue, type Site } from '../sites';
import { keyOf, placeOf } from '../trials';
import { count, familyOf, form, gain, role, shape, variablesIn, type Values } from './categories';
import { toFeatures } from './forest';
import { NameFeatures } from './name-features';

function relation(site: Site, other: Site | undefined): number {
  if (!other) return 0;
  if (other === site) return 1;
  if (other.parent === site) return 2;
  if (site.parent === other) return 3;
  if (site.parent === other.parent) return site.index < other.index ? 4 : 5;
  if (isInside(other, site)) return 6;
  if (isInside(site, other)) return 7;
  return site.node.start < other.node.start ? 8 : 9;
}

function ofProblem(problem: Problem | undefined): Values {
  if (problem?.kind !== 'clash') return [problem ? (problem.kind === 'not-a-function' ? 1 : 2) : 0, 0, 0];
  const kind = problem.isPattern ? 3 : problem.conflict.kind === 'infinite' ? 4 : 5;
  return [kind, shape(problem.conflict.expected), shape(problem.conflict.found)];
}

export class PlaceFeatures {
  private readonly analysis: Analysis;
  private readonly failures: (Site | undefined)[];
  /** The sites whose own type is at odds with their surroundings, in the order of the source. */
  private readonly misfits: Site[];
  private readonly names: NameFeatures;
  private readonly ofItem: Values;
  private readonly families = new Map<Site, number>();

  constructor(private readonly evidence: Evidence) {
    const { trials, sites, problems, probes, mends } = evidence;
    this.analysis = trials.base;
    this.failures = problems.map((problem) => sites.around(placeOf(problem)));
    this.misfits = [...probes.keys()].filter((site) => this.isMisfit(site)).sort((a, b) => a.node.start - b.node.start);
    this.names = new NameFeatures(evidence);
    const cures = this.misfits.filter((site) => probes.get(site)!.detach!.left === 0);
    this.ofItem = [
      problems.length,
      Math.sqrt(sites.all.length) * 2,
      this.misfits.length,
      cures.length,
      count(cures, ({ size }) => size === 1),
      count(mends, ({ left }) => left === 0),
      count(mends, ({ left, why }) => left === 0 && why),
      this.names.unused.length,
      ...ofProblem(problems[0]),
    ];
  }

  of(site: Site): Uint8Array {
    return toFeatures(
      this.ofItem.concat(
        this.syntax(site),
        this.types(site),
        this.cuts(site),
        this.position(site),
        this.names.of(site),
        this.repairs(site),
      ),
    );
  }

  private readonly isMisfit = (site: Site): boolean => (this.evidence.probes.get(site)?.detach?.gain ?? 0) > 0;

  private family(site: Site | undefined): number {
    if (site && !this.families.has(site)) this.families.set(site, familyOf(this.analysis, site.node));
    return site ? this.families.get(site)! : 0;
  }

  private syntax(site: Site): Values {
    const { parent, children, index } = site;
    const siblings = parent?.children ?? [];
    const whole = wholeValue(site);
    return [
      ...[
        site,
        parent,
        parent?.parent,
        children[0],
        children[1],
        children.at(-1),
        siblings[index - 1],
        siblings[index + 1],
      ].map(form),
      ...[site, parent, parent?.parent, children[0], children.at(-1), whole.parent].map((one) => this.family(one)),
      ...[site, parent, whole].map(role),
      ...[index, siblings.length - index, children.length, site.size, (parent?.size ?? 0) - site.size, site.depth],
    ];
  }

  private types(site: Site): Values {
    const typeOf = (one: Site | undefined): Type | undefined => one && this.analysis.recording.types.get(one.node);
    const spare = (call: Site | undefined): number =>
      call?.node.kind === 'apply' ? 8 + arityOf(typeOf(call.children[0])) - call.node.args.length : 0;
    const { hole, detach } = this.evidence.probes.get(site)!;
    const { found, wanted, conflict } = detach ?? hole;
    const branches = isTail(site) ? site.parent!.children.filter((other) => other !== site && isTail(other)) : [];
    return [
      ...[site, site.parent, site.children[0], site.children.at(-1)].map((one) => shape(typeOf(one))),
      ...[hole.wanted, wanted, found, conflict?.expected, conflict?.found, partsOf(wanted)[0], partsOf(found)[0]].map(
        shape,
      ),
      conflict ? (conflict.kind === 'infinite' ? 1 : shape(wanted) === shape(found) ? 2 : 3) : 0,
      8 + arityOf(found) - arityOf(wanted),
      spare(site),
      spare(site.parent),
      variablesIn(hole.wanted),
      8 + variablesIn(hole.whole) - variablesIn(this.analysis.inference.locals.at(0)?.type),
      variablesIn((detach ?? hole).whole),
      shape(signatureOf(hole.whole).result),
      shape(signatureOf(wanted).result),
      arityOf(wanted),
      partsOf(wanted).length,
      partsOf(found).length,
      count(branches, (other) => mayFit(typeOf(other), found)),
      count(branches, (other) => !mayFit(typeOf(other), found)),
    ];
  }

  private cuts(site: Site): Values {
    const { probes } = this.evidence;
    const { hole, detach } = probes.get(site)!;
    const [parent, children] = [
      site.parent && probes.get(site.parent),
      site.children.map((child) => probes.get(child)),
    ];
    const best = (effects: (Effect | undefined)[]): number =>
      effects.reduce((most, one) => Math.max(most, gain(one)), 0);
    const siblings = (site.parent?.children ?? []).filter((other) => other !== site);
    const inside = this.misfits.filter((other) => other !== site && isInside(other, site));
    const rivals = this.misfits.filter((other) =>
      probes.get(other)!.detach!.removed.some((key) => hole.removed.includes(key)),
    );
    return [
      ...[hole, detach, parent?.hole, parent?.detach].map(gain),
      ...[hole.left, hole.removed.length, hole.removed.length - hole.gain, detach ? detach.left + 1 : 0],
      8 + gain(hole) - best(children.map((child) => child?.hole)),
      8 + gain(hole) - gain(parent?.hole),
      8 + gain(hole) - best(rivals.map((other) => probes.get(other)!.detach)),
      best(children.map((child) => child?.detach)),
      gain(children[0]?.detach),
      gain(children.at(-1)?.detach),
      count(site.children, this.isMisfit),
      count(siblings, this.isMisfit),
      count(siblings, (other) => probes.get(other)?.detach),
      inside.length,
      rivals.length,
      count(rivals, ({ node }) => node.end <= site.node.start),
      count(rivals, ({ node }) => node.start >= site.node.end),
    ];
  }

  private position(site: Site): Values {
    const { problems, probes, bottomUp, topDown, trials } = this.evidence;
    const { hole, distance } = probes.get(site)!;
    const own = problems.findIndex((problem) => hole.removed.includes(keyOf(problem)));
    const { start, end } = trials.item.syntax.phrase;
    return [
      ...[this.failures[0], this.failures[own], this.failures.at(-1), bottomUp, topDown].map((other) =>
        relation(site, other),
      ),
      ...ofProblem(problems[own]),
      own + 1,
      role(this.failures[own]),
      form(this.failures[own]),
      this.family(this.failures[own]?.parent),
      count(this.failures, (other) => other && isInside(other, site)),
      distance,
      (10 * (site.node.start - start)) / (end - start),
    ];
  }

  private repairs(site: Site): Values {
    const { mends } = this.evidence;
    const best = (test: (mend: Mend) => boolean): Values => {
      const mend = mends
        .filter(test)
        .sort((a, b) => b.gain - a.gain)
        .at(0);
      return mend ? [1 + repairKinds.indexOf(mend.kind), 1 + mend.left] : [0, 0];
    };
    const { start, end } = site.outer;
    return [
      ...best((mend) => mend.site === site),
      ...best((mend) => mend.site === site.parent),
      ...best((mend) => mend.site.parent === site),
      ...best(
        (mend) =>
          mend.site !== site &&
          !isInside(mend.site, site) &&
          mend.edits.some((edit) => edit.start <= end && start <= edit.end),
      ),
      ...best((mend) => !isInside(mend.site, site) && !isInside(site, mend.site)),
    ];
  }
}
