/** Sets the type that was found against the one that was expected. */
import type { Code, Related } from '../../../core/diagnostic';
import { encloses, sameSpan, spanOf, type Span } from '../../../core/span';
import { quote } from '../../../core/text';
import { stdlibPath } from '../../../language/types/path';
import type { Printed, TypeNames } from '../../../language/types/print';
import { expand } from '../../../language/types/scheme';
import { isOptional, resolve, unknownName, type Type } from '../../../language/types/type';
import { mentions, originOf, type Conflict } from '../../../language/types/unify';
import type { Analysis } from '../analysis/analysis';
import { labelsOf } from '../infer/rules/functions';
import type { Clash, Expectation } from '../infer/state/problems';
import { listed } from './signatures';

/** A type that does not fit its place. */
export interface Misfit {
  readonly node: Clash['node'];
  readonly found: Type;
  readonly wanted: Type;
  readonly conflict: Conflict;
  readonly expected: Expectation | undefined;
  /** For types from a trial, whose variables are not those that hover shows. */
  readonly names?: TypeNames;
}

const describerFor =
  ({ node, names }: Misfit, { naming }: Analysis) =>
  (type: Type, marked?: Type): Printed =>
    naming.describe(type, node, { marked, names: names ?? naming.namesAt(node) });

export const printerFor =
  (misfit: Misfit, analysis: Analysis) =>
  (type: Type): string =>
    describerFor(misfit, analysis)(type).text;

/** Longer types are left out of the first sentence, which then says only what sort of thing each is. */
const longestInSentence = 32;

function nounFor(type: Type): string | undefined {
  const { kind, parts, declaration } = expand(type);
  if (kind === 'arrow') return 'a function';
  if (kind === 'tuple') return parts.length === 2 ? 'a pair' : `a tuple of ${parts.length}`;
  const name = declaration?.home === stdlibPath ? declaration.name : '';
  return { list: 'a list', array: 'an array', option: 'an option' }[name];
}

/** The type with its first part that differs from the other's between ⟦ and ⟧. */
function withDifferenceMarked(type: Type, other: Type, print: (type: Type, marked?: Type) => Printed): Printed {
  let marked: Type | undefined;
  let stepsLeft = 200;
  // Nodes are shared, so the marked one is a copy, and so is the path to it.
  const mark = (own: Type, theirs: Type): Type => {
    const [a, b] = [expand(own), expand(theirs)];
    if (marked || stepsLeft-- < 0 || a === b || [a, b].some(({ kind }) => kind === 'variable' || kind === 'weak'))
      return own;
    if (
      a.kind !== b.kind ||
      a.label !== b.label ||
      a.declaration !== b.declaration ||
      a.parts.length !== b.parts.length ||
      a.parts.length === 0
    )
      return a.parts.length === 0 && a.declaration && a.declaration === b.declaration
        ? own
        : (marked = { ...resolve(own) });
    const parts = a.parts.map((part, index) => mark(part, b.parts[index]));
    return marked ? { ...a, parts } : own;
  };
  const copy = mark(type, other);
  return print(copy, marked === copy ? undefined : marked);
}

/** The words for a misfit's two types, and the lines that follow the first sentence. */
export function contrast(misfit: Misfit, analysis: Analysis): Contrast {
  const { found, wanted, conflict } = misfit;
  const print = printerFor(misfit, analysis);
  const show = (type: Type): string => `\`${print(type)}\``;
  const nounIfLong = (type: Type): string | undefined =>
    print(type).length > longestInSentence ? nounFor(type) : undefined;
  const isAlike = nounFor(found) === nounFor(wanted);
  const wantedNoun = nounIfLong(wanted);
  const foundNoun = isAlike && !wantedNoun ? undefined : nounIfLong(found);
  const describe = describerFor(misfit, analysis);
  const marked = [withDifferenceMarked(found, wanted, describe), withDifferenceMarked(wanted, found, describe)];
  const [{ isMarked, text: foundMarked }, { text: wantedMarked }] = marked;
  const table = [`Expected: \`${wantedMarked}\``, `Found:    \`${foundMarked}\``];
  const details = isMarked || foundNoun || wantedNoun ? table : [];

  const parts = [conflict.expected, conflict.found].map(resolve);
  const [inner, outer] = parts[0].kind === 'variable' ? parts : parts.toReversed();
  if (conflict.kind === 'infinite') {
    const equation = mentions(outer, [inner])
      ? `${show(inner)} would have to be ${show(outer)}`
      : 'One would have to be a part of the other';
    details.push(`${equation}, and no type can contain itself.`);
  } else if (conflict.kind === 'escape') details.push('A variable of the polymorphic type would escape from it.');
  else if (conflict.kind === 'polymorphic') details.push('A type variable cannot stand for a polymorphic type.');
  else if (!isMarked && show(parts[0]) !== show(wanted))
    details.push(`That needs ${show(parts[0])} and ${show(parts[1])} to be the same type.`);
  else if (show(parts[0]) === show(parts[1])) details.push('These are two different types with the same name.');
  const hidden = marked[0].hidden ?? marked[1].hidden;
  if (hidden) {
    const which = hidden.home === stdlibPath ? 'built-in' : 'outer';
    details.push(`\`${hidden.name}/2\` is the ${which} \`${hidden.name}\`, whose name a type of this file has taken.`);
  }
  details.push(...notesOnLabels(parts[1], parts[0]));

  return {
    has: foundNoun ? `is ${foundNoun}` : `has type ${show(found)}`,
    wanted: wantedNoun ? `${wantedNoun}${isAlike ? ' of another type' : ''}` : show(wanted),
    details,
    foundMarked,
    wantedMarked,
  };
}

export interface Contrast {
  /** Follows the subject: "has type `int`", or "is a function". */
  readonly has: string;
  readonly wanted: string;
  readonly details: readonly string[];
  readonly foundMarked: string;
  readonly wantedMarked: string;
}

/** Where each of the two types came from. */
export function originsOf(misfit: Misfit, analysis: Analysis): Related[] {
  const { node, found, wanted, conflict, expected } = misfit;
  const show = (type: Type): string => quote(printerFor(misfit, analysis)(type), 60);
  const related: Related[] = [];
  const link = (places: (Span | undefined)[], message: string): void => {
    const place = places.find((one) => one && !encloses(one, node) && !related.some((other) => sameSpan(other, one)));
    if (place) related.push({ ...spanOf(place), message });
  };
  const source = expected?.reason === 'recursion' || expected?.reason === 'context' ? undefined : expected?.source;
  const origins = [conflict.expected, wanted, expected?.type].map((type) => type && originOf(type));
  const telling = (part: Type, whole: Type): string => show(resolve(part).kind === 'variable' ? whole : part);
  link([...origins, source], `${telling(conflict.expected, wanted)} is expected because of this.`);
  const meaning = node.end > node.start && 'path' in node ? analysis.recording.meanings.get(node.path) : undefined;
  const binder = meaning?.kind === 'local' ? meaning.local.name : undefined;
  if (resolve(found).name === unknownName) return related;
  link(
    [originOf(conflict.found), originOf(found), binder],
    `The type ${telling(conflict.found, found)} comes from here.`,
  );
  return related;
}

export const codeFor = ({ kind }: Conflict): Code =>
  kind === 'infinite' ? 'infinite-type' : kind === 'escape' ? 'escape' : 'mismatch';

/** A function with a label at its front is most often a call that has not been given all its arguments. */
function notesOnLabels(found: Type, wanted: Type): string[] {
  const [own, other] = [expand(found), expand(wanted)];
  if (own.kind !== 'arrow' || own.label === other.label) return [];
  if (other.kind === 'arrow')
    return ['Functions with other labels, or with their labels in another order, have different types.'];
  const { labels } = labelsOf(own);
  const required = labels.flatMap((label) => (label && !isOptional(label) ? `\`~${label}\`` : []));
  if (required.length > 0) return [`It is a function that still waits for ${listed(required)}.`];
  return own.label
    ? [`It still waits for \`${own.label}\`, which counts as left out only once an argument without a label is given.`]
    : [];
}
