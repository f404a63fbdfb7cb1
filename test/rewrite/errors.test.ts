import assert from 'node:assert/strict';
import { errorsOf, typesOf, warningsOf } from '../support/documents';
import { combinators, messagesOf, numbers, resultOf } from './programs';

const withF = `${numbers}val f : nat -> nat -> nat\n`;

describe('rewrite: errors', () => {
  const cases: [string, ...string[]][] = [
    ['rule f x y => add True False', 'mismatch: True', 'mismatch: False'],
    ['rule f x y => True', 'mismatch: True'],
    ['rule f x y => add x', 'mismatch: add x'],
    ['rule f x y => S x y', 'mismatch: y'],
    ['rule f x y => S (S (eq x y))', 'mismatch: (eq x y)'],
    ['rule f x y => Succ (Pred x)', 'unbound: Succ', 'unbound: Pred'],
    ['rule f x y => add (Succ x) True', 'unbound: Succ', 'mismatch: True'],
    ['rule f x y => add z (add z w)', 'bad-rule: z', 'bad-rule: w'],
    ['rule G x => x', 'unbound: G'],
    ['rule ad Z y => ad y Z', 'bad-rule: ad'],
    ['rule f _ _ => Z'],
    ['val g : nta -> nat rule g Z => Z rule g (S x) => x #check g True', 'unbound: nta'],
    ['val g : nat nat', 'arity: nat nat'],
    ["type ('a, 'a) pair", "duplicate: 'a"],
    ['type nat val n : nat #check S n', 'mismatch: n'],
    ['#solve same (eq x Z) x', 'mismatch: x'],
    ['#reduce S True'],
    ['#eval S True', 'mismatch: True'],
    ['#assert eq Z (S Z)', 'assertion: eq Z (S Z)'],
    ['#assert_beta add Z Z = S Z', 'assertion: add Z Z = S Z'],
    ["#assert_type same : 'a -> 'b -> truth", "assertion: same : 'a -> 'b -> truth"],
    ['#assert_untypable S Z', 'assertion: S Z'],
    ['#assert_untypable Succ Z Z', 'unbound: Succ'],
    ['rule f x y => z #assert_beta f Z Z = Z', 'bad-rule: z'],
    ['#unify nat = truth', 'mismatch: nat = truth'],
    ["#unify 'a = 'a -> nat", "infinite-type: 'a = 'a -> nat"],
    ['#compare Z', 'unsupported: #compare'],
  ];
  for (const [text, ...expected] of cases) it(text, () => assert.deepEqual(errorsOf(withF + text), expected));

  const messages: [string, RegExp][] = [
    ['rule adds Z y => y', /Did you mean `add`\?/],
    ['rule f first y => frist', /Did you mean `first`\?/],
    ['#check Ture', /Did you mean `True`\?/],
    ['val g : nta', /Did you mean `nat`\?/],
    ['#redcue Z', /Did you mean `#reduce`\?/],
    ['rul f x y => x', /Did you mean `rule`\?/],
    ['rule f(x, y) => x', /side by side/],
    ['rule f x\u00a0y => x', /no-break space/],
    ["val g : 'a -> 'a rule g Z => Z", /exactly its declared type/],
    [
      "type any val Hide : 'a -> any val g : any -> nat rule g (Hide x) => x",
      /`g \(Hide (S|True|False)\)` has the type/,
    ],
    ["type t type u val Hide : 'a -> t val g : t -> u rule g (Hide x) => x", /`g \(Hide \w+\)` has the type `u`/],
  ];
  for (const [text, wanted] of messages)
    it(`explains ${text}`, () => assert.match(messagesOf(withF + text)[0], wanted));

  it('makes up constants for a counterexample when no declared symbol will do', () => {
    const text = `#system rewrite type t type u type 'a box
      val Hide : 'a box -> t val Use : u box -> u val g : t -> u rule g (Hide x) => Use x`;
    assert.match(messagesOf(text)[0], /Given `type t1` and `val C1 : t1 box`, `g \(Hide C1\)` has the type `u`/);
  });

  it('lets the right side use any of the types of a repeated variable', () => {
    const text = `${numbers}type p val P : 'a -> nat -> p val g : p -> nat\n`;
    assert.deepEqual(errorsOf(`${text}rule g (P x x) => S x`), []);
    assert.deepEqual(errorsOf(`${text}val Q : 'a -> 'b -> p rule g (Q x x) => S x`), ['unsafe-rule: S x']);
  });

  describe('overlap', () => {
    const cases: [string, ...string[]][] = [
      ['rule f Z y => Z rule f (S x) y => Z'],
      ['rule f Z y => Z rule f x Z => Z', 'overlap: f x Z'],
      ['rule f x x => Z rule f y (S y) => Z'],
      ['rule f x => S rule f x Z => Z', 'overlap: f x Z'],
      ['rule f x Z => Z rule f x => S', 'overlap: f x'],
      ['rule f (add x Z) y => y', 'overlap: f (add x Z) y'],
      ['val g : nat -> nat rule f (g x) y => y rule g Z => Z', 'overlap: g Z'],
    ];
    for (const [text, ...expected] of cases) it(text, () => assert.deepEqual(warningsOf(withF + text), expected));

    it('does not take a partial application for a redex', () =>
      assert.deepEqual(warningsOf(`${combinators}val M : ('a -> 'b) -> 'a -> 'b rule M (S x y) => S x y`), []));
  });

  describe('recovery', () => {
    const items = ["val g : ('a -> nat) -> nat", 'rule f (S x) y => S (f x y)', "type ('a, 'b) pair", '#solve eq x Z'];
    for (const item of items) {
      it(`costs at most one error for each start of ${item}`, () => {
        for (const before of ['val a : nat', 'val a : nat\nrule a => Z']) {
          for (let length = 1; length < item.length; length++) {
            const text = `${withF}${before}\n${item.slice(0, length)}\nval b : truth\n#check add a`;
            assert.ok(errorsOf(text).length <= 1, `${item.slice(0, length)}: ${errorsOf(text)}`);
            assert.equal(typesOf(text).b, 'truth');
            assert.equal(resultOf(text), 'nat -> nat');
          }
        }
      });
    }

    it('keeps the name of a broken declaration bound', () =>
      assert.deepEqual(errorsOf(`${numbers}val G : nat ->\nrule G Z Z => True\n#check G S`), ['syntax: ->']));

    it('reads on after a comment that is never closed', () =>
      assert.deepEqual(errorsOf(`${numbers}(* oops\n#check S True`), ['syntax: (*', 'mismatch: True']));

    it('takes `;;`, nested comments, typeset arrows and unindented continuations', () =>
      assert.equal(
        resultOf(`${numbers};; val g : nat → nat;; (* (* "*)" *) *) rule g x ⇒ S\nx;; #reduce g Z;;`),
        'S Z',
      ));

    it('refuses nesting past the limit, and answers for the rest', () => {
      for (const deep of [`#check ${'S ('.repeat(9999)}Z${')'.repeat(9999)}`, `val g : nat${' nat'.repeat(9999)}`]) {
        const text = `${numbers}${deep}\n#check Z`;
        assert.deepEqual(
          errorsOf(text).map((found) => found.split(':')[0]),
          ['too-large'],
        );
        assert.equal(resultOf(text), 'nat');
      }
    });
  });
});
