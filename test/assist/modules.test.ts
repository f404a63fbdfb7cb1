import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { typeOfSelection } from '../../server/src/features/hover';
import { lenses } from '../../server/src/features/lenses';
import { signatureHelp } from '../../server/src/features/signature-help';
import { errorsOf, hintsOf, hoverAt, open, openAt, typesOf } from '../support/documents';
import { checkEveryAction } from './checks';
import { actionsAt, entriesAt, gives, labelsAt } from './support';

const stack =
  "module type STACK = sig\n  type 'a t\n  exception Empty\n  val empty : 'a t\n  val push : 'a -> 'a t -> 'a t\nend\n";
const scale = 'let scale ?(by = 2) ~origin x = by * (x - origin)\n';

function startsWith(marked: string, ...labels: string[]) {
  assert.deepEqual(labelsAt(marked).slice(0, labels.length), labels, marked);
}

describe('hover on modules', () => {
  for (const [marked, expected] of [
    ['module ‸M = struct type t = A let x = A end', 'module M : sig type t = A val x : t end'],
    ['module M = struct let x = 1 ‸end', 'module M : sig val x : int end'],
    ['module M = struct let x = 1 end\nlet y = ‸M.x', 'module M : sig val x : int end'],
    ['module M = struct module ‸N = struct let x = 1 end end', 'module N : sig val x : int end'],
    ['module M = struct module N = struct let x = 1 end end\nlet y = M.‸N.x', 'module M.N : sig val x : int end'],
    ['module M = struct let x = 1 end\nmodule ‸N = M', 'module N = M : sig val x : int end'],
    [
      'module type S = sig type t end\nmodule ‸F (X : S) = struct type u = X.t end',
      'module F : functor (X : S) -> sig type u = X.t end',
    ],
    ['module type S = sig type t end\nmodule F (‸X : S) = struct end', 'module X : sig type t end'],
    ['module type S = sig type t end\nmodule M : ‸S = struct type t = int end', 'module type S = sig type t end'],
    ['let n = let module ‸L = struct let x = 1 end in L.x', 'module L : sig val x : int end'],
    ['let f ~x = x + 1\nlet n = f ~‸x:2', 'x : int'],
  ]) {
    it(marked, () => assert.equal(hoverAt(marked), expected));
  }
});

describe('completion with modules', () => {
  it('lists what any path leads to', () => {
    const nested = 'module A = struct module B = struct let zed = 1 type zt = Z end end\n';
    for (const use of [
      'A.B.z‸',
      'let module C = A.B in C.z‸',
      'A.(B.z‸)',
      'let open A in B.z‸',
      'let module C = struct include A.B let n = z‸ end in 1',
    ])
      startsWith(`${nested}let n = ${use}`, 'zed');
    startsWith(`${nested}type t = A.B.‸`, 'zt');
    startsWith(`${stack}module F (S : STACK) = struct\n  let e = S.em‸\nend`, 'empty');
    startsWith('module IntSet = Set.Make (Int)\nlet s = IntSet.sing‸', 'singleton');
    assert.deepEqual(labelsAt('type s = Set.Make(Int).‸').sort(), ['elt', 't']);
  });

  it('leaves out what a signature hides', () =>
    assert.deepEqual(labelsAt('module M : sig val a : int end = struct let a = 1 let b = 2 end\nlet n = M.‸'), ['a']));

  it('sees the earlier phrases of a structure or a signature inside an item', () => {
    startsWith('module M = Set.Make (struct type t = int let zed = 1 let compare a b = z‸ end)', 'zed');
    startsWith('module type S = sig type zt val x : z‸ end', 'zt');
    startsWith('module type S = functor (X : Set.OrderedType) -> sig val x : X.‸ end', 't');
    startsWith('let f () = let exception Zap in raise Za‸', 'Zap');
  });

  it('offers modules and module types where they belong', () => {
    for (const text of [
      'module M : ‸',
      'module M : ST‸ = struct end',
      'module F (X : ‸',
      'module type T = sig include ‸ end',
    ])
      startsWith(stack + text, 'STACK');
    for (const text of ['module N = ‸', 'include ‸', 'module N = Set.Make (‸)', 'module N = Ow‸'])
      startsWith(`module Own = struct end\n${text}`, 'Own');
    startsWith('module M = Map.Ma‸', 'Make');
    startsWith('module type S = sig\n  type t\n  v‸\nend', 'val');
  });

  it("offers the signature's own members after `with`", () => {
    const pair = "module type P = sig type key type 'a t module Key : Set.OrderedType end\n";
    assert.deepEqual(labelsAt(`${pair}module type Q = P with type ‸`), ['key', 't']);
    assert.deepEqual(labelsAt(`${pair}module M : P with type key = int and type 'a t‸ = struct end`), ['t']);
    assert.deepEqual(labelsAt(`${pair}module type Q = P with module ‸`), ['Key']);
    assert.deepEqual(labelsAt('module F (S : Set.S with type e‸'), ['elt']);
    startsWith(`${pair}module type Q = P with type key = in‸`, 'int');
  });

  it("offers a signature's missing members", () => {
    const opened = `${stack}module S : STACK = struct\n  type 'a t = 'a list\n`;
    startsWith(`${opened}  ‸\n  let empty = []\nend`, 'Empty', 'push');
    startsWith(`${opened}  let ‸\nend`, 'empty', 'push');
    startsWith(`${opened}  let pu‸`, 'push');
    assert.equal(entriesAt(`${opened}  pu‸\nend`)[0].text, "let push : 'a -> 'a t -> 'a t = _");
    startsWith('module M = Map.Make (struct ‸ end)', 't', 'compare');
    assert.ok(!labelsAt(`${opened}  let empty =\n    let ‸\nend`).includes('push'));
  });
});

describe('labels in the editor', () => {
  it('completes those that a call still lacks', () => {
    assert.deepEqual(labelsAt(`${scale}let n = scale ~‸`), ['~by', '~origin']);
    assert.deepEqual(labelsAt(`${scale}let n = scale ~by:3 ~‸ 1`), ['~origin']);
    assert.deepEqual(labelsAt(`${scale}let n = scale ?‸`), ['?by']);
    assert.deepEqual(labelsAt('let n = Option.value None ~d‸'), ['~default']);
    assert.deepEqual(labelsAt('let g f = f ~‸'), []);
    assert.deepEqual(labelsAt('let n = let g ~up ~upto = up + upto in g ~up‸'), ['~up', '~upto']);
    startsWith(`${scale}let n = scale ‸`, '~origin');
    assert.equal(entriesAt(`${scale}let n = scale ori‸`)[0].text, '~origin:');
    assert.equal(entriesAt(`${scale}let f origin = scale ~o‸`)[0].text, '~origin');
    startsWith(`${scale}let f zed = scale ~origin:z‸`, 'zed');
  });

  it('follows them in signature help', () => {
    const activeAt = (call: string) => {
      const { document, offset } = openAt(`${scale}let n = ${call}`);
      const help = signatureHelp(document, offset);
      return help && help.label.slice(help.parameters[help.active].start, help.parameters[help.active].end);
    };
    assert.deepEqual(
      [
        'scale ‸',
        'scale ~origin:1 ‸',
        'scale ~origin:1 ~by:‸2',
        'scale 5 ‸',
        'scale ~origin:1 5‸',
        'scale ~origin:1 5 ‸',
      ].map(activeAt),
      ['origin:int', 'int', '?by:int', 'origin:int', 'int', undefined],
    );
  });

  it('types a part of a call', () => {
    const { document, selection } = openAt(`${scale}let n = ‸scale ~origin:1‸ 2`);
    assert.equal(typeOfSelection(document, selection)!.type, '?by:int -> int -> int');
  });

  it('fills a hole with them', () => {
    gives(
      'Fill the hole with `fun',
      'let f : x:int -> ?y:int -> string -> int = ‸_',
      'let f : x:int -> ?y:int -> string -> int = fun ~x ?y s -> _',
    );
    gives('Fill the hole with `scale', `${scale}let n : int = ‸_`, `${scale}let n : int = scale ~origin:_ _`);
  });
});

describe('hints with modules and labels', () => {
  for (const text of [
    'let f ~a ~(b) ?c ?(d = 1) ~e:x ?g:y ?h:(z = 2) () = (a + b + d + x + z, c = Some 1, y = Some 1)',
    'let ( let* ) = Option.bind\nlet f o p = let* x = o in let* p in Some (x + p)',
    'let f (type a) (x : a) y = let z = x in [z; y]',
    'module M = struct type t = A let x = A end\nlet y = M.x\nlet z = let module M = struct end in let w = y in w',
    'let q = Queue.create\nmodule Queue = struct end\nlet f () = let r = q () in r',
  ]) {
    it(`write annotations that keep the types of ${text}`, () => {
      const accepted = hintsOf(open(text)).flatMap(({ edits }) => (edits ? applyEdits(text, edits) : []));
      assert.ok(accepted.length > 0);
      const types = (source: string) => JSON.stringify(typesOf(source));
      for (const result of accepted) assert.deepEqual([errorsOf(result), types(result)], [[], types(text)], result);
    });
  }
});

it('gives no lens to what an `include` brings', () =>
  assert.deepEqual(
    runToEnd(lenses(open('module L = struct\n  include List\n  let one x = [x]\nend'))).map(({ title }) => title),
    ["one : 'a -> 'a list"],
  ));

describe('actions with modules', () => {
  const title = 'Write the signature';

  it("writes a structure's signature", () => {
    gives(
      title,
      'module ‸M = struct\n  type t = A\n  let x = A\nend',
      'module M : sig\n  type t = A\n  val x : t\nend = struct\n  type t = A\n  let x = A\nend',
    );
    gives(
      title,
      'module O = struct\n  module ‸F (X : Set.OrderedType) = struct let same a b = X.compare a b = 0 end\nend',
      'module O = struct\n  module F (X : Set.OrderedType) : sig\n    val same : X.t -> X.t -> bool\n  end = struct let same a b = X.compare a b = 0 end\nend',
    );
  });

  it('writes none that would be wrong', () => {
    gives(title, 'module ‸M = struct let r = ref [] end', undefined);
    gives(title, 'module ‸M = struct let x = 1 + "a" end', undefined);
    gives(title, 'module ‸M : sig end = struct end', undefined);
    gives(title, 'type t = A\nmodule ‸M = struct type t = B let x = A end', undefined);
  });

  it('spells constructors and fields as the place needs', () => {
    const colours = 'module C = struct type t = R | G type p = { x : int; y : int }';
    gives(
      'Add the missing',
      `${colours} let f = ‸function R -> 1 end`,
      `${colours} let f = function R -> 1 | G -> _ end`,
    );
    gives(
      'Add the missing',
      `${colours} end let f = ‸function C.R -> 1`,
      `${colours} end let f = function C.R -> 1 | C.G -> _`,
    );
    gives(
      'Add the missing',
      `${colours} end open C let f = ‸function R -> 1`,
      `${colours} end open C let f = function R -> 1 | G -> _`,
    );
    gives(
      'Fill the hole with `{',
      `${colours} end let p : C.p = ‸_`,
      `${colours} end let p : C.p = { C.x = _; y = _ }`,
    );
  });

  it('does not inline a name into a scope that takes its words', () =>
    assert.ok(
      !actionsAt('module M = struct let k = 2 end\nlet f k = let ‸a = k in M.(a + k)').some(({ title }) =>
        title.startsWith('Inline'),
      ),
    ));

  for (const text of [
    `${scale}let f origin by = let k = by + 1 in let g = scale ~by:k in g ~origin (scale ?by:None ~origin:(k * 2) 3)\nlet n = f 1 2`,
    'let say s = print_string s; 1\nlet f ~a ~b = a + b\nlet n = let x = say "x" in f ~b:x ~a:(say "a")\nlet m = let y = say "y" in f ~a:y ~b:(say "b")',
    'let say s = print_string s; 1\nlet f ?(a = say "d") (b : int) ~(c : int) = a + b + c\nlet l = let x = say "x" in lazy (x + say "l")\nlet n = f 1 ~c:2',
    'let ( let* ) o f = print_string "b"; Option.bind o f\nlet n = let k = (print_string "k"; 2) in let* x = Some 1 in Some (x + k)',
    'module type S = sig val n : int end\nmodule F (X : S) = struct let f (o : int option) = let k = X.n in k + k end\nmodule M = F (struct let n = let a = 1 in a + 1 let id (x : int) = x end)\nlet r = M.f None',
    'let f n = let e = Not_found in let exception Not_found in try raise e with Not_found -> n | _ -> 0\nlet r = f 1',
  ]) {
    it(`keeps the meaning of ${text}`, () => assert.ok(checkEveryAction(text).length > 3));
  }
});
