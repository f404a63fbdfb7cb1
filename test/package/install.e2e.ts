import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { blocksIn, root, scratchFolder, write } from '../editors/programs';

/** Without what `npm run` adds, which would point npm back at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);

const run = (cwd: string, [program, ...args]: string[], input?: string) =>
  execFileSync(program, args, { cwd, env, input, encoding: 'utf8', stdio: 'pipe' });

function tarball() {
  const folder = scratchFolder();
  run(root, ['npm', 'pack', '--pack-destination', folder]);
  return join(folder, readdirSync(folder)[0]);
}

const sources = { 'npm pack': tarball, 'a git URL': () => `git+${pathToFileURL(root)}` };

const message = (body: object, text = JSON.stringify({ jsonrpc: '2.0', ...body })) =>
  `Content-Length: ${text.length}\r\n\r\n${text}`;

for (const [name, locate] of Object.entries(sources)) {
  describe(`the package, from ${name}`, function () {
    this.timeout(600_000);
    let source: string, project: string, weft: string;

    before(() => {
      [source, project] = [locate(), scratchFolder()];
      weft = join(project, 'node_modules/.bin/weft');
      write(join(project, 'package.json'), '{}');
      run(project, ['npm', 'install', '--no-audit', '--allow-git=root', source]);
    });

    it('brings nothing else with it', () => {
      assert.deepEqual(
        readdirSync(join(project, 'node_modules')).filter((entry) => !entry.startsWith('.')),
        ['weft'],
      );
    });

    it('has the command', () =>
      assert.equal(run(project, [weft, 'check', '-'], 'let id x = x'), "val id : 'a -> 'a\n"));

    it('has the server', async () => {
      const server = spawn(weft, ['lsp', '--stdio']);
      server.stdin.write(message({ id: 1, method: 'initialize', params: { capabilities: {} } }));
      let answer = '';
      for await (const chunk of server.stdout) if ((answer += chunk).endsWith('}')) break;
      server.kill();
      assert.match(answer, /"hoverProvider":true/);
    });

    it('runs the example in the docs, with import and with require', () => {
      const [[example], [printed]] = [blocksIn('docs/api.md', 'js'), blocksIn('docs/api.md', 'text')];
      assert.equal(run(project, ['node', '--input-type=module'], example), printed);
      assert.equal(run(project, ['node', '--input-type=commonjs'], example.replace(/^import.*or: /, '')), printed);
    });

    it('has types', () => {
      const user = `import { check, type Report } from 'weft';
        const report: Report = check('');
        export const line: number = report.diagnostics[0].range.start.line;
        // @ts-expect-error: there is no such code
        report.diagnostics[0].code === 'nonsense';`;
      for (const file of ['user.mts', 'user.cts']) write(join(project, file), user);
      const tsc = [join(root, 'node_modules/.bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext'];
      assert.equal(run(project, [...tsc, 'user.mts', 'user.cts']), '');
    });

    if (locate !== tarball) return;
    it('installs globally', () => {
      const prefix = scratchFolder();
      run(prefix, ['npm', 'install', '--no-audit', '--global', '--prefix', prefix, source]);
      assert.equal(run(prefix, [join(prefix, 'bin/weft'), 'check', '-'], 'let one = 1'), 'val one : int\n');
    });
  });
}

describe('a fresh clone', function () {
  this.timeout(600_000);

  it('installs globally as the docs say', () => {
    const [clone, prefix] = [scratchFolder(), scratchFolder()];
    run(clone, ['git', 'clone', root, '.']);
    const [line] = blocksIn('docs/editors.md', 'sh');
    run(clone, ['sh', '-c', `${line.trim()} --prefix "${prefix}"`]);
    assert.equal(run(prefix, [join(prefix, 'bin/weft'), 'check', '-'], 'let one = 1'), 'val one : int\n');
  });
});
