/** Guesses about what a call is given. */
import { ordinal } from '../../../../core/text';
import { asTuple, commasBetween, insert } from '../edits';
import { arityOf, mayFit, shapeOf, signatureOf } from '../shapes';
import type { Site } from '../sites';
import { callAt, ownParameters } from './calls';
import { application, surround, type Place, type Repair } from './repair';
import { neutralOf } from './values';

const mostTries = 8;

/** Gives the place's call one more argument, at this position. */
const passing = ({ site }: Place, args: readonly Site[], position: number, text: string): Repair['edits'] =>
  position < args.length
    ? [insert(args[position].outer.start, `${text} `)]
    : surround(site, '', ` ${text}`, application, application);

export function* anotherArgument(place: Place): Iterable<Repair> {
  const { site, node } = place;
  if (node.kind === 'apply' && !callAt(place)) {
    const [next] = signatureOf(place.found).parameters;
    for (const { name } of next ? place.locals().filter(({ type }) => mayFit(type, next)) : []) {
      const edits = surround(site, '', ` ${name.name}`, application, application);
      yield { kind: 'add-argument', title: `Pass \`${name.name}\` to ${place.quote(node.callee)}`, edits };
    }
  }
  const call =
    callAt(place) ?? (node.kind === 'variable' && site.role !== 'callee' ? { callee: site, args: [] } : undefined);
  if (!call) return;
  const { parameters } = signatureOf(place.typeOf(call.callee));
  if (parameters.length <= call.args.length && !(call.args.length === 0 && shapeOf(place.found) === 'variable')) return;
  for (let position = call.args.length; position >= 0; position--) {
    const fitting = place.locals().filter(({ type }) => mayFit(type, parameters.at(position)));
    const neutral = neutralOf(parameters.at(position));
    for (const text of [...fitting.map(({ name }) => name.name), ...(neutral ? [neutral] : [])]) {
      const edits = passing(place, call.args, position, text);
      const title = `Pass \`${text}\` as the ${ordinal(position + 1)} argument of ${place.quote(call.callee.node)}`;
      yield { kind: text === neutral ? 'add-neutral' : 'add-argument', title, edits };
    }
  }
}

/** A recursive call most likely passes on the parameter that it lacks. */
function* passingOn(place: Place, args: readonly Site[]): Iterable<Repair> {
  for (const [index, parameter] of ownParameters(place, place.site).entries()) {
    const name = place.text(parameter);
    if (parameter.kind !== 'bind' || index > args.length || args.some(({ node }) => place.text(node) === name))
      continue;
    const edits = passing(place, args, index, name);
    yield { kind: 'carry', title: `Pass \`${name}\` on`, edits };
  }
}

/** If a call falls short by one argument, the search for it is worth making on every keystroke. */
export function* missingArgument(place: Place): Iterable<Repair> {
  const call = callAt(place);
  if (!call || arityOf(place.found) !== arityOf(place.wanted) + 1) return;
  const why = `${place.quote(call.callee.node)} is missing an argument, so this is still a function.`;
  const names = [...anotherArgument(place)].filter(({ kind }) => kind === 'add-argument');
  for (const repair of [...passingOn(place, call.args), ...names].slice(0, mostTries)) yield { ...repair, why };
}

/** `x f` for `f x`, and `f a b` for `f (a, b)` where the types do not give that away. */
export function* rearrangedCall(place: Place): Iterable<Repair> {
  const call = callAt(place);
  if (!call) return;
  const { callee, args } = call;
  // A function with a definition is called on purpose.
  for (const one of place.isDefined(callee) ? [] : args.filter(({ node }) => node.kind === 'variable')) {
    const title = `Swap ${place.quote(callee.node, 20)} and ${place.quote(one.node, 20)}`;
    yield { kind: 'swap-callee', title, edits: place.swap(callee, one) };
  }
  const isCurried = place.isDefined(callee) && arityOf(place.typeOf(callee)) >= args.length;
  const isTuple = shapeOf(place.holeAt(place.site)) === 'tuple';
  for (const parts of [...(args.length > 1 && !isCurried ? [args] : []), ...(isTuple ? [place.site.children] : [])]) {
    const title = parts === args ? 'Pass the arguments as a tuple' : 'Separate them with `,`';
    const spans = parts.map(({ outer }) => outer);
    if (parts === args || place.site.outer === place.node) yield { kind: 'uncurry', title, edits: asTuple(spans) };
    else yield { kind: 'separator', title, edits: commasBetween(spans) };
  }
}
