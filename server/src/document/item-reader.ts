import { error } from '../core/diagnostic';
import { limits, withCommas } from '../core/limits';
import { OutOfMemory } from '../core/memory';
import type { Enclosure, Parsed, System } from '../core/system';
import { contain, unreadable, type BugLog } from './containment';
import type { SystemChoice } from './directive';
import { startsWithUse } from './inclusion';
import { ParsedItem } from './parsed-item';
import { Slot } from './slot';
import { startsWithTest, testHeading } from './test-heading';

/** How a document's text is to be read. */
export interface Grammar {
  readonly choice: SystemChoice;
  readonly isInterface: boolean;
  readonly log: BugLog;
  /** The system of the `#use` items in a file of this system. */
  inclusion(system: System): System;
}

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
    private readonly grammar: Grammar,
  ) {
    ({ system: this.system, hasDirective: this.hasDirective } = grammar.choice.choose(text));
  }

  isFirstAfter(previous: Slot | undefined): boolean {
    return previous
      ? previous.nesting === 'opens' || previous.system === this.grammar.choice.directive
      : !this.hasDirective;
  }

  /** The item that follows `previous`. */
  read(previous: Slot | undefined): Slot {
    if (this.text.length > limits.fileSize) return refusedWhole(this.text, oversized);
    const [start, openAbove] = previous ? [previous.end, previous.openBelow] : [0, 0];
    const first = this.isFirstAfter(previous);
    const enclosure = this.grammar.isInterface ? 'signature' : openAbove > 0 ? 'structure' : 'file';
    if (start >= this.base + this.window.length) this.move(start, Math.max(this.wantedEnd - start, 0) + 2048);
    for (;;) {
      const offset = start - this.base;
      const slot = this.parseContained(this.systemAt(offset, !previous), offset, first, enclosure);
      slot.openAbove = openAbove;
      const isWhole = this.base + this.window.length === this.text.length;
      if (isWhole || offset + slot.reach < this.window.length) return slot;
      this.move(start, 8 * (this.window.length - offset) + 2048);
    }
  }

  private systemAt(offset: number, startsFile: boolean): System {
    if (startsFile && this.hasDirective) return this.grammar.choice.directive;
    if (startsWithTest(this.window, offset)) return testHeading;
    return startsWithUse(this.window, offset) ? this.grammar.inclusion(this.system) : this.system;
  }

  private parseContained(system: System, offset: number, first: boolean, enclosure: Enclosure): Slot {
    let parsed: Parsed;
    try {
      parsed = system.parseItem(this.window, offset, first, enclosure);
      if (parsed.length === 0 && offset < this.window.length) throw new Error(`${system.name} read an empty item`);
    } catch (thrown) {
      if (thrown instanceof OutOfMemory) throw thrown;
      system = unreadable;
      parsed = unreadable.parseItem(this.window, offset, first);
      const text = this.window.slice(offset, offset + parsed.length);
      parsed = { ...parsed, errors: [contain(thrown, text, this.grammar.log)] };
    }
    const item = new ParsedItem(system, this.window, offset, first, enclosure, parsed);
    return new Slot(system, item, this.base + offset, Math.max(parsed.reach, parsed.length), parsed.nesting);
  }

  private move(start: number, length: number): void {
    this.base = start;
    this.window =
      length >= this.text.length ? this.text.slice(start) : ` ${this.text.slice(start, start + length)}`.slice(1);
  }
}

const oversized = `This file has more than ${withCommas(limits.fileSize)} characters, which is Weft's limit for file size.`;

export function refusedWhole(text: string, message: string): Slot {
  const errors = [error('too-large', { start: 0, end: 1 }, message)];
  const parsed = { syntax: undefined, length: text.length, reach: text.length + 1, errors };
  return new Slot(unreadable, new ParsedItem(unreadable, text, 0, true, 'file', parsed), 0, parsed.reach);
}
