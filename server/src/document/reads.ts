import { keysWithPrefix } from '../core/keys';
import type { Unit } from '../core/scope';
import type { Checked, System } from '../core/system';
import type { Document } from './document';
import type { Reads, Slot } from './slot';
import { checkedMembersOf } from './structure';

const unitPrefix = '#unit ';

/** The key under which a read of a unit is noted. */
export const unitLookup = keysWithPrefix(unitPrefix);

export const exportFor = ({ names }: Document, key: string, reader: Slot): unknown =>
  names.definerFor(key, reader)?.checked?.exports.get(key);

export function noteLookup(reads: Reads, key: string, found: unknown, part: string | undefined): void {
  if (part === undefined) reads.parts?.delete(key);
  else if (reads.lookups.has(key)) reads.parts?.get(key)?.add(part);
  else if (found !== undefined) (reads.parts ??= new Map()).set(key, new Set([part]));
  reads.lookups.set(key, found);
}

/** Whether every read would get the answer that it got before. It may throw `NotYet`. */
export function stillHolds(document: Document, slot: Slot, reads: Reads): boolean {
  const { system } = slot;
  for (const [key, before] of reads.lookups) {
    const isUnit = reads.asksOutside && key.startsWith(unitPrefix);
    const now = isUnit
      ? document.surroundings.files!.unit(key.slice(unitPrefix.length))
      : exportFor(document, key, slot);
    if (now === before) continue;
    if (now === undefined || before === undefined) return false;
    const parts = reads.parts?.get(key);
    if (!(isUnit ? sameUnit(system, before as Unit, now as Unit, parts) : system.sameExport(before, now, parts)))
      return false;
  }
  if (reads.opening && reads.opening !== document.slotNumbered(slot.inside.opener)?.checked) return false;
  return (!reads.members || sameMembers(document, slot, reads)) && reads.watches.every((holds) => holds());
}

function sameUnit(system: System, a: Unit, b: Unit, parts: ReadonlySet<string> | undefined): boolean {
  if (a.kind !== 'file' || b.kind !== 'file') return a.kind === b.kind && JSON.stringify(a) === JSON.stringify(b);
  return a.file === b.file && a.hidesLibrary === b.hidesLibrary && system.sameExport(a.export, b.export, parts);
}

function sameMembers({ slots }: Document, closer: Slot, reads: Reads): boolean {
  const before = reads.members!;
  const now = checkedMembersOf(slots, closer).results;
  // A diagnostic may point into a member's text.
  const readsText = closer.checked!.diagnostics.length > 0 || closer.checked!.finish !== undefined;
  if (now.length !== before.length) return false;
  for (let index = 0; index < now.length; index++) {
    if (now[index] !== before[index] && (readsText || !sameExports(closer.system, before[index], now[index])))
      return false;
  }
  // Otherwise each member that was ever checked again would be compared at every keystroke. Forks share `reads`.
  if (closer.reads === reads) closer.reads = { ...reads, members: now };
  return true;
}

function sameExports(system: System, { exports: a }: Checked, { exports: b }: Checked): boolean {
  const keys = [...b.keys()];
  return (
    a.size === b.size &&
    [...a].every(
      ([key, value], at) => key === keys[at] && (value === b.get(key) || system.sameExport(value, b.get(key))),
    )
  );
}
