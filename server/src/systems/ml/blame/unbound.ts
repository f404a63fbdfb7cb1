/** What an unknown name was meant to be. */
import { replacement, withSuggestions, wording, type Diagnostic } from '../../../core/diagnostic';
import { keyOf } from '../../../core/facts';
import { spanOf, touches, type Span } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import type { Work } from '../../../core/work';
import type { Declaration } from '../../../language/types/declaration';
import { expand } from '../../../language/types/scheme';
import type { Analysis } from '../analysis/analysis';
import { library, libraryModule, namesIn } from '../library/library';
import type { Unbound } from '../names/environment';
import { asEntry, memberOf, type MlScope } from '../names/exports';
import { memberAt } from '../signatures/signature';
import { explainDefinedBelow } from './below';
import { replace } from './edits';
import { nameByHabit } from './foreign-names';
import { addRec } from './repairs/structure';
import { explainHiddenName } from './sealing';
import { shapeOf } from './shapes';
import type { Site, Sites } from './sites';
import type { Trials } from './trials';

/** The modules in which a beginner's bare `length` or `printf` is most likely to be. */
const everydayModules = ['List', 'String', 'Array', 'Printf', 'Char', 'Hashtbl', 'Option', 'Random'];

const mostModules = 12;
const mostRecords = 4;
const mostFieldsListed = 12;

/** The name with each of the user's modules that has it. */
function inOwnModules(scope: MlScope, { namespace, name }: Unbound): string[] {
  return scope.names('module', mostModules).flatMap((module) => {
    const entry = asEntry(scope.lookup(keyOf('module', module)));
    const member = entry && memberOf(entry);
    return member?.kind === 'module' && memberAt(member.module, keyOf(namespace, name.name))
      ? `${module}.${name.name}`
      : [];
  });
}

/** Those that are spelt alike, and those that are the same but for a module. */
function candidatesFor(scope: MlScope, problem: Unbound): { near: string[]; far: string[] } {
  const { namespace, name, module, nearby } = problem;
  const habit = nameByHabit(problem);
  if (module) {
    const alike = closestNames(name.name, nearby);
    const longer = name.name.length > 3 ? nearby.filter((one) => one.startsWith(name.name)).slice(0, 3) : [];
    return { near: habit ? [habit] : alike, far: habit || alike.length > 0 ? [] : longer };
  }
  const units = namespace === 'module' ? scope.unitNames() : [];
  const own = [...nearby, ...scope.similarNames(namespace, name.name), ...units];
  const similar = closestNames(name.name, [...own, ...namesIn(library.module, namespace)]);
  const near = [...inOwnModules(scope, problem), ...similar.filter((one) => own.includes(one))];
  if (habit) return { near: [...near, habit], far: [] };
  const homes = everydayModules.filter((one) => namespace === 'value' && memberAt(libraryModule(one)!, name.name));
  return { near: homes.length > 0 ? near : [...near, ...similar], far: homes.map((one) => `${one}.${name.name}`) };
}

/** The names that fit. If none does, one that is spelt alike is still worth asking about. */
function* suggestionsFor(trials: Trials, problem: Unbound): Work<string[]> {
  const { near, far } = candidatesFor(trials.scope, problem);
  const fitting: string[] = [];
  for (const name of new Set([...near, ...far])) {
    const after = yield* trials.edited([replace(problem.name, name)]);
    if (after ? after.added.length === 0 : trials.exhausted) fitting.push(name);
  }
  return [...new Set(fitting.length > 0 ? fitting : near)].slice(0, 3);
}

/** `x` for `p.x`, where `x` is a field and `p` is in scope. */
function* asField(trials: Trials, { name }: Unbound, { node }: Site): Work<string[]> {
  if (!trials.scope.lookup(keyOf('field', name.name))) return [];
  const records = [...trials.base.recording.locals.values()].filter(
    ({ local, visible }) =>
      visible && touches(visible, node.start) && ['declared', 'variable'].includes(shapeOf(local.type)),
  );
  const fitting: string[] = [];
  for (const { local } of records.slice(-mostRecords)) {
    const text = `${local.name.name}.${name.name}`;
    if ((yield* trials.edited([replace(name, text)]))?.added.length === 0) fitting.push(text);
  }
  return fitting;
}

/** The type of the record that is being built or read where the name stands, if it is known. */
function recordAt({ recording }: Analysis, sites: Sites, name: Span): Declaration | undefined {
  const node = sites.around(name)?.node;
  if (node?.kind === 'field') {
    const type = recording.types.get(node.record);
    return type && expand(type).declaration;
  }
  const meanings = node?.kind === 'record' ? node.fields.map(({ path }) => recording.meanings.get(path)) : [];
  return meanings.find((meaning) => meaning?.kind === 'field')?.field.owner;
}

function adviceOn({ namespace, module, within }: Unbound, record: Declaration | undefined): string[] {
  if (namespace === 'field' && record?.fields && record.fields.size <= mostFieldsListed)
    return [
      `The fields of \`${record.name}\` are: ${[...record.fields.keys()].map((one) => `\`${one}\``).join(', ')}.`,
    ];
  if (namespace === 'field' && !module)
    return ["A record's type, with its fields, must be declared before it is used."];
  const make = within && memberAt(within, keyOf('module', 'Make'));
  return make && namespace !== 'module' && (module === 'Map' || module === 'Set')
    ? [`Its functions are in the modules that its functor makes, as in \`module M = ${module}.Make (String)\`.`]
    : [];
}

export function* explainUnbound(
  diagnostic: Diagnostic,
  problem: Unbound,
  trials: Trials,
  sites: Sites,
): Work<Diagnostic> {
  const { namespace, name, module } = problem;
  const analysis = trials.base;
  const isBareValue = namespace === 'value' && !module;
  if (name.name === '<-') return { ...diagnostic, fixes: [replacement('Change to `:=`', name, ':=')] };

  const hidden = explainHiddenName(diagnostic, problem, analysis);
  if (hidden) return hidden;
  const site = isBareValue ? sites.around(name) : undefined;
  const rec = site && addRec(analysis, site, name.name);
  if (rec) return { ...diagnostic, ...wording(rec.why!), fixes: [{ title: rec.title, edits: rec.edits }] };

  const binder = isBareValue && [...analysis.recording.locals.keys()].findLast((one) => one.name === name.name);
  const below = binder ? undefined : explainDefinedBelow(diagnostic, problem, trials);
  if (below) return below;
  const suggestions = [
    ...(site ? yield* asField(trials, problem, site) : []),
    ...(yield* suggestionsFor(trials, problem)),
  ].slice(0, 3);
  const suggested = withSuggestions(diagnostic, suggestions);
  if (!binder)
    return suggestions.length > 0
      ? suggested
      : { ...diagnostic, details: adviceOn(problem, recordAt(analysis, sites, name)) };

  const why =
    binder.start > name.start
      ? `This definition has a \`${name.name}\` further on, but a name can only be used after its definition.`
      : `This definition has another \`${name.name}\`, but that one is not in scope here.`;
  const message = `This \`${name.name}\` cannot be seen from there.`;
  return {
    ...suggested,
    details: [...suggested.details, why],
    related: [...(suggested.related ?? []), { ...spanOf(binder), message }],
  };
}
