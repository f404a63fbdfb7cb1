/** Work on a long string or array, a piece at a time, so that the machine can pause in it. */
import type { Work } from '../../../../core/work';
import type { Bytes } from '../values/boxes';
import type { Answer } from '../values/code';
import type { Meter } from '../values/meter';
import { unit, type Text, type Value } from '../values/value';

export const pieceLength = 8192;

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

function* then(work: Work<void>, result: () => Value): Work<Value> {
  yield* work;
  return result();
}

/** A native's answer after `inPieces`. A single piece needs no generator, which would cost more than the work. */
export function afterPieces(
  machine: Meter,
  length: number,
  cost: number,
  work: (start: number, end: number) => void,
  result: () => Value = () => unit,
): Answer {
  if (length > pieceLength) return machine.gradually(then(inPieces(machine, length, cost, work), result));
  work(0, length);
  machine.touch(cost * length);
  return result();
}

/** For a change that treats each byte on its own. */
export function* rewritten(machine: Meter, bytes: Text | Bytes, rewrite: (bytes: string) => string): Work<string> {
  let result = '';
  machine.charge(1);
  yield* inPieces(machine, bytes.length, 256, (start, end) => {
    result += rewrite(bytes.slice(start, end));
    machine.ensureRoom(result.length);
  });
  return result;
}
