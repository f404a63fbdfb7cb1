import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { command } from '../support/client';

const right = 'let double n = Prelude.two * n\n';
const files = {
  'prelude.ml': 'let two = 2\n',
  'hw.ml': right,
  'tests.weft': '#test "double" 2\n#assert Hw.double 4 = 8\n',
  'class/1.ml': right,
  'class/10.ml': Buffer.from(`\ufeff${right}`, 'utf16le'),
  'class/2.ml': Buffer.from([0, 1, 2, 0, 255, 0, 0, 3]),
  'class/archive.zip': '',
  'class/deep/src/hw.ml': right,
  'class/deep/src/scratch.ml': '',
  'class/deep/_build/hw.ml': '',
  'class/empty/hw.pdf': '',
  'class/group/a/hw.ml': right,
  'class/group/b/HW.ml': right,
  'class/group/c/other.ml': right,
  'class/renamed/hw (1).ml': right,
  'class/renamed/._hw (1).ml': '',
  'class/renamed/prelude.ml': '',
  '=1+1,&.ml': 'let double _ = failwith "</failure>]]>\\027[2J"\n',
  'control.ml': 'let double _ = \u001b\u009b',
};

describe('weft test', () => {
  let folder: string;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'weft-'));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    symlinkSync('../hw.ml', join(folder, 'class/link.ml'));
  });
  after(() => rmSync(folder, { recursive: true }));

  const weft = (...args: string[]) =>
    spawnSync(process.execPath, [command, 'test', ...args], { cwd: folder, encoding: 'utf8' });
  const grade = (...args: string[]) => weft('tests.weft', '--as', 'Hw', '--give', 'prelude.ml', ...args);

  it('gives each student in a folder a mark, and names the files that it leaves out', () => {
    const { status, stdout, stderr } = grade('class', '--format', 'json');
    assert.deepEqual(
      JSON.parse(stdout).map(({ file, points }) => `${file.slice('class/'.length)} ${points}`),
      [
        '1.ml 2',
        '2.ml 0',
        '10.ml 2',
        'deep/src/hw.ml 2',
        'empty 0',
        'group/a/hw.ml 2',
        'group/b/HW.ml 2',
        'group/c/other.ml 2',
        'link.ml 0',
        'renamed/hw (1).ml 2',
      ],
    );
    assert.match(stderr, /not graded.*archive\.zip/);
    assert.equal(status, 1);
  });

  it('goes on past a folder with no program', () =>
    assert.match(grade('class/empty', 'hw.ml').stdout, /no \.ml or \.weft file in this folder[^]*hw\.ml: 2\/2/));

  it('warns of a file that the starter uses and that is not given', () =>
    assert.match(weft('tests.weft', '--as', 'Hw', 'hw.ml').stderr, /hw\.ml uses prelude\.ml.*--give/));

  it("keeps a student's text and file name as text", () => {
    const report = (format: string) => grade('=1+1,&.ml', 'control.ml', '--format', format).stdout;
    assert.equal(report('csv'), `file,points,outOf,double\n"'=1+1,&.ml",0,2,0\ncontrol.ml,0,2,0\n`);
    const junit = report('junit');
    assert.match(junit, /name="=1\+1,&#38;\.ml"/);
    assert.equal(junit.split('</failure>').length, 3);
    for (const text of [junit, report('text'), report('json')]) assert.doesNotMatch(text, /[^\n\P{Cc}]/u);
  });

  it('exits with 0 if all pass, and with 2 for a bad call', () =>
    assert.deepEqual(
      [weft('tests.weft'), weft('prelude.ml'), weft('tests.weft', 'hw.ml'), grade('class/empty')].map(
        ({ status }) => status,
      ),
      [0, 2, 2, 2],
    ));
});
