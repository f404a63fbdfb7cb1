/** Small edits that match no known mistake. There are many, so they are only tried when someone asks for fixes. */
import { ordinal, quote } from '../../../../core/text';
import { precedence } from '../../../../language/syntax/tokens';
import type { Pattern } from '../../../../language/syntax/tree';
import { insert, replace } from '../edits';
import { arityOf, mayFit, shapeOf, signatureOf } from '../shapes';
import { between, application, atom, rewrite, surround, tightnessOf } from './repair';
import type { Place, Repair } from './repair';
import { callAt, mostArguments, pairsOf } from './calls';
import { operatorOf } from './operators';
import { lacksElse, withElse } from './structure';
import { neutralOf } from './values';

/** A guess may throw away this many expressions of the user's, and no more. */
const mostDropped = 5;

const mostTries = 8;

export function* anotherName(place: Place): Iterable<Repair> {
  const { site, node } = place;
  if (lacksElse(site)) {
    const type = place.typeOf(site.children[1]);
    for (const { name } of place.locals().filter((local) => mayFit(local.type, type)))
      yield { kind: 'else-name', title: `Add \`else ${name.name}\``, edits: withElse(site, name.name) };
  }
  if (site.size > 1 || !place.isMisfit()) return;
  const isSaid = node.kind === 'constant' || (node.kind === 'variable' && node.path.module !== undefined);
  const fitting = place.locals().filter(({ type }) => mayFit(type, place.wanted));
  for (const text of [
    ...fitting.map(({ name }) => name.name),
    (isSaid ? undefined : neutralOf(place.wanted)) ?? [],
  ].flat()) {
    const kind = /^[a-z_]/.test(text) && text !== 'false' ? 'name' : 'neutral';
    if (text !== place.text(node))
      yield { kind, title: `Change ${place.quote(node)} to \`${text}\``, edits: [replace(node, text)] };
  }
}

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
    for (const { name, type } of place.locals()) {
      if (!mayFit(type, parameters.at(position))) continue;
      const edits =
        position < call.args.length
          ? [insert(call.args[position].outer.start, `${name.name} `)]
          : surround(site, '', ` ${name.name}`, application, application);
      const title = `Pass \`${name.name}\` as the ${ordinal(position + 1)} argument of ${place.quote(call.callee.node)}`;
      yield { kind: 'add-argument', title, edits };
    }
  }
}

export function* fewerParts(place: Place): Iterable<Repair> {
  const { site, node } = place;
  const { children } = site;
  if (children.length > mostArguments) return;
  if ((node.kind === 'apply' || node.kind === 'tuple') && children.length > 2) {
    for (const part of children.slice(1).filter(({ size }) => size <= mostDropped)) {
      const edits = [replace({ start: between(children[part.index - 1], part).start, end: part.outer.end }, '')];
      yield {
        kind: 'drop-argument',
        isGuess: node.kind !== 'apply' || part !== children.at(-1),
        title: `Remove ${node.kind === 'apply' ? 'the argument ' : ''}${place.quote(part.node)}`,
        edits,
      };
    }
  }
  if (node.kind === 'construct' && node.argument && place.found) {
    const edits = [rewrite(site, place.text(children[0].node), tightnessOf(children[0].node))];
    yield { kind: 'unconstruct', title: `Remove ${place.quote(node.path)}`, edits };
  }
  // What is done for its effect is never there by accident.
  if (!['apply', 'infix', 'cons', 'tuple', 'prefix'].includes(node.kind) || operatorOf(node) === ':=') return;
  for (const part of children.filter(({ size }) => site.size - size <= mostDropped)) {
    const edits = [rewrite(site, place.text(part.node), tightnessOf(part.node))];
    const [before, after] = [
      { start: node.start, end: part.outer.start },
      { start: part.outer.end, end: node.end },
    ];
    const dropped = [before, after]
      .filter(({ start, end }) => start < end)
      .map((span) => quote(place.text(span).trim(), 30));
    yield { kind: 'keep-part', title: `Remove ${dropped.join(' and ')}`, edits };
  }
}

/** If a call falls short by one argument, the search for it is worth making on every keystroke. */
export function* missingArgument(place: Place): Iterable<Repair> {
  const call = callAt(place);
  if (!call || arityOf(place.found) !== arityOf(place.wanted) + 1) return;
  const why = `${place.quote(call.callee.node)} is missing an argument, so this is still a function.`;
  for (const repair of [...anotherArgument(place)].slice(0, mostTries)) yield { ...repair, why };
}

const mostFunctions = 8;

/** Applies one of the user's functions, where it turns what is there into what is wanted. */
export function* anotherCall(place: Place): Iterable<Repair> {
  const { site, node, found, wanted } = place;
  if (!found || site.role === 'callee' || tightnessOf(node) === precedence.none) return;
  const { scope } = place.analysis.inference.checker;
  const above = scope.names('value', mostFunctions).flatMap((name) => {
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

export function* otherParameters(place: Place): Iterable<Repair> {
  const { site, found, wanted } = place;
  const header =
    site.binding ?? (site.role === 'result' && site.parent!.node.kind === 'fun' ? site.parent!.node : undefined);
  if (!header || header.parameters.length > mostArguments) return;
  const parameters: readonly Pattern[] = header.parameters;
  const last = parameters.at(-1) ?? site.binding!.pattern;
  if (arityOf(wanted) > arityOf(found)) {
    const isUnit = shapeOf(signatureOf(wanted).parameters[0]) === 'unit';
    const name = isUnit ? '()' : '_';
    yield { kind: 'add-parameter', title: `Add the parameter \`${name}\``, edits: [insert(last.end, ` ${name}`)] };
  }
  for (const [index, parameter] of parameters.entries()) {
    const before = index > 0 ? parameters[index - 1] : site.binding?.pattern;
    const edits = before && [replace({ start: before.end, end: parameter.end }, '')];
    if (edits) yield { kind: 'drop-parameter', title: `Remove the parameter ${place.quote(parameter)}`, edits };
  }
  for (const [a, b] of pairsOf(parameters)) {
    const edits = [replace(a, place.text(b)), replace(b, place.text(a))];
    yield { kind: 'permute', title: `Swap the parameters ${place.quote(a)} and ${place.quote(b)}`, edits };
  }
}
