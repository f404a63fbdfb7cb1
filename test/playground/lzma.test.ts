import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { compress } from 'lzma1';
import { unpack } from '../../playground/src/lzma';

const survives = (bytes: Uint8Array) => assert.deepEqual(unpack(compress(bytes, 3)), new Uint8Array(bytes));

describe('the playground’s unpacker', () => {
  it('restores a long text', () => survives(readFileSync('package-lock.json')));

  it('restores any bytes', () =>
    fc.assert(fc.property(fc.uint8Array({ minLength: 1, maxLength: 2000, size: 'max' }), survives), {
      seed: 1,
      numRuns: 15,
    }));
});
