/** What can be told of an item without running it. Where it cannot be sure, it errs towards running more. */
import { isError } from '../../../core/diagnostic';
import type { Checked } from '../../../core/system';
import { checkedItemOf, type MlDefinition } from '../item/checked-item';
import { elaborate } from '../item/elaborate';
import type { Phrase } from '../../../language/syntax/tree';
import { children, descendants, evaluatedTerm, expressionsOf } from '../../../language/syntax/walk';
import type { Declaration } from '../../../language/types/declaration';
import { resolve, type Type } from '../../../language/types/type';
import { isFunction } from './compile/bindings';

export interface Summary {
  /** The values of other items that it mentions. */
  readonly names: readonly string[];
  /** The library's own states that it mentions. */
  readonly sharedStates: readonly string[];
  /** It does more than define functions. */
  readonly runsCode: boolean;
  /** It mentions an assignment, or a library function that makes one. */
  readonly writes: boolean;
  /** What the types of its names allow their values to contain. */
  readonly hasMutable: boolean;
  readonly hasFunction: boolean;
  /** It has an error, or uses a type that has one. */
  readonly broken: boolean;
}

const writers = [
  /^Stdlib\.(:=|incr|decr)$/,
  /^Array\.(.*set|fill|blit|.*sort|.*_inplace)$/,
  /^(Hashtbl|Buffer|Queue|Stack)\.(add|push|take|pop|drop|clear|reset|remove|replace|truncate|transfer|filter_map)/,
  /^Printf\.k?bprintf$|^Printexc\.(register|record)|^Format\.(?!.*sprintf)|^Random\./,
];

const sharedStates: Readonly<Record<string, RegExp>> = {
  generator: /^Random\.[a-z]/,
  printers: /^Printexc\./,
  margin: /^Format\..*_margin/,
  text: /^Format\..*str_formatter/,
};

const plainTypes = new Set(['int', 'float', 'char', 'string', 'bytes', 'format6']);

function contentsOf(roots: readonly Type[]): Pick<Summary, 'hasMutable' | 'hasFunction'> {
  const found = { hasMutable: false, hasFunction: false };
  const types = new Set(roots.map(resolve));
  const declarations = new Set<Declaration>();
  for (const { kind, parts, declaration } of types) {
    const inside = [...parts];
    found.hasFunction ||= kind === 'arrow' || kind === 'weak';
    found.hasMutable ||= kind === 'weak';
    if (declaration && !declarations.has(declaration)) {
      declarations.add(declaration);
      const { manifest, constructors, fields, module, name } = declaration;
      const members = [...(fields?.values() ?? [])];
      const isOpaque = !manifest && !constructors && !fields && module !== undefined && !plainTypes.has(name);
      found.hasMutable ||= isOpaque || members.some(({ mutable }) => mutable);
      if (manifest) inside.push(manifest);
      for (const { type } of members) inside.push(type);
      for (const { args } of constructors?.values() ?? []) for (const arg of args) inside.push(arg);
    }
    for (const part of inside) types.add(resolve(part));
  }
  return found;
}

const assigns = (phrase: Phrase): boolean =>
  descendants(expressionsOf(phrase), children).some(
    (expr) => (expr.kind === 'field' || expr.kind === 'index') && expr.value !== undefined,
  );

function summarise(definition: MlDefinition): Summary {
  const { item, checked } = definition;
  const { phrase } = item.syntax;
  const hasCode = phrase.kind === 'query' || phrase.kind === 'definition' || phrase.kind === 'expression';
  const canElaborate =
    hasCode && checkedItemOf(definition) && !checked.diagnostics.some(({ code }) => code === 'too-large');
  const elaboration = canElaborate ? elaborate(definition) : undefined;
  const names = new Set<string>();
  const library = new Set<string>();
  let broken = item.errors.length > 0 || checked.diagnostics.some(isError);
  for (const [{ name }, meaning] of elaboration?.meanings ?? []) {
    if (meaning.kind === 'constructor') broken ||= meaning.variant.owner.broken;
    else if (meaning.kind === 'field') broken ||= meaning.field.owner.broken;
    else if (meaning.kind !== 'value') continue;
    else if (meaning.value.library) library.add(`${meaning.value.library.module}.${name}`);
    else names.add(name);
  }
  const mentions = (pattern: RegExp): boolean => [...library].some((name) => pattern.test(name));
  return {
    names: [...names],
    sharedStates: Object.keys(sharedStates).filter((state) => mentions(sharedStates[state])),
    runsCode: phrase.kind === 'definition' ? !phrase.bindings.every(isFunction) : evaluatedTerm(phrase) !== undefined,
    writes: writers.some(mentions) || assigns(phrase),
    ...contentsOf(elaboration?.values.map(({ type }) => type) ?? []),
    broken,
  };
}

/** An item is checked anew whenever a name in it changes its meaning, so its summary lasts as long as its result. */
const summaries = new WeakMap<Checked, Summary>();

export function summaryOf(definition: MlDefinition): Summary {
  if (!summaries.has(definition.checked)) summaries.set(definition.checked, summarise(definition));
  return summaries.get(definition.checked)!;
}
