/** The inputs that are a little simpler than a given one, boldest first. Each is strictly simpler, so shrinking ends. */
import { nodesIn, smallest, type Sample } from './samples';

function* towardsZero(n: number): Generator<number> {
  if (n === 0) return;
  yield 0;
  if (n < 0) yield -n;
  for (let step = Math.trunc(n / 2); step !== 0; step = Math.trunc(step / 2)) yield n - step;
}

function* inside(samples: readonly Sample[]): Generator<Sample> {
  for (const sample of samples) {
    yield sample;
    yield* inside(sample.parts);
  }
}

function* withOneSimpler(samples: readonly Sample[]): Generator<Sample[]> {
  for (const [index, sample] of samples.entries()) for (const one of simpler(sample)) yield samples.with(index, one);
}

function* simpler(sample: Sample): Generator<Sample> {
  const { shape, n, parts } = sample;
  if (shape.kind === 'number') {
    for (const nearer of towardsZero(n)) yield { ...sample, n: nearer };
  } else if (shape.kind === 'choice') {
    if (nodesIn([sample]) > shape.least) yield smallest(shape);
    for (const [index, form] of shape.forms.slice(0, n).entries())
      if (form.parts.length === 0) yield { shape, n: index, parts: [] };
    for (const part of inside(parts)) if (part.shape === shape) yield part;
  } else {
    // A function needs one result at least.
    for (let cut = parts.length - (shape.kind === 'function' ? 1 : 0); cut > 0; cut = Math.floor(cut / 2))
      for (let at = 0; at + cut <= parts.length; at += cut) yield { ...sample, parts: parts.toSpliced(at, cut) };
  }
  for (const others of withOneSimpler(parts)) yield { ...sample, parts: others };
}

const replacing = (samples: readonly Sample[], old: Sample, n: number): Sample[] =>
  samples.map((one) =>
    one.shape === old.shape && one.n === old.n ? { ...one, n } : { ...one, parts: replacing(one.parts, old, n) },
  );

export function* simplerInputs(input: readonly Sample[]): Generator<Sample[]> {
  yield* withOneSimpler(input);
  // A fault that needs two numbers to be equal shows only if they shrink together.
  for (const one of inside(input))
    if (one.shape.kind === 'number') for (const n of towardsZero(one.n)) yield replacing(input, one, n);
}
