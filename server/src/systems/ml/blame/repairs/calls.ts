/** Arguments in the wrong form or order. */
import { plural } from '../../../../core/text';
import { precedence } from '../../../../language/syntax/tokens';
import type { Pattern } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { asTuple, insert, replace } from '../edits';
import { arityOf, partsOf, shapeOf, signatureOf } from '../shapes';
import type { Site } from '../sites';
import { atom, between, surround, type Place, type Repair } from './repair';

/** Most calls have far fewer, and the ways to rearrange more are too many. */
export const mostArguments = 6;

/** A call without labels, whose arguments go by their position. */
export function callAt({ site, node }: Place): { callee: Site; args: Site[] } | undefined {
  const [callee, ...args] = site.children;
  const isPlain = node.kind === 'apply' && args.every((one) => one.node.kind !== 'labelled');
  return isPlain && args.length <= mostArguments ? { callee, args } : undefined;
}

export const pairsOf = <T>(items: readonly T[]): [T, T][] =>
  items.flatMap((first, index) => items.slice(index + 1).map((second): [T, T] => [first, second]));

export function* wrongTupling(place: Place): Iterable<Repair> {
  const call = callAt(place);
  if (!call) return;
  const { callee, args } = call;
  const name = place.quote(callee.node);
  const { parameters } = signatureOf(place.typeOf(callee));
  const takesFormat = shapeOf(parameters.at(0)) === 'format6';
  for (const argument of args) {
    const isShort = parameters.length < args.length + argument.children.length - 1;
    if (argument.node.kind !== 'tuple' || (isShort && !takesFormat)) continue;
    const edits = [replace(argument.outer, argument.children.map((part) => place.code(part, atom)).join(' '))];
    const why = `${name} takes its arguments one after another, not in a tuple.`;
    yield {
      kind: 'curry',
      title: 'Pass the arguments one after another',
      edits,
      why,
      isSure: args.length === 1 && place.isDefined(callee),
    };
  }

  const mayTakeTuple =
    parameters.length === 0 || (parameters.length < args.length && shapeOf(parameters[0]) === 'tuple');
  if (args.length > 1 && mayTakeTuple) {
    const edits = asTuple(args.map(({ outer }) => outer));
    const why = `${name} takes one tuple, not ${plural(args.length, 'separate argument')}.`;
    yield {
      kind: 'uncurry',
      title: 'Pass the arguments as a tuple',
      edits,
      why,
      isSure: partsOf(parameters.at(0)).length === args.length,
    };
  }
}

/** `(a b)` for `(a, b)`, `[a b]` for `[a; b]`, and two statements without a `;`. */
export function* missingSeparator(place: Place): Iterable<Repair> {
  const call = callAt(place);
  if (!call || !place.isMisfit(call.callee)) return;
  const { site } = place;
  const after = (parts: readonly Site[], text: string): Repair['edits'] =>
    parts.map(({ outer }) => insert(outer.end, text));
  const { parameters, result } = signatureOf(place.typeOf(call.callee));
  const last = site.children.at(parameters.length);
  if (shapeOf(result) === 'unit' && last && last !== call.args.at(-1)) {
    const why = `A \`;\` is missing after ${place.quote({ start: site.node.start, end: last.outer.end })}, so what follows is read as more arguments.`;
    yield { kind: 'separator', title: 'Insert `;`', edits: after([last], ';'), why };
  }
  if (parameters.length > 0 || shapeOf(result) === 'variable') return;
  const parts = site.children.slice(0, -1);
  const wanted = shapeOf(place.holeAt(site));
  const mayBeTuple = wanted === 'tuple' || (wanted === 'variable' && site.role === 'argument');
  if (site.role === 'element') {
    const why = 'The elements of a list are separated by `;`.';
    yield { kind: 'separator', title: 'Separate the elements with `;`', edits: after(parts, ';'), why };
  } else if (mayBeTuple) {
    const edits = [...after(parts, ','), ...surround(site, '', '', precedence.none, precedence.none)];
    yield {
      kind: 'separator',
      title: 'Separate them with `,`',
      edits,
      why: 'The parts of a tuple are separated by `,`.',
    };
  }
}

export function* wrongSeparator(place: Place): Iterable<Repair> {
  const { node, site } = place;
  const changed = ({ children }: Site, from: string, to: string): Repair['edits'] =>
    children.slice(1).map((next, index) => {
      const gap = between(children[index], next);
      return replace(gap, place.text(gap).replace(from, to));
    });
  if ((node.kind === 'list' || node.kind === 'array') && site.children.some((part) => part.node.kind === 'tuple')) {
    const edits = site.children.flatMap((part) =>
      part.node.kind === 'tuple' && part.outer === part.node ? changed(part, ',', ';') : [],
    );
    const why = `The elements of ${node.kind === 'list' ? 'a list' : 'an array'} are separated by \`;\`: a \`,\` makes a tuple.`;
    if (edits.length > 0)
      yield { kind: 'separator', title: 'Change `,` to `;`', edits, why, isSure: site.children.length === 1 };
  }
  if (node.kind === 'sequence' && shapeOf(place.wanted) === 'tuple') {
    const why = 'The parts of a tuple are separated by `,`: a `;` throws away what is before it.';
    yield { kind: 'separator', title: 'Change `;` to `,`', edits: changed(site, ';', ','), why };
  }
}

const takesList = (place: Place, callee: Site, { index }: Site): boolean =>
  shapeOf(signatureOf(place.libraryValue(callee)?.type).parameters.at(index - 1)) === 'list';

export function* swappedArguments(place: Place): Iterable<Repair> {
  const { site, node } = place;
  const call = callAt(place);
  const parts = call?.args ?? (node.kind === 'tuple' && site.children.length <= 4 ? site.children : []);
  for (const [a, b] of pairsOf(parts)) {
    if (!place.isMisfit(a) && !place.isMisfit(b)) continue;
    // Nobody means to give the library no elements to work on.
    if (place.text(a.node) === '[]' && call && takesList(place, call.callee, b)) continue;
    const both = `${place.quote(a.node, 20)} and ${place.quote(b.node, 20)}`;
    const why = `${call ? 'The arguments ' : ''}${both} seem to be in the wrong order.`;
    yield { kind: 'swap', title: `Swap ${both}`, edits: place.swap(a, b), why };
  }
  if (!call || parts.length < 3) return;
  for (const [moved, where] of [
    [parts[0], 'last'],
    [parts.at(-1)!, 'first'],
  ] as const) {
    if (!place.isMisfit(moved)) continue;
    const others = parts.filter((part) => part !== moved);
    const order = where === 'last' ? [...others, moved] : [moved, ...others];
    const edits = parts.map((part, index) => replace(part.outer, place.text(order[index].outer)));
    const why = `${place.quote(call.callee.node)} takes ${place.quote(moved.node, 20)} as its ${where} argument.`;
    yield { kind: 'swap', title: `Pass ${place.quote(moved.node, 20)} ${where}`, edits, why };
  }
}

/** The parameters of the function that a call is in, if the call is to that function. */
export function ownParameters(place: Place, call: Site): readonly Pattern[] {
  const callee = place.text(call.children[0].node);
  let owner: Site | undefined = call;
  while (owner && !(owner.binding && place.text(owner.binding.pattern) === callee)) owner = owner.parent;
  return owner?.binding!.parameters ?? [];
}

/** In `let rec f (a, b, c) = … f x …`, the call most likely passes `b` and `c` on. */
export function* incompleteTuple(place: Place): Iterable<Repair> {
  const { site, wanted } = place;
  if (site.role !== 'argument' || shapeOf(wanted) !== 'tuple' || arityOf(place.found) > 0) return;
  const callee = place.text(site.parent!.children[0].node);
  const parameter = ownParameters(place, site.parent!).at(site.index - 1);
  const pattern = parameter && ungrouped(parameter);
  if (pattern?.kind !== 'tuple' || pattern.elements.some(({ kind }) => kind !== 'bind')) return;
  const given = site.node.kind === 'tuple' ? site.children.length : 1;
  const rest = pattern.elements
    .slice(given)
    .map((element) => `, ${place.text(element)}`)
    .join('');
  if (!rest) return;
  const edits = surround(site, '', rest, precedence.comma, precedence.comma);
  const why = `\`${callee}\` takes a tuple of ${partsOf(wanted).length} parts, but is given only ${given}.`;
  yield { kind: 'carry', title: `Pass \`${rest.slice(2)}\` too`, edits, why };
}
