/** Code that is read with other parentheses than its author had in mind. */
import { applyEdits, shift, type TextEdit } from '../../../../core/span';
import { insert, parenthesise } from '../edits';
import { arityOf, mayFit, partsOf, shapeOf } from '../shapes';
import { isPunned } from '../sites';
import { callAt } from './calls';
import { application, changeTo, isBracketed, tightnessOf, unbracket, type Place, type Repair } from './repair';

export function regrouped(place: Place, kind: Repair['kind'], edits: TextEdit[], why: string | undefined): Repair {
  const shown = place.node;
  const result = applyEdits(
    place.text(shown),
    edits.map((edit) => ({ ...shift(edit, -shown.start), text: edit.text })),
  );
  const otherwise = edits.some(({ start, end }) => start < end)
    ? 'Move the parentheses'
    : 'Add the missing parentheses';
  return { kind, title: changeTo(result, otherwise), edits, why };
}

/** `f g x` for `f (g x)`. */
export function* missingParentheses(place: Place): Iterable<Repair> {
  const call = callAt(place);
  if (!call) return;
  const { callee, args } = call;
  for (const [index, first] of args.entries()) {
    const isConstructor = first.node.kind === 'construct' && /^[A-Z]/.test(first.node.path.name);
    const arity = isConstructor
      ? 1
      : arityOf(place.typeOf(first)) || Number(shapeOf(place.typeOf(first)) === 'variable');
    for (const last of args.slice(index + 1, index + 1 + arity).reverse()) {
      const inner = place.quote({ start: first.outer.start, end: last.outer.end });
      const why = `${inner} needs parentheses: without them, its parts are separate arguments of ${place.quote(callee.node)}.`;
      // If neither function has a definition, nothing says how many arguments it takes.
      const isKnown = isConstructor || place.isDefined(first) || place.isDefined(callee);
      const isEvident = isKnown && (place.isMisfit(first) || args.length > arityOf(place.typeOf(callee)));
      const isSure = isEvident && (isConstructor || first.outer.end === args[index + 1].outer.start);
      yield { ...regrouped(place, 'nest', parenthesise(first.outer, last.outer), isEvident ? why : undefined), isSure };
    }
  }
}

/** `f (g x y)` for `f (g x) y`, and `f (x y)` for `f x y`. */
export function* misplacedParentheses(place: Place): Iterable<Repair> {
  const call = callAt(place);
  if (!call || call.args.length >= arityOf(place.typeOf(call.callee))) return;
  for (const argument of call.args) {
    if (argument.node.kind !== 'apply') continue;
    const why = `The parentheses make ${place.quote(argument.node)} a single argument of ${place.quote(call.callee.node)}.`;
    const parts = argument.children;
    const kept = Math.min(arityOf(place.typeOf(parts[0])), parts.length - 2);
    if (kept > 0)
      yield regrouped(
        place,
        'unnest',
        [...unbracket(argument), ...parenthesise(parts[0].outer, parts[kept].outer)],
        why,
      );
    yield regrouped(place, 'unnest', unbracket(argument), why);
  }
}

/** `f n - 1` for `f (n - 1)`, `f -1` for `f (-1)`, and `f a, b` for `f (a, b)`. */
export function* looseArgument(place: Place): Iterable<Repair> {
  const { node, site } = place;
  if (node.kind !== 'infix' && node.kind !== 'cons' && node.kind !== 'tuple') return;
  const [left, right] = [site.children[0], site.children.at(-1)!];
  if (node.kind === 'infix' && /^-\.?$/.test(node.operator.path.name) && shapeOf(place.typeOf(left)) === 'arrow') {
    const number = right.node.kind === 'apply' && !isBracketed(right) ? right.children[0] : right;
    const why = `${place.quote(node)} is read as a subtraction: a negative argument needs parentheses.`;
    const isSure = node.operator.end === number.outer.start;
    yield { ...regrouped(place, 'absorb', parenthesise(node.operator, number.outer), why), isSure };
  }
  if (left.node.kind !== 'apply') return;

  // A result that only needs unpacking, or arithmetic on two numerals, speaks against it.
  const { found, wanted } = place.at(left);
  if (['option', 'ref', 'lazy_t'].includes(shapeOf(found)) && mayFit(partsOf(found)[0], wanted)) return;
  const argument = left.children.at(-1)!;
  const last = argument.node.kind === 'labelled' ? argument.children[0] : argument;
  if (isPunned(last)) return;
  if (node.kind === 'infix' && last.node.kind === 'constant' && right.node.kind === 'constant') return;
  const operator = node.kind === 'tuple' ? '`,`' : place.quote(node.operator);
  const why = `A call binds tighter than ${operator}, so ${place.quote(left.children[0].node)} is given only ${place.quote(last.outer)} here.`;
  const absorbing = (end: number, more: TextEdit[] = []): Repair =>
    regrouped(place, 'absorb', [...unbracket(left), insert(last.outer.start, '('), insert(end, ')'), ...more], why);
  yield absorbing(right.outer.end);
  if (right.node.kind === 'apply' && arityOf(place.typeOf(left)) > 0)
    yield absorbing(right.children[0].outer.end, unbracket(right));
}

/** A `fun` or an `else` reaches as far to the right as it can, over a comma too. */
export function* swallowedComma(place: Place): Iterable<Repair> {
  const { node, site } = place;
  let last = site.children.at(-1);
  while (node.kind === 'fun' && (last?.node.kind === 'let' || last?.node.kind === 'if')) last = last.children.at(-1);
  if ((node.kind !== 'fun' && node.kind !== 'if') || last?.node.kind !== 'tuple') return;
  const edits = [...unbracket(last), ...parenthesise(node, last.children.at(-2)!.outer)];
  const why = `This \`${node.kind}\` reaches over the comma, and takes ${place.quote(last.children.at(-1)!.node)} in.`;
  yield { kind: 'fence', title: `Put the \`${node.kind}\` in parentheses`, edits, why };
}

/** `not f x = y` and `(f) x`: the call ends too early for the operator after it. */
export function* looseOperand(place: Place): Iterable<Repair> {
  const { node, site } = place;
  const left = site.children.at(0);
  if (node.kind !== 'infix' || !left || tightnessOf(left.node) !== application || left.children.length < 3) return;
  const first = left.children[1];
  if (arityOf(place.typeOf(left.children[0])) !== 1) return;
  const why = `${place.quote(left.children[0].node)} takes one argument, so all that follows it needs parentheses.`;
  yield regrouped(place, 'absorb', [...unbracket(left), ...parenthesise(first.outer, node)], why);
}
