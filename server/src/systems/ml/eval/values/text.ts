import { outOfBounds } from './exceptions';
import type { Text, Value } from './value';

export function characterAt({ bytes }: Text, index: Value): number {
  if (typeof index !== 'number' || index < 0 || index >= bytes.length) throw outOfBounds();
  return bytes.charCodeAt(index);
}
