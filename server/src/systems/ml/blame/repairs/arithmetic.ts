/** The operators of `int`s for those of `float`s, and the reverse. */
import type { Span, TextEdit } from '../../../../core/span';
import { descendants } from '../../../../language/syntax/walk';
import { replace } from '../edits';
import { shapeOf } from '../shapes';
import type { Site } from '../sites';
import { operatorOf } from './operators';
import { application, atom, surround, type Place, type Repair } from './repair';
import { asFloat, asInt } from './values';

const isArithmetic = ({ node }: Site): boolean => /^(~?[-+*/]\.?|\*\*)$/.test(operatorOf(node) ?? '');

interface Conversion {
  readonly operators: readonly string[];
  readonly edits: TextEdit[];
}

/** Turns the operators and numbers of a calculation into those of the other kind of number. */
function convertArithmetic(place: Place, root: Site, toFloat: boolean): Conversion {
  const operators: string[] = [];
  const edits: TextEdit[] = [];
  for (const { node } of descendants([root], (one) => (isArithmetic(one) ? one.children : []))) {
    const number = toFloat ? asFloat(node) : asInt(node);
    if (number) edits.push(replace(node, number));
    const operator = node.kind === 'infix' || node.kind === 'prefix' ? node.operator : node;
    const written = operator.kind === 'variable' ? place.text(operator.path) : '';
    if (operator.kind !== 'variable' || !(toFloat ? /^[-+*/]$/ : /^[-+*/]\.$/).test(written)) continue;
    operators.push(written);
    edits.push(replace(operator.path, toFloat ? `${written}.` : written[0]));
  }
  return { operators, edits };
}

function calculationAround(site: Site): Site {
  while (site.parent && isArithmetic(site.parent)) site = site.parent;
  return site;
}

const spreadOf =
  (place: Place, toFloat: boolean) =>
  (span: Span): TextEdit[] => {
    const other = place.sites.around(span);
    if (!other) return [];
    const isCount =
      toFloat && other.node.kind === 'apply' && /\.length$/.test(place.libraryName(other.children[0]) ?? '');
    const conversion = isCount ? surround(other, 'float_of_int ', '', atom, application) : [];
    return [...convertArithmetic(place, calculationAround(other), toFloat).edits, ...conversion];
  };

function asRepair({ operators, edits }: Conversion, toFloat: boolean): Repair {
  const [own, other] = toFloat ? ['int', 'float'] : ['float', 'int'];
  const distinct = [...new Set(operators)];
  const [written, right] = [distinct, distinct.map((one) => (toFloat ? `${one}.` : one[0]))].map(listed);
  const [verb, noun] = distinct.length > 1 ? ['are', 'operators'] : ['is', 'operator'];
  const why = `${written} ${verb} for \`${own}\`s only: \`${other}\`s have their own ${noun}, ${right}.`;
  const numbers = edits.length > operators.length ? `, with \`${other}\` numbers` : '';
  return { kind: 'arithmetic', title: `Change ${written} to ${right}${numbers}`, edits, why };
}

export function* wrongArithmetic(place: Place): Iterable<Repair> {
  const { site, node } = place;
  if (!isArithmetic(site) || operatorOf(node) === '**') return;
  const toFloat = !operatorOf(node)!.endsWith('.');
  const other = toFloat ? 'float' : 'int';
  const types = [place.holeAt(site), ...site.children.map((child) => place.typeOf(child))];
  const root = calculationAround(site);
  const spread = spreadOf(place, toFloat);
  if (!types.some((type) => shapeOf(type) === other)) return;

  // Whoever writes `*.` has floats in mind, so that is the mistake only if no operand is one.
  const operands = site.children.filter(({ node }) => !asFloat(node)).map((child) => shapeOf(place.typeOf(child)));
  const isSure = toFloat && operands.includes('float') && !operands.includes('int');
  const isKnown = toFloat || site.children.every((child) => shapeOf(place.typeOf(child)) === 'int');
  for (const start of new Set([site, root])) {
    const repair = asRepair(convertArithmetic(place, start, toFloat), toFloat);
    yield { ...repair, why: isKnown ? repair.why : undefined, isSure, spread: start === root ? spread : undefined };
  }
}

/** `(+)`, as it is given to a fold. */
const isIntOperator = ({ node }: Site): boolean => node.kind === 'variable' && /^[-+*/]$/.test(node.path.name);

const mostCalculations = 20;

/** Whoever does not know of `+.` writes `+` everywhere, and to mend one calculation only moves the errors on. */
export function* floatsThroughout(place: Place): Iterable<Repair> {
  const isDoubtful = (site: Site): boolean =>
    (isIntOperator(site) || /^[-+*/]$/.test(operatorOf(site.node) ?? '')) &&
    [site, ...site.children].some((one) => place.isMisfit(one));
  const hasFloat = (site: Site): boolean =>
    [
      place.holeAt(site),
      ...((isIntOperator(site) && site.parent) || site).children.map((one) => place.typeOf(one)),
    ].some((type) => shapeOf(type) === 'float');
  if (!isDoubtful(place.site)) return;
  const doubtful = place.involved().filter(isDoubtful);
  if (place.site !== doubtful.find(hasFloat)) return;
  const roots = [...new Set(doubtful.map(calculationAround))];
  if (roots.length > mostCalculations || (roots.length === 1 && !isIntOperator(roots[0]))) return;
  const parts = roots.map((root) => convertArithmetic(place, root, true));
  const whole = { operators: parts.flatMap((one) => one.operators), edits: parts.flatMap((one) => one.edits) };
  yield { ...asRepair(whole, true), isSure: true, spread: spreadOf(place, true), isWidespread: roots.length > 1 };
}

/** `sum /. n` with two `int`s. To change the operator would drop the fraction. */
export function* wholeOperands(place: Place): Iterable<Repair> {
  const { node, site } = place;
  const isWhole = (one: Site): boolean => shapeOf(place.typeOf(one)) === 'int' && place.isMisfit(one);
  if (operatorOf(node) !== '/.' || !site.children.every(isWhole)) return;
  const edits = site.children.flatMap((one) => {
    const number = asFloat(one.node);
    return number ? replace(one.node, number) : surround(one, 'float_of_int ', '', atom, application);
  });
  const why = '`/.` divides `float`s, and both sides here are `int`s.';
  yield { kind: 'convert', title: 'Convert both sides to `float`', edits, why, isSure: true };
}

const listed = (operators: readonly string[]): string =>
  operators
    .map((one) => `\`${one}\``)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' and ');
