/** The values of `__LOC__` and its kin. */
import type { Span } from '../../../../core/span';
import type { Operation } from '../../../../language/typed/tree';
import { encodeUtf8 } from '../../../../language/values/bytes';
import { blockOf, Text, type Value } from '../values/value';
import type { Origin } from './compiler';

export function locationOf(origin: Origin, { primitive, within }: Operation & { name: 'location' }, span: Span): Value {
  if (primitive === '%loc_MODULE') return new Text(encodeUtf8(origin.moduleName));
  if (primitive === '%loc_FUNCTION') return new Text(encodeUtf8([origin.moduleName, ...within].join('.')));
  const { file, line, column } = origin.placeOf(span.start);
  const end = column + span.end - span.start;
  if (primitive === '%loc_FILE') return new Text(file);
  if (primitive === '%loc_LINE') return line;
  if (primitive === '%loc_POS') return blockOf(0, [new Text(file), line, column, end]);
  return new Text(`File "${file}", line ${line}, characters ${column}-${end}`);
}
