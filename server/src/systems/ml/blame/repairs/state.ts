/** Mutable and delayed values, which must be made, read and changed each in its own way. */
import { precedence } from '../../../../language/syntax/tokens';
import { ungrouped } from '../../../../language/syntax/walk';
import { insert, replace } from '../edits';
import { mayFit, partsOf, shapeOf, signatureOf } from '../shapes';
import { operatorOf } from './operators';
import { atom, isBracketed, surround, type Place, type Repair } from './repair';
import { applying, isWrappable } from './values';

/** `r.f := x` and `r.f = x` for `r.f <- x`. */
export function* wrongAssignment(place: Place): Iterable<Repair> {
  const { node } = place;
  const target = node.kind === 'infix' ? ungrouped(node.left).kind : undefined;
  if (node.kind !== 'infix' || (target !== 'field' && target !== 'index')) return;
  const written = node.operator.path.name;
  if (written !== ':=' && (written !== '=' || shapeOf(place.wanted) !== 'unit')) return;
  const what = target === 'field' ? 'a mutable field' : 'an element of an array';
  const why = `${written === '=' ? '`=` compares two values' : '`:=` is only for a `ref`'}: to change ${what}, use \`<-\`.`;
  const edits = [replace(node.operator, '<-')];
  yield { kind: 'assign', title: `Change \`${written}\` to \`<-\``, edits, why, isSure: true };
}

export function* missingReference(place: Place): Iterable<Repair> {
  const { site, node, found, wanted } = place;
  if (!isWrappable(place)) return;
  const isMadeHere = node.kind === 'apply' && place.libraryName(site.children[0]) === 'ref';
  if (shapeOf(found) === 'ref' && mayFit(partsOf(found)[0], wanted) && !isMadeHere) {
    const why = `${place.quote(node)} is a \`ref\`: to get the value that it holds, put \`!\` before it.`;
    const edits = surround(site, '!', '', atom, atom);
    yield { kind: 'reference', title: `Read ${place.quote(node)} with \`!\``, edits, why, isSure: true };
  }
  if (shapeOf(wanted) === 'ref' && (site.role === 'bound' || site.parent?.node.kind === 'record')) {
    const why = site.binding
      ? `${place.quote(site.binding.pattern)} is used as a \`ref\`, so its value must be made with \`ref\`.`
      : 'This field holds a `ref`, so its value must be made with `ref`.';
    yield { ...applying(place, 'ref', 'reference', 'Make it a `ref`'), why };
  }
}

export function* wrongDereference(place: Place): Iterable<Repair> {
  const { node, site } = place;
  // Before a call it means `not`, so to remove it would turn the test around.
  if (node.kind !== 'prefix' || operatorOf(node) !== '!' || (site.role === 'callee' && !isBracketed(site))) return;
  const isTarget = site.role === 'left' && shapeOf(place.wanted) === 'ref';
  if (!isTarget && !place.isMisfit(site.children[0])) return;
  if (site.role === 'container' && !isBracketed(site) && site.parent!.node.kind !== 'record') {
    const whole = place.quote({ start: node.operand.start, end: site.parent!.node.end });
    const why = `\`!\` binds tighter than \`.\`, so it reads ${place.quote(node.operand)} here, and not ${whole}.`;
    const edits = [insert(node.operand.start, '('), insert(site.parent!.node.end, ')')];
    yield { kind: 'absorb', title: `Put ${whole} in parentheses`, edits, why, isSure: true };
  }
  const why = isTarget
    ? '`:=` needs the `ref` itself on its left, without `!`.'
    : `\`!\` reads a \`ref\`, and ${place.quote(node.operand)} is not one.`;
  yield { kind: 'reference', title: 'Remove the `!`', edits: [replace(node.operator, '')], why, isSure: isTarget };
}

/** A value for a `lazy` one or for a function of `()`, and the reverse. */
export function* missingDelay(place: Place): Iterable<Repair> {
  const { site, node, found, wanted } = place;
  if (!isWrappable(place)) return;
  const it = place.quote(node);
  if (shapeOf(found) === 'lazy_t' && mayFit(partsOf(found)[0], wanted) && node.kind !== 'lazy') {
    const why = `${it} is lazy: to get its value, use \`Lazy.force\`.`;
    yield { ...applying(place, 'Lazy.force', 'delay', `Force ${it}`), why, isSure: true };
  }
  if (shapeOf(wanted) === 'lazy_t' && mayFit(partsOf(wanted)[0], found)) {
    const why = `A lazy value is needed here, and ${it} only becomes one inside \`lazy\`.`;
    yield { ...applying(place, 'lazy', 'delay', `Delay ${it} with \`lazy\``), why, isSure: true };
  }
  if (shapeOf(signatureOf(wanted).parameters[0]) === 'unit' && mayFit(partsOf(wanted)[1], found)) {
    const why = `A function of \`()\` is needed here, which computes ${it} only when it is called.`;
    const edits = surround(site, 'fun () -> ', '', precedence.none, precedence.none);
    yield { kind: 'delay', title: `Delay ${it} with \`fun () ->\``, edits, why };
  }
}
