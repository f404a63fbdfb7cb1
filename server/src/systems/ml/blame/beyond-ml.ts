/** Code that would run without harm, and that ML's rules reject all the same. */
import type { Fix, Related } from '../../../core/diagnostic';
import { encloses, spanOf, type TextEdit } from '../../../core/span';
import type { Work } from '../../../core/work';
import type { Binding, Expr, Pattern } from '../../../language/syntax/tree';
import { describeType, printType, TypeNames } from '../../../language/types/print';
import type { Type } from '../../../language/types/type';
import { leavesOf } from '../../../language/types/walk';
import type { Inference } from '../analysis/inference';
import { isValue } from '../infer/rules/value-restriction';
import { milner, ml, type Policy } from '../infer/state/policy';
import type { Problem } from '../infer/state/problems';
import type { Local } from '../names/locals';
import { insert, replace } from './edits';
import type { Evidence } from './evidence';
import { commonSchemes } from './generalisation';
import { application, tightnessOf } from './repairs/repair';
import { shapeOf } from './shapes';
import type { Site } from './sites';
import { cutting, errorKeysOf, keyOf, stageSteps, type Gap } from './trials';

export interface Limitation {
  /** The errors that it causes. */
  readonly problems: readonly Problem[];
  readonly sentence: string;
  readonly advice: string;
  readonly related: readonly Related[];
  readonly fixes: readonly Fix[];
}

interface Freed {
  readonly run: Inference;
  /** What each use wants the name to be. */
  readonly wanted: readonly Type[];
  readonly problems: readonly Problem[];
}

/** Lets each use of a name have a type of its own, if that removes an error. */
function* free({ trials, problems }: Evidence, uses: readonly Site[]): Work<Freed | undefined> {
  const gaps = new Map<Expr, Gap>();
  const run = yield* trials.run(cutting(new Map(uses.map(({ node }) => [node, 'hole'])), gaps));
  if (!run) return undefined;
  const left = errorKeysOf(run);
  const removed = problems.filter((problem) => !left.has(keyOf(problem)));
  const wanted = uses.flatMap(({ node }) => gaps.get(node)?.wanted ?? []);
  return removed.length > 0 && left.size + removed.length <= problems.length
    ? { run, wanted, problems: removed }
    : undefined;
}

function* removesAll({ trials }: Evidence, edits: readonly TextEdit[], { problems }: Freed): Work<boolean> {
  const after = yield* trials.edited(edits);
  return after !== undefined && after.left.length + problems.length <= trials.base.inference.checker.failures;
}

function* isMendedBy({ trials }: Evidence, policy: Policy, { problems }: Freed): Work<boolean> {
  const run = yield* trials.run({ policy });
  return run !== undefined && problems.every((problem) => !errorKeysOf(run).has(keyOf(problem)));
}

const usesAt = (uses: readonly Site[], { wanted }: Freed): Related[] =>
  uses
    .slice(0, 4)
    .map(({ node }, index) => ({ ...spanOf(node), message: `Here it is used as \`${printType(wanted[index])}\`.` }));

function* parameterAtTwoTypes(
  evidence: Evidence,
  { name }: Local,
  uses: readonly Site[],
): Work<Limitation | undefined> {
  const calls = uses.filter(({ role }) => role === 'callee');
  const isOnlyCalled = uses.every((use) => calls.some(({ parent }) => parent === use.parent));
  const freed = uses.length > 1 && isOnlyCalled ? yield* free(evidence, uses) : undefined;
  for (const scheme of freed ? commonSchemes(freed.wanted) : []) {
    const edits = [replace(name, `(${name.name} : ${scheme})`)];
    if (!(yield* removesAll(evidence, edits, freed!))) continue;
    return {
      problems: freed!.problems,
      sentence: `The parameter \`${name.name}\` is used at two types, but a parameter can have only one.`,
      advice: `Only a ${evidence.trials.options.policy.generalisesLocally ? 'name that `let` defines' : 'top-level name'} is polymorphic by itself. An annotation can ask for it: \`(${name.name} : ${scheme})\`.`,
      related: usesAt(uses, freed!),
      fixes: [{ title: `Make \`${name.name}\` polymorphic: \`${scheme}\``, edits }],
    };
  }
  return undefined;
}

/** `let rec f x = e` as `let rec f : 'a. t = fun x -> e`. */
function annotated({ pattern, parameters, annotation, body }: Binding, scheme: string, text: string): TextEdit[] {
  if (parameters.length === 0) return [annotation ? replace(annotation, scheme) : insert(pattern.end, ` : ${scheme}`)];
  const last: Pattern = parameters[parameters.length - 1];
  const equals = text.lastIndexOf('=', body.start - 1);
  return [insert(pattern.end, ` : ${scheme} = fun`), replace({ start: last.end, end: equals + 1 }, ' ->')];
}

function* polymorphicRecursion(
  evidence: Evidence,
  { name }: Local,
  binding: Binding,
  uses: readonly Site[],
): Work<Limitation | undefined> {
  const { trials } = evidence;
  const freed = yield* free(evidence, uses);
  const cuts = cutting(new Map(uses.map(({ node }) => [node, 'hole'])));
  const type = freed && (yield* trials.analyse(cuts))?.recording.locals.get(name)?.local.type;
  if (!type) return undefined;
  const names = new TypeNames([type]);
  const variables = leavesOf(type, ({ kind }) => kind === 'variable').map((variable) => names.of(variable));
  const { text, isWhole } = describeType(type, { names });
  const scheme = `${variables.join(' ')}. ${text}`;
  const edits = annotated(binding, scheme, trials.item.text);
  if (variables.length === 0 || !isWhole || !(yield* removesAll(evidence, edits, freed))) return undefined;
  return {
    problems: freed.problems,
    sentence: `\`${name.name}\` calls itself at another type, but in ML a function has only one type inside its own definition.`,
    advice: `This is polymorphic recursion. It needs an annotation, \`${name.name} : ${scheme}\`, or \`#system mycroft\`.`,
    related: usesAt(uses, freed),
    fixes: [{ title: `Annotate \`${name.name}\` with \`${scheme}\``, edits }],
  };
}

/** `let f = e` as `let f x = e x`. */
export function etaExpansion({ pattern, body, annotation }: Binding, text: string): Fix[] {
  const taken = new Set(text.slice(pattern.start, body.end).match(/[\w']+/g));
  const name = ['x', 'y', 'z', 'arg'].find((one) => !taken.has(one));
  if (!name || annotation) return [];
  const call =
    tightnessOf(body) < application
      ? [insert(body.start, '('), insert(body.end, `) ${name}`)]
      : [insert(body.end, ` ${name}`)];
  const title = `Give \`${text.slice(pattern.start, pattern.end)}\` a parameter (η-expansion)`;
  return [{ title, edits: [insert(pattern.end, ` ${name}`), ...call] }];
}

export const restrictionOf = (name: string, type: Type): Pick<Limitation, 'sentence' | 'advice'> => ({
  sentence: `\`${name}\` is used at two types, but it is not polymorphic, because its definition is not a value.`,
  advice: `This is the value restriction: the first use settles the type.${
    shapeOf(type) === 'arrow'
      ? ' A definition with a parameter is a value.'
      : ' Otherwise one could store one type in it and read another.'
  }`,
});

function* valueRestriction(
  evidence: Evidence,
  local: Local,
  binding: Binding,
  uses: readonly Site[],
): Work<Limitation | undefined> {
  const { trials } = evidence;
  if (uses.length < 2 || isValue(trials.base.inference.checker, binding.body)) return undefined;
  const freed = yield* free(evidence, uses);
  // Each use must be right by itself, and a type that would contain itself is no matter of two instances.
  if (freed?.problems.some((one) => one.kind === 'clash' && one.conflict.kind === 'infinite')) return undefined;
  for (const use of freed ? uses : []) {
    const alone = yield* free(
      evidence,
      uses.filter((other) => other !== use),
    );
    if (alone?.problems.length !== freed!.problems.length) return undefined;
  }
  if (!freed || !(yield* isMendedBy(evidence, { ...trials.options.policy, valueRestriction: 'none' }, freed)))
    return undefined;
  const fixes = shapeOf(local.type) === 'arrow' ? etaExpansion(binding, trials.item.text) : [];
  return {
    ...restrictionOf(local.name.name, local.type),
    problems: freed.problems,
    related: usesAt(uses, freed),
    fixes,
  };
}

function* simpleLet(evidence: Evidence, { name }: Local, uses: readonly Site[]): Work<Limitation | undefined> {
  const freed = uses.length > 1 ? yield* free(evidence, uses) : undefined;
  if (!freed) return undefined;
  for (const [system, policy] of Object.entries({ ml, milner })) {
    if (!(yield* isMendedBy(evidence, policy, freed))) continue;
    return {
      problems: freed.problems,
      sentence: `\`${name.name}\` is used at two types, but with simple types a local name has only one.`,
      advice: `In \`#system ${system}\`, its \`let\` would make it polymorphic. Here, only a top-level name is.`,
      related: usesAt(uses, freed),
      fixes: [],
    };
  }
  return undefined;
}

function* limitationOf(evidence: Evidence, local: Local, uses: readonly Site[]): Work<Limitation | undefined> {
  const { policy } = evidence.trials.options;
  if (local.origin === 'parameter') return yield* parameterAtTwoTypes(evidence, local, uses);
  const binding = evidence.sites.all.find(
    (site) => site.binding?.pattern.kind === 'bind' && site.binding.pattern.name === local.name,
  )?.binding;
  if (!binding) return undefined;
  const recursive = uses.filter(({ node }) => encloses(binding, node));
  if (recursive.length > 0) return yield* polymorphicRecursion(evidence, local, binding, recursive);
  if (!policy.generalisesLocally) return yield* simpleLet(evidence, local, uses);
  return binding.parameters.length === 0 ? yield* valueRestriction(evidence, local, binding, uses) : undefined;
}

/** Each error has at most one. Those that are `known` already come first. */
export function* findLimitations(evidence: Evidence, known: readonly Limitation[]): Work<Limitation[]> {
  evidence.trials.allow(stageSteps);
  const found: Limitation[] = [];
  const add = (limitation: Limitation | undefined): void => {
    const isNew = (problem: Problem): boolean => !found.some(({ problems }) => problems.includes(problem));
    if (limitation?.problems.every(isNew)) found.push(limitation);
  };
  known.forEach(add);
  // Where a mistake gives itself away, a lecture on ML's limits would only distract.
  if (evidence.mends.some(({ isSure, left }) => isSure && left === 0)) return found;
  for (const [local, uses] of evidence.uses) {
    if (uses.some((use) => evidence.probes.get(use)?.detach)) add(yield* limitationOf(evidence, local, uses));
  }
  return found;
}
