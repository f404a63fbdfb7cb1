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
    assert.deepEqual(failuresAt('let f g = if g 1 then g true else false'), ['App  g true']);
    assert.deepEqual(failuresAt('let n = 1 + succ 1 2'), ['App  succ 1 2']);
    assert.deepEqual(failuresAt('let n = nope + 1 + "a"'), ['Op  nope + 1 + "a"', 'Var  nope']);
    assert.deepEqual(failuresAt('let f = function 0 -> 0 | true -> 1'), ['  true']);
  });

  it('leaves the axioms above a failure true, and the steps below it unproved', () => {
    const nodes = nodesOf(derivationAt('#check fun f -> (f 1, f true)').root);
    const marks = nodes.map(({ rule, failure, open }) => rule + (failure ? ' fails' : open ? ' open' : ''));
    assert.deepEqual(marks, ['Abs open', 'Tuple open', 'App', 'Var', 'Const', 'App fails', 'Var', 'Const']);
    assert.equal(nodes[0].judgement, '⊢ fun f -> (f 1, f true) : ?');
    assert.deepEqual(failuresAt('let n : int = true'), ['Def  n : int = true']);
    assert.match(derivationAt('let n = 1 + ‸true‸').outcome!, /^So `true : bool`\.\nBut that is not the type/);
    assert.match(derivationAt("#assert_has λx. x : 'a -> 'b").outcome!, /The assertion fails/);
  });

  it('has rules for labels, binding operators and polymorphic parameters', () => {
    const rulesAt = (text: string) => treeAt(text).map((line) => line.split('  ')[0]);
    const f = 'let f ?(y = 2) ~x z = x - y + z\nlet g ?(y = 2) z = y + z\n';
    assert.deepEqual(treeAt(`${f}#eval f 1 ~x:3`).slice(0, 2), [
      'AppLabels  ⊢ f 1 ~x:3 : int',
      'Var  ⊢ f : ?y:int -> x:int -> int -> int',
    ]);
    assert.deepEqual(treeAt(`${f}#eval List.map g`).slice(-2), [
      'Default  ⊢ g : int -> int',
      'Var  ⊢ g : ?y:int -> int -> int',
    ]);
    assert.deepEqual(rulesAt('let h (type a) ?(y = 2) () = lazy y'), [
      'Def',
      'TypeAbs',
      'Abs',
      'Const',
      'Abs',
      '',
      'Lazy',
      'Var',
    ]);
    assert.deepEqual(rulesAt('let ( let* ) a f = f a\n#check let* x = 1 in x'), ['LetOp', '', 'Const', 'Var']);
    assert.deepEqual(rulesAt("#check (fun (f : 'a. 'a -> 'a) -> 1) (fun x -> x)").slice(-3), ['Poly', 'Abs', 'Var']);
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

  it('stop without a verdict at what their algorithm has no rule for', () => {
    for (const [text, why] of [
      ["#check (fun (f : 'a. 'a -> 'a) -> (f 1, f true)) (fun x -> x)", /no rule for a polymorphic parameter/],
      ['let f ~x y = x - y\n#check f 1 ~x:2', /no rule for labels/],
    ] as const) {
      const { steps, outcome } = stepsAt(text, 'top-down');
      assert.match(outcome!, why);
      assert.deepEqual([steps.at(-1)!.rule, steps.at(-1)!.failure], ['stopped', undefined]);
    }
  });

  it('name the value restriction where it applies', () => {
    assert.deepEqual(linesAt('let cell = ref []', 'w').slice(-2), [
      "value restriction  ref [] is no value, so '_weak1 is not generalised",
      "assume  cell : '_weak1 list ref",
    ]);
    assert.ok(linesAt('let cell = ref []', 'equations').some((line) => line.startsWith('value restriction')));
    assert.equal(linesAt('#system milner\nlet cell = ref []', 'w').at(-1), "generalise  cell : ∀'a. 'a list ref");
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
    assert.deepEqual(idsAt(twice), [...inferring, ...reducing, 'hindley', 'typed-reduction']);
    assert.deepEqual(idsAt('let n = 1 + 2'), [...inferring, ...reducing]);
    assert.deepEqual(idsAt('#reduce fun x -> x x'), [
      ...reducing.toReversed(),
      ...inferring,
      'hindley',
      'typed-reduction',
    ]);
    assert.deepEqual(idsAt("#unify 'a = int"), ['unify']);
  });

  it('stays the same when a blank is typed at its end', () => {
    for (const rest of ['', '\nlet two = 2', ' \r\nlet two = 2'])
      assert.equal(reasonAt(`let one = 1  ‸${rest}`).text, 'let one = 1');
    assert.match(reasonAt('let one = 1 ‸let two = 2').text, /two/);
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

  it('may be a definition inside a structure', () => {
    for (const text of [
      'module M = struct\n  let k = 2\n  let ‸f x = x + k\nend',
      'module M = Set.Make (struct type t = int let k = 2 let ‸f x = x + k let compare = compare end)',
    ])
      assert.deepEqual(outcomesAt(text), Array(4).fill('So `f : int -> int`.'));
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
    assert.deepEqual(failuresAt(text), [`List  ${text.slice('let l = '.length)}`]);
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

describe("Hindley's algorithm", () => {
  it('gives each subterm its own context, and each application its equations', () =>
    assert.deepEqual(linesAt('#check λf. f (f x)', 'hindley'), [
      "Var  f : 't1 ⊢ f : 't1",
      "Var  f : 't2 ⊢ f : 't2",
      "Var  x : 't3 ⊢ x : 't3",
      "equations  't2 = 't3 -> 't4",
      "unifier  't2 := 't3 -> 't4",
      "App  f : 't3 -> 't4, x : 't3 ⊢ f x : 't4",
      "equations  't1 = 't4 -> 't5, 't1 = 't3 -> 't4",
      "unifier  't1 := 't4 -> 't4, 't3 := 't4, 't5 := 't4",
      "App  f : 't4 -> 't4, x : 't4 ⊢ f (f x) : 't4",
      "Abs  x : 't4 ⊢ fun f -> f (f x) : ('t4 -> 't4) -> 't4",
    ]));

  it('says why it does not apply', () => {
    assert.match(stepsAt('#system simple\n#check (1, 2)', 'hindley').outcome!, /for pure terms/);
    assert.match(stepsAt('#system simple\nlet i : int -> int = λx. x\n#check i', 'hindley').outcome!, /another answer/);
    assert.ok(!idsAt('let i = (λx. x) (λx. x)\n#check i i').includes('hindley'));
  });
});

describe('typed reduction', () => {
  it("keeps the first term's type, and shows that a reduct may have more", () => {
    const { steps } = stepsAt('#check λf x. (λy. x) (f x)', 'typed-reduction');
    assert.deepEqual(
      steps.map(({ text, state }) => [text, state![1].lines[0]]),
      [
        ["fun f x -> (fun y -> x) (f x) : ('a -> 'b) -> 'a -> 'a", "('a -> 'b) -> 'a -> 'a"],
        ["fun f x -> x : ('a -> 'b) -> 'a -> 'a", "'a -> 'b -> 'b"],
      ],
    );
  });

  it('takes the η-steps of its query, and none for a term without a type', () => {
    assert.match(stepsAt('#reduce_eta λx. f x', 'typed-reduction').outcome!, /normal form is `f`/);
    assert.match(stepsAt('#reduce λx. x x', 'typed-reduction').outcome!, /has no type/);
  });
});
