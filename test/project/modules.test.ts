import assert from 'node:assert/strict';
import { runToEnd } from '../../server/src/core/work';
import type { Document } from '../../server/src/document/document';
import { inferredInterface } from '../../server/src/features/interface';
import { missingOpens } from '../../server/src/features/missing-open';
import { workspaceSymbols } from '../../server/src/features/workspace-symbols';
import { difference } from '../../server/src/core/span';
import { symbolsOf } from '../support/documents';
import { Folder, type Files } from '../support/projects';

const errorsIn = (files: Files, name = 'main.ml') => new Folder(files).errors(name);
const messagesIn = (files: Files, name = 'main.ml') => new Folder(files).messages(name);
const detailsOf = (document) => Object.fromEntries(symbolsOf(document).map(({ name, detail }) => [name, detail]));

describe('a file as a module', () => {
  it('is an .ml or a .weft file beside its user', () =>
    assert.deepEqual(
      detailsOf(
        new Folder({ 'a.ml': 'type t = K', 'b.weft': 'let k = A.K', 'main.ml': 'let l = [B.k]' }).open('main.ml'),
      ),
      { l: 'A.t list' },
    ));

  it('shows only what its interface declares, which is enough for checking', () => {
    const folder = new Folder({
      'a.mli': 'type t\nval zero : t',
      'a.ml': 'type t = int\nlet zero = 0\nlet secret = 1',
      'main.ml': 'let a = A.secret\nlet b = A.zero + 1',
    });
    assert.deepEqual(folder.errors('main.ml'), ['unbound: secret', 'mismatch: A.zero']);
  });

  it('is read only when a name needs it', () => {
    const folder = new Folder({ 'a.mli': 'val x : int', 'a.ml': '', 'b.ml': '', 'main.ml': 'let y = A.x' });
    folder.open('main.ml');
    assert.deepEqual(folder.reads, ['a.mli']);
  });

  it('is held against its interface', () =>
    assert.deepEqual(errorsIn({ 'main.mli': 'val x : int\nval y : int', 'main.ml': 'let x = 1\nlet y = "s"' }), [
      'signature: y',
    ]));

  it('spoils only the users of a definition that has an error', () => {
    const files = {
      'a.ml': 'let bad = (1 +\nlet good = 2',
      'main.ml': 'let x = A.good\nlet y = A.bad\nlet z = x ^ ""',
    };
    assert.deepEqual(errorsIn(files), ['mismatch: x']);
  });

  it("gives way to the library's module of its name, unless there is a dune file", () => {
    const files = { 'stack.ml': 'let own = 1', 'main.ml': 'let a = Stack.own\nlet b = Stack.create' };
    assert.deepEqual(errorsIn(files), ['unbound: own']);
    assert.deepEqual(errorsIn({ ...files, dune: '(executable (name main))' }), ['unbound: create']);
  });

  it('needs no `nonrec` for a type of another file', () => {
    const folder = new Folder({ 'a.ml': 'type t = K', 'b.ml': 'type t = A.t' });
    assert.equal(runToEnd(inferredInterface(folder.open('b.ml'))), 'type t = A.t\n');
  });

  it('cannot name itself', () =>
    assert.deepEqual(errorsIn({ 'main.ml': 'let x = 1\nlet y = Main.x' }), ['unbound: Main']));
});

describe('workspace symbols', () => {
  it('of a closed file are those that it has when open, and need no other file', () => {
    const text = `#system ml
type t = A | B and r = { a : int }
exception E
module type S = sig val f : int -> int end
module M = struct
  module N = Set.Make (struct type t = int let compare = compare end)
  let f x = x + Other.one and (p, q) = (1, 2)
end
let last = function _ -> 0`;
    const folder = new Folder({ 'a.ml': text, 'other.ml': 'let one = 1' });
    const listed = (open: Document[]) =>
      runToEnd(workspaceSymbols(folder.project, open, '')).map(({ name, role, container, start }) =>
        [name, role, container, start].join(),
      );
    const closed = listed([]);
    assert.equal(folder.project.known('/work/other.ml')!.document, undefined);
    assert.deepEqual(closed, listed([folder.open('a.ml')]));
  });
});

describe('a dune project', () => {
  const project = (library: string, main: string) => ({
    'dune-project': '(lang dune 3.0)',
    'lib/dune': library,
    'lib/disc.ml': 'let area = 1.',
    'lib/box.ml': 'let area = Disc.area',
    'bin/dune': '(executable (name main) (libraries geo) (preprocess (pps ppx_jane)))',
    'bin/main.ml': main,
  });
  const errors = (library: string, main: string) => errorsIn(project(library, main), 'bin/main.ml');

  it('wraps a library', () =>
    assert.deepEqual(
      errors('(library (name geo))', 'let a = Geo.Box.area\nlet b = Box.area\nopen Geo\nlet c = Box.area'),
      ['unbound: Box'],
    ));

  it('says how to reach a module that the project has', () => {
    const files = project('(library (name geo))', 'let a = Box.area');
    assert.match(new Folder(files).messages('bin/main.ml')[0], /Write `Geo.Box`, or `open Geo`/);
    const fixes = runToEnd(missingOpens(new Folder(files).open('bin/main.ml'), { start: 8, end: 11 }));
    assert.deepEqual(fixes[0].edits, [{ start: 0, end: 0, text: 'open Geo\n' }]);
    const unlisted = { ...files, 'bin/dune': '(executable (name main))', 'bin/main.ml': 'let a = Geo.Box.area' };
    assert.match(new Folder(unlisted).messages('bin/main.ml')[0], /Add `geo` to its `libraries`/);
  });

  it('gives an inferred interface the library that its types are in', () => {
    const files = { ...project('(library (name geo))', 'let a = Geo.Box.Lid'), 'lib/box.ml': 'type t = Lid' };
    const text = runToEnd(inferredInterface(new Folder(files).open('bin/main.ml')))!;
    assert.equal(text, 'open Geo\nval a : Box.t\n');
    assert.deepEqual(errorsIn({ ...files, 'bin/main.mli': text }, 'bin/main.ml'), []);
  });

  it('finds a library by its public name, and may leave it unwrapped', () =>
    assert.deepEqual(errors('(library (name g) (public_name geo) (wrapped false))', 'let a = Box.area'), []));

  it('takes the nearest of two libraries of one name', () => {
    const week = (n: number) => ({
      [`week${n}/lib/dune`]: '(library (name hw))',
      [`week${n}/lib/hw.ml`]: `let x${n} = 1`,
      [`week${n}/test/dune`]: '(test (name main) (libraries hw))',
      [`week${n}/test/main.ml`]: `let y = Hw.x${n}`,
    });
    const folder = new Folder({ 'dune-project': '', ...week(1), ...week(2) });
    assert.deepEqual([folder.errors('week1/test/main.ml'), folder.errors('week2/test/main.ml')], [[], []]);
  });

  it('keeps to `modules`', () =>
    assert.deepEqual(
      errors('(library (name geo) (modules :standard \\ box))', 'let a = Geo.Disc.area +. Geo.Box.area'),
      ['unbound: Box'],
    ));

  it('gives a library that Weft lacks one error', () => {
    const files = {
      dune: '(executable (name main) (libraries yojson))',
      'main.ml': 'let a = Yojson.x\nlet b = Yojson.y a',
    };
    assert.deepEqual(errorsIn(files), ['unsupported: Yojson']);
    assert.deepEqual(errorsIn({ ...files, 'main.ml': 'open Yojson\nlet a = Safe.x Basic.y' }), ['unsupported: Yojson']);
  });

  it('does not put a misspelt module down to a library that Weft knows', () => {
    const files = {
      dune: '(test (name main) (libraries ounit2 str))',
      'main.ml': 'let a = Lits.map\nlet b = Str.regexp',
    };
    assert.deepEqual(errorsIn(files), ['unbound: Lits', 'unsupported: Str']);
  });
});

describe('`#use`', () => {
  it('includes a file in any system', () => {
    const files = {
      'p.weft': '#system untyped\nlet id = λx. x',
      'main.weft': '#system untyped\n#use "p.weft"\nlet a = id id',
    };
    assert.deepEqual(errorsIn(files, 'main.weft'), []);
  });

  it('declares its types and modules in the file that has the line', () => {
    const files = { 'p.ml': 'type c = R module M = struct type t = A end', 'main.ml': '#use "p.ml"\nlet x = (R, M.A)' };
    const text = runToEnd(inferredInterface(new Folder(files).open('main.ml')));
    assert.equal(text, 'type c = R\nmodule M : sig type t = A end\nval x : c * M.t\n');
  });

  it("reports the file's first error at the line", () =>
    assert.match(
      messagesIn({ 'p.ml': '\nlet x = 1 + ""', 'main.ml': '#use "p.ml"' })[0],
      /`p.ml` has an error on line 2/,
    ));
});

describe('bad input', () => {
  const uses = 'let a = A.x\nlet b = A.y a\nlet c = 1';
  for (const [name, files, message] of [
    ['a missing file', { 'main.ml': '#use "none.ml"\nlet c = 1' }, /`none.ml` cannot be read: there is no such file/],
    [
      'a cycle',
      { 'a.ml': 'let x = B.x', 'b.ml': 'let x = Main.c' },
      /`Main` uses `A`, which uses `B`, which uses `Main`/,
    ],
    ['a file that includes itself', { 'main.ml': '#use "main.ml"\nlet c = 1' }, /cannot include itself/],
    ['a malformed dune file', { dune: '\n(library (name a)', 'a.ml': '' }, /`work\/dune` has an error on line 2/],
    ['two files of one name', { 'a.ml': '', 'a.weft': '' }, /`a.ml` and `a.weft` are both the module `A`/],
    ['a file of another system', { 'a.weft': '#system rewrite\n' }, /`rewrite` has no modules/],
    ['a file outside the root', { '/p.ml': '', 'main.ml': '#use "../p.ml"\nlet c = 1' }, /outside the project/],
    ['a file that is no source', { 'key.txt': '', 'main.ml': '#use "key.txt"\nlet c = 1' }, /reads only/],
  ] as const) {
    it(`${name} gets one error, and the rest still answers`, () => {
      const folder = new Folder({ 'main.ml': uses, ...files });
      const document = folder.open('main.ml');
      assert.equal(folder.messages('main.ml').length, 1, folder.messages('main.ml').join('\n'));
      assert.match(folder.messages('main.ml')[0], message);
      assert.equal(detailsOf(document).c, 'int');
      assert.deepEqual(
        folder.reads.filter((read) => /^\/|\.txt$/.test(read)),
        [],
      );
    });
  }

  it('a chain of files may be long', () => {
    const chain = Array.from({ length: 1500 }, (_, n) => [`m${n}.ml`, n ? `let x = M${n - 1}.x` : 'let x = 1']);
    assert.deepEqual(detailsOf(new Folder(Object.fromEntries(chain)).open('m1499.ml')), { x: 'int' });
  });
});

describe('a change to a file', () => {
  const files = {
    'a.ml': 'type t = K\nlet x = 1\nlet y = 2\nmodule M = struct\n  let z = 3\nend',
    'b.ml': 'let uses_x = A.x\nlet uses_y = A.y\nlet k = A.K\nlet z = A.M.z\nlet own = 1',
    'c.ml': 'let far = B.uses_y',
  };

  /** How many items of each other file are checked again. */
  function costOf(old: string, text: string) {
    const folder = new Folder(files);
    const [a, ...others] = Object.keys(files).map((name) => folder.open(name));
    const before = others.map(({ counts }) => counts.checked);
    a.edit(difference(a.text, a.text.replace(old, text)));
    return others.map((document, index) => document.settle().counts.checked - before[index]);
  }

  it('rechecks no other file if it is in a body', () => {
    assert.deepEqual(costOf('x = 1', 'x = 10'), [0, 0]);
    assert.deepEqual(costOf('z = 3', 'z = 30'), [0, 0]);
  });

  // The item that closes `b.ml` counts too, since `c.ml` needs it.
  it('rechecks only the users of a type that changes', () => assert.deepEqual(costOf('x = 1', 'x = ""'), [2, 0]));

  it('rechecks nothing for a new definition', () => assert.deepEqual(costOf('let y', 'let w = 0\nlet y'), [0, 0]));

  it('is noticed on disk, unless the file is open', () => {
    const folder = new Folder({ 'main.ml': 'let y = A.x + 1' });
    folder.open('main.ml');
    assert.deepEqual(folder.errors('main.ml'), ['unbound: A']);
    folder.save('a.ml', 'let x = ""');
    assert.deepEqual(folder.errors('main.ml'), ['mismatch: A.x']);
    folder.open('a.ml', 'let x = 1');
    assert.deepEqual(folder.errors('main.ml'), []);
    folder.close('a.ml');
    assert.deepEqual(folder.errors('main.ml'), ['mismatch: A.x']);
    folder.save('a.ml');
    assert.deepEqual(folder.errors('main.ml'), ['unbound: A']);
  });
});
