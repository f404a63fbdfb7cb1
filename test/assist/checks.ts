/** What must hold of every action and every rename, in any program. The corpus script uses these too. */
import assert from 'node:assert/strict';
import { applyEdits, shift, type Span, type TextEdit } from '../../server/src/core/span';
import { sameUpToLetters } from '../../server/src/core/text';
import { runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { refactorings } from '../../server/src/features/actions';
import { capturedRun } from '../../server/src/features/captured-run';
import { locateEdits } from '../../server/src/features/places';
import { Previewer } from '../../server/src/features/preview';
import { rename } from '../../server/src/features/rename';
import { systems } from '../../server/src/systems/registry';

/** Without the slow search for the causes of errors. */
export function checked(text: string) {
  const document = new Document(text, systems);
  runToEnd(document.check());
  return document;
}

/** Checks only the items that differ, which is what makes a run over a corpus affordable. */
function changedTo(document: Document, text: string) {
  const old = document.text;
  let [start, kept] = [0, 0];
  while (start < old.length && old[start] === text[start]) start++;
  while (start + kept < Math.min(old.length, text.length) && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  return runToEnd(
    new Previewer(document).after([{ start, end: old.length - kept, text: text.slice(start, text.length - kept) }]),
  );
}

export const syntaxErrors = ({ slots }: Document) => slots.flatMap(({ item }) => item.errors).length;

export const typeErrors = ({ slots }: Document) =>
  slots.flatMap((slot) => slot.checked!.diagnostics).filter(({ severity }) => severity === 'error').length;

const duplicates = ({ slots }: Document) =>
  slots.flatMap((slot) => slot.checked!.diagnostics).filter(({ code }) => code === 'duplicate').length;

const valueTypes = (document: Document) =>
  document.slots
    .flatMap((slot) => document.outlineOf(slot))
    .filter(({ role }) => role === 'function' || role === 'variable')
    .map(({ detail }) => detail);

function assertSameTypes(before: Document, after: Document, spell = (type: string) => type) {
  const [old, fresh] = [valueTypes(before), valueTypes(after).map(spell)];
  assert.ok(
    old.length === fresh.length && old.every((type, index) => sameUpToLetters(type, fresh[index])),
    `the types changed from ${old.join('; ')} to ${fresh.join('; ')}`,
  );
}

const comments = (document: Document) => document.text.split('(*').length;

/** Every distinct action, with the cursor at the start of each node and with each node selected. */
export function everyAction(document: Document, slots = document.slots) {
  const found = new Map<string, { title: string; result: string; at: Span }>();
  const note = (at: Span, offered: { title: string; edits: readonly TextEdit[] }[]) => {
    for (const { title, edits } of offered) {
      const result = applyEdits(document.text, edits);
      found.set(result, { title, result, at });
    }
  };
  const nodes = slots.flatMap((slot) => document.factsOf(slot).nodes.map((node) => shift(node, slot.start)));
  for (const start of new Set(nodes.map((node) => node.start)))
    note({ start, end: start }, refactorings(document, { start, end: start }));
  for (const node of nodes) note(node, refactorings(document, node));
  for (const slot of slots) {
    for (const warning of slot.checked!.diagnostics.filter(({ severity }) => severity !== 'error')) {
      const fixes = runToEnd(slot.system.fixes!(document.contextOf(slot), warning));
      const placed = fixes.map(({ title, edits }) => ({ title, edits: locateEdits(document, slot, edits) }));
      note(shift(warning, slot.start), placed);
    }
  }
  return [...found.values()];
}

export function assertSoundAction(before: Document, title: string, result: string) {
  const after = changedTo(before, result);
  assert.ok(syntaxErrors(after) <= syntaxErrors(before), 'the result does not parse');
  if (!title.startsWith('Remove the unused')) assert.ok(comments(after) >= comments(before), 'a comment was lost');
  if (typeErrors(before) > 0 || syntaxErrors(before) > 0 || title.startsWith('Fill')) return;
  assert.equal(typeErrors(after), 0, 'the result has a type error');
  assertSameTypes(before, after);
}

/** What the toplevel prints, but for what depends on places and names; none if it does not end. */
export function outputOf(text: string) {
  const work = capturedRun(checked(text), '');
  for (let slices = 0; slices < 200; slices++) {
    const step = work.next();
    if (step.done && step.value.output.includes('Stack overflow')) break;
    if (step.done) return step.value.output.replace(/'\w+|\(".*?", \d+, \d+\)/g, '_').replace(/\s+/g, ' ');
  }
  return undefined;
}

export const everyBinder = (document: Document, slots = document.slots) =>
  slots.flatMap((slot) => document.factsOf(slot).binders.map((binder) => ({ slot, binder })));

function freshSpelling(name: string, namespace: string) {
  if (namespace === 'constructor') return 'Zfresh9';
  return /^[\w']/.test(name) ? 'zfresh9' : `${name}%^%`;
}

/** Renames the binder to a fresh name and back. */
export function assertRenamesBack(document: Document, { slot, binder }: ReturnType<typeof everyBinder>[number]) {
  const fresh = freshSpelling(binder.name, binder.namespace);
  const there = runToEnd(rename(document, slot.start + binder.start, fresh));
  assert.ok(!('refused' in there), `refused: ${'refused' in there && there.refused}`);
  const renamed = changedTo(document, applyEdits(document.text, there));
  // Renaming one of two types of the same name mends an error, and the way back is then rightly refused.
  const isMended = duplicates(renamed) < duplicates(document);
  const errors = typeErrors(document) - (isMended ? 1 : 0);
  assert.equal(typeErrors(renamed), errors, 'the number of errors changed');
  assertSameTypes(document, renamed, (type) => type.replaceAll(fresh, binder.name));

  const twin = everyBinder(renamed, [renamed.slots[slot.index]]).find((own) => own.binder.name === fresh)!;
  const back = runToEnd(rename(renamed, twin.slot.start + twin.binder.start, binder.name));
  if (isMended) return assert.ok('refused' in back, 'a name was declared twice again');
  assert.ok(!('refused' in back), `refused on the way back: ${'refused' in back && back.refused}`);
  assert.equal(applyEdits(renamed.text, back), document.text);
}

/** Gives the first words of the titles that were tried. */
export function checkEveryAction(text: string) {
  const document = checked(text);
  const output = typeErrors(document) + syntaxErrors(document) === 0 ? outputOf(text) : undefined;
  return everyAction(document).map(({ title, result }) => {
    try {
      assertSoundAction(document, title, result);
      // A new case gives a hole where the match used to fail.
      if (output !== undefined && !/^(Fill|Add the missing)/.test(title)) assert.equal(outputOf(result), output);
    } catch (thrown) {
      throw new Error(`${title}:\n${text}\nbecame\n${result}\n${(thrown as Error).message}`, { cause: thrown });
    }
    return title.split(' ')[0];
  });
}
