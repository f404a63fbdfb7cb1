// Reads ill-typed programs with their authors' fixes, and judges Weft's answers against them.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { isError, type Edit, type Place } from '../../server/src/core/diagnostic';
import { applyEdits, encloses, type Span } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { locate } from '../../server/src/features/places';
import type { MlDefinition } from '../../server/src/systems/ml/item/checked-item';
import { systems } from '../../server/src/systems/registry';

export interface Program {
  readonly id: string;
  readonly text: string;
  readonly fix: string;
  /** The expressions that the fix changes. */
  readonly changed: readonly (readonly [start: number, end: number])[];
  /** For a generated mistake: where its program is from, which mistake it is, and where OCaml puts its error. */
  readonly repository?: string;
  readonly kind?: string;
  readonly ocaml?: Span;
}

/** A span without the spaces and parentheses around it. */
function bare(text: string, { start, end }: Span): string {
  for (;;) {
    while (/\s/.test(text[start])) start++;
    while (/\s/.test(text[end - 1])) end--;
    let [close, depth] = [start, 0];
    do depth += Number(text[close] === '(') - Number(text[close] === ')');
    while (depth > 0 && ++close < end);
    if (close !== end - 1 || end - start <= 2) return `${start}-${end}`;
    [start, end] = [start + 1, end - 1];
  }
}

/** The text apart from its layout, its parentheses and the spelling of its floats. */
const wordsOf = (text: string): string =>
  (text.replaceAll(';;', ' ').match(/\(\)|\d+\.\d*|[\w']+|[^\s()]/g) ?? [])
    .map((word) => (/^\d+\.\d*$/.test(word) ? `${Number(word)}.` : word))
    .join(' ');

export class Example {
  /** The first item with an error. The spans and edits below count from its start. */
  readonly definition: MlDefinition;
  private readonly inFile: (place: Place) => Span;
  private readonly changed: Set<string>;
  private readonly fixed: string;

  constructor(readonly program: Program) {
    const document = new Document(program.text, systems);
    runToEnd(document.check());
    const slot = document.slots.find(({ checked }) => checked!.diagnostics.some(isError));
    if (!slot) throw new Error(`${program.id} has no type error.`);
    this.definition = document.contextOf(slot) as unknown as MlDefinition;
    this.inFile = (place) => locate(document, slot, place);
    this.changed = new Set(program.changed.map(([start, end]) => bare(program.text, { start, end })));
    this.fixed = wordsOf(program.fix);
  }

  /** For training. Of a generated mistake, the expression in which it was made; of a student's, any that was changed. */
  isCause(place: Place): boolean {
    return this.changed.has(bare(this.program.text, this.inFile(place)));
  }

  wasChanged(place: Place): boolean {
    return this.wasChangedInFile(this.inFile(place));
  }

  /** Any part of a generated mistake's expression counts, since OCaml marks an operand where Weft marks the operation. */
  wasChangedInFile(span: Span): boolean {
    const { text, changed, kind } = this.program;
    return kind ? changed.some(([start, end]) => encloses({ start, end }, span)) : this.changed.has(bare(text, span));
  }

  isAuthorsFix(edits: readonly Edit[]): boolean {
    const inFile = edits.map((edit) => ({ ...this.inFile(edit), text: edit.text }));
    return wordsOf(applyEdits(this.program.text, inFile)) === this.fixed;
  }
}

export function readCorpus(path: string): Example[] {
  const rows = gunzipSync(readFileSync(path)).toString().trim().split('\n');
  return rows.map((row) => new Example(JSON.parse(row) as Program));
}
