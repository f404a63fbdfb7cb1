import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { BadLink, fragmentFor, largestProgram, longestLink, programIn } from '../../playground/src/share-link';

const refusal = (pattern: RegExp) => (thrown) => thrown instanceof BadLink && pattern.test(thrown.message);
const linkOf = (bytes: Buffer | string) => `#v1=${deflateSync(bytes).toString('base64url')}`;

describe('a share link', () => {
  it('gives back the program', () =>
    fc.assert(
      fc.asyncProperty(fc.string({ unit: 'grapheme' }), async (program) => {
        const fragment = await fragmentFor(program);
        assert.match(fragment, /^#v1=[\w-]+$/);
        assert.equal(await programIn(fragment), program);
      }),
      { seed: 1, numRuns: 50 },
    ));

  it('gives back a project, and refuses data that is none', async () => {
    const file = { name: 'a.ml', text: 'let a = 1' };
    const project = { name: 'Week 1', files: [file, { name: 'a.mli', text: '' }] };
    assert.deepEqual(await programIn(await fragmentFor(project)), project);
    for (const files of [[], [file, file], [null], [{ ...file, name: '../a.ml' }], [{ ...file, text: 1 }], 'a'])
      await assert.rejects(programIn(await fragmentFor({ name: '', files })), refusal(/damaged/));
  });

  it('opens if the first release made it', async () => {
    const made = '#v1=eJzLSS1RKM5ILEpNUbBVULJJslNS0NBSOLdb4fDKD_NnNChoaXIBANYeDEU';
    assert.equal(await programIn(made), 'let shared = "<b>" (* λ é😀 *)\n');
  });

  it('can be made by any zlib', async () => assert.equal(await programIn(linkOf('let id = λx. x')), 'let id = λx. x'));

  it('is refused when it is cut short or changed', async () => {
    const whole = await fragmentFor('let twice f x = f (f x)');
    const cut = Array.from(whole, (_, length) => whole.slice(0, length));
    const changed = `${whole.slice(0, 12)}${whole[12] === 'A' ? 'B' : 'A'}${whole.slice(13)}`;
    for (const fragment of [...cut, changed, '#v1=%%%', '#section', linkOf(Buffer.from([0xff]))]) {
      await assert.rejects(programIn(fragment), refusal(/damaged/), fragment);
    }
  });

  it('is refused when it has another version', () => assert.rejects(programIn('#v2=abc'), refusal(/version/)));

  it('is neither made nor read past the limits', async () => {
    const noise = createHash('shake256', { outputLength: longestLink }).digest('base64');
    for (const program of [noise, ' '.repeat(largestProgram + 1)]) {
      await assert.rejects(fragmentFor(program), refusal(/too large/));
      await assert.rejects(programIn(linkOf(program)), refusal(/too large/));
    }
  });
});
