/** A ranker's features, by name. The names are stored with its weights, so that a test notices when those are stale. */
import { featureRange } from './forest';

export type Value = number | boolean;

export type Table<Subject> = Readonly<Record<string, (subject: Subject) => Value>>;

/** One measure of each of several parts of a subject. */
export function across<Subject, Part>(
  name: string,
  measure: (part: Part, subject: Subject) => Value,
  parts: Readonly<Record<string, (subject: Subject) => Part>>,
): Table<Subject> {
  return Object.fromEntries(
    Object.entries(parts).map(([part, partOf]) => [`${name}:${part}`, (subject) => measure(partOf(subject), subject)]),
  );
}

/** A function from a subject to its features, in the order of the table. */
export function measurer<Subject>(table: Table<Subject>): (subject: Subject) => Uint8Array {
  const measures = Object.values(table);
  return (subject) => {
    const features = new Uint8Array(measures.length);
    for (let index = 0; index < measures.length; index++)
      features[index] = Math.max(0, Math.min(Number(measures[index](subject)), featureRange - 1));
    return features;
  };
}

/** A difference, shifted so that it is not negative. */
export const signed = (difference: number): number => 8 + difference;
