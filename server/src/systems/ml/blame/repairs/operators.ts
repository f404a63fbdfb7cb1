/** The wrong operator. */
import type { Span, TextEdit } from '../../../../core/span';
import { precedence } from '../../../../language/syntax/tokens';
import type { Expr } from '../../../../language/syntax/tree';
import { descendants } from '../../../../language/syntax/walk';
import { insert, replace } from '../edits';
import { shapeOf } from '../shapes';
import type { Site } from '../sites';
import { application, atom, isBracketed, rewrite, surround, type Place, type Repair } from './repair';
import { asFloat, asInt } from './values';

export const operatorOf = (node: Expr): string | undefined =>
  node.kind === 'infix' || node.kind === 'prefix' ? node.operator.path.name : undefined;

const isArithmetic = ({ node }: Site): boolean => /^(~?[-+*/]\.?|\*\*)$/.test(operatorOf(node) ?? '');

/** Turns the operators and numbers of a calculation into those of the other kind of number. */
function convertArithmetic(place: Place, root: Site, toFloat: boolean): { operators: string[]; edits: TextEdit[] } {
  const operators: string[] = [];
  const edits: TextEdit[] = [];
  for (const { node } of descendants([root], (site) => (isArithmetic(site) ? site.children : []))) {
    const number = toFloat ? asFloat(node) : asInt(node);
    if (number) edits.push(replace(node, number));
    if (node.kind !== 'infix' && node.kind !== 'prefix') continue;
    const written = place.text(node.operator);
    if (!(toFloat ? /^[-+*/]$/ : /^[-+*/]\.$/).test(written)) continue;
    operators.push(written);
    edits.push(replace(node.operator, toFloat ? `${written}.` : written[0]));
  }
  return { operators, edits };
}

function calculationAround(site: Site): Site {
  while (site.parent && isArithmetic(site.parent)) site = site.parent;
  return site;
}

export function* wrongArithmetic(place: Place): Iterable<Repair> {
  const { site, node } = place;
  if (!isArithmetic(site) || operatorOf(node) === '**') return;
  const toFloat = !operatorOf(node)!.endsWith('.');
  const other = toFloat ? 'float' : 'int';
  const types = [place.holeAt(site), ...site.children.map((child) => place.typeOf(child))];
  const root = calculationAround(site);
  const spread = (span: Span): TextEdit[] => {
    const other = place.sites.around(span);
    return other ? convertArithmetic(place, calculationAround(other), toFloat).edits : [];
  };
  if (!types.some((type) => shapeOf(type) === other)) return;

  // Whoever writes `*.` has floats in mind, so that is the mistake only if no operand is one.
  const operands = site.children.filter(({ node }) => !asFloat(node)).map((child) => shapeOf(place.typeOf(child)));
  const isSure = toFloat && operands.includes('float') && !operands.includes('int');
  const isKnown = toFloat || site.children.every((child) => shapeOf(place.typeOf(child)) === 'int');
  for (const start of new Set([site, root])) {
    const { operators, edits } = convertArithmetic(place, start, toFloat);
    const distinct = [...new Set(operators)];
    const [written, right] = [distinct, distinct.map((one) => (toFloat ? `${one}.` : one[0]))].map(listed);
    const [verb, noun] = distinct.length > 1 ? ['are', 'operators'] : ['is', 'operator'];
    const why = `${written} ${verb} for \`${toFloat ? 'int' : 'float'}\`s only: \`${other}\`s have their own ${noun}, ${right}.`;
    const numbers = edits.length > operators.length ? `, with \`${other}\` numbers` : '';
    yield {
      kind: 'arithmetic',
      title: `Change ${written} to ${right}${numbers}`,
      edits,
      why: isKnown ? why : undefined,
      isSure,
      spread: start === root ? spread : undefined,
    };
  }
}

const listed = (operators: readonly string[]): string =>
  operators
    .map((one) => `\`${one}\``)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' and ');

/** The operator that was written, the type that shows the mistake, the operator that was meant, and why. */
const confusions = [
  ['+', 'string', '^', '`+` adds `int`s: strings are joined with `^`.'],
  ['+', 'list', '@', '`+` adds `int`s: lists are joined with `@`.'],
  ['@', 'string', '^', '`@` joins lists: strings are joined with `^`.'],
  ['^', 'list', '@', '`^` joins strings: lists are joined with `@`.'],
  ['^', 'float', '**', '`^` joins strings: a power is written with `**`.'],
  ['=', 'ref', ':=', '`=` compares two values: to change what a `ref` holds, use `:=`.'],
] as const;

export function* wrongOperator(place: Place): Iterable<Repair> {
  const { node, site } = place;
  if (node.kind === 'prefix' && operatorOf(node) === '!' && shapeOf(place.typeOf(site.children[0])) === 'bool') {
    const edits = [replace(node.operator, 'not '), ...surround(site, '', '', precedence.none, application)];
    yield {
      kind: 'operator',
      title: 'Change `!` to `not`',
      edits,
      why: '`!` reads a `ref`: negation is `not`.',
      isSure: true,
    };
  }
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
  yield { kind: 'swap', title: 'Swap the two sides of `::`', edits: place.swap(head, tail), why };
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
