import assert from 'node:assert/strict';
import type { Span } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import type { Document } from '../../server/src/document/document';
import { diagnostics } from '../../server/src/features/diagnostics';
import { Random } from '../generator/random';
import { filesOf, openLast } from './files';
import { randomInput, randomToken } from './inputs';
import { cursorRequests, documentRequests } from './requests';

const requests = Object.values({ ...documentRequests, ...cursorRequests });

export const inputFor = (seed: number): string => randomInput(new Random(seed));

export function randomSpan(random: Random, length: number): Span {
  const start = random.below(length + 1);
  return { start, end: random.chance(0.7) ? start : Math.min(start + random.below(20), length) };
}

/** Checks the seed's input, and makes two requests at random places. At times it also edits it. Throws on a fault. */
export function fuzz(seed: number): void {
  const random = new Random(seed);
  const files = filesOf(randomInput(random));
  const document = openLast(files).settle();
  const { length } = document.text;
  assert.equal(document.slots.at(-1)!.end, length, 'the items do not cover the text');
  for (const { start, end, message } of diagnostics(document)) {
    assert.ok(0 <= start && start <= end && end <= length, `out of range: ${message}`);
  }

  for (let count = 0; count < 2; count++) runToEnd(random.pick(requests)(document, randomSpan(random, length)));

  if (!random.chance(0.1)) return;
  document.edit({ ...randomSpan(random, length), text: randomToken(random) });
  const edited = document.settle();
  const fresh = openLast(files.with(-1, [files.at(-1)![0], document.text])).settle();
  for (const request of [documentRequests.diagnostics, documentRequests.symbols]) {
    const shown = (of: Document): string =>
      JSON.stringify(runToEnd(request(of, { start: 0, end: 0 })), (key, value) =>
        key === 'fixes' ? undefined : value,
      );
    assert.equal(shown(edited), shown(fresh), `differs from a fresh open of ${JSON.stringify(fresh.text)}`);
  }
}
