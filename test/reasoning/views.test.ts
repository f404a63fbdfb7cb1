import assert from 'node:assert/strict';
import { nodesOf } from '../../server/src/trace/drawing/contexts';
import { hoverAt } from '../support/documents';
import { checkDerivation } from './checker';
import { derivationAt, linesAt, reasonAt, stepsAt } from './support';

const twice = 'let twice f x = f (f x)';
const inferring = ['derivation', 'w', 'top-down', 'equations'];
const reducing = ['call-by-value', 'call-by-name', 'applicative-order', 'normal-order'];

const idsAt = (marked: string) => reasonAt(marked).views.map(({ id }) => id);
const outcomesAt = (marked: string) =>
  reasonAt(marked).views.flatMap(({ id, outcome }) => (inferring.includes(id) ? [outcome] : []));
const treeAt = (marked: string) =>
  nodesOf(derivationAt(marked).root).map(({ rule, judgement }) => `${rule}  ${judgement}`);

function failuresAt(text: string) {
  const failing = nodesOf(derivationAt(text).root).filter(({ failure }) => failure);
  return failing.map(({ rule, source }) => `${rule}  ${reasonAt(text).text.slice(source!.start, source!.end)}`);
}

describe('the derivation', () => {
  it('takes one parameter and one argument at a time', () => {
    assert.deepEqual(treeAt('let flip f x y = f y x').slice(0, 6), [
      "Gen  ⊢ flip : ∀'a 'b 'c. ('a -> 'b -> 'c) -> 'b -> 'a -> 'c",
      "Abs  ⊢ fun f x y -> f y x : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c",
      "Abs  f : 'a -> 'b -> 'c ⊢ fun x y -> f y x : 'b -> 'a -> 'c",
      "Abs  f : 'a -> 'b -> 'c, x : 'b ⊢ fun y -> f y x : 'a -> 'c",
      "App  f : 'a -> 'b -> 'c, x : 'b, y : 'a ⊢ f y x : 'c",
      "App  f : 'a -> 'b -> 'c, x : 'b, y : 'a ⊢ f y : 'b -> 'c",
    ]);
  });

  it('quantifies only what `let` generalised', () => {
    assert.equal(
      treeAt('let f x = let g y = (x, y) in g').at(-1),
      "Inst  x : 'a, g : ∀'c. 'c -> 'a * 'c ⊢ g : 'b -> 'a * 'b",
    );
    assert.equal(treeAt('#system simple\nlet f = let g y = y in g').at(-1), "Var  g : 'a -> 'a ⊢ g : 'a -> 'a");
  });

  it('shows the scheme of a name from outside, and no comment or hidden name', () => {
    assert.deepEqual(treeAt('let f x = fun x -> (* why *)\n fst x').slice(2), [
      "Abs  x : 'a ⊢ fun x -> fst x : 'b * 'c -> 'b",
      "App  x : 'b * 'c ⊢ fst x : 'b",
      "Inst  x : 'b * 'c ⊢ fst : 'b * 'c -> 'b",
      "  fst : ∀'a 'b. 'a * 'b -> 'a",
      "Var  x : 'b * 'c ⊢ x : 'b * 'c",
    ]);
  });

  it('marks the step that fails', () => {
    assert.deepEqual(failuresAt('let f g = if g 1 then g true else false'), ['Const  true']);
    assert.deepEqual(failuresAt('let n = 1 + succ 1 2'), ['App  succ 1 2']);
    assert.deepEqual(failuresAt('let n = nope + 1 + "a"'), ['Var  nope', 'Const  "a"']);
    assert.deepEqual(failuresAt('let f = function 0 -> 0 | true -> 1'), ['  true']);
  });

  it('is all that is shown of an item with a syntax error', () => {
    assert.deepEqual(idsAt('let f x = (x +'), ['derivation']);
    assert.match(derivationAt('let f x = (x +').outcome!, /^There is a syntax error/);
  });
});

describe('the steps', () => {
  it('follow Algorithm W', () => {
    assert.deepEqual(linesAt(twice, 'w'), [
      'Abs  fun f x -> f (f x)',
      "fresh  f : 't1",
      "fresh  x : 'a",
      'App  f (f x)',
      "Var  f : 't1",
      'App  f x',
      "Var  f : 't1",
      "Var  x : 'a",
      "fresh  't2",
      "unify  't1 = 'a -> 't2",
      "result  f x : 't2",
      "fresh  't3",
      "unify  'a -> 't2 = 't2 -> 't3",
      "result  f (f x) : 'a",
      "result  fun f x -> f (f x) : ('a -> 'a) -> 'a -> 'a",
      "generalise  twice : ∀'a. ('a -> 'a) -> 'a -> 'a",
    ]);
    assert.deepEqual(stepsAt(twice, 'w').steps[9].state, [
      { label: 'Context', lines: ["f : 'a -> 't2", "x : 'a"] },
      { label: 'Substitution', lines: ["'t1 := 'a -> 't2"] },
    ]);
  });

  it('instantiate a scheme anew at each use', () => {
    const lines = linesAt('#check let id x = x in (id 1, id true)', 'w');
    assert.deepEqual(
      lines.filter((line) => /^(generalise|instantiate)/.test(line)),
      [
        "generalise  id : ∀'a. 'a -> 'a",
        "instantiate  id : ∀'a. 'a -> 'a  ⇒  't1 -> 't1",
        "instantiate  id : ∀'a. 'a -> 'a  ⇒  't3 -> 't3",
      ],
    );
  });

  it('find an error at the call bottom-up, and at the argument top-down', () => {
    const [, w, topDown] = outcomesAt('#check succ true');
    assert.match(w!, /^It fails at `succ true`/);
    assert.match(topDown!, /^It fails at `true`/);
  });

  it('solve the equations of a polymorphic `let` before they go on', () => {
    const rules = stepsAt('#check let app f = f 1 in app succ', 'equations').steps.map(({ rule }) => rule);
    assert.deepEqual(rules.slice(0, 6), ['assume', 'equation', 'eliminate', 'generalise', 'instantiate', 'equation']);
  });

  it('unfold an abbreviation', () => {
    const lines = linesAt("type 'a pair = 'a * 'a\n#unify int pair = 'x * int", 'unify');
    assert.deepEqual(lines.slice(1, 3), ["unfold  int pair = 'x * int", "decompose  int * int = 'x * int"]);
  });

  it('say so when only the everyday direction finds a type', () => {
    const text = 'type a = { x : int }\ntype b = { x : bool }\nlet f : a -> int = fun r -> r.x';
    assert.match(stepsAt(text, 'w').outcome!, /Weft itself finds a type/);
  });

  it("show Mycroft's rounds", () => {
    assert.deepEqual(linesAt('#system mycroft\nlet rec swap x y = if true then x else swap y x', 'rounds'), [
      "start  swap : ∀'a. 'a",
      "round 1  swap : ∀'a 'b. 'a -> 'b -> 'a",
      "round 2  swap : ∀'a. 'a -> 'a -> 'a",
      "round 3  swap : ∀'a. 'a -> 'a -> 'a",
      "fixed point  swap : ∀'a. 'a -> 'a -> 'a",
    ]);
    const last = stepsAt('#system mycroft\nlet rec f x = f 1 + (if x then 1 else 0)', 'rounds').steps.at(-1)!;
    assert.deepEqual([last.rule, last.failure], ['round 2', '`bool` and `int` are different types.']);
    assert.match(stepsAt('#system mycroft\nlet rec grows x = grows', 'rounds').outcome!, /still growing/);
  });
});

describe('the subject', () => {
  it('has the views that suit it', () => {
    assert.deepEqual(idsAt(twice), [...inferring, ...reducing]);
    assert.deepEqual(idsAt('#reduce fun x -> x x'), [...reducing.toReversed(), ...inferring]);
    assert.deepEqual(idsAt("#unify 'a = int"), ['unify']);
  });

  it('may be a selection, with the letters of its hover', () => {
    assert.equal(hoverAt('let f p q r = (p, ‸[q], r)'), "'b list");
    const [derivation, ...others] = outcomesAt('let f p q r = (p, ‸[q]‸, r)');
    assert.equal(derivation, "So `p : 'a, q : 'b, r : 'c ⊢ [q] : 'b list`.");
    assert.deepEqual(new Set(others), new Set(["So `[q] : 'b list`."]));
  });

  it('keeps the letters that the user wrote, and those of weak variables', () => {
    assert.deepEqual(
      new Set(outcomesAt("let f x (y : 'a) = (x, y)")),
      new Set(["So `f : ∀'b 'a. 'b -> 'a -> 'b * 'a`."]),
    );
    assert.deepEqual(new Set(outcomesAt('let a = ref []\nlet b = ref []')), new Set(["So `b : '_weak2 list ref`."]));
  });

  it('keeps the letters of a polymorphic annotation', () => {
    const outcomes = outcomesAt("let rec f : 'v. 'v -> 'v list = fun x -> [x]");
    assert.deepEqual(new Set(outcomes), new Set(["So `f : ∀'v. 'v -> 'v list`."]));
  });

  it('shows a written variable that ends up weak as the hovers do', () => {
    assert.deepEqual(new Set(outcomesAt("let r : 'v list ref = ref []")), new Set(["So `r : '_weak1 list ref`."]));
  });

  it('is one of several definitions', () => {
    const text = 'let rec even n = n = 0 || odd (n - 1) and o‸dd n = n <> 0 && even (n - 1)';
    assert.deepEqual(new Set(outcomesAt(text)), new Set(['So `odd : int -> bool`.']));
  });
});

describe('a large item', () => {
  const sizeOf = (text: string) => JSON.stringify(reasonAt(text).views).length;

  it('is cut, says so, and keeps its failure', () => {
    const text = `let l = [${'succ 1; '.repeat(600)}true]`;
    assert.deepEqual(failuresAt(text), ['Const  true']);
    for (const outcome of outcomesAt(text)) assert.match(outcome!, /^It fails.*Select a part/s);
    assert.ok(sizeOf(text) < 1_000_000);
  });

  it('may be a long chain, or have a huge type', () => {
    const chain = `let n = ${'1 + '.repeat(20_000)}1`;
    assert.match(stepsAt(chain, 'w').outcome!, /more than 400 terms deep/);
    assert.ok(sizeOf(chain) < 1_000_000);
    assert.ok(sizeOf(`let f x = ${'let x = (x, x) in '.repeat(14)}x`) < 3_000_000);
  });
});

describe("the papers' examples", () => {
  it("Puzarenko: Robinson's algorithm", () => {
    const view = stepsAt("#unify ('a -> 'a) -> 'b = 'b -> 'c -> 'c", 'unify');
    const rules = ['equation', 'decompose', 'swap', 'eliminate', 'decompose', 'swap', 'eliminate', 'delete'];
    assert.deepEqual(
      view.steps.map(({ rule }) => rule),
      rules,
    );
    assert.equal(view.outcome, "The most general unifier is `'b := 'a -> 'a, 'c := 'a`.");
    assert.equal(linesAt("#unify 'a = ('a -> 'a) -> 'b", 'unify').at(-1), "occurs check  'a = ('a -> 'a) -> 'b");
  });

  it('Puzarenko: terms with and without a simple type', () => {
    for (const term of ['x x', '(x y) x', '(x y) (x y)'])
      assert.match(linesAt(`#system simple\n#check ${term}`, 'equations').at(-1)!, /^occurs check/);
    const typing = "So `x : 'a -> 'b, y : ('a -> 'b) -> 'a ⊢ x (y x) : 'b`.";
    assert.deepEqual(new Set(outcomesAt('#system simple\n#check x (y x)')), new Set([typing]));
  });

  it('Todorova and Birov: the identity, and map', () => {
    assert.deepEqual(treeAt('let id = λx. x'), [
      "Gen  ⊢ id : ∀'a. 'a -> 'a",
      "Abs  ⊢ fun x -> x : 'a -> 'a",
      "Var  x : 'a ⊢ x : 'a",
    ]);
    const map = 'let rec map = λf. λl. if l = [] then [] else f (List.hd l) :: map f (List.tl l)';
    for (const text of [map, `#system mycroft\n${map}`]) {
      assert.deepEqual(new Set(outcomesAt(text)), new Set(["So `map : ∀'a 'b. ('a -> 'b) -> 'a list -> 'b list`."]));
      checkDerivation(derivationAt(text).root);
    }
  });
});
