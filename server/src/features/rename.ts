import { isError } from '../core/diagnostic';
import type { Use } from '../core/facts';
import { shift, type Span, type TextEdit } from '../core/span';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { meaningOf, nameAt, referencesTo, type Bound } from './navigation';
import { locateEdits } from './places';
import { changedSlots, Previewer } from './preview';

export interface Refusal {
  readonly refused: string;
}

export function prepareRename(document: Document, offset: number): (Span & Bound) | Refusal {
  const name = nameAt(document, offset);
  if (!name) return { refused: 'There is no name here to rename.' };
  const { meaning, occurrence, slot } = name;
  if (!meaning) return { refused: `\`${occurrence.name}\` is not defined in this file.` };
  if ('library' in meaning) return { refused: `\`${occurrence.name}\` belongs to the library.` };
  return { ...shift(occurrence, slot.start), ...meaning };
}

export function* rename(document: Document, offset: number, wanted: string): Work<TextEdit[] | Refusal> {
  const bound = prepareRename(document, offset);
  if ('refused' in bound) return bound;
  const newName = wanted.trim().replace(/^\(\s*(\S+?)\s*\)$/, '$1');
  if (newName === bound.binder.name) return [];
  const refused = bound.slot.system.refuseName(bound.binder, newName);
  if (refused) return { refused };

  const edits = (yield* referencesTo(document, bound)).flatMap(({ slot, occurrence }) => {
    const { start, end } = occurrence;
    return locateEdits(document, slot, [occurrence.rename?.(newName) ?? { start, end, text: newName }]);
  });
  const renamed = yield* new Previewer(document).after(edits);
  return brokenBy(document, renamed, newName) ?? (yield* capturedBy(document, renamed, bound, newName)) ?? edits;
}

/** A clash with another name of the same pattern or type, or an operator that now groups differently. */
function brokenBy(before: Document, after: Document, newName: string): Refusal | undefined {
  const count = (slots: Slot[], code: string): number =>
    slots
      .flatMap(({ item, checked }) => [...item.errors, ...checked!.diagnostics])
      .filter((one) => isError(one) && one.code === code).length;
  const [old, fresh] = [changedSlots(before, after), changedSlots(after, before)];
  if (count(fresh, 'duplicate') > count(old, 'duplicate')) return { refused: `\`${newName}\` is already taken there.` };
  const regrouped = `\`${newName}\` would change how the program is read.`;
  if (before.slots.length !== after.slots.length || count(fresh, 'syntax') > count(old, 'syntax')) {
    return { refused: regrouped };
  }
  const shape = (document: Document, index: number): string => {
    const { nodes } = document.factsOf(document.slots[index]);
    return nodes
      .map((node, at) => (at > 0 && node.start < nodes[at - 1].end && node.end > nodes[at - 1].start ? '(' : '.'))
      .join('');
  };
  const isOperator = !/^[\w']/.test(newName);
  return isOperator && fresh.some(({ index }) => shape(before, index) !== shape(after, index))
    ? { refused: `${regrouped} It has another precedence.` }
    : undefined;
}

/** Every use must lead to the binder that it led to before. */
function* capturedBy(before: Document, after: Document, bound: Bound, newName: string): Work<Refusal | undefined> {
  const { slot: home, binder } = bound;
  const affected = binder.key === undefined ? [home] : before.slots.slice(home.index);
  for (const slot of affected) {
    const twin = after.slots[slot.index];
    if (!twin.item.text.includes(newName)) continue;
    const [uses, newUses] = [before.factsOf(slot).uses, after.factsOf(twin).uses];
    if (uses.length !== newUses.length)
      return { refused: `Renaming to \`${newName}\` would capture another \`${newName}\`.` };
    for (const [index, use] of newUses.entries()) {
      if (use.name !== newName) continue;
      if (address(before, slot, uses[index]) === address(after, twin, use)) continue;
      const line = before.text.slice(0, slot.start + uses[index].start).split('\n').length;
      return {
        refused:
          uses[index].name === newName
            ? `Renaming to \`${newName}\` would capture the \`${newName}\` on line ${line}.`
            : `The \`${binder.name}\` on line ${line} would be captured by another \`${newName}\`.`,
      };
    }
    yield;
  }
  return undefined;
}

/** Says which binder a use means, in terms that renaming does not change. */
function address(document: Document, slot: Slot, use: Use): string {
  const meaning = meaningOf(document, slot, use.target);
  if (!meaning || 'library' in meaning) return meaning ? 'library' : 'unbound';
  const { binders } = document.factsOf(meaning.slot);
  return `${meaning.slot.index}:${binders.findIndex(({ start }) => start === meaning.binder.start)}`;
}
