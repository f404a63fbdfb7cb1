import { applyEdits, encloses, smallestAround, type Span } from '../../../../core/span';
import { expand } from '../../../../language/types/scheme';
import type { Site } from '../site';
import { mostCases } from './forms';
import type { Rewrite } from './rewrite';

/** Opens the `_` of `{ a; _ }` into the other fields. A field whose name the item uses gets no variable, which might capture. */
export function openRecordRest(site: Site, selection: Span): Rewrite[] {
  const { text, syntax } = site.item;
  const record = smallestAround(site.recording.patterns.keys(), selection);
  if (record?.kind !== 'record' || !record.open) return [];
  let start = record.end - 1;
  while (text[start] !== '_' || syntax.comments.some((comment) => encloses(comment, { start, end: start + 1 }))) {
    if (--start <= record.start) return [];
  }
  const rest = { start, end: start + 1 };
  if (!encloses(rest, selection)) return [];

  const given = new Set(record.fields.map(({ path }) => path.name));
  const declared = expand(site.recording.patterns.get(record)!).declaration?.fields?.keys() ?? [];
  const others = [...declared].filter((name) => !given.has(name));
  if (others.length === 0 || others.length > mostCases) return [];
  const values = [...site.recording.meanings].filter(([, { kind }]) => kind !== 'field').map(([name]) => name);
  const taken = new Set([...values, ...site.recording.locals.keys()].map(({ name }) => name));
  const fields = others.map((name) => (taken.has(name) ? `${name} = _` : name)).join('; ');
  return [{ title: 'Name the other fields', text: applyEdits(text, [{ ...rest, text: fields }]) }];
}
