/** Small edits that match no known mistake. There are many, so they are only tried when someone asks for fixes. */
import { quote } from '../../../../core/text';
import { groupsRight, precedence, precedenceOf } from '../../../../language/syntax/tokens';
import { replace } from '../edits';
import { mayFit, partsOf, shapeOf, signatureOf } from '../shapes';
import { application, atom, rewrite, surround, tightnessOf, type Place, type Repair } from './repair';
import { lacksElse, withElse } from './structure';
import { neutralOf } from './values';

/** An expression of up to this many parts may give way to a name. */
const mostReplaced = 3;

export function* anotherName(place: Place): Iterable<Repair> {
  const { site, node } = place;
  if (lacksElse(site)) {
    const type = place.typeOf(site.children[1]);
    for (const { name } of place.locals().filter((local) => mayFit(local.type, type)))
      yield { kind: 'else-name', title: `Add \`else ${name.name}\``, edits: withElse(site, name.name) };
  }
  if (site.size > mostReplaced || !place.isMisfit()) return;
  const isSaid = node.kind === 'constant' || (node.kind === 'variable' && node.path.module !== undefined);
  // A parameter's type may itself come from the mistake.
  const fitting = place.locals().filter(({ type, origin }) => origin === 'parameter' || mayFit(type, place.wanted));
  // To put something unrelated in the place of the author's is no better than to delete it, and worse if anything fits.
  const names = fitting.map(({ name, type }) => ['name', name.name, shapeOf(type) === 'variable' ? 2 : 1] as const);
  const neutral = isSaid ? undefined : neutralOf(place.wanted);
  for (const [kind, text, hiddenLoss] of [...names, ...(neutral ? [['neutral', neutral, 1] as const] : [])]) {
    if ([site, ...site.children].some((part) => place.text(part.node) === text)) continue;
    yield { kind, title: `Change ${place.quote(node)} to \`${text}\``, edits: [rewrite(site, text, atom)], hiddenLoss };
  }
}

const everydayOperators = ['+', '^', '@', '::'];

export function* anotherOperator(place: Place): Iterable<Repair> {
  const { site, node } = place;
  if ((node.kind !== 'infix' && node.kind !== 'cons') || !/^(::|[-+*^@&]|\*\*)$/.test(place.text(node.operator)))
    return;
  const [left, right] = site.children;
  const operators = shapeOf(place.holeAt(site)) === 'tuple' ? [','] : everydayOperators;
  for (const operator of operators.filter((one) => one !== place.text(node.operator))) {
    const level = operator === ',' ? precedence.comma : operator === '::' ? precedence.cons : precedenceOf(operator);
    const toRight = Number(groupsRight(level));
    const [before, after] = [place.code(left, level + toRight), place.code(right, level + 1 - toRight)];
    const text = operator === ',' ? `(${before}, ${after})` : `${before} ${operator} ${after}`;
    const edits = [rewrite(site, text, operator === ',' ? atom : level)];
    yield { kind: 'other-operator', title: `Change ${place.quote(node.operator)} to \`${operator}\``, edits };
  }
}

/** One value where a pair is wanted. */
export function* anotherComponent(place: Place): Iterable<Repair> {
  const { site, node, found, wanted } = place;
  const parts = shapeOf(wanted) === 'tuple' ? partsOf(wanted) : [];
  if (parts.length !== 2 || site.role === 'callee' || node.kind === 'tuple' || tightnessOf(node) === precedence.none)
    return;
  for (const own of [0, 1].filter((index) => mayFit(parts[index], found))) {
    const names = place.locals().flatMap(({ name, type }) => (mayFit(type, parts[1 - own]) ? name.name : []));
    for (const other of [...names, neutralOf(parts[1 - own]) ?? []].flat()) {
      const pair = (inner: string): string => (own === 0 ? `(${inner}, ${other})` : `(${other}, ${inner})`);
      const edits = [replace(site.outer, pair(place.code(site, precedence.or)))];
      yield { kind: 'extend', title: `Change to ${quote(pair(place.code(site, precedence.or)), 50)}`, edits };
    }
  }
}

const mostFunctions = 8;
const selectors = ['fst', 'snd'];

/** Applies one of the user's functions, where it turns what is there into what is wanted. */
export function* anotherCall(place: Place): Iterable<Repair> {
  const { site, node, found, wanted } = place;
  if (!found || site.role === 'callee' || tightnessOf(node) === precedence.none) return;
  const { scope } = place.analysis.inference.checker;
  const above = [...scope.names('value', mostFunctions), ...selectors].flatMap((name) => {
    const value = scope.lookup(name);
    return value?.kind === 'value' && /^[a-z_]/.test(name) ? [{ name, type: value.type }] : [];
  });
  for (const { name, type } of [
    ...place.locals().map((local) => ({ name: local.name.name, type: local.type })),
    ...above,
  ]) {
    const { parameters, result } = signatureOf(type);
    if (parameters.length !== 1 || !mayFit(parameters[0], found) || !mayFit(result, wanted)) continue;
    yield {
      kind: 'call',
      title: `Apply \`${name}\` to ${place.quote(node)}`,
      edits: surround(site, `${name} `, '', atom, application),
    };
  }
}
