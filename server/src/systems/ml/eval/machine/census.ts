import type { Work } from '../../../../core/work';
import { Block, Closure, Float, KeyedStructure, Opaque, Text, Vector } from '../values/value';

let censuses = 0;

/** Roughly how many bytes the roots keep alive. It is the same in every run, unlike the size of JavaScript's heap. */
export function* liveBytes(...roots: (readonly unknown[])[]): Work<number> {
  const mark = ++censuses;
  const pending: (Block | readonly unknown[])[] = roots;
  let bytes = 0;
  const count = (value: unknown): void => {
    if (typeof value === 'number') bytes += (value | 0) === value ? 0 : 16;
    else if (typeof value === 'bigint') bytes += 32;
    else if (value instanceof Block) {
      if (value.mark === mark) return;
      value.mark = mark;
      bytes += value.others ? 120 + 8 * value.others.length : 72;
      pending.push(value);
    } else if (value instanceof Float) bytes += 48;
    else if (Array.isArray(value)) pending.push(value);
    else if (isMarkable(value) && value.mark !== mark) {
      value.mark = mark;
      bytes += ownBytes(value);
      if (value instanceof Vector) pending.push(value.items);
      else if (value instanceof Closure) pending.push(value.captured);
      else if (value instanceof KeyedStructure) pending.push(value.members);
    }
  };
  for (let visits = 0; pending.length > 0;) {
    const next = pending.pop()!;
    const size = next instanceof Block ? next.size : next.length;
    for (let index = 0; index < size; index++) {
      count(next instanceof Block ? next.get(index) : next[index]);
      if (++visits % 50_000 === 0) yield;
    }
  }
  return bytes;
}

type Markable = Text | Vector | Closure | Opaque;

/** The stack also holds code, which is not. */
const isMarkable = (value: unknown): value is Markable => value instanceof Object && 'mark' in value;

function ownBytes(value: Markable): number {
  if (value instanceof Text) return 64 + value.bytes.length;
  if (value instanceof Opaque) return value.weight;
  return 96 + 8 * (value instanceof Vector ? value.size : value.captured.length);
}
