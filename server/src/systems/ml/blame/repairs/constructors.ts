/** A constructor that is left out, or that is given its arguments in the wrong way. */
import { isFromLibrary } from '../../../../core/symbol';
import { precedence } from '../../../../language/syntax/tokens';
import type { Expr } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import type { Constructor } from '../../../../language/types/declaration';
import { qualifiedName } from '../../../../language/types/print';
import { expand, substitute } from '../../../../language/types/scheme';
import { tuple } from '../../../../language/types/type';
import { insert, parenthesise, replace } from '../edits';
import { mayFit, shapeOf } from '../shapes';
import { regrouped } from './grouping';
import { isBracketed, rewrite, type Place, type Repair } from './repair';
import { applying, isWrappable } from './values';

const mostConstructors = 6;

export function* missingConstructor(place: Place): Iterable<Repair> {
  const { node, site, found, wanted } = place;
  if (!isWrappable(place) || site.role === 'subject') return;
  const { declaration, parts } = expand(wanted!);
  if (!declaration?.constructors || ['list', 'option'].includes(shapeOf(wanted))) return;
  const fitting = [...declaration.constructors.values()].filter(({ name, symbol, args, inline }) => {
    // `Error` can hold anything, so that it fits says nothing.
    if (name === 'Error' && isFromLibrary(symbol) && shapeOf(found) !== 'string') return false;
    if (args.length === 0 || inline || (args.length > 1 && node.kind !== 'tuple')) return false;
    const types = substitute(args, declaration, parts);
    return mayFit(types.length > 1 ? tuple(types) : types[0], found);
  });
  for (const variant of fitting.slice(0, mostConstructors)) {
    const name = isFromLibrary(variant.symbol)
      ? variant.name
      : qualifiedName(variant, place.analysis.inference.checker.environment.surroundings.nest);
    const why = `A value of type \`${declaration.name}\` is needed here, and ${place.quote(node)} only becomes one inside \`${name}\`.`;
    const repair = applying(place, name, 'construct', `Wrap ${place.quote(node)} in \`${name}\``);
    yield { ...repair, why: fitting.length === 1 ? why : undefined };
  }
}

function variantOf({ analysis }: Place, node: Expr): Constructor | undefined {
  const meaning = node.kind === 'construct' ? analysis.recording.meanings.get(node.path) : undefined;
  return meaning?.kind === 'constructor' ? meaning.variant : undefined;
}

/** `Some n + 1`, `Some -1` and `Rect 2, 3`. */
export function* looseConstructor(place: Place): Iterable<Repair> {
  const { node, site } = place;
  if (node.kind !== 'infix' && node.kind !== 'cons' && node.kind !== 'tuple') return;
  const left = site.children[0];
  const variant = variantOf(place, left.node);
  if (!variant || variant.args.length === 0 || isBracketed(left)) return;
  const [argument] = left.children;
  if (!argument) {
    if (node.kind !== 'infix' || !node.operator.path.name.startsWith('-')) return;
    const why = `${place.quote(node)} is read as a subtraction: a negative argument needs parentheses.`;
    return yield { ...regrouped(place, 'absorb', parenthesise(node.operator, node), why), isSure: true };
  }
  const operator = node.kind === 'tuple' ? '`,`' : place.quote(node.operator);
  const why = `A constructor binds tighter than ${operator}, so \`${variant.name}\` is given only ${place.quote(argument.outer)} here.`;
  // A number is never a constructor, and a tuple may be just what it lacks.
  const isSure = node.kind === 'infix' ? /^[-+*/^@]/.test(node.operator.path.name) : variant.args.length > 1;
  yield { ...regrouped(place, 'absorb', parenthesise(argument.outer, node), why), isSure };
}

/** `List.map Some l`. */
export function* constructorAsFunction(place: Place): Iterable<Repair> {
  const { node, site } = place;
  const count = variantOf(place, node)?.args.length ?? 0;
  if (count === 0 || site.children.length > 0 || shapeOf(place.holeAt(site)) !== 'arrow') return;
  const parameter = count === 1 ? 'x' : `(${Array.from({ length: count }, (_, index) => `x${index + 1}`).join(', ')})`;
  const text = `fun ${parameter} -> ${place.text(node)} ${parameter}`;
  const why = `${place.quote(node)} is a constructor and not a function, so it cannot be passed without its argument.`;
  const edits = [rewrite(site, text, precedence.none)];
  yield { kind: 'lambda', title: `Change ${place.quote(node)} to \`${text}\``, edits, why, isSure: true };
}

/** A pair for two arguments, and a pattern with too few parts. */
export function* wrongArity(place: Place): Iterable<Repair> {
  const { site, analysis } = place;
  for (const problem of analysis.inference.checker.problems) {
    if (problem.kind !== 'arity' || problem.node.kind !== 'construct') continue;
    const { node, variant, given } = problem;
    const lacking = variant.args.length - given;
    if (node === site.node) {
      const pair = site.children.at(0);
      if (pair?.node.kind !== 'variable' || variant.args.length !== 2) continue;
      const text = `(fst ${place.text(pair.node)}, snd ${place.text(pair.node)})`;
      yield { kind: 'curry', title: `Pass its two parts: \`${text}\``, edits: [replace(pair.outer, text)] };
    } else if (lacking > 0 && 'cases' in site.node && site.node.start < node.start && node.end <= site.node.end) {
      if (analysis.recording.types.has(node as Expr)) continue;
      const title = `Add ${lacking === 1 ? 'a `_`' : `${lacking} \`_\``} to the pattern`;
      const written = node.argument && ungrouped(node.argument);
      if (!written) yield { kind: 'pattern', title: 'Add a `_` to the pattern', edits: [insert(node.end, ' _')] };
      if (written?.kind !== 'tuple') continue;
      yield { kind: 'pattern', title: `${title}, at its end`, edits: [insert(written.end, ', _'.repeat(lacking))] };
      for (const part of written.elements.toReversed()) {
        const edits = [insert(part.start, '_, '.repeat(lacking))];
        yield { kind: 'pattern', title: `${title}, before ${place.quote(part)}`, edits };
      }
    }
  }
}
