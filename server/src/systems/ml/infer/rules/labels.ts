/** Calls that involve labels. Each parameter takes the first argument with its label, wherever that is written. */
import { replacement, type Fix } from '../../../../core/diagnostic';
import { limits } from '../../../../core/limits';
import { closestNames } from '../../../../core/spelling';
import { quote } from '../../../../core/text';
import type { Expr } from '../../../../language/syntax/tree';
import { pathText, ungrouped } from '../../../../language/syntax/walk';
import type { Argument } from '../../../../language/typed/resolution';
import { parameterOf } from '../../../../language/types/print';
import { expand } from '../../../../language/types/scheme';
import { arrow, guessedName, isOptional, labelName, type Type } from '../../../../language/types/type';
import { effort } from '../../../../language/types/effort';
import type { Checker } from '../state/checker';
import { expecting, type Expectation } from '../state/problems';
import { asArrow, labelOf, labelsOf } from './functions';
import { infer } from './infer';
import { checkAgainst } from './polymorphism';

/** Whether the call needs more than the rule App. */
export function involvesLabels(type: Type, args: readonly Expr[]): boolean {
  for (let index = 0; index < args.length; index++) {
    type = expand(type);
    if (args[index].kind === 'labelled' || type.label !== undefined) return true;
    if (type.kind === 'arrow') type = type.parts[1];
  }
  return false;
}

/** OCaml lets a call leave out all the labels, if it gives every parameter that is not optional. */
function leavesOutLabels(type: Type, args: readonly Expr[]): boolean {
  const { labels, isOpen } = labelsOf(type);
  const required = labels.filter((label) => !isOptional(label));
  return (
    !isOpen &&
    required.length === args.length &&
    args.every(({ kind }) => kind !== 'labelled') &&
    required.some(Boolean)
  );
}

interface Slot {
  /** The arrow whose parameter this is. */
  readonly arrow: Type;
  readonly argument: Argument;
}

export function applyWithLabels(
  checker: Checker,
  call: Expr,
  callee: Expr,
  calleeType: Type,
  args: readonly Expr[],
): Type {
  const isPositional = leavesOutLabels(calleeType, args);
  const slots: Slot[] = [];
  const left = [...args];
  let type = expand(calleeType);
  for (; type.kind === 'arrow' && left.length > 0 && type.name !== guessedName; type = expand(type.parts[1])) {
    effort.steps += left.length;
    checker.ensureWithinLimit();
    const { label } = type;
    const at =
      isPositional && !isOptional(label) ? 0 : left.findIndex((one) => labelName(labelOf(one)) === labelName(label));
    if (at >= 0) {
      const [value] = left.splice(at, 1);
      slots.push({
        arrow: type,
        argument: { kind: 'given', value, wrapped: isOptional(label) && !isOptional(labelOf(value)) },
      });
    } else {
      const isPassedOver = isOptional(label) && left.some(({ kind }) => kind !== 'labelled');
      slots.push({ arrow: type, argument: { kind: isPassedOver ? 'default' : 'omitted' } });
    }
  }
  const omitted = slots.filter(({ argument }) => argument.kind === 'omitted').map(({ arrow }) => arrow);
  const spilt = left.find(({ kind }) => kind !== 'labelled');

  // Of the rest of the function nothing is known, so it must take the remaining arguments just as they are written.
  while (left.length > 0) {
    const shape = asArrow(checker, type, call, undefined, labelOf(left[0]));
    if (!shape) break;
    slots.push({ arrow: shape, argument: { kind: 'given', value: left.shift()!, wrapped: false } });
    type = shape.parts[1];
  }
  checker.observer?.arranged?.(
    call,
    slots.map(({ argument }) => argument),
  );

  if (left.length > 0) {
    reportSurplus(checker, { call, callee, calleeType, args, surplus: left[0], omitted });
    for (const argument of args) infer(checker, argument);
    return checker.unknown();
  }
  for (const { arrow, argument } of slots)
    if (argument.kind === 'given') checkGiven(checker, callee, arrow, argument, args.indexOf(argument.value));
  if (!checker.options.quiet) adviseOnLabels(checker, callee, isPositional ? slots : [], spilt, omitted);
  if (slots[0]?.argument.kind === 'omitted') (checker.partialCalls ??= new Set()).add(call);
  return omitted.reduceRight((result, { parts, label }) => arrow(parts[0], result, label), type);
}

function checkGiven(
  checker: Checker,
  callee: Expr,
  shape: Type,
  { value, wrapped }: Argument & { kind: 'given' },
  position: number,
): void {
  const type = wrapped ? parameterOf(shape) : shape.parts[0];
  const wanted =
    value.kind === 'labelled'
      ? { ...expecting(type, 'label', callee, position), label: value.label.name }
      : expecting(type, 'argument', callee, position);
  checkAgainst(checker, value, wanted);
}

/** `upto` as `~upto`, and anything else as `~upto:…`. */
export function labelling(argument: Expr, label: string): Fix {
  const isPun = argument.kind === 'variable' && !argument.path.module && argument.path.name === label;
  return replacement(
    `Add the label \`~${label}\``,
    { start: argument.start, end: argument.start },
    isPun ? '~' : `~${label}:`,
  );
}

const requiredLabels = (arrows: readonly Type[]): string[] =>
  arrows.flatMap(({ label }) => (label && !isOptional(label) ? label : []));

/** The calls that OCaml accepts, but that are seldom what was meant. `spilt` went to the function's result. */
function adviseOnLabels(
  checker: Checker,
  callee: Expr,
  positional: readonly Slot[],
  spilt: Expr | undefined,
  omitted: readonly Type[],
): void {
  const edits = positional.flatMap(({ arrow: { label }, argument }) =>
    label && argument.kind === 'given' ? labelling(argument.value, label).edits : [],
  );
  if (edits.length > 0) {
    const names = requiredLabels(positional.map(({ arrow }) => arrow)).map((label) => `\`~${label}\``);
    checker.warn(
      'label',
      callee,
      `This call leaves out ${names.join(' and ')}.\nThat works only because it gives every argument, in order.`,
      [{ title: 'Add the labels', edits }],
    );
  }
  const [label] = requiredLabels(omitted);
  if (spilt && label) {
    const message = `This has no label, so it is not taken for \`~${label}\`, and the call still waits for that.`;
    checker.warn('label', spilt, message, [labelling(spilt, label)]);
  }
}

interface Surplus {
  readonly call: Expr;
  readonly callee: Expr;
  readonly calleeType: Type;
  readonly args: readonly Expr[];
  /** The first argument that no parameter takes. */
  readonly surplus: Expr;
  readonly omitted: readonly Type[];
}

function reportSurplus(checker: Checker, { call, callee, calleeType, args, surplus, omitted }: Surplus): void {
  const name = callee.kind === 'variable' ? quote(pathText(callee.path)) : 'This function';
  const { labels } = labelsOf(calleeType);
  const [waiting] = requiredLabels(omitted);
  if (
    labels.length === 0 ||
    (surplus.kind !== 'labelled' &&
      !waiting &&
      expand(calleeType).kind === 'arrow' &&
      expand(calleeType).name !== guessedName)
  ) {
    return checker.report({ kind: 'not-a-function', call, callee, type: calleeType, position: args.indexOf(surplus) });
  }
  if (expand(calleeType).name === guessedName) {
    const advice =
      'Without an annotation, a function that is a parameter must be given its labels in the same order each time.';
    return checker.error(
      'mismatch',
      surplus,
      `${name} has been given other labels, or the same in another order.\n${advice}`,
    );
  }
  if (surplus.kind !== 'labelled') {
    const message = `${name} has no parameter left for an argument without a label.\nIt still needs \`~${waiting}\`.`;
    return checker.error('mismatch', surplus, message, [labelling(surplus, waiting)]);
  }

  const { label, value, punned } = surplus;
  const known = labels.flatMap((one) => labelName(one) ?? []);
  if (known.includes(label.name))
    return checker.error('mismatch', label, `\`~${label.name}\` is given more often than ${name} takes it.`);
  const free = known.filter((one) => !args.some((other) => labelName(labelOf(other)) === one));
  const similar = closestNames(label.name, free).concat(
    free.filter((one) => one.startsWith(label.name) || free.length === 1),
  );
  const fixes = [...new Set(similar)].map((one) =>
    replacement(`Change to \`~${one}\``, label, punned ? `${one}:${label.name}` : one),
  );
  if (labels.includes(undefined))
    fixes.push(replacement(`Remove the label \`~${label.name}\``, { start: surplus.start, end: value.start }, ''));
  const choices =
    known.length === 0
      ? 'None of its parameters has a label.'
      : `It takes ${labels.flatMap((one) => (one ? `\`${isOptional(one) ? one : `~${one}`}\`` : [])).join(', ')}.`;
  checker.error('mismatch', label, `${name} has no parameter \`~${label.name}\`.\n${choices}`, fixes);
}

/** Where a function without labels is wanted, one that starts with optional parameters will do: they get their defaults. */
export function withoutOptionals(checker: Checker, expr: Expr, expected: Expectation, found: Type): Type {
  const wanted = expand(expected.type);
  const isPassed = ['argument', 'label', 'operand', 'constructor-argument', 'field', 'annotation'].includes(
    expected.reason,
  );
  if (!isPassed || wanted.kind !== 'arrow' || wanted.label || !hasOwnType(expr)) return found;
  let [type, count] = [expand(found), 0];
  for (; isOptional(type.label) && count < limits.nesting; count++) type = expand(type.parts[1]);
  if (type.kind === 'arrow' ? type.label : type.kind !== 'variable') return found;
  // As in OCaml: one of the two results must surely take no labels.
  if (!takesNoLabels(wanted.parts[1]) && !(type.kind === 'arrow' && takesNoLabels(type.parts[1]))) return found;
  checker.observer?.defaulted?.(expr, count, found);
  return type;
}

function takesNoLabels(type: Type): boolean {
  const { labels, isOpen } = labelsOf(type);
  return !isOpen && !labels.some(Boolean);
}

/** Its type is found without regard to what is expected of it. */
export const hasOwnType = (expr: Expr): boolean =>
  ['variable', 'apply', 'infix', 'prefix', 'field', 'index', 'annotated', 'coerced'].includes(ungrouped(expr).kind);
