import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { version } from '../../package.json';
import { command } from '../support/client';

describe('weft check', () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'weft-'))));
  after(() => rmSync(folder, { recursive: true }));

  function weft(args: string[], files: Record<string, string | Buffer> = {}, options = {}) {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: undefined },
      ...options,
    });
    return { status, stdout, stderr };
  }

  const check = (content: string | Buffer) => weft(['check', 'a.weft'], { 'a.weft': content });

  it('prints the types, and exits with 0', () =>
    assert.deepEqual(check('let id x = x\nlet n = id 1'), {
      status: 0,
      stdout: "val id : 'a -> 'a\nval n : int\n",
      stderr: '',
    }));

  it('marks an error under its source line, and exits with 1', () => {
    const { status, stdout } = check('let a = 1\nlet s = a + "two"');
    const lines = stdout.split('\n');
    const source = lines.findIndex((line) => line.includes('let s ='));
    assert.equal(status, 1);
    assert.match(stdout, /a\.weft:2:13/);
    assert.equal(lines[source + 1].indexOf('^^^^^'), lines[source].indexOf('"two"'));
  });

  it('quotes the code at a related place', () =>
    assert.match(check('let s = 1 + "two"').stdout, /^ {2}1:11 `\+`: `int` is expected because of this\.$/m));

  it('prints the first 200 warnings, and the errors after them', () => {
    const { stdout } = check(`${'let f = function 0 -> 1\n'.repeat(210)}let g = function exception Exit -> 1 + ""`);
    assert.equal(stdout.match(/warning\[missing-case\]/g).length, 200);
    assert.match(stdout, /:211:18: error\[bad-pattern\][^]*:211:40: error\[mismatch\]/);
  });

  it('exits with 1 for a failed assertion, and with 0 for a warning', () =>
    assert.deepEqual([check('#assert 1 = 2').status, check('let f = function 0 -> 1').status], [1, 0]));

  const text = 'let s = "é"\nlet n = s + 1\n';
  for (const [name, bytes] of Object.entries({
    CRLF: text.replaceAll('\n', '\r\n'),
    'a BOM': `\ufeff${text}`,
    'no final newline': text.trimEnd(),
    'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big-endian UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16 without a BOM': Buffer.from(text, 'utf16le'),
    'Latin-1': Buffer.from(text, 'latin1'),
  })) {
    it(`gives the same result with ${name}`, () => assert.deepEqual(check(bytes), check(text)));
  }

  it('names a character that was pasted from slides', () => {
    assert.match(check('let s = “a”').stdout, /curly/);
    assert.match(check('let\u00a0s = 1').stdout, /no-break space/);
    assert.match(check('\x1b[32mlet s = 1\x1b[0m').stdout, /colour code[^]*val s : int|val s : int[^]*colour code/);
  });

  it('says why it cannot read a file, checks the others, and exits with 2', () => {
    const files = { 'b.weft': 'let b = 1', 'c.png': Buffer.from([137, 80, 78, 71, 0, 0, 0, 13, 1]) };
    const { status, stdout, stderr } = weft(['check', 'none.weft', 'c.png', '.', 'b.weft'], files);
    assert.equal(status, 2);
    assert.match(stderr, /none\.weft: there is no such file[^]*c\.png: it is a binary file[^]*it is a folder/);
    assert.match(stdout, /val b : int/);
  });

  it('reads standard input, and writes JSON', () => {
    const [report] = JSON.parse(weft(['check', '--json', '-'], {}, { input: 'let a = 1 let b = c' }).stdout);
    assert.deepEqual([report.ok, report.items[0].detail, report.diagnostics[0].code], [false, 'int', 'unbound']);
  });

  it('uses colour only where it is wanted, and never passes on a file’s escape codes', () => {
    assert.ok(!check('let a = "\x1b[2J" + 1\n#eval "\x1b[2J"').stdout.includes('\x1b'));
    assert.ok(weft(['check', 'a.weft'], {}, { env: { FORCE_COLOR: '1' } }).stdout.includes('\x1b['));
  });

  it('has help, a version, and exit code 2 for a bad call', () => {
    assert.match(weft(['check', '--help']).stdout, /^Usage: weft check/);
    assert.ok(weft(['--version']).stdout.includes(version));
    assert.deepEqual(
      [['check'], ['check', '--jsno', 'a.weft'], ['chekc']].map((args) => weft(args).status),
      [2, 2, 2],
    );
  });

  it('explains a code', () => assert.match(weft(['explain', 'infinite-type']).stdout, /occurs check/));
});
