/** What the ranker knows about a place. After any change here, train it again: see docs/errors.md. */
import type { Type } from '../../../../language/types/type';
import type { Problem } from '../../infer/state/problems';
import type { Effect } from '../probes';
import type { Mend } from '../repairs';
import { arityOf, mayFit, partsOf, signatureOf } from '../shapes';
import { isInside, isTail, wholeValue, type Site } from '../sites';
import type { Candidate } from './candidate';
import { count, form, gain, repairKind, role, shape, unusedIn, variablesIn } from './categories';
import { nameFeatures } from './name-features';
import { across, signed, type Table } from './table';

type Parts<Part> = Readonly<Record<string, (one: Candidate) => Part>>;

const self: Parts<Site | undefined> = { self: ({ site }) => site };
const parent: Parts<Site | undefined> = { parent: ({ site }) => site.parent };
const grandparent: Parts<Site | undefined> = { grandparent: ({ site }) => site.parent?.parent };
const ends: Parts<Site | undefined> = {
  'first-child': ({ site }) => site.children.at(0),
  'last-child': ({ site }) => site.children.at(-1),
};
const neighbours: Parts<Site | undefined> = {
  previous: ({ site }) => site.parent?.children[site.index - 1],
  next: ({ site }) => site.parent?.children[site.index + 1],
};
const failure: Parts<Site | undefined> = { failure: ({ field, own }) => field.failures[own] };

const problems: Parts<Problem | undefined> = {
  first: ({ field }) => field.evidence.problems[0],
  own: ({ field, own }) => field.evidence.problems[own],
};

function problemKind(problem: Problem | undefined): number {
  if (problem?.kind !== 'clash') return problem ? (problem.kind === 'not-a-function' ? 1 : 2) : 0;
  return problem.isPattern ? 3 : problem.conflict.kind === 'infinite' ? 4 : 5;
}

const item: Table<Candidate> = {
  errors: ({ field }) => field.evidence.problems.length,
  'item-size': ({ field }) => Math.sqrt(field.evidence.sites.all.length) * 2,
  misfits: ({ field }) => field.misfits.length,
  cures: ({ field }) => field.cures.length,
  'leaf-cures': ({ field }) => count(field.cures, ({ size }) => size === 1),
  'whole-mends': ({ field }) => count(field.evidence.mends, ({ left }) => left === 0),
  'whole-named-mends': ({ field }) => count(field.evidence.mends, ({ left, why }) => left === 0 && why),
  'sure-mends': ({ field }) => count(field.evidence.mends, ({ isSure }) => isSure),
  unused: ({ field }) => field.unused.length,
  ...across('error-kind', problemKind, problems),
  ...across('error-expected', (one) => shape(one?.kind === 'clash' ? one.conflict.expected : undefined), problems),
  ...across('error-found', (one) => shape(one?.kind === 'clash' ? one.conflict.found : undefined), problems),
};

const syntax: Table<Candidate> = {
  ...across('form', form, {
    ...self,
    ...parent,
    ...grandparent,
    ...ends,
    ...neighbours,
    ...failure,
    'second-child': ({ site }) => site.children.at(1),
  }),
  ...across('family', (site: Site | undefined, { field }: Candidate) => field.familyOf(site), {
    ...self,
    ...parent,
    ...grandparent,
    ...ends,
    ...neighbours,
    user: ({ site }) => wholeValue(site).parent,
    'failure-parent': ({ field, own }) => field.failures[own]?.parent,
  }),
  ...across('role', role, { ...self, ...parent, ...failure, whole: ({ site }) => wholeValue(site) }),
  index: ({ site }) => site.index,
  'index-from-end': ({ site }) => (site.parent?.children.length ?? 0) - site.index,
  children: ({ site }) => site.children.length,
  size: ({ site }) => site.size,
  'size-of-siblings': ({ site }) => (site.parent?.size ?? 0) - site.size,
  depth: ({ site }) => site.depth,
};

const spareParameters = (call: Site | undefined, { field }: Candidate): number =>
  call?.node.kind === 'apply' ? signed(arityOf(field.typeOf(call.children[0])) - call.node.args.length) : 0;

const otherBranches = ({ site, siblings }: Candidate): Site[] => (isTail(site) ? siblings.filter(isTail) : []);

const ownType = ({ field }: Candidate): Type | undefined => field.analysis.inference.locals.at(0)?.type;

/** How many lists, tuples and arrows deep a type goes. What a student means is seldom deep. */
const depthOf = (type: Type | undefined, most = 5): number =>
  most === 0
    ? 0
    : partsOf(type)
        .slice(0, 4)
        .reduce((deepest, part) => Math.max(deepest, 1 + depthOf(part, most - 1)), 0);

const types: Table<Candidate> = {
  ...across('type', (site: Site | undefined, { field }: Candidate) => shape(field.typeOf(site)), {
    ...self,
    ...parent,
    ...ends,
  }),
  ...across<Candidate, Type | undefined>('shape', shape, {
    hole: ({ hole }) => hole.wanted,
    wanted: ({ effect }) => effect.wanted,
    found: ({ effect }) => effect.found,
    'conflict-wanted': ({ effect }) => effect.conflict?.expected,
    'conflict-found': ({ effect }) => effect.conflict?.found,
    'wanted-part': ({ effect }) => partsOf(effect.wanted)[0],
    'found-part': ({ effect }) => partsOf(effect.found)[0],
    'wanted-result': ({ effect }) => signatureOf(effect.wanted).result,
    'item-result': ({ hole }) => signatureOf(hole.whole).result,
    'item-result-part': ({ hole }) => partsOf(signatureOf(hole.whole).result)[0],
    'item-parameter': ({ hole }) => signatureOf(hole.whole).parameters[0],
  }),
  conflict: ({ effect: { conflict, wanted, found } }) =>
    conflict ? (conflict.kind === 'infinite' ? 1 : shape(wanted) === shape(found) ? 2 : 3) : 0,
  'arity-difference': ({ effect }) => signed(arityOf(effect.found) - arityOf(effect.wanted)),
  'wanted-arity': ({ effect }) => arityOf(effect.wanted),
  'wanted-parts': ({ effect }) => partsOf(effect.wanted).length,
  'found-parts': ({ effect }) => partsOf(effect.found).length,
  'wanted-depth': ({ hole }) => depthOf(hole.wanted),
  'found-depth': ({ effect }) => depthOf(effect.found),
  ...across('spare-parameters', spareParameters, { ...self, ...parent }),
  'wanted-variables': ({ hole }) => variablesIn(hole.wanted),
  'item-variables': ({ effect }) => variablesIn(effect.whole),
  'item-variables-gained': (one) => signed(variablesIn(one.hole.whole) - variablesIn(ownType(one))),
  'item-arity-gained': (one) => signed(arityOf(one.hole.whole) - arityOf(ownType(one))),
  'item-depth-gained': (one) => signed(depthOf(one.hole.whole) - depthOf(ownType(one))),
  'item-result-depth': ({ hole }) => depthOf(signatureOf(hole.whole).result),
  'agreeing-branches': (one) => count(otherBranches(one), (other) => mayFit(one.field.typeOf(other), one.effect.found)),
  'other-branches': (one) => count(otherBranches(one), (other) => !mayFit(one.field.typeOf(other), one.effect.found)),
};

const bestGain = (effects: readonly (Effect | undefined)[]): number =>
  effects.reduce((most, one) => Math.max(most, gain(one)), 0);

const cuts: Table<Candidate> = {
  ...across('hole-gain', (site: Site | undefined, { field }: Candidate) => gain(field.holeAt(site)), {
    ...self,
    ...parent,
  }),
  ...across('detach-gain', (site: Site | undefined, { field }: Candidate) => gain(field.detachAt(site)), {
    ...self,
    ...parent,
    ...grandparent,
    ...ends,
  }),
  'hole-left': ({ hole }) => hole.left,
  'hole-removed': ({ hole }) => hole.removed.length,
  'hole-moved': ({ hole }) => hole.removed.length - hole.gain,
  'detach-left': ({ detach }) => (detach ? detach.left + 1 : 0),
  'lead-over-children': ({ site, field, hole }) => signed(gain(hole) - bestGain(site.children.map(field.holeAt))),
  'lead-over-parent': ({ site, field, hole }) => signed(gain(hole) - gain(field.holeAt(site.parent))),
  'lead-over-rivals': ({ rivals, field, hole }) => signed(gain(hole) - bestGain(rivals.map(field.detachAt))),
  'best-child': ({ site, field }) => bestGain(site.children.map(field.detachAt)),
  'misfit-children': ({ site, field }) => count(site.children, field.isMisfit),
  'misfit-siblings': ({ siblings, field }) => count(siblings, field.isMisfit),
  'involved-siblings': ({ siblings, field }) => count(siblings, field.detachAt),
  'misfits-inside': ({ site, field }) => count(field.misfits, (other) => other !== site && isInside(other, site)),
  rivals: ({ rivals }) => rivals.length,
  'rivals-before': ({ rivals, site }) => count(rivals, ({ node }) => node.end <= site.node.start),
  'rivals-after': ({ rivals, site }) => count(rivals, ({ node }) => node.start >= site.node.end),
};

function relation(other: Site | undefined, { site }: Candidate): number {
  if (!other) return 0;
  if (other === site) return 1;
  if (other.parent === site) return 2;
  if (site.parent === other) return 3;
  if (site.parent === other.parent) return site.index < other.index ? 4 : 5;
  if (isInside(other, site)) return 6;
  if (isInside(site, other)) return 7;
  return site.node.start < other.node.start ? 8 : 9;
}

const position: Table<Candidate> = {
  ...across('relation', relation, {
    ...failure,
    'first-failure': ({ field }) => field.failures[0],
    'last-failure': ({ field }) => field.failures.at(-1),
    'bottom-up': ({ field }) => field.evidence.bottomUp,
    'top-down': ({ field }) => field.evidence.topDown,
  }),
  'own-error': ({ own }) => own + 1,
  'failures-inside': ({ field, site }) => count(field.failures, (other) => other && isInside(other, site)),
  distance: ({ distance }) => distance,
  'tenths-into-item'({ site, field }) {
    const { start, end } = field.analysis.item.syntax.phrase;
    return (10 * (site.node.start - start)) / (end - start);
  },
};

const bestMend =
  (test: (mend: Mend, site: Site) => boolean) =>
  ({ field, site }: Candidate): Mend | undefined =>
    field.mends.find((mend) => test(mend, site));

const mends: Parts<Mend | undefined> = {
  self: bestMend((mend, site) => mend.site === site),
  parent: bestMend((mend, site) => mend.site === site.parent),
  child: bestMend((mend, site) => mend.site.parent === site),
  touching: bestMend(
    (mend, site) =>
      mend.site !== site &&
      !isInside(mend.site, site) &&
      mend.edits.some((edit) => edit.start <= site.outer.end && site.outer.start <= edit.end),
  ),
  elsewhere: bestMend((mend, site) => !isInside(mend.site, site) && !isInside(site, mend.site)),
};

const repairs: Table<Candidate> = {
  ...across('mend-kind', repairKind, mends),
  ...across('mend-left', (mend) => (mend ? 1 + mend.left : 0), mends),
  ...across('mend-certainty', (mend) => (mend ? (mend.isSure ? 3 : mend.why ? 2 : 1) : 0), mends),
  'mend-unused'(one) {
    const mend = mends.self(one);
    return mend ? 1 + unusedIn(mend.inference) : 0;
  },
};

export const placeFeatures: Table<Candidate> = {
  ...item,
  ...syntax,
  ...types,
  ...cuts,
  ...position,
  ...nameFeatures,
  ...repairs,
};
