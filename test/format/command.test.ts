import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const [untidy, tidy] = ['let s="é"\r\nlet n=1', 'let s = "é"\r\nlet n = 1\r\n'];

describe('weft fmt', () => {
  let folder: string;
  beforeEach(() => (folder = fs.mkdtempSync(join(tmpdir(), 'weft-fmt-'))));
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  const fmt = (args: string[], input = '') =>
    spawnSync(process.execPath, [resolve('dist/weft.js'), 'fmt', ...args], { cwd: folder, input, encoding: 'utf8' });
  const write = (name: string, contents: string | Buffer) => fs.writeFileSync(join(folder, name), contents);
  const read = (name: string) => fs.readFileSync(join(folder, name), 'utf8');

  it("keeps each file's encoding and BOM, and leaves no other file behind", () => {
    const encodings = {
      'latin-1': (text: string) => Buffer.from(text, 'latin1'),
      'utf-16be': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'utf-16le': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      'utf-8': (text: string) => Buffer.from(text),
      'utf-8-bom': (text: string) => Buffer.from(`\ufeff${text}`),
    };
    for (const [name, encode] of Object.entries(encodings)) write(name, encode(untidy));
    assert.equal(fmt(Object.keys(encodings)).status, 0);
    for (const [name, encode] of Object.entries(encodings)) {
      assert.deepEqual(fs.readFileSync(join(folder, name)), encode(tidy), name);
    }
    assert.deepEqual(fs.readdirSync(folder).sort(), Object.keys(encodings));
  });

  it('keeps permissions and links', function () {
    if (process.platform === 'win32') this.skip();
    write('a', untidy);
    fs.chmodSync(join(folder, 'a'), 0o750);
    fs.symlinkSync('a', join(folder, 'link'));
    assert.equal(fmt(['link']).status, 0);
    assert.deepEqual([read('a'), fs.statSync(join(folder, 'a')).mode & 0o777], [tidy, 0o750]);
    assert.ok(fs.lstatSync(join(folder, 'link')).isSymbolicLink());
  });

  it('keeps hard links, whether the text grows or shrinks', () => {
    for (const text of [untidy, tidy.replaceAll(' ', '    ')]) {
      write('a', text);
      fs.rmSync(join(folder, 'b'), { force: true });
      fs.linkSync(join(folder, 'a'), join(folder, 'b'));
      assert.deepEqual([fmt(['a']).status, read('a'), read('b')], [0, tidy, tidy]);
    }
  });

  it("writes another owner's file, and one in a read-only folder", function () {
    if (process.platform === 'win32') this.skip();
    // The superuser may write anywhere, and is the only one who can make a file of another owner.
    const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    fs.cpSync('dist', join(folder, 'dist'), { recursive: true });
    for (const mode of [0o555, 0o777]) {
      write('a', untidy);
      fs.chmodSync(join(folder, 'a'), 0o666);
      fs.chmodSync(folder, mode);
      const { status } = spawnSync(process.execPath, ['dist/weft.js', 'fmt', 'a'], { cwd: folder, ...user });
      fs.chmodSync(folder, 0o700);
      assert.deepEqual([status, read('a'), fs.statSync(join(folder, 'a')).uid], [0, tidy, process.getuid()]);
    }
  });

  it('keeps CR line ends', () => {
    assert.equal(fmt(['-'], 'let a=1\r\r(* b *)\rlet b=2').stdout, 'let a = 1\r\r(* b *)\rlet b = 2\r');
  });

  it('leaves the old text whole if the new one cannot be written', function () {
    if (process.platform === 'win32') this.skip();
    const long = 'let n=1\n'.repeat(1000);
    write('a', long);
    const limited = ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, resolve('dist/weft.js'), 'fmt', 'a'];
    const { status, stderr } = spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' });
    assert.match(stderr, /cannot write a/);
    assert.deepEqual([status, read('a'), fs.readdirSync(folder)], [2, long, ['a']]);
  });

  it('goes on past a missing or read-only file', () => {
    write('locked', untidy);
    fs.chmodSync(join(folder, 'locked'), 0o444);
    write('a', untidy);
    const { status, stderr } = fmt(['missing', 'locked', 'a']);
    assert.match(stderr, /no such file[^]*read-only/);
    assert.deepEqual([status, read('locked'), read('a')], [2, untidy, tidy]);
  });

  it('with --check, lists what would change and changes nothing', () => {
    write('a', untidy);
    write('b', tidy);
    const { status, stdout } = fmt(['--check', 'a', 'b']);
    assert.deepEqual([status, stdout, read('a'), fmt(['--check', 'b']).status], [1, 'a\n', untidy, 0]);
  });

  it('formats standard input, and says when it leaves an item', () => {
    const { stdout, stderr } = fmt(['--width', '12', '-'], 'let a=(\nlet b=1000+2');
    assert.equal(stdout, 'let a=(\nlet b =\n  1000 + 2\n');
    assert.match(stderr, /left as they are/);
  });
});
