import { messageOf } from '../../server/src/core/diagnostic';
import assert from 'node:assert/strict';
import { itemsOf, lexemes, syntaxErrors } from './support';

const shown = (source: string) =>
  lexemes(source)
    .map(({ kind, text }) => (kind === text ? kind : `${kind}:${text}`))
    .join(' ');

describe('the lexer', () => {
  const tokens = [
    ["x' _y Foo _ œuf Élan", "name:x' name:_y capitalised:Foo _ name:œuf capitalised:Élan"],
    ['1_000 0xff 0o17 0b11', 'int:1000 int:0xff int:0o17 int:0b11'],
    ['1. 1.5e-3 1e10 0x1p3', 'float:1. float:1.5e-3 float:1e10 float:0x1p3'],
    ["'a' 'a '\\n' '\\065' '\\x41' '\"'", 'char:a type-variable:\'a char:\n char:A char:A char:"'],
    ['"a\\"b" "\\t\\\\"', 'string:a"b string:\t\\'],
    ['"a\\\n   b"', 'string:ab'],
    ['"é" "\\u{e9}"', 'string:\xc3\xa9 string:\xc3\xa9'],
    ['{|a"\\n|} {x|b|}|x}', 'string:a"\\n string:b|}'],
    ['a>>=b|>c', 'name:a infix:>>= name:b infix:|> name:c'],
    ['a::-1', 'name:a :: - int:1'],
    ['r:=!r', 'name:r infix::= prefix:! name:r'],
    ['a!=b mod c', 'name:a infix:!= name:b infix:mod name:c'],
    ['[|1|];;', '[| int:1 |] ;;'],
    ["'a'..'z'", 'char:a .. char:z'],
    ['λx. \\y → #check', 'λ name:x . \\ name:y -> query:#check'],
    ['a (* b (* c *) d *) e', 'name:a name:e'],
    ['(**) (*)*) a', 'name:a'],
    ['(* {|*)|} *) a', 'name:a'],
    ['f [@tailcall] x', 'name:f name:x'],
    ['\ufeffa\r\n\tb', 'name:a name:b'],
  ];
  for (const [source, expected] of tokens) {
    it(`reads ${JSON.stringify(source)}`, () => assert.equal(shown(source), expected));
  }

  it('reads strings, characters and apostrophes inside a comment', () => {
    const comment = `(* "a\\"*)" and '"' and it's *)`;
    const [item] = itemsOf(`${comment} let ok = 1`);
    assert.deepEqual([item.syntax.comments, item.errors], [[{ start: 0, end: comment.length }], []]);
  });

  const mistakes = [
    ['let c = "\\300"', /names no character/],
    ["let c = ''", /exactly one ASCII character/],
    ["let c = 'é'", /exactly one ASCII character/],
    ['let c = ‘a’', /curly quote \(U\+2018\)/],
    ['let x = 1\u200b', /zero-width space/],
    ['let x = 3 – 1', /en dash/],
    ['let x = a € b', /`€` \(U\+20AC\)/],
    ['let x = 😀', /U\+1F600/],
    ['let s = {|a', /needs a `\|}`/],
  ] as const;
  for (const [source, message] of mistakes) {
    it(`names the mistake in ${JSON.stringify(source)}`, () => {
      const [error, ...others] = syntaxErrors(source);
      assert.match(messageOf(error), message);
      assert.deepEqual(others, []);
    });
  }

  it('mends all the pasted characters of an item with one fix', () => {
    const fixed = syntaxErrors('let\u00a0s =\u00a0“a” ^ “b”').map((error) => error.fixed);
    assert.deepEqual(fixed, [['let s = "a" ^ "b"']]);
  });
});
