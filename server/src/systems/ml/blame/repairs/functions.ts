/** A function that is passed to another, and is not of the form that it needs. */
import { precedence } from '../../../../language/syntax/tokens';
import type { Pattern } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { asTuple, replace } from '../edits';
import { partsOf, shapeOf, signatureOf } from '../shapes';
import { operatorOf } from './operators';
import { application, atom, changeTo, rewrite, type Place, type Repair } from './repair';

const standsAlone = ({ kind }: Pattern): boolean => !['construct', 'cons', 'alias', 'or'].includes(kind);

/** `fun (a, b) ->` for `fun a b ->`, and the reverse. */
export function* wrongParameters(place: Place): Iterable<Repair> {
  const { node, site } = place;
  if (node.kind !== 'fun' || site.role !== 'argument') return;
  const { parameters } = node;
  const given = signatureOf(place.holeAt(site)).parameters;
  const caller = place.quote(site.parent!.children[0].node);
  const [only] = parameters.length === 1 ? parameters.map(ungrouped) : [];
  if (only?.kind === 'tuple' && given.length === only.elements.length) {
    const text = only.elements.map((one) => (standsAlone(one) ? place.text(one) : `(${place.text(one)})`)).join(' ');
    const why = `${caller} gives this function its arguments one after another, not in a tuple.`;
    const title = `Change ${place.quote(parameters[0])} to \`${text}\``;
    yield { kind: 'curry', title, edits: [replace(parameters[0], text)], why, isSure: true };
  }
  const [first] = given;
  if (given.length < parameters.length && shapeOf(first) === 'tuple' && partsOf(first).length === parameters.length) {
    const why = `${caller} gives this function one tuple, not separate arguments.`;
    const edits = asTuple(parameters);
    yield { kind: 'uncurry', title: 'Make the parameters one tuple', edits, why, isSure: true };
  }
}

/** `List.fold_left S.add`, where the function takes the same two arguments in the other order. */
export function* flippedFunction(place: Place): Iterable<Repair> {
  const { node, site, found, wanted } = place;
  const counts = [found, wanted].map((type) => signatureOf(type).parameters.length);
  if (node.kind !== 'variable' || site.role !== 'argument' || counts.some((count) => count !== 2)) return;
  if (/^[ab]$/.test(node.path.name)) return;
  const text = `fun a b -> ${place.code(site, atom)} b a`;
  const why = `${place.quote(site.parent!.children[0].node)} gives its two arguments in the other order than ${place.quote(node)} takes them.`;
  yield {
    kind: 'lambda',
    title: changeTo(text, 'Swap its arguments'),
    edits: [rewrite(site, text, precedence.none)],
    why,
  };
}

/** `List.sort (<)` and `List.sort (fun a b -> a < b)`. */
export function* testAsOrder(place: Place): Iterable<Repair> {
  const { node, site } = place;
  const isInFunction = site.role === 'result' && site.parent?.node.kind === 'fun';
  const passed = isInFunction ? site.parent! : site;
  const operator = isInFunction ? operatorOf(node) : node.kind === 'variable' ? node.path.name : undefined;
  const caller = passed.role === 'argument' ? place.libraryName(passed.parent!.children[0]) : undefined;
  if (!operator || !/^[<>]=?$/.test(operator) || !caller || !/\.(\w*sort\w*|merge)$/.test(caller)) return;
  const operands = isInFunction ? site.children.map((one) => place.code(one, atom)) : ['a', 'b'];
  const call = `compare ${(operator[0] === '<' ? operands : operands.toReversed()).join(' ')}`;
  const [text, tightness] = isInFunction
    ? [call, application]
    : operator[0] === '<'
      ? ['compare', atom]
      : [`fun a b -> ${call}`, precedence.none];
  const why = `\`${caller}\` needs a function that gives an \`int\`, as \`compare\` does, and not a \`bool\`.`;
  const edits = [rewrite(site, text, tightness)];
  yield { kind: 'sibling', title: changeTo(text, 'Use `compare`'), edits, why, isSure: true };
}

/** `not even` and `(+ 1)`, which other languages read as functions. */
export function* missingFun(place: Place): Iterable<Repair> {
  const { node, site } = place;
  const operand = site.children.at(-1);
  if (site.role !== 'argument' || shapeOf(place.holeAt(site)) !== 'arrow' || /\bx\b/.test(place.text(node))) return;
  const asFunction = (body: string, why: string): Repair => ({
    kind: 'lambda',
    title: changeTo(`fun x -> ${body}`, 'Make it a function'),
    edits: [rewrite(site, `fun x -> ${body}`, precedence.none)],
    why,
    isSure: true,
  });
  if (node.kind === 'apply' && node.args.length === 1 && place.libraryName(site.children[0]) === 'not')
    yield asFunction(
      `not (${place.code(operand!, application)} x)`,
      '`not` turns a `bool` around, and not a function.',
    );
  const [, sign, rest] = /^(\+\.?)\s+(.+)$/.exec(place.text(node)) ?? [];
  if (sign && (node.kind === 'constant' || node.kind === 'prefix'))
    yield asFunction(
      `x ${sign} ${rest}`,
      `${place.quote(site.outer)} is a number with a sign, and not a function that adds.`,
    );
}
