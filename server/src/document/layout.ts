import { error, type Diagnostic } from '../core/diagnostic';
import { codeStart } from '../core/trivia';
import { ParsedItem } from './parsed-item';
import { Slot } from './slot';

/** The items of a file with an `end` for each opener. Where the text has too few or too many, its indentation decides. */
export interface Balanced {
  /** With a supplied item in the place of each missing `end`. */
  readonly slots: Slot[];
  readonly strays: ReadonlySet<Slot>;
}

export function balance(written: Slot[]): Balanced {
  const { strays, unclosed } = pairUp(written);
  if (unclosed.size === 0) return { slots: written, strays };

  const slots: Slot[] = [];
  const open: { readonly opener: Slot; readonly column: number }[] = [];
  const closeWhile = (ends: (column: number) => boolean, isReported = true): void => {
    for (let top; (top = open.at(-1)) && unclosed.has(top.opener) && ends(top.column); open.pop()) {
      slots.push(missingEnd(top.opener, top.column, slots.at(-1)!.end, isReported));
    }
  };
  let column = 0;
  for (const slot of written) {
    const own = slot.item.column;
    column = own ?? column;
    const closes = slot.nesting === 'closes' && !strays.has(slot);
    closeWhile((opened) => closes || slot.endsFile || (own !== undefined && own <= opened));
    slots.push(slot);
    if (slot.nesting === 'opens') open.push({ opener: slot, column });
    else if (closes) open.pop();
    else if (slot.item.errors.length > 0) closeWhile((opened) => hasSwallowedEnd(slot, opened), false);
  }
  closeWhile(() => true);
  return { slots, strays };
}

/** Finds as many openers with no `end`, and `end`s with no opener, as counting says that there are. */
function pairUp(slots: readonly Slot[]): { strays: Set<Slot>; unclosed: Set<Slot> } {
  const brackets: { slot: Slot; next: Slot | undefined; column: number; depth: number; total: number }[] = [];
  let [column, depth, total] = [0, 0, 0];
  slots.forEach((slot, index) => {
    if (!slot.nesting) return;
    const step = slot.nesting === 'opens' ? 1 : -1;
    column = slot.item.column ?? slots[index - 1]?.item.column ?? column;
    [depth, total] = [Math.max(depth + step, 0), total + step];
    brackets.push({ slot, next: slots[index + 1], column, depth, total });
  });
  // From here on, these are the least that the counts will ever be again.
  for (let index = brackets.length - 2; index >= 0; index--) {
    brackets[index].depth = Math.min(brackets[index].depth, brackets[index + 1].depth);
    brackets[index].total = Math.min(brackets[index].total, brackets[index + 1].total);
  }

  const [strays, unclosed] = [new Set<Slot>(), new Set<Slot>()];
  const open: typeof brackets = [];
  for (const bracket of brackets) {
    const { slot, next, column, depth, total } = bracket;
    if (slot.nesting === 'opens') {
      open.push(bracket);
      continue;
    }
    while (unclosed.size < depth && column < open.at(-1)!.column) unclosed.add(open.pop()!.slot);
    const opened = open.at(-1)?.column;
    if (opened === undefined || (total + strays.size < 0 && goesOn(opened, column, next))) strays.add(slot);
    else open.pop();
  }
  for (const { slot } of open) unclosed.add(slot);
  return { strays, unclosed };
}

/** Whether a structure that opened at a column looks as if it went on after an `end` at another. */
function goesOn(opened: number, ended: number, next: Slot | undefined): boolean {
  const column = next?.item.column;
  if (column === undefined) return false;
  return column > opened || (next!.nesting === 'closes' && column === opened && ended !== opened);
}

/** An item with a syntax error may have taken in the `end` that follows it, and then one error is enough. */
function hasSwallowedEnd({ item }: Slot, column: number): boolean {
  return (
    new RegExp(`\\n[ \\t]{${column}}end\\b`).test(item.text) || (item.column === undefined && item.text.endsWith('end'))
  );
}

function missingEnd(opener: Slot, column: number, at: number, isReported: boolean): Slot {
  const { system, item } = opener;
  const errors = isReported && item.errors.length === 0 ? [noEnd(opener, column)] : [];
  const slot = new Slot(system, ParsedItem.supplied(system, errors), at, 0, 'closes');
  slot.item.identity = { file: item.identity.file, item: -opener.number };
  return slot;
}

function noEnd({ system, item }: Slot, column: number): Diagnostic {
  const keyword = system.tokens(item).findLast(({ kind }) => kind === 'keyword');
  const span = keyword ?? { start: codeStart(item.text), end: item.text.length };
  const newline = item.text.includes('\r\n') ? '\r\n' : '\n';
  const edit = { start: 0, end: 0, text: `${newline}${' '.repeat(column)}end` };
  const message = `This \`${item.text.slice(span.start, span.end)}\` has no \`end\`.`;
  return { ...error('syntax', span, message), item, fixes: [{ title: 'Insert `end`', edits: [edit] }] };
}
