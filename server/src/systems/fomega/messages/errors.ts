/** The wording of every type error and kind error. */
import { error, warning, withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import { spanOf, type Span } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import type { Item } from '../../../core/system';
import { shorten } from '../../../core/text';
import { builtins } from '../library';
import { isTypeName, type Name, type Syntax } from '../syntax/tree';
import type { Kind } from '../types/kind';
import { Printer, type UnknownNames } from '../types/print';
import { binds, isArrow, type Type } from '../types/type';
import type { Clash, KindClash } from '../types/unify';

/** What a message needs to know of the item that it is about. */
interface Setting {
  readonly item: Item<Syntax>;
  quote(place: Span): string;
  writtenNames(): UnknownNames;
}

export interface Expectation {
  readonly type: Type;
  /** The words before the type in a message, such as "`succ` takes". */
  readonly because: () => string;
  /** Where the expected type comes from. */
  readonly origin?: Span;
}

export const polymorphicTerm = 'a term that takes a type argument';

const code = (text: string): string => `\`${shorten(text, 300)}\``;

export function unbound(setting: Setting, use: Name): Diagnostic {
  const { name } = use;
  const sentence = `The ${isTypeName(name) ? 'type' : 'variable'} ${setting.quote(use)} is not defined.`;
  const { phrase } = setting.item.syntax;
  if (!phrase || !('binding' in phrase) || phrase.binding.name !== name) return error('unbound', use, sentence);
  const advice = isTypeName(name) ? 'Fω has no recursive types.' : `For recursion, write \`fix ${name}. …\`.`;
  return error('unbound', use, `${sentence}\nA definition cannot mention itself. ${advice}`);
}

const typeArgumentAdvice = 'A term of a `forall` type takes a type argument first, as in `f [Nat]`.';

/** What is most often missing when a term has the one form of type and the other is wanted. */
function adviceOnForms(actual: Type, wanted: Type): string[] {
  if (binds(actual, 'forall')) return binds(wanted, 'forall') ? [] : [typeArgumentAdvice];
  if (binds(wanted, 'forall')) return ['A term gets a `forall` type from a type abstraction, `λX. …`.'];
  if (isArrow(actual)) return ['An argument may be missing, or the parentheses around a call, as in `succ (pred n)`.'];
  return [];
}

function adviceOnShape(actual: Type, wanted: string): string[] {
  if (binds(actual, 'forall')) return [typeArgumentAdvice];
  if (binds(actual, 'exists')) return ['A package is opened first, with `let {X, x} = … in …`.'];
  return wanted === polymorphicTerm ? ['Only a term of a `forall` type does, such as `λX. …`.'] : [];
}

export function typeClash(
  setting: Setting,
  place: Span,
  actual: Type,
  { type, because, origin }: Expectation,
  clash: Clash,
): Diagnostic {
  const printer = new Printer();
  printer.reserve(builtins.keys());
  const show = (shown: Type): string => code(printer.type(shown));
  const [found, wanted] = [show(actual), show(type)];
  const lines = [`${setting.quote(place)} has the type ${found}, but ${because()} ${wanted}.`];
  if (clash.reason !== 'mismatch' || show(clash.left) !== found) lines.push(cause(clash, show));
  else lines.push(...adviceOnForms(clash.left, clash.right));
  if (clash.reason === 'escape') lines.unshift(`The type variable ${show(clash.variable)} would escape its scope.`);
  const problem = error(clash.reason, place, lines.join('\n'));
  return origin ? { ...problem, suspects: [spanOf(origin)] } : problem;
}

export function unsolvable(setting: Setting, equation: Span, clash: Clash): Diagnostic {
  const printer = new Printer(setting.writtenNames());
  const reason = cause(clash, (type) => code(printer.type(type)));
  return error(clash.reason, equation, `These types do not unify.\n${reason}`);
}

function cause(clash: Clash, show: (type: Type) => string): string {
  switch (clash.reason) {
    case 'mismatch':
      return `${show(clash.left)} does not match ${show(clash.right)}.`;
    case 'infinite-type':
      return `That would need ${show(clash.unknown)} to equal ${show(clash.type)}, which contains it.`;
    case 'escape':
      return `An unknown type that arose outside the scope of ${show(clash.variable)} cannot mention it.`;
  }
}

export function wrongShape(setting: Setting, place: Span, actual: Type, wanted: string): Diagnostic {
  const sentence = `${setting.quote(place)} has the type ${code(new Printer().type(actual))}, so it is not ${wanted}.`;
  return error('mismatch', place, [sentence, ...adviceOnShape(actual, wanted)].join('\n'));
}

export function wrongAnnotation(place: Span, written: Type, wanted: string): Diagnostic {
  return error('mismatch', place, `The type ${code(new Printer().type(written))} is not ${wanted}.`);
}

export function noSuchLabel(label: Name, owner: Type, labels: Iterable<string>): Diagnostic {
  const problem = error(
    'mismatch',
    label,
    `The type ${code(new Printer().type(owner))} has no label ${code(label.name)}.`,
  );
  return withSuggestions(problem, closestNames(label.name, labels));
}

export function missingArms(place: Span, labels: readonly string[]): Diagnostic {
  return error('mismatch', place, `This \`case\` has no arm for ${labels.map(code).join(' or ')}.`);
}

export const duplicateLabel = (label: Name): Diagnostic =>
  error('duplicate', label, `The label ${code(label.name)} appears twice.`);

export function hiddenTypeEscapes(setting: Setting, body: Span, type: Type, hidden: Name): Diagnostic {
  const message = [
    `The hidden type ${code(hidden.name)} would escape its scope.`,
    `${setting.quote(body)} has the type ${code(new Printer().type(type))}, which means nothing outside this \`let\`.`,
  ];
  const related = [{ ...spanOf(hidden), message: `${code(hidden.name)} is bound here.` }];
  return { ...error('escape', body, message.join('\n')), related };
}

export function unknownShape(setting: Setting, place: Span, wanted: string): Diagnostic {
  const sentence = `The type of ${setting.quote(place)} cannot be found without an annotation.`;
  const reason = `It is used as ${wanted}. Many types allow that, and none of them is the most general.`;
  return error('needs-annotation', place, `${sentence}\n${reason}`);
}

export function missingAscription(setting: Setting, place: Span, wanted: string): Diagnostic {
  return error('needs-annotation', place, `${setting.quote(place)} must be followed by \`as\` and ${wanted}.`);
}

export function kindClash(setting: Setting, place: Span, actual: Kind, wanted: Kind, clash: KindClash): Diagnostic {
  const printer = new Printer();
  const [found, expected] = [code(printer.kind(actual)), code(printer.kind(wanted))];
  const lines = [`${setting.quote(place)} has the kind ${found}, but the kind ${expected} is needed here.`];
  if (clash === 'infinite') lines.push('That would need a kind that contains itself.');
  else if (expected === '`*`') lines.push('It is a type operator, and becomes a type once it has all its arguments.');
  return error('kind', place, lines.join('\n'));
}

export const notAnOperator = (setting: Setting, place: Span): Diagnostic =>
  error('kind', place, `${setting.quote(place)} has the kind \`*\`, so it cannot be applied to a type.`);

export const hole = (place: Span, type: Type): Diagnostic =>
  warning('hole', place, `This hole has the type ${code(new Printer().type(type))}.`);
