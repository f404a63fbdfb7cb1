/** Guesses that take something out. They come after those that keep all that the author wrote. */
import { quote } from '../../../../core/text';
import { ungrouped } from '../../../../language/syntax/walk';
import { replace } from '../edits';
import { arityOf } from '../shapes';
import { mostArguments } from './calls';
import { operatorOf } from './operators';
import { between, rewrite, tightnessOf, type Place, type Repair } from './repair';
import { lacksElse } from './structure';

/** A guess may throw away this many expressions of the user's, and no more. */
const mostDropped = 7;

export function* fewerParts(place: Place): Iterable<Repair> {
  const { site, node } = place;
  const { children } = site;
  if (children.length > mostArguments) return;
  // A call that has no more arguments than its function takes can only fit by chance without one of them.
  const mayLoseArguments = (): boolean =>
    !place.isDefined(children[0]) ||
    arityOf(place.typeOf(children[0])) < children.length - 1 ||
    arityOf(place.wanted) > 0;
  if (children.length > 2 && (node.kind === 'tuple' || (node.kind === 'apply' && mayLoseArguments()))) {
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
  if (lacksElse(site) && site.size - children[1].size <= mostDropped) {
    const edits = [rewrite(site, place.text(children[1].node), tightnessOf(children[1].node))];
    yield { kind: 'keep-part', title: `Remove the test ${place.quote(children[0].node)}`, edits };
  }
  // What is done for its effect is never there by accident.
  if (!['apply', 'infix', 'cons', 'tuple'].includes(node.kind) || operatorOf(node) === ':=') return;
  for (const part of children.filter(({ size }) => site.size - size <= mostDropped)) {
    if (part.role === 'callee' && !mayLoseArguments()) continue;
    const edits = [rewrite(site, place.text(part.node), tightnessOf(part.node))];
    const [before, after] = [
      { start: node.start, end: part.outer.start },
      { start: part.outer.end, end: node.end },
    ];
    const dropped = [before, after]
      .filter(({ start, end }) => start < end)
      .map((span) => quote(place.text(span).trim(), 30));
    // A call is more than its function's name.
    const hiddenLoss = Number(part.role === 'argument');
    yield { kind: 'keep-part', title: `Remove ${dropped.join(' and ')}`, edits, hiddenLoss };
  }
}

/** `let (_, rest) = …`, where there is no pair. */
export function* fewerNames(place: Place): Iterable<Repair> {
  const written = place.site.binding?.pattern;
  const pattern = written && ungrouped(written);
  const [only, ...more] = pattern?.kind === 'tuple' ? pattern.elements.filter(({ kind }) => kind !== 'wildcard') : [];
  if (!written || !only || more.length > 0) return;
  const title = `Change ${place.quote(written)} to ${place.quote(only)}`;
  yield { kind: 'pattern', title, edits: [replace(written, place.text(only))] };
}
