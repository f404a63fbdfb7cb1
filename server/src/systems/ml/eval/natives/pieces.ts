/** Work on a long string or array, a piece at a time, so that the machine can pause in it. */
import type { Work } from '../../../../core/work';
import type { Meter } from '../values/comparison';

const pieceLength = 8192;

/** `cost` is what `Meter.touch` is charged for each element. */
export function* inPieces(
  machine: Meter,
  length: number,
  cost: number,
  work: (start: number, end: number) => void,
): Work<void> {
  for (let start = 0; start < length; start += pieceLength) {
    if (start > 0) yield;
    const end = Math.min(start + pieceLength, length);
    work(start, end);
    machine.touch(cost * (end - start));
  }
}

/** Joins the bytes that each piece gives. */
export function* joined(
  machine: Meter,
  length: number,
  cost: number,
  piece: (start: number, end: number) => string,
): Work<string> {
  let bytes = '';
  yield* inPieces(machine, length, cost, (start, end) => (bytes += piece(start, end)));
  return bytes;
}

/** For a change that treats each byte on its own. */
export const rewritten = (machine: Meter, bytes: string, rewrite: (bytes: string) => string): Work<string> =>
  joined(machine, bytes.length, 256, (start, end) => rewrite(bytes.slice(start, end)));
