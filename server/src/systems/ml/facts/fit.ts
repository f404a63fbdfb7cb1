/** Whether a name could stand where a type is wanted. Inference is over, so the test works on copies of the types. */
import type { Analysis } from '../analysis/analysis';
import type { Constructor } from '../../../language/types/declaration';
import { printConstructor, printType, TypeNames, type PrintOptions } from '../../../language/types/print';
import { expand, openForall } from '../../../language/types/scheme';
import {
  arrows,
  fileLevel,
  genericLevel,
  isOptional,
  named,
  resolve,
  tuple,
  variable,
  type Type,
} from '../../../language/types/type';
import { mentions, Unifier } from '../../../language/types/unify';
import { copy, visit } from '../../../language/types/walk';
import type { Visible } from './visible';

export interface Fit {
  /** How many arguments the name needs first. */
  readonly argumentCount: number;
  /** The label of each of them, if it has one. */
  readonly labels: readonly (string | undefined)[];
  /** It would fit nearly anywhere: it gives a bare variable, as `fst` does, or never returns, as `failwith`. */
  readonly isVague: boolean;
}

const mostArguments = 8;

/** Larger types are compared by their outermost shape alone. */
const mostNodes = 200;

export const isOpen = (type: Type): boolean => ['variable', 'weak'].includes(expand(type).kind);

/** A constructor is taken for a function. */
export const typeOfConstructor = ({ args, owner }: Constructor): Type =>
  arrows(args.length > 1 ? [tuple(args)] : args, named(owner, owner.parameters));

/** As a function. An inline record is written out, since its type has no name that a program can use. */
export function printTypeOfConstructor(variant: Constructor, surroundings?: PrintOptions): string {
  const { name, owner, inline } = variant;
  const options = { ...surroundings, names: new TypeNames(inline?.parameters ?? owner.parameters) };
  if (!inline) return printType(typeOfConstructor(variant), options);
  const record = printConstructor(variant, options).slice(`${name} of `.length);
  return `${record} -> ${printType(named(owner, owner.parameters), options)}`;
}

export function typeOfVisible({ inference }: Analysis, { member }: Visible): Type | undefined {
  if (member.kind === 'local') return member.local.type;
  if (member.kind === 'constructor') return typeOfConstructor(member.variant);
  if (member.kind !== 'value') return undefined;
  return member.weakKeys.length > 0 ? inference.checker.weak.import(member) : member.type;
}

const withoutForall = (type: Type): Type =>
  resolve(type).kind === 'forall' ? openForall(resolve(type), () => variable(genericLevel)) : type;

function unifiable(wanted: Type, found: Type): boolean {
  const [a, b] = [expand(wanted), expand(found)];
  if (a === b) return true;
  if (!isOpen(a) && !isOpen(b)) {
    // Most names fail here, before anything is copied.
    if (a.kind !== b.kind || a.declaration !== b.declaration || a.parts.length !== b.parts.length) return false;
    if (a.parts.length === 0) return a.kind !== 'rigid';
  }
  let nodes = 0;
  visit([a, b], () => ++nodes <= mostNodes);
  if (nodes > mostNodes) return true;
  const [left, right] = copy(
    [a, b],
    () => true,
    (leaf) => (leaf.kind === 'variable' || leaf.kind === 'weak' ? variable(fileLevel) : leaf),
  );
  return new Unifier().unify(left, right) === undefined;
}

function neverReturns(type: Type): boolean {
  const { kind, parts } = expand(type);
  return kind === 'arrow' && resolve(parts[1]).kind === 'variable' && !mentions(parts[0], [resolve(parts[1])]);
}

export function fitOf(wanted: Type, scheme: Type): Fit | undefined {
  const goal = withoutForall(wanted);
  let type = withoutForall(scheme);
  const labels: (string | undefined)[] = [];
  for (let passed = 0; passed <= mostArguments; passed++) {
    if ((passed === 0 || labels.length > 0) && unifiable(goal, type)) {
      const isVague = isOpen(type) ? expand(type) !== expand(goal) : neverReturns(type);
      return { argumentCount: labels.length, labels, isVague };
    }
    if (expand(type).kind !== 'arrow') break;
    const { label, parts } = expand(type);
    if (!isOptional(label)) labels.push(label);
    type = parts[1];
  }
  return undefined;
}
