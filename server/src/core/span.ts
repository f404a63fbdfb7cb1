/** A half-open range of UTF-16 offsets. Below `features/`, offsets count from the start of their item. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends Span {
  readonly text: string;
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end });

export const shift = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

/** Includes both ends, because a cursor sits between characters. */
export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

export const encloses = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const overlaps = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

export const sameSpan = (a: Span, b: Span): boolean => a.start === b.start && a.end === b.end;

export const inSourceOrder = (a: Span, b: Span): number => a.start - b.start || a.end - b.end;

/** The shortest of the spans that enclose `target`; among equals, the first. */
export function smallestAround<T extends Span>(spans: Iterable<T>, target: Span): T | undefined {
  let best: T | undefined;
  for (const span of spans) {
    if (encloses(span, target) && (!best || span.end - span.start < best.end - best.start)) best = span;
  }
  return best;
}

/** One edit that turns `before` into `after`, and leaves their common start and end alone. */
export function difference(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

/** The edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted(inSourceOrder)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
