import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { format } from '../../server/src/features/format';
import { systems } from '../../server/src/systems/registry';

const formatFile = (text: string, width = 80) =>
  applyEdits(text, runToEnd(format(new Document(text, systems), { width, indent: 2 })));

function check(written: string, expected: string, width = 80) {
  assert.equal(formatFile(written, width), expected);
  assert.equal(formatFile(expected, width), expected);
}

describe('the formatter', () => {
  describe('spaces', () => {
    const cases = [
      ['let f x=[x;x+1;]', 'let f x = [x; x + 1]'],
      ['let p=f(a,b)( c )', 'let p = f (a, b) (c)'],
      ['let r={ p with a=1;b }', 'let r = { p with a = 1; b }'],
      ['let ()=a .( i )<- ! r . x', 'let () = a.(i) <- !r.x'],
      ['let v= - x+ -1- - !r', 'let v = -x + -1 - - !r'],
      ['let s=fold(+)( * )', 'let s = fold ( + ) ( * )'],
      ['let n=0xFF+1_000,"\\065",{|a|}', 'let n = 0xFF + 1_000, "\\065", {|a|}'],
      ["let f(x:'a list):int*int=g x", "let f (x : 'a list) : int * int = g x"],
      ["type('a,'b)t=A of 'a*'b|B", "type ('a, 'b) t = A of 'a * 'b | B"],
      ['type p={mutable x:int;y:int;}', 'type p = { mutable x : int; y : int }'],
      ['let f x=try g x with|E->0', 'let f x = try g x with E -> 0'],
      ['let f ~x ?( y=1 ) ~z:( a,b )(type t)=g ~x ?y:None', 'let f ~x ?(y = 1) ~z:(a, b) (type t) = g ~x ?y:None'],
      ['type t=x : int-> ? y : F( X ).t->int', 'type t = x:int -> ?y:F(X).t -> int'],
      ['let(.%[;..]<-)=a.%[ 1;2 ]', 'let ( .%[;..]<- ) = a.%[1; 2]'],
      ['module M=F(X)()', 'module M = F (X) ()'],
      ['module type S=T with type t:=int', 'module type S = T with type t := int'],
      ['#check   λx y.x', '#check λx y. x'],
      ["#unify 'a->int='b", "#unify 'a -> int = 'b"],
    ];
    for (const [written, expected] of cases) it(expected, () => check(written, `${expected}\n`));
  });

  describe('lines, at a width of 40', () => {
    const layouts = [
      'let f x =\n  let y = x + 1 in\n  y * y',
      'let rec length = function\n  | [] -> 0\n  | _ :: t -> 1 + length t',
      'let f x =\n  match x with\n  | A | B -> 0\n  | C n when n > 0 ->\n      print_int n;\n      n',
      'let sign n =\n  if n < 0 then -1\n  else if n = 0 then 0\n  else 1',
      'let f a =\n  for i = 0 to 9 do\n    if a.(i) > 0 then begin\n      g i;\n      h i\n    end\n  done',
      'let total l =\n  l\n  |> List.filter even\n  |> List.fold_left ( + ) 0',
      'let rec even n = n = 0 || odd (n - 1)\nand odd n = n <> 0 && even (n - 1)',
      'type shape =\n  | Circle of float\n  | Rectangle of float * float',
      'let somebody =\n  { name = "Somebody";\n    town = "Somewhere";\n    age = 30 }',
      'module type S = sig\n  type t\n  val x : t\nend',
      'module M = Map.Make (struct\n  type t = int\n  let compare = compare\nend)',
      'let f x =\n  let* y = x in\n  let exception E in\n  y',
      'module F (X : S) = struct\n  let x = 1\n  module N = struct end\nend',
      'module M : sig\n  type t\n  val x : t\nend = struct\n  type t = int\nend',
      'let primes =\n  [2; 3; 5; 7; 11; 13; 17; 19; 23; 29;\n   31; 37; 41]',
    ];
    for (const layout of layouts) {
      it(layout.split('\n')[0], () => check(layout.replace(/\s+/g, ' '), `${layout}\n`, 40));
    }
  });

  describe('keeps', () => {
    const cases = {
      'comments in their gaps': ['let f x=(* a *)x+(* b *)1 (* c *)', 'let f x = (* a *) x + (* b *) 1 (* c *)\n'],
      'comments on their lines': [
        'let f=function\n(* none *)\n|[]->0 (* zero *)\n|_->1',
        'let f = function\n  (* none *)\n  | [] -> 0 (* zero *)\n  | _ -> 1\n',
      ],
      'the inside of a comment and a string': [
        '(* a  \n     b *)\nlet s="a  \n b"(* c \n*)^t',
        '(* a  \n     b *)\nlet s =\n  "a  \n b" (* c \n*) ^ t\n',
      ],
      'a closing bracket under its opening one': [
        'type s = {\n  c : int; (* c *)\n  d : int; (* d *)\n}',
        'type s =\n  { c : int; (* c *)\n    d : int (* d *)\n  }\n',
      ],
      'comments inside their structure': [
        'module M=struct (* a *)\n(* b *)\nlet x=1;;\n(* c *)\nend',
        'module M = struct (* a *)\n  (* b *)\n  let x = 1;;\n  (* c *)\nend\n',
      ],
      'a structure that lacks its `end`': [
        'module M=struct\n let x=1\nlet y=2',
        'module M = struct\n let x=1\nlet y = 2\n',
      ],
      'one blank line': ['\n\nlet a=1\n\n\n\nlet b=2 let c=3\n\n\n', 'let a = 1\n\nlet b = 2\nlet c = 3\n'],
      'each `;;`': ['let a=1;;f a;;', 'let a = 1;;\nf a;;\n'],
      'CRLF and a BOM': [
        '\ufefflet f x=let y=x in y\r\n(* a\r\n b *)\r\nlet z=1',
        '\ufefflet f x =\r\n  let y = x in\r\n  y\r\n(* a\r\n b *)\r\nlet z = 1\r\n',
      ],
      'an item with a syntax error': ['let a=1\nlet  b=(1+\n\nlet c=3', 'let a = 1\nlet  b=(1+\n\nlet c = 3\n'],
      'the `;;` of a broken item': ['let a=(1\n  ;;\n  let b=2', 'let a=(1\n;;\nlet b = 2\n'],
      'what Weft lacks': ['class c=object method x=1 end\nlet a=1', 'class c=object method x=1 end\nlet a = 1\n'],
      'the `#system` line': ['#system simple\n\nlet a=1', '#system simple\n\nlet a = 1\n'],
      'an empty file': ['', ''],
    };
    for (const [what, [written, expected]] of Object.entries(cases)) it(what, () => check(written, expected));
  });

  it('keeps the name of a test case beside its function', () =>
    check(
      'let t = "sum" >:: (fun _ -> let n = 1 in f n)',
      'let t =\n  "sum" >:: (fun _ ->\n    let n = 1 in\n    f n)\n',
    ));

  it('gives a line to each parameter of a functor, if one has its signature written out', () =>
    check(
      'module F (A : sig type t val x : t end) (B : S) = struct end',
      'module F\n    (A : sig\n      type t\n      val x : t\n    end)\n    (B : S) = struct end\n',
    ));

  describe('long input', () => {
    // Far deeper than JavaScript's stack.
    const links = 20_000;
    for (const link of ['1+', '1::', 'f();', 'let a=1 in ', 'if a then 1 else ']) {
      it(`lays out a chain of "${link}"`, () => {
        const written = `let x=${link.repeat(links)}z`;
        const result = formatFile(written);
        assert.ok(result.startsWith('let x =\n') && result.replace(/\s/g, '') === written.replace(/\s/g, ''));
      });
    }

    it('leaves constructors that nest too deep as they are', () => {
      const deep = `let x=${'S('.repeat(links)}Z${')'.repeat(links)}`;
      assert.ok(formatFile(`${deep}\nlet y=1`) === `${deep}\nlet y = 1\n`);
    });
  });
});
