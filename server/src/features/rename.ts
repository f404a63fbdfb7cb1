import type { LabelBinder } from '../core/facts';
import { shift, type Span } from '../core/span';
import { quote } from '../core/text';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { nameOf } from '../project/paths';
import { pathOf } from '../project/project';
import { nameAt, type Bound, type Reference } from './navigation';
import { spanIn, type FileEdit } from './places';
import { occurrencesOf, punsOf } from './references';
import { RenameCheck } from './rename-check';
import { release, searchFor, searchTooLarge, type Search } from './search';

export interface Refusal {
  readonly refused: string;
}

export function prepareRename(document: Document, offset: number): (Span & Bound) | Refusal {
  const name = nameAt(document, offset);
  if (!name) return { refused: 'There is no name here to rename.' };
  const { meaning, occurrence, slot } = name;
  if (!meaning && occurrence.namespace === 'label')
    return { refused: `Weft cannot tell which function declares this \`~${occurrence.name}\`.` };
  if (!meaning) return { refused: `\`${occurrence.name}\` is not defined in this file.` };
  if ('library' in meaning) return { refused: `\`${occurrence.name}\` belongs to the library.` };
  if (meaning.isFile) {
    return { refused: `\`${occurrence.name}\` has its name from the file ${quote(nameOf(pathOf(meaning.document)))}.` };
  }
  return { ...shift(occurrence, slot.start), ...meaning };
}

export function* rename(document: Document, offset: number, wanted: string): Work<FileEdit[] | Refusal> {
  const bound = prepareRename(document, offset);
  if ('refused' in bound) return bound;
  const typed = wanted.trim().replace(/^\(\s*(\S+?)\s*\)$/, '$1');
  const newName = bound.binder.namespace === 'label' ? typed.replace(/^[~?]/, '') : typed;
  if (newName === bound.binder.name) return [];
  const refused = bound.slot.system.refuseName(bound.binder, newName);
  if (refused) return { refused };

  const edits = yield* renameAll(document, bound, newName);
  // At the parameter `~x` of a function whose label must stay, the variable can still have another name.
  const isOwnPlace = bound.document === document && bound.start === bound.slot.start + bound.binder.start;
  const [variable] = 'refused' in edits && isOwnPlace ? punsOf([bound]) : [];
  return variable ? yield* renameAll(document, variable, newName) : edits;
}

/** Renames it with all that signatures tie to it. A label takes along the variables that it puns, unless one would clash. */
function* renameAll(document: Document, bound: Bound, newName: string): Work<FileEdit[] | Refusal> {
  const { name, owner } = bound.binder as Bound['binder'] & Partial<LabelBinder>;
  const search = yield* searchFor(document, bound, owner ? [newName, owner.name] : [newName]);
  try {
    const { bounds, reachesLibrary, isComplete } = search;
    if (!isComplete) return { refused: searchTooLarge };
    if (reachesLibrary) return { refused: `A signature ties \`${name}\` to the \`${name}\` of the library.` };
    const puns = punsOf(bounds);
    const edits = yield* checkedEdits(document, bounds, puns, newName, search);
    return 'refused' in edits && puns.length > 0 ? yield* checkedEdits(document, bounds, [], newName, search) : edits;
  } finally {
    release(document, search);
  }
}

function* checkedEdits(
  document: Document,
  bounds: readonly Bound[],
  puns: readonly Bound[],
  newName: string,
  search: Search,
): Work<FileEdit[] | Refusal> {
  const references = yield* occurrencesOf(bounds, search.sites);
  for (const pun of puns) references.push(...(yield* occurrencesOf([pun], [pun])));
  const edits = editsAt(document, references, newName);
  const refused = yield* new RenameCheck(document, [...bounds, ...puns], newName, search).objectionTo(edits);
  return refused ? { refused } : edits;
}

/** A pun whose two names are both renamed stays a pun. */
function editsAt(asked: Document, references: readonly Reference[], newName: string): FileEdit[] {
  const edits = new Map<string, FileEdit>();
  for (const reference of references) {
    const { start, end, rename } = reference.occurrence;
    const place = `${reference.slot.start + start} ${pathOf(reference.document)}`;
    const edit = (edits.has(place) ? undefined : rename?.(newName)) ?? { start, end, text: newName };
    edits.set(place, { ...spanIn(asked, reference, edit), text: edit.text });
  }
  return [...edits.values()];
}
