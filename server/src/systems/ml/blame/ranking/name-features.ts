/** What the ranker knows about how names are bound and used around a place. It never sees their spelling. */
import { encloses, touches } from '../../../../core/span';
import type { Binding, Case, Pattern } from '../../../../language/syntax/tree';
import { descendants, subpatterns, ungrouped } from '../../../../language/syntax/walk';
import type { Local } from '../../names/locals';
import { localAt } from '../evidence';
import { arityOf, mayFit, shapeOf } from '../shapes';
import { enclosingBinding, isInside, type Site } from '../sites';
import type { Candidate } from './candidate';
import { count, gain, patternForm, role, shape } from './categories';
import { signed, type Table } from './table';

/** The name that the site is, or calls. */
const ownName = ({ site, field }: Candidate): Local | undefined =>
  localAt(field.analysis, site.node.kind === 'apply' ? site.children[0] : site);

const ownUses = (one: Candidate): readonly Site[] => one.field.usesOf(ownName(one));

/** The name that the definition around the site defines. */
function defined({ site, field }: Candidate): { local: Local; isTopLevel: boolean } | undefined {
  const pattern = enclosingBinding(site)?.pattern;
  return pattern?.kind === 'bind' ? field.analysis.recording.locals.get(pattern.name) : undefined;
}

/** The last place that uses that name. */
const consumer = (one: Candidate): Site | undefined => one.field.usesOf(defined(one)?.local).at(-1);

function unusedBefore({ site, field }: Candidate): Local[] {
  const binding = enclosingBinding(site);
  return field.unused.filter(({ name }) => binding && name.start >= binding.start && name.end <= site.node.start);
}

/** The names that could stand in the site's place. */
const fitting = ({ site, field, hole }: Candidate): Local[] =>
  field.locals.filter(
    ({ name, type }) =>
      touches(field.analysis.recording.locals.get(name)!.visible!, site.node.start) && mayFit(type, hole.wanted),
  );

const clausesOf = ({ node }: Site): readonly (Binding | Case)[] =>
  node.kind === 'let' ? node.bindings : 'cases' in node ? node.cases : [];

const caseAround = ({ node, parent }: Site): Case | undefined =>
  parent && 'cases' in parent.node ? parent.node.cases.find(({ body }) => encloses(body, node)) : undefined;

const partsIn = (patterns: readonly Pattern[]): number => descendants(patterns, subpatterns).length;

/** Whether the site uses a name that the definition around it is defining. */
const recursesIn = (one: Candidate): boolean =>
  one.field.usesOf(defined(one)?.local).some((use) => isInside(use, one.site));

export const nameFeatures: Table<Candidate> = {
  uses: (one) => ownUses(one).length,
  'misfit-uses': (one) => count(ownUses(one), one.field.isMisfit),
  'earlier-uses': (one) => count(ownUses(one), ({ node }) => node.start < one.site.node.start),
  'uses-in-this-role': (one) => count(ownUses(one), (use) => use.role === one.site.role),
  'parameter-index'(one) {
    const local = ownName(one);
    const parameters = enclosingBinding(one.site)?.parameters ?? [];
    return local ? 2 + parameters.findIndex((parameter) => encloses(parameter, local.name)) : 0;
  },
  'is-from-outside'(one) {
    const [local, binding] = [ownName(one), enclosingBinding(one.site)];
    return local && binding ? 1 + Number(!encloses(binding, local.name)) : 0;
  },
  'only-uses-inside': ({ site, field }) =>
    count(field.locals, (local) => {
      const uses = field.usesOf(local);
      return uses.length > 0 && !encloses(site.node, local.name) && uses.every((use) => isInside(use, site));
    }),
  recurses: recursesIn,

  'definition:parameters': ({ site }) => 1 + (enclosingBinding(site)?.parameters.length ?? -1),
  'definition:parameter-parts': ({ site }) => partsIn(enclosingBinding(site)?.parameters ?? []),
  'definition:level': (one) => (defined(one) ? (defined(one)!.isTopLevel ? 1 : 2) : 0),
  'definition:uses': (one) => one.field.usesOf(defined(one)?.local).length,
  'definition:is-misfit'({ site, field }) {
    let body = site;
    while (body.parent && !body.binding) body = body.parent;
    return gain(field.detachAt(body));
  },
  'consumer:role': (one) => role(consumer(one)),
  'consumer:index': (one) => consumer(one)?.index ?? 0,
  'consumer:family': (one) => one.field.familyOf(consumer(one)?.parent),
  'consumer:gain': (one) => gain(one.field.detachAt(consumer(one))),
  'consumer:expected': (one) => shape(one.field.detachAt(consumer(one))?.conflict?.expected),
  'consumer:found': (one) => shape(one.field.detachAt(consumer(one))?.conflict?.found),
  'consumer:arity'(one) {
    const effect = one.field.detachAt(consumer(one));
    return signed(arityOf(effect?.found) - arityOf(effect?.wanted));
  },
  'unused-parameters': (one) => count(unusedBefore(one), ({ origin }) => origin === 'parameter'),
  'unused-others': (one) => count(unusedBefore(one), ({ origin }) => origin !== 'parameter'),
  'fitting-names': (one) => count(fitting(one), ({ type }) => shapeOf(type) !== 'variable'),
  'fitting-unused-names': (one) => count(fitting(one), (local) => one.field.usesOf(local).length === 0),

  'first-pattern': ({ site }) => patternForm(clausesOf(site).at(0)?.pattern),
  'pattern-parts': ({ site }) =>
    partsIn(
      clausesOf(site)
        .slice(0, 4)
        .map(({ pattern }) => ungrouped(pattern)),
    ),
  'case-pattern': ({ site }) => patternForm(caseAround(site)?.pattern),
};
