import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { command } from '../support/client';

const folder = 'examples/assignment';
const guide = readFileSync('docs/teaching.md', 'utf8');
const blocksOf = (language: string) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => text);

describe('the guide for teachers', () => {
  it('has commands and excerpts', () => assert.ok(blocksOf('console').length > 0 && blocksOf('ocaml').length > 0));

  for (const block of blocksOf('console')) {
    const [, args, shown] = /^\$ weft (.*)\n([^]*)/.exec(block);
    it(`shows what \`weft ${args}\` prints`, () => {
      const env = { ...process.env, FORCE_COLOR: '0' };
      const { stdout, stderr } = spawnSync(process.execPath, [command, ...args.split(' ')], {
        cwd: folder,
        encoding: 'utf8',
        env,
      });
      assert.equal(stdout.replaceAll('\\', '/'), shown);
      assert.doesNotMatch(stderr, /weft:/);
    });
  }

  it('quotes the tests as they are', () => {
    for (const excerpt of blocksOf('ocaml'))
      assert.ok(readFileSync(`${folder}/tests.weft`, 'utf8').includes(excerpt), excerpt);
  });
});
