import { keyOf, type LibraryTarget } from '../../../core/facts';
import type { Span } from '../../../core/span';
import type { LibraryPage } from '../../../core/system';
import { isTypeName } from '../syntax/tree';
import { kindArrow, star } from '../types/kind';
import { Printer } from '../types/print';
import { generic, type Scheme } from '../types/scheme';
import { arrow, bind, bool, connect, list, nat, unit, unknown, variable, type Type } from '../types/type';

interface Builtin extends Scheme {
  readonly description: string;
}

const builtin = (type: Type, description: string): Builtin => ({ type, kind: star, polymorphic: false, description });

const element = variable('X', star);
const elements: Type = { tag: 'application', operator: list, argument: element };
const onLists = (body: Type, description: string): Builtin => builtin(bind('forall', element, body), description);

const [left, right] = [unknown([], generic), unknown([], generic)];
const injection = (from: Type, description: string): Builtin => ({
  ...builtin(arrow(from, connect(left, '+', right)), description),
  polymorphic: true,
});

/** These are ordinary names, so a file may encode its own `Nat`, `true` or `nil`, as the textbooks do. */
export const builtins: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    Nat: builtin(nat, 'The natural numbers.'),
    Bool: builtin(bool, 'The type of `true` and `false`.'),
    Unit: builtin(unit, 'The type with one value, `unit`.'),
    List: { ...builtin(list, 'The operator that gives the type of lists of a type.'), kind: kindArrow(star, star) },
    true: builtin(bool, 'The condition that chooses `then`.'),
    false: builtin(bool, 'The condition that chooses `else`.'),
    unit: builtin(unit, 'The only value of `Unit`.'),
    zero: builtin(nat, 'The number 0.'),
    succ: builtin(arrow(nat, nat), 'The next number.'),
    pred: builtin(arrow(nat, nat), 'The number before; `pred 0` is 0.'),
    iszero: builtin(arrow(nat, bool), 'Whether a number is 0.'),
    inl: injection(left, 'Puts a value on the left of a sum.'),
    inr: injection(right, 'Puts a value on the right of a sum.'),
    nil: onLists(elements, 'The empty list.'),
    cons: onLists(arrow(element, arrow(elements, elements)), 'A list with one more element in front.'),
    isnil: onLists(arrow(elements, bool), 'Whether a list is empty.'),
    head: onLists(arrow(elements, element), 'The first element. An empty list is a run-time error.'),
    tail: onLists(arrow(elements, elements), 'All but the first element. An empty list is a run-time error.'),
  }),
);

const pageName = 'Fomega';

export const namespaceOf = (name: string): 'type' | 'value' => (isTypeName(name) ? 'type' : 'value');

export const keyFor = (name: string): string => keyOf(namespaceOf(name), name);

export const libraryTarget = (name: string): LibraryTarget => ({
  module: pageName,
  name,
  namespace: namespaceOf(name),
});

/** A term's type, or a type's kind. */
export const classifier = (name: string, { type, kind }: Scheme, printer = new Printer()): string =>
  isTypeName(name) ? printer.kind(kind) : printer.type(type);

export const declaration = (name: string, detail: string): string =>
  isTypeName(name) ? `type ${name} :: ${detail}` : `val ${name} : ${detail}`;

export function libraryPage(module: string): LibraryPage | undefined {
  if (module !== pageName) return undefined;
  const places = new Map<string, Span>();
  let text = '';
  for (const [name, entry] of builtins) {
    text += `(** ${entry.description} *)\n`;
    const line = declaration(name, classifier(name, entry));
    const start = text.length + line.indexOf(' ') + 1;
    places.set(keyFor(name), { start, end: start + name.length });
    text += `${line}\n\n`;
  }
  return { module, text, places };
}
