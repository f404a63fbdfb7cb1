/** A value of nearly the right type. */
import { isFromLibrary } from '../../../../core/symbol';
import { precedence } from '../../../../language/syntax/tokens';
import type { Expr } from '../../../../language/syntax/tree';
import { expand } from '../../../../language/types/scheme';
import type { Type } from '../../../../language/types/type';
import { insert, replace } from '../edits';
import { mayFit, partsOf, shapeOf, signatureOf, type Shape } from '../shapes';
import { isTail, type Site } from '../sites';
import { application, atom, between, isBracketed, rewrite, surround, tightnessOf } from './repair';
import type { Place, Repair } from './repair';

export const asFloat = (node: Expr): string | undefined =>
  node.kind === 'constant' && node.type === 'int' && /^-?\d+$/.test(node.value) ? `${node.value}.0` : undefined;

export const asInt = (node: Expr): string | undefined =>
  node.kind === 'constant' && node.type === 'float' ? /^(-?\d+)\.0*$/.exec(node.value)?.[1] : undefined;

const neutrals: Partial<Record<Shape, string>> = {
  int: '0',
  float: '0.0',
  string: '""',
  bool: 'false',
  unit: '()',
  list: '[]',
  option: 'None',
};

/** The plainest value of a type. */
export function neutralOf(type: Type | undefined): string | undefined {
  if (shapeOf(type) !== 'tuple') return neutrals[shapeOf(type)];
  const parts = partsOf(type).map((part) => neutrals[shapeOf(part)]);
  return parts.includes(undefined) ? undefined : `(${parts.join(', ')})`;
}

export function* wrongLiteral(place: Place): Iterable<Repair> {
  const { node, site } = place;
  const [wanted, written] = [shapeOf(place.wanted), place.text(node)];
  const change = (text: string, why?: string): Repair => ({
    kind: why ? 'literal' : 'neutral',
    title: `Change ${place.quote(node)} to \`${text}\``,
    edits: [replace(node, text)],
    why,
    isSure: why !== undefined && wanted !== 'int',
  });
  const [float, int] = [asFloat(node), asInt(node)];
  if (wanted === 'float' && float)
    return yield change(float, `\`${written}\` is an \`int\`: as a \`float\`, it is written \`${float}\`.`);
  if (wanted === 'int' && int)
    return yield change(int, `\`${written}\` is a \`float\`: as an \`int\`, it is written \`${int}\`.`);
  if (wanted === 'string' && /^'[^"`]+'$/.test(written))
    return yield change(`"${written.slice(1, -1)}"`, 'Single quotes make a `char`: a `string` needs double quotes.');
  if (wanted === 'char' && /^"([^'`\n]|\\.)"$/.test(written))
    return yield change(`'${written.slice(1, -1)}'`, 'Double quotes make a `string`: a `char` needs single quotes.');
  if ((wanted === 'bool' && /^"(true|false)"$/.test(written)) || (wanted === 'int' && /^"\d+"$/.test(written)))
    return yield change(
      written.slice(1, -1),
      `Quotes make a \`string\`: ${wanted === 'int' ? 'an' : 'a'} \`${wanted}\` is written without them.`,
    );
  // `Some []` may be meant, if the option holds a list.
  const isNothing =
    /^(\[\s*\]|\(\s*\)|-1)$/.test(written) &&
    (written === '-1' || shapeOf(partsOf(place.wanted)[0]) !== shapeOf(place.found));
  if (wanted === 'option' && (isTail(site) || site.role === 'case') && isNothing)
    return yield change('None', `An option is needed here, and the one that holds nothing is \`None\`.`);

  const neutral = neutralOf(place.wanted);
  if (neutral && site.role !== 'callee' && /^(\[\s*\]|\(\s*\)|""|0\.?0?|false)$/.test(written)) yield change(neutral);
}

const conversions: Readonly<Record<string, string>> = {
  'int float': 'float_of_int',
  'float int': 'int_of_float',
  'int string': 'string_of_int',
  'float string': 'string_of_float',
  'bool string': 'string_of_bool',
  'char string': 'String.make 1',
  'char int': 'Char.code',
  'string int': 'int_of_string',
  'string float': 'float_of_string',
  'list array': 'Array.of_list',
  'array list': 'Array.to_list',
  'list sequence': 'List.to_seq',
  'array sequence': 'Array.to_seq',
  'string sequence': 'String.to_seq',
};

function isSequence(type: Type | undefined): boolean {
  const result = shapeOf(type) === 'arrow' ? expand(partsOf(type)[1]).declaration : undefined;
  return result?.name === 'node' && isFromLibrary(result.symbol);
}

/** Gives the place's expression to a function or a constructor. */
export const applying = ({ site }: Place, name: string, kind: Repair['kind'], title: string): Repair => ({
  kind,
  title,
  edits: surround(site, `${name} `, '', atom, application),
});

/** Whether the expression is at odds with its place, and is one that something could be put around. */
export const isWrappable = ({ site, node, found, wanted }: Place): boolean =>
  Boolean(found && wanted) && site.role !== 'callee' && (tightnessOf(node) !== precedence.none || site.size === 1);

/** Whoever calls `M.add` for its effect takes it for something that it is not, and `ignore` would only hide that. */
function mayHaveEffect(place: Place, callee: Site): boolean {
  const value = place.libraryValue(callee);
  return !value || Boolean(value.traits?.writes || value.traits?.calls || value.traits?.states.length);
}

export function* missingConversion(place: Place): Iterable<Repair> {
  const { site, node, found, wanted } = place;
  if (!isWrappable(place)) return;
  const name = conversions[`${shapeOf(found)} ${isSequence(wanted) ? 'sequence' : shapeOf(wanted)}`];
  const isNonsense = node.kind === 'constant' && node.type === 'string' && !/^-?[\d.]+$/.test(node.value);
  if (name && !isNonsense) yield applying(place, name, 'convert', `Convert ${place.quote(node)} with \`${name}\``);
  // To wrap what is then at once matched against `Some` and `None` only hides the mistake.
  if (shapeOf(wanted) === 'option' && mayFit(partsOf(wanted)[0], found) && site.role !== 'subject') {
    const why = `An option is needed here, and ${place.quote(node)} only becomes one inside \`Some\`.`;
    yield { ...applying(place, 'Some', 'convert', `Wrap ${place.quote(node)} in \`Some\``), why };
  }
  if (
    shapeOf(wanted) === 'unit' &&
    node.kind === 'apply' &&
    shapeOf(found) !== 'arrow' &&
    mayHaveEffect(place, site.children[0])
  )
    yield applying(place, 'ignore', 'convert', 'Throw the result away with `ignore`');
}

const mostFields = 4;

/** A whole record where one of its fields is wanted. */
export function* missingField(place: Place): Iterable<Repair> {
  const { site, node, found, wanted } = place;
  if (!isWrappable(place) || shapeOf(found) !== 'declared' || shapeOf(wanted) === 'variable') return;
  const fitting = [...(expand(found!).declaration!.fields ?? [])].filter(([, { type }]) => mayFit(type, wanted));
  for (const [name] of fitting.slice(0, mostFields)) {
    const why = `${place.quote(node)} is a whole record, and its field \`${name}\` has the type that is needed.`;
    const edits = surround(site, '', `.${name}`, atom, atom);
    yield { kind: 'select', title: `Take its field \`${name}\``, edits, why: fitting.length === 1 ? why : undefined };
  }
}

export function* wrongBrackets(place: Place): Iterable<Repair> {
  const { site, node, found, wanted } = place;
  if (node.kind === 'list' && site.children.length === 1 && (found || place.isMisfit(site.children[0]))) {
    const [only] = site.children;
    const edits = [rewrite(site, place.text(only.node), tightnessOf(only.node))];
    const isList = shapeOf(place.analysis.recording.types.get(only.node)) === 'list';
    const why = isList
      ? `${place.quote(only.node)} is a list already, so the brackets make a list of lists.`
      : undefined;
    yield { kind: 'delist', title: `Remove the brackets around ${place.quote(only.node)}`, edits, why };
  }
  if (shapeOf(wanted) !== 'list' || !mayFit(partsOf(wanted)[0], found) || site.role === 'callee') return;
  if (tightnessOf(node) === precedence.none || site.role === 'subject') return;
  // Anything fits in the list that `List.length` takes.
  const isForLibrary = site.role === 'argument' && place.libraryValue(site.parent!.children[0]);
  if (isForLibrary && site.parent!.children.length === 2 && shapeOf(partsOf(wanted)[0]) === 'variable') return;
  const { start, end } = site.outer;
  const edits =
    isBracketed(site) && place.text(site.outer).startsWith('(') && node.kind !== 'tuple'
      ? [replace({ start, end: start + 1 }, '['), replace({ start: end - 1, end }, ']')]
      : [insert(start, '['), insert(end, ']')];
  yield { kind: 'enlist', title: `Put ${place.quote(node)} in a list`, edits };
}

/** `a[i]`, and the brackets of strings for those of arrays. */
export function* wrongIndexing(place: Place): Iterable<Repair> {
  const { site, node } = place;
  const [target, index] = site.children;
  if (node.kind === 'index' && node.container === 'array' && index.node.kind === 'tuple' && !isBracketed(index)) {
    const edits = index.children.slice(1).map((next, at) => replace(between(index.children[at], next), ').('));
    const why = 'An array of arrays is indexed one step at a time, with `.(i).(j)`.';
    yield { kind: 'operator', title: 'Index it with `.( ).( )`', edits, why, isSure: true };
  }
  const isIndexing =
    node.kind === 'index' || (node.kind === 'apply' && index.node.kind === 'list' && index.children.length === 1);
  const shape = isIndexing && place.isMisfit(target) ? shapeOf(place.typeOf(target)) : undefined;
  if (shape !== 'array' && shape !== 'string') return;
  const inner = (node.kind === 'index' ? index : index.children[0]).outer;
  const close = place.analysis.item.text.slice(inner.end).search(/[)\]]/) + inner.end;
  const [before, after] = shape === 'array' ? ['.(', ')'] : ['.[', ']'];
  const edits = [
    replace({ start: target.outer.end, end: inner.start }, before),
    replace({ start: close, end: close + 1 }, after),
  ];
  const why = `${shape === 'array' ? 'An array' : 'A string'} is indexed with \`${before}i${after}\`.`;
  yield { kind: 'operator', title: `Index it with \`${before} ${after}\``, edits, why, isSure: true };
}

export function* missingUnit(place: Place): Iterable<Repair> {
  const { site, node, found } = place;
  const [first] = signatureOf(found).parameters;
  if (shapeOf(first) !== 'unit' || site.role === 'callee' || (node.kind !== 'variable' && node.kind !== 'apply'))
    return;
  const why = `${place.quote(node)} is a function, and is only called when it is given \`()\`.`;
  yield {
    kind: 'unit',
    title: `Call ${place.quote(node)} with \`()\``,
    edits: surround(site, '', ' ()', application, application),
    why,
    isSure: true,
  };
}
