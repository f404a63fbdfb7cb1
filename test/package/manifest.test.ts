import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lessons } from '../../client/src/lesson-list';
import { contributes, icon } from '../../package.json';
import { defaultSettings } from '../../server/src/lsp/protocol';
import { blocksIn, root } from '../editors/programs';
import { checkMarked } from '../support/marked';

const read = (path: string) => readFileSync(join(root, path), 'utf8');

const flattened = (value: unknown, path: string) =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([name, inner]) => flattened(inner, `${path}.${name}`))
    : [[path, value]];

describe('the manifest', () => {
  const declared = Object.entries(contributes.configuration.properties).map(([name, setting]) => [
    name,
    setting.default,
  ]);

  it("has the server's settings, with its defaults", () => {
    assert.deepEqual(declared, [...flattened(defaultSettings, 'weft'), ['weft.mlFiles', false]]);
  });

  it('has the settings that the docs list', () => {
    const rows = read('docs/editors.md').matchAll(/^\| `(weft\.\S+)` +\| `(\S+)`/gm);
    assert.deepEqual(
      Array.from(rows, ([, name, value]) => [name, JSON.parse(value)]),
      declared,
    );
  });

  it('has a command for each lesson', () => {
    const files = readdirSync(join(root, 'examples')).filter((file) => file.endsWith('.weft'));
    assert.deepEqual(lessons.map(({ name }) => `${name}.weft`).sort(), files.sort());
  });

  it('names only files that exist', () => {
    const paths = JSON.stringify([contributes, icon]).match(/(client|syntaxes)\/[\w/.-]+/g);
    assert.deepEqual(
      paths.filter((path) => !existsSync(join(root, path))),
      [],
    );
  });

  it('leads only to examples without errors', () => {
    const pages = ['client/README.md', ...contributes.walkthroughs[0].steps.map(({ media }) => media.markdown)];
    const examples = [read('playground/starter.weft'), ...pages.flatMap((page) => blocksIn(page, 'weft'))];
    assert.ok(examples.length > 1);
    examples.forEach((example) => checkMarked(example));
  });

  it('has a lockfile that names no registry', () => assert.doesNotMatch(read('package-lock.json'), /"resolved"/));
});
