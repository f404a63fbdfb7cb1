import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/features/diagnostics';
import { hover } from '../../server/src/features/hover';
import { errorsOf, hoverAt, open, typesOf } from '../support/documents';
import { itemsOf, lexemes, syntaxErrors } from './support';

describe('a half-typed item', () => {
  const items = [
    'let twice f l = List.map (fun x -> f (f x)) l',
    'let rec sum l =\n  match l with\n  | [] -> 0\n  | h :: t when h > 0 -> if h = 1 then 1 else h + sum t',
    'let area r =\n  let square = r *. r in\n  let sizes = [| square; 3.14 |] in\n  sizes.(0)',
    'let count () =\n  for i = 1 to 3 do\n    print_string "a b";\n  done',
    "type 'a shape = Dot | Box of 'a * int list and size = { mutable width : int }",
  ];
  for (const item of items) {
    it(`costs one syntax error at most, and no neighbour its type: ${item.split('\n')[0]}`, () => {
      for (let length = item.indexOf(' '); length <= item.length; length++) {
        const text = `let above = 1\n${item.slice(0, length)}\nlet below = above + 1\ntype t = A\nlet last = [A]\n`;
        const { above, below, last } = typesOf(text);
        assert.deepEqual([above, below, last], ['int', 'int', 't list'], text);
        assert.ok(syntaxErrors(text).length <= 1, text);
      }
    });
  }

  for (const item of items.slice(0, 4)) {
    it(`keeps its name bound: ${item.split('\n')[0]}`, () => {
      const tokens = lexemes(item);
      const name = tokens.find(({ kind }) => kind === 'name');
      for (const { end } of tokens.slice(tokens.indexOf(name))) {
        const text = `${item.slice(0, end)}\nlet user = ${name.text}`;
        assert.ok(!errorsOf(text).includes(`unbound: ${name.text}`), text);
      }
    });
  }

  it('is typed as repaired', () => {
    assert.equal(typesOf('let f x =\n  let y = x + 1\n  [y]').f, 'int -> int list');
  });

  it('hides an earlier definition of its name, with an unknown type', () => {
    assert.deepEqual(errorsOf('let w = 1\nlet w = (\nlet z = w ^ "!"'), ['syntax: (']);
    assert.doesNotMatch(hoverAt('let w = 1\nlet w = (\nlet z = ‸w ^ "!"'), /int|unit/);
  });

  it('gets one error for a misspelt type', () => {
    const text = 'let f (x : itn) = x + 1\nlet y = f 2';
    assert.deepEqual(errorsOf(text), ['unbound: itn']);
    assert.match(diagnostics(open(text))[0].message, /`int`/);
  });

  it('answers a hover at every position', () => {
    const text = 'let f b = match b with true | false';
    const document = open(text);
    const hovers = [...text, ''].map((_, offset) => hover(document, offset));
    assert.ok(hovers[text.indexOf('b')]);
    assert.equal(typesOf(text).f.split(' ')[0], 'bool');
  });
});

describe('a mistake in a long file', () => {
  const definitions = 'let f x =\n  g "s" x\n'.repeat(2000);
  for (const opening of [
    '(*',
    '"',
    '{|',
    'let x = (',
    'let x = "',
    'let x = [1;',
    'begin',
    'module type S = sig',
    'include struct',
  ]) {
    it(`leaves the definitions below \`${opening}\` alone`, () => {
      const [first, ...others] = itemsOf(`${opening}\n${definitions}`);
      assert.equal(first.errors.filter(({ code }) => code === 'syntax').length, 1);
      assert.deepEqual(
        others.flatMap(({ errors }) => errors),
        [],
      );
      assert.ok(others.length >= 2000);
    });
  }

  for (const line of ['  let v = g x in\n', '  print_int (g x);\n', '  if x = 1 then g x else\n']) {
    it(`is found among 2,000 lines of \`${line.trim()}\``, () => {
      const around = (middle: string) => `let f x =\n${line.repeat(1000)}${middle}\n${line.repeat(1000)}  0\nlet z = 1`;
      const fixes = syntaxErrors(around('  let w = (x + 1 in')).map(({ fixed }) => fixed[0]);
      assert.ok(fixes.length === 1 && fixes[0] === around('  let w = (x + 1) in'));
    });
  }
});
