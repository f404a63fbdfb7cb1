import { error } from '../core/diagnostic';
import { limits, withCommas } from '../core/limits';
import type { Parsed, System } from '../core/system';
import { contain, unreadable, type BugLog } from './containment';
import type { SystemChoice } from './directive';
import { ParsedItem } from './parsed-item';
import { Slot } from './slot';

/**
 * Parses items out of a window, which is a copy of a part of the text. A slice of a string keeps the whole string alive,
 * so items cut from the text itself would each hold on to a whole version of the file.
 */
export class ItemReader {
  private readonly system: System;
  private readonly hasDirective: boolean;
  private base = 0;
  private window = '';

  /** The text up to `wantedEnd` will surely be read. */
  constructor(
    private readonly text: string,
    private readonly wantedEnd: number,
    private readonly choice: SystemChoice,
    private readonly log: BugLog,
  ) {
    ({ system: this.system, hasDirective: this.hasDirective } = choice.choose(text));
  }

  /** The item that is at `index` among the file's items, and at `start` in its text. */
  read(index: number, start: number): Slot {
    if (this.text.length > limits.fileSize) return oversized(this.text);
    const system = this.hasDirective && index === 0 ? this.choice.directive : this.system;
    const first = index === Number(this.hasDirective);
    if (start >= this.base + this.window.length) this.move(start, Math.max(this.wantedEnd - start, 0) + 2048);
    for (;;) {
      const offset = start - this.base;
      const slot = this.parseContained(system, offset, first);
      const isWhole = this.base + this.window.length === this.text.length;
      if (isWhole || offset + slot.reach < this.window.length) return slot;
      this.move(start, 8 * (this.window.length - offset) + 2048);
    }
  }

  private parseContained(system: System, offset: number, first: boolean): Slot {
    let parsed: Parsed;
    try {
      parsed = system.parseItem(this.window, offset, first);
      if (parsed.length === 0 && offset < this.window.length) throw new Error(`${system.name} read an empty item`);
    } catch (thrown) {
      system = unreadable;
      parsed = unreadable.parseItem(this.window, offset, first);
      parsed = { ...parsed, errors: [contain(thrown, this.window.slice(offset, offset + parsed.length), this.log)] };
    }
    const item = new ParsedItem(system, this.window, offset, first, parsed);
    return new Slot(system, item, this.base + offset, Math.max(parsed.reach, parsed.length));
  }

  private move(start: number, length: number): void {
    this.base = start;
    this.window =
      length >= this.text.length ? this.text.slice(start) : ` ${this.text.slice(start, start + length)}`.slice(1);
  }
}

function oversized(text: string): Slot {
  const message = `This file has more than ${withCommas(limits.fileSize)} characters, which is Weft's limit for file size.`;
  const errors = [error('too-large', { start: 0, end: 1 }, message)];
  const parsed = { syntax: undefined, length: text.length, reach: text.length + 1, errors };
  return new Slot(unreadable, new ParsedItem(unreadable, text, 0, true, parsed), 0, parsed.reach);
}
