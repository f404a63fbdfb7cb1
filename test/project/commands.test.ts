import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { command } from '../support/client';

const files = {
  'hw/counter.mli': 'type t\nval zero : t\n',
  'hw/counter.ml': 'type t = int\nlet zero = 0\nlet secret = 1\n',
  'hw/main.ml': 'module M = struct\n  let start = Counter.zero\nend\ninclude M\n',
  'hw/extra/wrong.ml': 'let x = Counter.zero\n',
  'hw/_build/copy.ml': 'not OCaml (',
  'circle/a.mli': 'val x : int',
  'circle/a.ml': 'let x = B.y',
  'circle/b.mli': 'val y : int',
  'circle/b.ml': 'let y = A.x',
  'circle/main.ml': 'let () = print_int A.x',
  'declared/a.mli': 'val x : int',
  'declared/main.ml': 'let () = print_int A.x',
  'included/a.mli': 'val x : int',
  'included/main.ml': 'include A',
  'spoilt/a.ml': 'let bad : int = ""\nlet user = bad + 1\nlet good = 2',
  'spoilt/main.ml': 'let a = A.good\nlet b = A.user',
  'empty/notes.txt': '',
  'linked/a.ml': '',
  'prelude.ml': 'let rec fact n = if n = 0 then 1 else n * fact (n - 1)\n',
  'shape.ml': 'type t = Dot\n',
};

describe('the command, in a folder', () => {
  let folder: string;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'weft-'));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    symlinkSync('../prelude.ml', join(folder, 'linked/out.ml'));
  });
  after(() => rmSync(folder, { recursive: true }));

  const weft = (args: string[], input = '') =>
    spawnSync(process.execPath, [command, ...args], { cwd: folder, encoding: 'utf8', input });

  it('runs an interface, and says why an `include` of one has no values', () => {
    assert.equal(weft(['run', 'declared/a.mli']).stdout, 'val x : int\n');
    assert.match(weft(['run', 'included/main.ml']).stderr, /`A` has an `.mli` file, and no `.ml` file/);
  });

  it('checks a file among its siblings, and prints the signatures of its modules', () =>
    assert.equal(
      weft(['check', 'hw/main.ml']).stdout,
      'module M : sig val start : Counter.t end\nval start : Counter.t\n',
    ));

  it('checks each source file below a folder', () => {
    const { status, stdout } = weft(['check', '--json', 'hw']);
    const verdicts = JSON.parse(stdout).map(({ file, ok }) => `${file} ${ok}`);
    assert.deepEqual(
      [status, verdicts],
      [1, ['hw/counter.ml true', 'hw/counter.mli true', 'hw/extra/wrong.ml false', 'hw/main.ml true']],
    );
  });

  it('checks each file once, and goes on past a folder without sources', () => {
    const { status, stdout } = weft(['check', '--json', 'empty', 'declared', 'declared/a.mli']);
    const verdicts = JSON.parse(stdout).map(({ file, ok }) => `${file} ${ok}`);
    assert.deepEqual([status, verdicts], [2, ['empty false', 'declared/main.ml true', 'declared/a.mli true']]);
  });

  it('says why files that their interfaces let it check cannot run', () => {
    for (const way of ['exec', 'run']) {
      assert.match(weft([way, 'circle/main.ml']).stderr, /cycle: `A` uses `B`, which uses `A`/);
      assert.match(weft([way, 'declared/main.ml']).stderr, /`A` has an `.mli` file, and no `.ml` file/);
    }
  });

  it('finds a cycle that leads back to the main file', () =>
    assert.match(weft(['exec', 'circle/a.ml']).stderr, /cycle: `A` uses `B`, which uses `A`/));

  it('runs all of another file but the users of its errors, and says where those are', () => {
    const { stdout, stderr } = weft(['run', 'spoilt/main.ml']);
    assert.equal(stdout, 'val a : int = 2\n');
    assert.equal(stderr, 'Error: `user` has no value, because `bad` on line 1 of `a.ml` has an error.\n');
  });

  it('follows no link out of the folder, and checks the rest', () => {
    const { status, stdout, stderr } = weft(['check', 'linked']);
    assert.deepEqual([status, stdout], [2, '(* linked/a.ml *)\n']);
    assert.match(stderr, /out\.ml: it is outside/);
  });

  it('prints an interface, whatever the .mli says', () =>
    assert.equal(weft(['interface', 'hw/counter.ml']).stdout, 'type t = int\nval zero : int\nval secret : int\n'));

  it('prints no interface for a file with an error', () => {
    const { status, stdout, stderr } = weft(['interface', 'hw/extra/wrong.ml']);
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, /Counter/);
  });

  it('has `#use` and `#show` in the REPL', () =>
    assert.equal(
      weft(['repl'], '#use "prelude.ml";;\nfact 3;;\n#show fact;; #show Shape;;\n#show Shape.Dot;;\n').stdout,
      'val fact : int -> int = <fun>\n- : int = 6\nval fact : int -> int\nmodule Shape : sig type t = Dot end\ntype t = Dot\n',
    ));
});
