import assert from 'node:assert/strict';
import { errorsOf, renameAt } from '../support/documents';
import { renameIn, withoutMarks, type Files } from '../support/projects';

/** Renames from each of the names between ‹ and ›, which must rename just those. */
function renamesTogether(title: string, marked: string | Files, newName = 'other') {
  const files = typeof marked === 'string' ? { 'main.ml': marked } : marked;
  const expected = Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replace(/‹.*?›/g, newName)]),
  );
  it(title, () => {
    for (const [name, text] of Object.entries(files)) {
      for (const { index } of text.matchAll(/‹/g)) {
        const atCursor = `${text.slice(0, index)}‸${text.slice(index)}`;
        assert.deepEqual(renameIn({ ...withoutMarks(files), [name]: atCursor }, newName), expected, atCursor);
      }
    }
  });
}

describe('rename in modules', () => {
  const structure = 'module M = struct\n  let ‹x› = 1\nend\n';
  renamesTogether('through a path', `${structure}let x = M.‹x›\nlet y = x`);
  renamesTogether('through `open`', `${structure}open M\nlet y = ‹x› + M.(‹x›) + let open M in ‹x›`);
  renamesTogether('through `include`', `${structure}module N = struct\n  include M\n  let y = ‹x›\nend\nlet z = N.‹x›`);
  renamesTogether('through an alias', `${structure}module N = M\nlet z = N.‹x›`);
  renamesTogether('through `module type of`', `${structure}module N : module type of M = struct let ‹x› = 2 end`);
  renamesTogether('in a local module', 'let f () = let module M = struct let ‹x› = 1 end in M.‹x›');
  renamesTogether(
    'with a signature and all that implement it',
    `module type S = sig val ‹x› : int end
module A : S = struct\n  let x = 0\n  let ‹x› = x\nend
module B = (struct let ‹x› = 2 end : S)
module C = struct let x = 3 end
let sum = A.‹x› + B.‹x› + C.x`,
  );
  renamesTogether(
    "through a functor's parameter",
    `module F (X : sig val ‹x› : int end) = struct\n  let x = X.‹x›\nend\n${structure}module N = F (M)\nlet y = N.x`,
  );
  renamesTogether(
    "through a functor's result",
    'module F (X : sig end) = struct\n  let ‹x› = 1\nend\nmodule N = F (struct end)\nlet y = N.‹x›',
  );
  renamesTogether(
    'through an included signature',
    'module type S = sig val ‹x› : int end\nmodule type T = sig include S end\nmodule M : T = struct let ‹x› = 1 end',
  );
  renamesTogether(
    'a type, in `with` too',
    `module type S = sig type ‹t› val x : ‹t› end
module M : S with type ‹t› = int = struct\n  type ‹t› = int\n  let x : ‹t› = 1\nend\nlet y : M.‹t› = 2`,
  );
  renamesTogether(
    'a constructor that is re-exported',
    'module M = struct\n  type t = ‹A›\nend\ntype u = M.t = ‹A›\nlet both = [‹A›; M.‹A›]',
    'Other',
  );
  renamesTogether(
    'a field that a signature repeats',
    'module M : sig type t = { ‹f› : int } end = struct\n  type t = { ‹f› : int }\nend\nlet get r = r.M.‹f›',
  );
  renamesTogether(
    'an exception',
    'module M : sig exception ‹E› end = struct\n  exception ‹E›\nend\nexception F = M.‹E›\nlet f () = raise M.‹E›',
    'Other',
  );
  renamesTogether(
    'a module',
    'module ‹M› = struct\n  type t = A\n  let x = 1\nend\nmodule N = ‹M›\nopen ‹M›\nlet y : ‹M›.t = ‹M›.(A)\nlet f ‹M›.A = N.x',
    'Other',
  );
  renamesTogether(
    'a module that a signature asks for',
    'module M : sig module ‹I› : sig val x : int end end = struct\n  module ‹I› = struct\n    let x = 1\n  end\nend\nlet y = M.‹I›.x',
    'Other',
  );
  renamesTogether(
    "a functor's parameter",
    'module F (‹X› : sig type t end) : sig type u = ‹X›.t end = struct\n  type u = ‹X›.t\n  module Y = ‹X›\nend',
    'Other',
  );
  renamesTogether(
    'a module type',
    'module type ‹S› = sig end\nmodule F (X : ‹S›) : ‹S› = struct\nend\nmodule type T = sig include ‹S› end',
    'Other',
  );

  for (const [marked, name, why] of [
    ['module O = struct\n  type t = int\n  let ‸compare = compare\nend\nmodule S = Set.Make (O)', 'order', /library/],
    ['let y = 1\nmodule M = struct\n  let ‸x = 2\nend\nopen M\nlet z = y', 'y', /capture the `y` on line 6/],
    ['module M = struct\n  let ‸x = 1\n  let y = 2\nend\nlet z = M.x', 'y', /captured/],
    ['module ‸M = struct\nend\nlet n = List.length []', 'List', /capture/],
  ] as const) {
    it(`refuses ${JSON.stringify(marked)} to ${name}`, () => assert.match(renameAt(marked, name), why));
  }
});

describe('rename across files', () => {
  renamesTogether('a value, with its interface', {
    'counter.mli': 'val ‹next› : int -> int',
    'counter.ml': 'let ‹next› n = n + 1\nlet twice n = ‹next› (‹next› n)',
    'main.ml': 'open Counter\nlet a = ‹next› 1 + Counter.‹next› 2',
    'unrelated.ml': 'let next = 1',
  });
  renamesTogether('through a file that only includes it', {
    'a.ml': 'let ‹x› = 1',
    'b.ml': 'include A',
    'b.mli': 'val ‹x› : int',
    'c.ml': 'let y = B.‹x›',
  });
  renamesTogether('through a file that only applies a functor', {
    'f.ml': 'module Make (X : sig val ‹x› : int end) = struct\n  let y = X.‹x›\nend',
    'a.ml': 'let ‹x› = 1',
    'b.ml': 'module M = F.Make (A)',
  });
  renamesTogether('through a signature that two files have', {
    's.ml': 'module type S = sig val ‹x› : int end',
    'a.mli': 'include S.S',
    'a.ml': 'let ‹x› = 1',
    'b.mli': 'include S.S',
    'b.ml': 'let ‹x› = 2',
    'c.ml': 'let y = B.‹x›',
  });
  renamesTogether('a field, in a file that does not name its module', {
    'a.ml': 'type t = { ‹x› : int }',
    'b.ml': 'let one = A.{ ‹x› = 1 }',
    'c.ml': 'let y = B.one.‹x›',
  });
  renamesTogether('through dune libraries', {
    'dune-project': '',
    'lib/dune': '(library (name shapes))',
    'lib/disc.ml': 'let ‹area› r = r *. r',
    'bin/dune': '(executable (name main) (libraries shapes))',
    'bin/main.ml': 'let a = Shapes.Disc.‹area› 1.\nopen Shapes\nlet b = Disc.‹area› 2.',
  });
  renamesTogether('through `#use`', {
    'prelude.ml': 'let ‹double› n = 2 * n',
    'one.weft': '#use "prelude.ml"\nlet a = ‹double› 1',
    'week/two.weft': '#use "../prelude.ml"\nlet b = ‹double› 2',
  });
  renamesTogether('a label', {
    'range.mli': 'val make : ‹upto›:int -> int list',
    'range.ml': 'let make ~‹upto›:n = List.init n succ',
    'main.ml': 'let ten = Range.make ~‹upto›:10',
  });

  it('refuses a capture in a closed file', () =>
    assert.match(
      renameIn({ 'a.ml': 'let ‸x = 1', 'b.ml': 'let y = 2\nopen A\nlet z = y' }, 'y') as string,
      /capture the `y` on line 3 of `b.ml`/,
    ));

  it("refuses a file's own name", () =>
    assert.match(renameIn({ 'a.ml': 'let x = 1', 'b.ml': 'let y = ‸A.x' }, 'C') as string, /from the file `a.ml`/));
});

describe('rename of a label', () => {
  renamesTogether('and not those of other functions', 'let f ~‹x›:a = a\nlet g ~x = x\nlet r = f ~‹x›:1 + g ~x:2');
  renamesTogether('that is optional', 'let f ?‹x›:(a = 1) () = a\nlet r = f ~‹x›:1 () + f ?‹x›:None ()');
  renamesTogether('of a local function', 'let r = let f = fun ~‹x›:a -> a in f ~‹x›:1');
  renamesTogether('in an annotation', 'let f : ‹x›:int -> int = fun ~‹x›:a -> a\nlet r = f ~‹x›:1');
  renamesTogether('of a parameter', 'let apply (f : ‹x›:int -> int) = f ~‹x›:1');
  renamesTogether('after a partial call', 'let f a ~‹x›:b = a + b\nlet g = f 1\nlet r = g ~‹x›:2');
  renamesTogether(
    'in a signature',
    'module M : sig val f : int -> ‹x›:int -> int end = struct\n  let f a ~‹x›:b = a + b\nend\nlet r = M.f ~‹x›:1 2',
  );

  for (const [marked, expected] of [
    ['let f ~‸x = x + 1\nlet r = f ~x:1', 'let f ~y = y + 1\nlet r = f ~y:1'],
    ['let rec f ~x = f ~x\nlet r () = f ~‸x:1', 'let rec f ~y = f ~y\nlet r () = f ~y:1'],
    ['let f ?(‸x = 1) () = x\nlet g x = f ~x ()', 'let f ?(y = 1) () = y\nlet g x = f ~y:x ()'],
    ['let f ~‸x = x\nlet g x = f ~(x : int)', 'let f ~y = y\nlet g x = f ~y:(x : int)'],
    ['let f ~‸x y = x + y\nlet g y = f ~x:y 1', 'let f ~y:x y = x + y\nlet g y = f ~y 1'],
    // The variable alone.
    ['let f ~x = ‸x + 1\nlet r = f ~x:1', 'let f ~x:y = y + 1\nlet r = f ~x:1'],
    ['let f ?(x : int = 1) () = ‸x', 'let f ?x:(y : int = 1) () = y'],
    ['let f ~x = x\nlet g x = f ~‸x', 'let f ~x = x\nlet g y = f ~x:y'],
    ['let f ~y:‸x = x', 'let f ~y = y'],
    ['let r = (fun ~‸x -> x + 1) ~x:1', 'let r = (fun ~x:y -> y + 1) ~x:1'],
  ]) {
    it(JSON.stringify(marked), () => {
      assert.equal(renameAt(marked, 'y'), expected);
      assert.deepEqual(errorsOf(expected), []);
    });
  }

  for (const [marked, why] of [
    ['let r = Option.value ~‸default:1 None', /library/],
    ['let f ~‸x:a ~y:b = a - b', /already has a label `~y`/],
    ['let apply f = f ~‸x:1', /which function/],
    ['let f ~‸x:a = a + 1\nlet apply g = g ~x:1\nlet r = apply f', /line 3 needs the label `~x`/],
  ] as const) {
    it(`refuses ${JSON.stringify(marked)}`, () => assert.match(renameAt(marked, 'y'), why));
  }
});

describe('rename of an annotated pun', () => {
  const record = 'type p = { age : int }\n';
  it('keeps the annotation', () => {
    assert.equal(renameAt(`${record}let g ‸age = { age : int }`, 'n'), `${record}let g n = { age : int = n }`);
    assert.equal(renameAt(`${record}let g { age : int } = ‸age`, 'n'), `${record}let g { age : int = n } = n`);
  });
});

describe('rename around what Weft lacks', () => {
  for (const use of [
    'let o = object method full n = n > ‹cap› end',
    'class c = object val size = ‹cap› method m = ‹cap› end',
    'let v = `Size ‹cap›',
    'let f = function `A -> ‹cap› | `B n -> n',
    'let f o = o#grow ‹cap›',
    'let o = new c ‹cap›',
    'let m = (module struct let x = ‹cap› end : S)',
    'let f (module M : S) = M.x + ‹cap›',
    'module rec A : sig val x : int end = struct let x = ‹cap› end',
    'let f g = try g () with effect E, k -> ‹cap›',
    'type _ t = I : int t\nlet f (type a) (w : a t) = match w with I -> ‹cap›',
    'let%lwt x = ‹cap›',
    'open Unix\nlet x = ‹cap›',
    'let x = Graphics.cap ‹cap›',
  ]) {
    it(`renames in ${JSON.stringify(use)}`, () =>
      assert.equal(
        renameAt(`let ‸cap = 3\n${use.replace(/[‹›]/g, '')}`, 'limit'),
        `let limit = 3\n${use.replace(/‹cap›/g, 'limit')}`,
      ));
  }

  for (const use of ['module M = (val f cap : S)', 'let x = [%show cap]']) {
    it(`refuses at ${JSON.stringify(use)}`, () =>
      assert.match(renameAt(`let ‸cap = 3\n${use}`, 'limit'), /cannot tell what the `cap` on line 2 means/));
  }
});
