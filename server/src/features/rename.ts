import { isError, type Code } from '../core/diagnostic';
import type { Use } from '../core/facts';
import { Lines } from '../core/lines';
import { applyEdits, encloses, shift, type Span } from '../core/span';
import { quote } from '../core/text';
import type { Work } from '../core/work';
import { Document, type Site } from '../document/document';
import type { Slot } from '../document/slot';
import { projectTooLarge } from '../project/disk';
import { nameOf } from '../project/paths';
import { pathOf, projectOf } from '../project/project';
import { linkedTo } from './links';
import { meaningOf, nameAt, type Bound } from './navigation';
import { spanIn, type FileEdit } from './places';
import { changedSlots, Previewer } from './preview';
import { mentions, occurrencesOf, release, searchFor, sitesOf, type Search } from './references';

export interface Refusal {
  readonly refused: string;
}

export function prepareRename(document: Document, offset: number): (Span & Bound) | Refusal {
  const name = nameAt(document, offset);
  if (!name) return { refused: 'There is no name here to rename.' };
  const { meaning, occurrence, slot } = name;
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
  const newName = wanted.trim().replace(/^\(\s*(\S+?)\s*\)$/, '$1');
  if (newName === bound.binder.name) return [];
  const refused = bound.slot.system.refuseName(bound.binder, newName);
  if (refused) return { refused };

  const search = yield* searchFor(document, bound, newName);
  try {
    return yield* new Renaming(document, bound, newName, search).edits();
  } finally {
    release(document, search);
  }
}

/** The codes of errors after which the names in an item may not all have been looked up. */
const unreadCodes: readonly Code[] = ['syntax', 'unsupported', 'too-large', 'internal'];

/** Makes the edits, tries them on a copy, and refuses unless every name still means what it did. */
class Renaming {
  private readonly oldName: string;

  constructor(
    private readonly document: Document,
    private readonly bound: Bound,
    private readonly newName: string,
    private readonly search: Search,
  ) {
    this.oldName = bound.binder.name;
  }

  *edits(): Work<FileEdit[] | Refusal> {
    const { document, oldName, newName, search } = this;
    if (!search.isComplete) return { refused: `Weft cannot find every use: there are ${projectTooLarge}.` };
    const { bounds, reachesLibrary } = yield* linkedTo(this.bound, search.sites);
    if (reachesLibrary) return { refused: `A signature ties \`${oldName}\` to the \`${oldName}\` of the library.` };
    const unread = yield* this.unresolvedMention(bounds);
    if (unread)
      return { refused: `Weft cannot tell what the \`${oldName}\` ${unread} means. Mend the error there first.` };

    const edits = (yield* occurrencesOf(bounds, search.sites)).map((reference): FileEdit => {
      const { start, end, rename } = reference.occurrence;
      const edit = rename?.(newName) ?? { start, end, text: newName };
      return { ...spanIn(document, reference, edit), text: edit.text };
    });
    for (const [before, after] of yield* this.preview(edits)) {
      const refusal = this.brokenBy(before, after) ?? (yield* this.capturedBy(before, after));
      if (refusal) return refusal;
    }
    return edits;
  }

  /** Where the name stands in text that Weft could not read or resolve, so that it may be a use. */
  private *unresolvedMention(bounds: readonly Bound[]): Work<string | undefined> {
    const { oldName } = this;
    const isMentioned = mentions(oldName);
    for (const site of this.search.sites) {
      const { document, slot } = site;
      const { item, checked, system } = slot;
      const isAbove = (bound: Bound): boolean => bound.document === document && slot.index < bound.slot.index;
      if (!isMentioned(item.text) || bounds.every(isAbove)) continue;
      const errors = [...item.errors, ...checked!.diagnostics].filter(isError);
      const { binders, uses } = document.factsOf(slot);
      // A use that is plainly unbound has an error of its own; one whose module is unknown has not.
      const isSettled = (use: Use): boolean =>
        !!use.target || errors.some((one) => one.code === 'unbound' && encloses(one, use));
      const isOpen = (use: Use): boolean => use.namespace === this.bound.binder.namespace && !isSettled(use);
      let doubtful: Span | undefined =
        system.mayLink && this.bound.binder.symbol && uses.find((use) => use.name === oldName && isOpen(use));
      if (errors.some(({ code }) => unreadCodes.includes(code))) {
        const known = [...binders, ...uses].filter(({ name }) => name === oldName);
        doubtful ??= system
          .tokens(item)
          .find(
            (token) =>
              item.text.slice(token.start, token.end) === oldName && !known.some((name) => encloses(name, token)),
          );
      }
      if (doubtful) return this.lineOf(site, doubtful);
      yield;
    }
    return undefined;
  }

  /** Each document that the edits may affect, and what it would become. */
  private *preview(edits: readonly FileEdit[]): Work<[Document, Document][]> {
    const { document, search } = this;
    if (search.documents.length === 1 && edits.every(({ file }) => !file)) {
      return [[document, yield* new Previewer(document).after(edits)]];
    }
    const project = projectOf(document)!.snapshot({ isReadOnce: true });
    for (const { path, text, edits: own } of byFile(document, edits)) project.open(path, applyEdits(text, own));
    const isAffected = [this.oldName, this.newName].map(mentions);
    const pairs: [Document, Document][] = [];
    for (const before of search.documents) {
      if (!sitesOf(before).some(({ slot }) => isAffected.some((test) => test(slot.item.text)))) continue;
      const after = yield* project.load(pathOf(before));
      if (!(after instanceof Document)) continue;
      yield* after.check();
      pairs.push([before, after]);
    }
    return pairs;
  }

  /** A clash with another name of the same pattern or type, or an operator that now groups differently. */
  private brokenBy(before: Document, after: Document): Refusal | undefined {
    const { newName } = this;
    const [old, fresh] = [changedSlots(before, after), changedSlots(after, before)];
    const errorsIn = (slots: readonly Slot[], code: Code): number =>
      slots
        .flatMap(({ item, checked }) => [...item.errors, ...checked!.diagnostics])
        .filter((one) => isError(one) && one.code === code).length;
    const adds = (code: Code): boolean => errorsIn(fresh, code) > errorsIn(old, code);
    if (adds('duplicate')) return { refused: `\`${newName}\` is already taken there.` };
    const regrouped = `\`${newName}\` would change how the program is read.`;
    if (writtenIn(before).length !== writtenIn(after).length || adds('syntax')) return { refused: regrouped };
    if (adds('signature')) return { refused: `With \`${newName}\`, a structure would no longer match its signature.` };
    if (!isOperator(this.oldName) && !isOperator(newName)) return undefined;

    const shape = (document: Document, index: number): string => {
      const { nodes } = document.factsOf(document.slots[index]);
      return nodes
        .map((node, at) => (at > 0 && node.start < nodes[at - 1].end && node.end > nodes[at - 1].start ? '(' : '.'))
        .join('');
    };
    return fresh.some(({ index, endsFile }) => !endsFile && shape(before, index) !== shape(after, index))
      ? { refused: `${regrouped} It has another precedence.` }
      : undefined;
  }

  /** Every use must lead to the binder that it led to before. */
  private *capturedBy(before: Document, after: Document): Work<Refusal | undefined> {
    const { oldName, newName } = this;
    const isAffected = [oldName, newName].map(mentions);
    const twins = sitesOf(after, writtenIn(after));
    for (const [position, site] of sitesOf(before, writtenIn(before)).entries()) {
      const twin = twins.at(position);
      if (!twin || twin.slot.checked === site.slot.checked || !isAffected.some((test) => test(twin.slot.item.text)))
        continue;
      const [uses, newUses] = [site, twin].map(({ document, slot }) => document.factsOf(slot).uses);
      if (uses.length !== newUses.length)
        return { refused: `Renaming to \`${newName}\` would capture another \`${newName}\`.` };
      for (const [index, use] of newUses.entries()) {
        if (
          (use.name !== newName && use.name !== oldName) ||
          binderNumber(site, uses[index]) === binderNumber(twin, use)
        )
          continue;
        const line = this.lineOf(site, uses[index]);
        if (uses[index].name === newName)
          return { refused: `Renaming to \`${newName}\` would capture the \`${newName}\` ${line}.` };
        if (use.name === newName)
          return { refused: `The \`${oldName}\` ${line} would be captured by another \`${newName}\`.` };
        return { refused: `The \`${oldName}\` ${line} would come to mean something else.` };
      }
      yield;
    }
    return undefined;
  }

  private lineOf({ document, slot }: Site, { start }: Span): string {
    const { line } = new Lines(document.text).positionAt(slot.start + start);
    return `on line ${line}${document === this.document ? '' : ` of ${quote(nameOf(pathOf(document)), 60)}`}`;
  }
}

const isOperator = (name: string): boolean => !/^[\w']/.test(name);

const writtenIn = ({ slots }: Document): Slot[] => slots.filter(({ endsFile }) => !endsFile);

/** Says which binder a use means, in terms that renaming does not change. */
function binderNumber({ document, slot }: Site, use: Use): string {
  const meaning = meaningOf(document, slot, use.target);
  if (!meaning || 'library' in meaning) return meaning ? 'library' : 'unbound';
  const { binders } = meaning.document.factsOf(meaning.slot);
  const position = binders.findIndex(({ start }) => start === meaning.binder.start);
  return `${meaning.slot.index} ${position} ${pathOf(meaning.document)}`;
}

/** The edits of an answer about `asked`, file by file. */
function byFile(asked: Document, edits: readonly FileEdit[]): { path: string; text: string; edits: FileEdit[] }[] {
  const files = new Map<string, { path: string; text: string; edits: FileEdit[] }>();
  for (const edit of edits) {
    const { path, text } = edit.file ?? { path: pathOf(asked), text: asked.text };
    if (!files.get(path)?.edits.push(edit)) files.set(path, { path, text, edits: [edit] });
  }
  return [...files.values()];
}
