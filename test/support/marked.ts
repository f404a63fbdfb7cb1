import assert from 'node:assert/strict';
import { Lines } from '../../server/src/core/lines';
import { sameUpToLetters } from '../../server/src/core/text';
import { diagnostics } from '../../server/src/features/diagnostics';
import { open, symbolsOf } from './documents';

/**
 * Checks a program whose lines say what they give. `(*= result *)` is the type of the name, or the result of the
 * query, that starts on the line; ` ...` at its end matches any rest. `(*! code *)` is the code of a diagnostic that
 * starts on the line, or `one|other`. No other line may have an error.
 */
export function checkMarked(text: string) {
  const document = open(text);
  const lines = new Lines(text);
  const [found, symbols] = [diagnostics(document), symbolsOf(document)];

  text.split('\n').forEach((source, index) => {
    const isHere = ({ start }) => lines.positionAt(start).line === index + 1;
    const [, mark, expected] = /\(\*([=!]) (.*) \*\)\s*$/.exec(source) ?? [];
    const wanted = mark === '!' ? expected.split('|') : [];
    const here = found.filter(isHere);
    const unexpected = here.filter(({ severity, code }) => severity === 'error' && !wanted.includes(code));
    assert.deepEqual(
      unexpected.map(({ code, message }) => `${code}: ${message}`),
      [],
      `unexpected errors on: ${source}`,
    );

    if (mark === '!')
      assert.ok(
        here.some(({ code }) => wanted.includes(code)),
        `no ${expected} on: ${source}`,
      );
    if (mark === '=') {
      const detail = symbols.find(({ selection }) => isHere(selection))?.detail ?? '(nothing)';
      const holds = expected.endsWith(' ...')
        ? sameUpToLetters(detail.slice(0, expected.length - 4), expected.slice(0, -4))
        : sameUpToLetters(detail, expected);
      assert.ok(holds, `got ${detail} on: ${source}`);
    }
  });
}
