/** The wrong operator. */
import type { TextEdit } from '../../../../core/span';
import { precedence } from '../../../../language/syntax/tokens';
import type { Expr } from '../../../../language/syntax/tree';
import { descendants } from '../../../../language/syntax/walk';
import { insert, replace } from '../edits';
import { shapeOf, signatureOf } from '../shapes';
import type { Site } from '../sites';
import { application, atom, isBracketed, rewrite, surround, type Place, type Repair } from './repair';

export const operatorOf = (node: Expr): string | undefined =>
  node.kind === 'infix' || node.kind === 'prefix' ? node.operator.path.name : undefined;

/** The operator that was written, the type that shows the mistake, the operator that was meant, and why. */
const confusions = [
  ['+', 'string', '^', '`+` adds `int`s: strings are joined with `^`.'],
  ['+', 'list', '@', '`+` adds `int`s: lists are joined with `@`.'],
  ['@', 'string', '^', '`@` joins lists: strings are joined with `^`.'],
  ['^', 'list', '@', '`^` joins strings: lists are joined with `@`.'],
  ['^', 'float', '**', '`^` joins strings: a power is written with `**`.'],
  ['=', 'ref', ':=', '`=` compares two values: to change what a `ref` holds, use `:=`.'],
] as const;

const negation = (edits: Repair['edits']): Repair => ({
  kind: 'operator',
  title: 'Change `!` to `not`',
  edits,
  why: '`!` reads a `ref`: negation is `not`.',
  isSure: true,
});

/** `!List.mem x l`. */
export function* negatedCall(place: Place): Iterable<Repair> {
  const { node, site } = place;
  if (node.kind !== 'prefix' || operatorOf(node) !== '!' || site.role !== 'callee' || isBracketed(site)) return;
  const call = site.parent!;
  if (shapeOf(signatureOf(place.typeOf(site.children[0])).result) !== 'bool') return;
  yield negation([replace(node.operator, 'not ('), insert(call.node.end, ')')]);
}

export function* wrongOperator(place: Place): Iterable<Repair> {
  const { node, site } = place;
  if (node.kind === 'prefix' && operatorOf(node) === '!' && shapeOf(place.typeOf(site.children[0])) === 'bool')
    yield negation([replace(node.operator, 'not '), ...surround(site, '', '', precedence.none, application)]);
  if (node.kind !== 'infix') return;
  const shapes = site.children.map((child) => shapeOf(place.typeOf(child)));
  const written = node.operator.path.name;
  for (const [mistaken, shape, meant, why] of confusions) {
    if (written !== mistaken || !shapes.includes(shape)) continue;
    const chain = descendants([site], (part) => (operatorOf(part.node) === written ? part.children : []));
    const edits = chain.flatMap((part) =>
      part.node.kind === 'infix' && operatorOf(part.node) === written ? [replace(part.node.operator, meant)] : [],
    );
    const isSure =
      shape === 'ref'
        ? shapes[0] === shape && shapes[1] !== shape
        : shapes.every((one) => one === shape || one === 'variable');
    yield { kind: 'operator', title: `Change \`${written}\` to \`${meant}\``, edits, why, isSure };
  }
  if (written === '@' && place.isMisfit(site.children[0])) {
    const why = '`@` joins two lists: to put one element in front of a list, use `::`.';
    yield { kind: 'append', title: 'Change `@` to `::`', edits: [replace(node.operator, '::')], why };
  }
}

/** `n ** 2` and `n ^ 2`. */
export function* wrongSquare(place: Place): Iterable<Repair> {
  const { node, site } = place;
  const [base, exponent] = site.children;
  if (node.kind !== 'infix' || !['**', '^'].includes(place.text(node.operator))) return;
  if (base.node.kind !== 'variable' || !/^2(\.0*)?$/.test(place.text(exponent.node))) return;
  const text = `${place.text(base.node)} * ${place.text(base.node)}`;
  const purpose = operatorOf(node) === '^' ? 'joins strings' : 'is for `float`s';
  const why = `${place.quote(node.operator)} ${purpose}, and \`int\`s have no operator for powers.`;
  const edits = [rewrite(site, text, precedence.multiplicative)];
  yield { kind: 'square', title: `Change ${place.quote(node)} to \`${text}\``, edits, why };
}

const isOrdering = ({ node }: Site): boolean => node.kind === 'infix' && /^[<>]=?$/.test(node.operator.path.name);

/** `0 < n < 10`. */
export function* chainedComparison(place: Place): Iterable<Repair> {
  const [left] = place.site.children;
  if (!isOrdering(place.site) || !isOrdering(left) || isBracketed(left)) return;
  const middle = place.text(left.children[1].outer);
  const why = `Comparisons cannot be chained: this compares the \`bool\` ${place.quote(left.node)} with what follows.`;
  const edits = [insert(left.outer.end, ` && ${middle}`)];
  yield { kind: 'operator', title: 'Make it two comparisons, joined by `&&`', edits, why, isSure: true };
}

export function* wrongCons(place: Place): Iterable<Repair> {
  const { node, site } = place;
  if (node.kind !== 'cons') return;
  const [head, tail] = site.children;
  const operator = (text: string): TextEdit => replace(node.operator, text);
  if (shapeOf(place.typeOf(head)) === 'string' && shapeOf(place.typeOf(tail)) === 'string') {
    const why = '`::` builds a list: strings are joined with `^`.';
    yield { kind: 'operator', title: 'Change `::` to `^`', edits: [operator('^')], why };
  }
  if (!['list', 'variable'].includes(shapeOf(place.typeOf(head)))) return;
  const isSure = [head, tail].every((one) => one.node.kind === 'list' && one.children.length > 0);
  const joins = '`::` puts one element in front of a list: to join two lists, use `@`.';
  yield { kind: 'append', title: 'Change `::` to `@`', edits: [operator('@')], why: joins, isSure };
  const why = '`::` can only add an element at the front of a list, not at its end.';
  const edits = [operator('@'), insert(tail.outer.start, '['), insert(tail.outer.end, ']')];
  yield { kind: 'append', title: `Add it at the end, with \`@ [${shortened(place, tail)}]\``, edits, why };
  yield { kind: 'swap', title: 'Swap the two sides of `::`', edits: place.swap(head, tail), why, hiddenLoss: 1 };
}

const shortened = (place: Place, site: Site): string => place.quote(site.node, 20).slice(1, -1);

/** `"a" s` and `2 x` apply something that is no function. */
export function* missingOperator(place: Place): Iterable<Repair> {
  const { node, site } = place;
  if (node.kind !== 'apply') return;
  const wanted = shapeOf(place.holeAt(site));
  const callee = shapeOf(place.typeOf(site.children[0]));
  const shape = callee === 'arrow' || callee === 'variable' ? wanted : callee;
  const operators = { string: ['^'], int: ['*', '+'], float: ['*.', '+.'], list: ['@'] }[shape as string] ?? [];
  if (!place.isMisfit(site.children[0]) || (callee === 'arrow' && shape !== 'string')) return;
  for (const next of callee === 'arrow' ? site.children.slice(2) : [site.children[1]]) {
    for (const operator of operators) {
      const edits = [insert(next.outer.start, `${operator} `), ...surround(site, '', '', precedence.none, atom - 2)];
      const why = `An operator such as \`${operator}\` seems to be missing before ${place.quote(next.outer)}.`;
      yield { kind: 'join', title: `Insert \`${operator}\``, edits, why };
    }
  }
}
