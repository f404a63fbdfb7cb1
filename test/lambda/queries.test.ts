import assert from 'node:assert/strict';
import fc from 'fast-check';
import { errorsOf } from '../support/documents';
import { checkMarked } from '../support/marked';
import { follow, nameless, parse, sample, show } from './pure-terms';
import { resultOf } from './support';

const head = `#system untyped
let k = λx y. x
let fix = λf. (λx. f (x x)) (λx. f (x x))
let omega = (λx. x x) (λx. x x)
`;

describe('#free and #subst', () => {
  it('lists the free variables in the order of the text', () =>
    checkMarked(`${head}
#free (λx. x y) x (*= y, x *)
#free let a = b in c a b (*= b, c *)
#free k (λx. x + 1) (*= none *)
#free match p with (a, _) -> a q; !r (*= p, q, r *)`));

  it('substitutes without capture, at once or in turn, and takes no step', () =>
    checkMarked(`${head}
#subst (λy. x y) with x := y (*= fun y1 -> y y1 *)
#subst (λy. y) with x := y (*= fun y -> y *)
#subst (λx. x) x with x := k (*= (fun x -> x) k *)
#subst x y with x := y and y := x (*= y x *)
#subst x y with x := y with y := x (*= x x *)
#subst x with x := a and x := b (*! duplicate *)
#subst x with f x := a (*! bad-pattern *)
#subst 'a -> 'b with 'a := 'b (*! unsupported *)`));

  it('refuses a result that is too large', () =>
    assert.equal(resultOf(`${head}#subst x${' with x := x x x x'.repeat(12)}`), 'too-large'));
});

describe('#ski', () => {
  it('abstracts by the clauses of Leiß, or by the usual shorter ones', () =>
    checkMarked(`${head}
#ski λx. f x (*= S (K f) (S K K) *)
#ski λx y. y (*= S (S (K S) (K K)) (K K) *)
#ski k 1 (*= S (K K) (S K K) 1 *)
#ski_short λx y. y x (*= S (K (S I)) K *)
#ski_short λx y z. x z (y z) (*= S *)
#ski_short λx. f a b (*= K (f a b) *)
#ski λx. (x, x) (*! unsupported *)
let rec loop x = loop x
#ski loop (*! unsupported *)
#ski λa b c d e f g h i j k l m n o p. a p (*! too-large *)`));

  it('gives a term that behaves as its source', () => {
    const combinators = 'let s_ x y z = x z (y z)\nlet k_ x y = x\nlet i_ x = x\n';
    let count = 0;
    for (const term of sample(120, 11, ['a'])) {
      if (typeof follow(term) === 'string') continue;
      for (const [query, equality] of [
        ['ski', 'assert_beta'],
        ['ski_short', 'assert_beta_eta'],
      ]) {
        const translated = resultOf(`#system untyped\n#${query} ${show(term)}`);
        if (translated.endsWith('…')) continue;
        assert.doesNotMatch(translated, /fun/);
        const spelt = translated.replace(/[SKI]/g, (letter) => `${letter.toLowerCase()}_`);
        assert.equal(
          resultOf(`#system untyped\n${combinators}#${equality} ${show(term)} = ${spelt}`),
          'holds',
          show(term),
        );
        count++;
      }
    }
    assert.ok(count > 150, `only ${count} translations`);
  });
});

describe('#assert_beta', () => {
  it('holds of a term and any of its leftmost reducts, with a normal form or without', () => {
    for (const term of sample(60, 12, ['a'])) {
      let steps = 0;
      const later = follow(term, () => steps++ === 3);
      if (typeof later === 'string' || nameless(later.term) === nameless(parse(show(term)))) continue;
      assert.equal(resultOf(`${head}#assert_beta f omega ${show(later.term)} = f omega ${show(term)}`), 'holds');
    }
  });
});

describe('#member', () => {
  it('decides membership in the graph model', () =>
    checkMarked(`${head}
#member {a} -> {a} -> a in k (*= yes *)
#member {a, b} -> {} -> b in k (*= yes *)
#member {} -> {a} -> a in k (*= no *)
#member a in λx. x (*= no *)
#member {a} -> a in λx y. x y (*= no *)
#member {{a, b} -> c} -> {b, a, a} -> c in λx. x (*= yes *)
#member {{a} -> b} -> {a, c} -> b in λx. x (*= no *)
#member {{a} -> b} -> {a, c} -> b in λx y. x y (*= yes *)
#member {{a} -> b, a} -> b in λx. x x (*= yes *)
#member {a} -> a in omega (*= no *)
#member {{a} -> a} -> a in fix (*= no *)
#member {{} -> a, {a} -> b} -> b in fix (*= yes *)
#member a in (λx. x x x) (λx. x x x) (*! undecided *)
#member a in x (*! unsupported *)
#member a in 1 (*! unsupported *)`));
});

describe('#inhabit', () => {
  const inhabitants = (type: string) => resultOf(`#system simple\n#inhabit ${type}`);

  it('lists all the terms of a type that has few', () => {
    assert.equal(inhabitants("('a -> 'b) -> ('b -> 'c) -> 'a -> 'c"), 'fun f g x -> g (f x)');
    assert.equal(inhabitants("('a -> 'b) -> 'a -> 'b"), 'fun f x -> f x');
    assert.equal(inhabitants("'a * 'a -> 'a"), 'fun p -> fst p; fun p -> snd p');
    assert.equal(inhabitants("'a * 'b * 'c -> 'b"), 'fun p -> let (_, part, _) = p in part');
  });

  it('lists the ten smallest of a type that has more', () =>
    assert.deepEqual(
      inhabitants("('a -> 'a) -> 'a -> 'a")
        .split('; ')
        .map((term) => term.match(/\bf\b/g)!.length - 1),
      [0, 1, 2, 3, 4, 5, 6, 7, 8, 9],
    ));

  it('knows that classical laws have no proof, and that their double negations have', () => {
    const peirce = "(('a -> 'b) -> 'a) -> 'a";
    for (const type of ["'a", "('a -> 'a) -> 'a", peirce]) assert.equal(inhabitants(type), 'none');
    assert.match(inhabitants(`((${peirce}) -> 'b) -> 'b`), /^fun /);
  });

  it('takes a type with its quantifier', () =>
    assert.equal(resultOf('#system simple\n#inhabit ∀α β. α → β → α'), 'fun x y -> x'));

  it('refuses other types', () => assert.deepEqual(errorsOf("#inhabit 'a -> 'a list"), ["unsupported: 'a list"]));

  it('gives distinct terms that have the type', () => {
    const { type } = fc.letrec<{ type: string }>((tie) => ({
      type: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        fc.constantFrom("'a", "'b"),
        { weight: 3, arbitrary: fc.tuple(tie('type'), tie('type')).map(([a, b]) => `(${a} -> ${b})`) },
        fc.tuple(tie('type'), tie('type')).map(([a, b]) => `(${a} * ${b})`),
      ),
    }));
    let inhabited = 0;
    for (const one of fc.sample(type, { numRuns: 150, seed: 3 })) {
      const terms = inhabitants(one).split('; ');
      if (terms[0] === 'none') continue;
      inhabited++;
      assert.equal(new Set(terms).size, terms.length, one);
      assert.deepEqual(errorsOf(terms.map((term) => `let _ : 'a 'b. ${one} = ${term}`).join('\n')), [], one);
    }
    assert.ok(inhabited > 20, `only ${inhabited} types have a term`);
  });

  it('finds a term for the type of each closed typable term', () => {
    for (const term of sample(100, 13)) {
      const type = resultOf(`#system simple\n#check ${show(term)}`);
      if (/^['(]/.test(type)) assert.match(inhabitants(type), /^fun /, type);
    }
  });
});
