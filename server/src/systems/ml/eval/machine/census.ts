import type { Work } from '../../../../core/work';
import { Block, Closure, Float, KeyedStructure, Opaque, Text, Vector, type Value } from '../values/value';

let censuses = 0;

/** Roughly how many bytes the roots keep alive. It is the same in every run, unlike the size of JavaScript's heap. */
export function* liveBytes(...roots: (readonly unknown[])[]): Work<number> {
  const mark = ++censuses;
  const pending: (Block | readonly unknown[])[] = roots;
  let bytes = 0;
  const count = (value: unknown): void => {
    if (typeof value !== 'object') bytes += typeof value === 'bigint' ? 24 : 0;
    else if (value instanceof Float) bytes += 48;
    else if (Array.isArray(value)) pending.push(value);
    else if (isMarkable(value) && value.mark !== mark) {
      value.mark = mark;
      bytes += ownBytes(value);
      if (value instanceof Block) pending.push(value);
      else if (value instanceof Vector) pending.push(value.items);
      else if (value instanceof Closure) pending.push(value.captured);
      else if (value instanceof KeyedStructure) pending.push(value.members);
    }
  };
  for (let visits = 1; pending.length > 0; visits++) {
    const next = pending.pop()!;
    const size = next instanceof Block ? next.size : next.length;
    for (let index = 0; index < size; index++) {
      count(next instanceof Block ? next.get(index) : next[index]);
      if (index % 50_000 === 49_999) yield;
    }
    if (visits % 20_000 === 0) yield;
  }
  return bytes;
}

type Markable = Extract<Value, { mark: number }>;

/** The stack also holds code, which is not. */
const isMarkable = (value: object | null): value is Markable => value !== null && 'mark' in value;

function ownBytes(value: Markable): number {
  if (value instanceof Block) return value.others ? 120 + 8 * value.others.length : 72;
  if (value instanceof Text) return 64 + value.bytes.length;
  if (value instanceof Opaque) return value.weight;
  return 96 + 8 * (value instanceof Vector ? value.size : value.captured.length);
}
