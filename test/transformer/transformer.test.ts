import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { completions } from '../../server/src/features/completion';
import { diagnostics } from '../../server/src/features/diagnostics';
import { format } from '../../server/src/features/format';
import { reasoning } from '../../server/src/features/reasoning';
import { answersOf, errorsOf, hoverAt, open, openAt, renameAt, symbolsOf } from '../support/documents';
import { checkMarked } from '../support/marked';

const lesson = readFileSync('examples/transformer.weft', 'utf8');
const natNum = `${lesson
  .replace(/\(\*[ =!][^]*?\*\)/g, '')
  .replace(/^#(solve|check).*/gm, '')
  .trim()}\n`;
const file = (text: string) => `#system transformer\n${text}`;
const resultOf = (text: string) => symbolsOf(open(text)).at(-1)!.detail;

describe('transformer: the paper', () => {
  it('evaluates its figure 2', () =>
    assert.equal(
      resultOf(`${natNum}#solve "eq(+(<x>, s(s(0))), s(0))"`),
      '"false" if x = "0"; "false" if x = "s(0)"; "false" if x = "s(s(<_>))"',
    ));

  it('infers the type of the identity with TypeInfer, whose grammar is ambiguous', () =>
    checkMarked(
      file(`type Bool = "P(<Set>, <Expr> : <Tip>)" | "<Bool> and <Bool>" | "true" | "false"
type Expr = "<V>" | "lam <V>. <Expr>" | "<Expr><Expr>" | "(<Expr>)"
type Set = "" | "<Expr> : <Tip><Set>" | "<Set><Expr> : <Tip>" | "<Set><Expr> : <Tip><Set>"
type Tip = "<V>" | "<Tip> -> <Tip>"
type V = "x" | "y" | "Bool"
var a, b : Set
var e : Expr
var v : V
var t, u : Tip
rule "P(<a><v> : <t><b>, <v> : <t>)" => "true"
rule "P(<a>, lam <v>. <e> : <u> -> <t>)" => "P(<a><v> : <u>, <e> : <t>)"
#solve "P(, lam x. x : <t>)" (*= "true" if t = "<u1>-><u1>" *)
#solve "P(, lam x. lam y. x : <t>)" (*= "true" if t = "<u1>-><_>-><u1>" *)`),
    ));
});

describe('transformer: a step', () => {
  const sums = file(`type sum = "<sum>+<term>" | "<term>"
type term = "<term>*<digit>" | "<digit>"
type digit = "0" | "1" | "2"
var d : digit
var s : sum
`);

  it('replaces only a phrase', () =>
    checkMarked(`${sums}rule "1+1" => "2"\n#solve "1+1*0" (*= "1+1*0" *)\n#solve "1+1+0" (*= "2+0" *)`));

  it('takes the shortest head, and then the longest body', () =>
    checkMarked(
      `${sums}rule "1" => "0"\nrule "1*<d>" => "2"\nrule "0+1" => "1*1"\n#solve "1*1+1" (*= "2+0" *)\n#solve "1+1" (*= "2" *)`,
    ));

  it('takes the larger type', () =>
    checkMarked(
      file(`type T = "<big>" | "1" | "2"\ntype big = "<small>" | "b"\ntype small = "a"
var x : big\nrule "a" => "1"\nrule "<x>" => "2"\n#solve "a" (*= "1"; "2" *)`),
    ));

  it('gives a variable only a value of its type, and leaves one alone that stands by itself', () =>
    checkMarked(`${sums}rule "<d>+0" => "<d>"
#solve "1*2+0" (*= "1*2+0" *)
#solve "<s>+0" (*= "<d1>" if s = "<d1>" *)
#solve "<s>" (*= "<s>" *)`));

  it('has a branch for each way to match an ambiguous word', () =>
    checkMarked(
      file(`type T = "cut(<w>)" | "<w>|<w>"\ntype w = "" | "<w><w>" | "a" | "b"\nvar u, v : w
rule "cut(<u><v>)" => "<u>|<v>"\n#solve "cut(ab)" (*= "ab|"; "|ab"; "a|b" *)`),
    ));

  it('reports a step that leaves the main type', () =>
    checkMarked(`${natNum}rule "0" => "true"\n#solve "s(0)" (*! mismatch *)`));

  it('stops', () =>
    checkMarked(
      file(`type e = "<e><e>" | "a" | "b" | "c"\nrule "b" => "b"\nrule "c" => "cc"
#solve "b" (*= stopped after 1 step (every branch returns to an earlier expression) *)
#solve "c" (*= stopped after ... *)
#solve "${'a'.repeat(3000)}" (*! too-large *)`),
    ));

  it('computes as numbers do', () => {
    const { sum } = fc.letrec((tie) => ({
      sum: fc.oneof(
        { maxDepth: 2 },
        fc.nat(3).map((n) => [`${'s('.repeat(n)}0${')'.repeat(n)}`, n]),
        fc
          .tuple(fc.constantFrom('+', '*'), tie('sum'), tie('sum'))
          .map(([sign, [a, m], [b, n]]) => [`${sign}(${a},${b})`, sign === '+' ? m + n : m * n]),
      ),
    }));
    fc.assert(
      fc.property(sum, sum, ([a, m], [b, n]) =>
        assert.equal(resultOf(`${natNum}#solve "eq(${a},${b})"`), `"${m === n}"`),
      ),
      { seed: 3, numRuns: 30 },
    );
  });
});

describe('transformer: mistakes', () => {
  it('puts each on its place', () =>
    assert.deepEqual(
      errorsOf(
        `${natNum}type nat = "1"\ntype a = "<nta>"\nvar z : natt\nrule "s(<w>)" => "<z>"\nrule "0" = "0"\n#solve "0`,
      ),
      ['duplicate: nat', 'unbound: nta', 'unbound: natt', 'unbound: w', 'syntax: =', 'syntax: "0'],
    ));

  it('says where a word goes wrong', () =>
    assert.deepEqual(
      diagnostics(open(`${natNum}#solve "eq(true,0)"\n#solve "+"\nrule "+" => "0"`)).map(({ message }) => message),
      [
        'This word is not of the main type, `T`.\nAfter `eq(` the grammar has `s`, `0`, `+` or `*`, and not `t`.',
        'This word is not of the main type, `T`.\nIt is of the type `fn`.',
        'The right side is of the type `nat` and the left side of `fn`, and no type has both.',
      ],
    ));

  it('reads escapes, and prints words that can be read back', () =>
    checkMarked(
      file(
        String.raw`type T = "\<a>\"\\" | "<T> <= <T>"` +
          String.raw`
#solve "\<a>\"\\ <= \<a>\"\\" (*= "\<a>\"\\<=\<a>\"\\" *)`,
      ),
    ));
});

describe('transformer: the editor', () => {
  it('shows the types of words, variables and types', () => {
    assert.equal(hoverAt(`${natNum}#solve "s‸(0)"`), 'nat');
    assert.equal(hoverAt(`${natNum}#solve "<‸f>(0,0)"`), 'f : fn');
    assert.equal(hoverAt(`${natNum}var g : f‸n`), 'type fn = "+" | "*"');
  });

  it('renames inside words, also above the declaration', () => {
    const text = file('type T = "<n>"\ntype n = "0" | "s<n>"\nvar x : n\nrule "s<x>" => "<x>"');
    assert.equal(renameAt(text.replace('type n', 'type ‸n'), 'nat'), text.replace(/\bn\b/g, 'nat'));
    assert.equal(renameAt(text.replace('s<x', 's<‸x'), 'y'), text.replace(/\bx\b/g, 'y'));
  });

  it('completes a name after `<`', () => {
    const labels = (marked: string) => {
      const { document, offset } = openAt(marked);
      return runToEnd(completions(document, offset))
        ?.entries.map(({ label }) => label)
        .sort();
    };
    assert.deepEqual(labels(`${natNum}#solve "s(<‸)"`), ['f', 'x', 'y']);
    assert.deepEqual(labels(`${natNum}type u = "<b‸>"`), ['bool']);
  });

  it('formats', () => {
    const text = file('type  T="aaaaaaaa"|"b  b" (* two *)\n\n\n  type U="c"\nvar x ,y:T\nrule "aaaaaaaa"=>"bb"');
    assert.equal(
      applyEdits(text, runToEnd(format(open(text), { width: 22, indent: 2 }))),
      file('type T = "aaaaaaaa"\n  | "b  b" (* two *)\n\ntype U = "c"\nvar x, y : T\nrule "aaaaaaaa" =>\n  "bb"\n'),
    );
  });

  it('marks the body of each step', () => {
    const text = `${natNum}#solve "s(+(0, 0))"`;
    const { views } = runToEnd(reasoning(open(text), { start: text.length, end: text.length }));
    assert.deepEqual(
      views.map(({ id }) => id),
      ['search', 'steps', 'tree'],
    );
    assert.deepEqual(
      views[1].steps.map(({ rule, text, marked }) => `${rule} ${marked ? text.slice(marked.start, marked.end) : text}`),
      ['T1 +(0,0)', 'result "s(0)"'],
    );
  });

  it('answers after any edit as a fresh open does', () => {
    const edit = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom('', '"', '\n', ' ', '<', 'type ', '(*', ';;', '|', 'x'));
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
        const document = open(`${natNum}#solve "eq(<y>,0)"\n`);
        for (const [at, length, text] of edits) {
          const start = 20 + (at % (document.text.length - 24));
          document.edit({ start, end: start + length, text });
          document.settle();
        }
        assert.deepEqual(answersOf(document), answersOf(open(document.text)));
      }),
      { seed: 5, numRuns: 40 },
    );
  });
});
