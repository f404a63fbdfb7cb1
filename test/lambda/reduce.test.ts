import assert from 'node:assert/strict';
import { errorsOf, hoverAt } from '../support/documents';
import { checkMarked } from '../support/marked';
import { follow, nameless, parse, sample, show } from './pure-terms';
import { resultOf } from './support';

const church = `#system untyped
let i = λx. x
let k = λx y. x
let y = λf. (λx. f (x x)) (λx. f (x x))
let omega = (λx. x x) (λx. x x)
let one = λf x. f x
let two = λf x. f (f x)
let five = λf x. f (f (f (f (f x))))
let times = λm n g. m (n g)
let before = λn f x. n (λg h. h (g f)) (λu. x) i
let factorial = y (λr n. n (λ_. times n (r (before n))) one)
`;

describe('#reduce', () => {
  it('gives the results of Leiß, chapter 2', () =>
    checkMarked(`${church}
let s = λx y z. x z (y z)
let b = λx y z. x (y z)
#reduce omega (*= no normal form (the term returns to itself after 1 step) *)
#reduce k x omega (*= x *)
#reduce (λx y. x) t e (*= t *)
#reduce (λx y. y) t e (*= e *)
#reduce y (λx. e) (*= e *)
#assert_beta s k k = i (*= holds *)
#assert_beta s (k s) k = b (*= holds *)
#reduce_eta λx. t x (*= t *)
#reduce_eta λx. x x (*= fun x -> x x *)
#reduce_eta λa b. g (λc. a c) b (*= g *)`));

  it('keeps the names of binders unless they would capture', () =>
    checkMarked(`#system untyped
#reduce (λx z. x) w (*= fun z -> w *)
#reduce (λx z. x) z (*= fun z1 -> z *)
#reduce (λx z. x z1 z) z (*= fun z2 -> z z1 z2 *)
#reduce λz. (λx z. x z) z (*= fun z z1 -> z z1 *)
#reduce λx x. x (*= fun x x -> x *)
#reduce (λa. function (x, y) -> a x y) x (*= function (x1, y) -> x x1 y *)
let a = λx. x
let b = λy. a
let a = λx. x x
#reduce λa. b a (*= fun a x -> x *)`));

  it('tells a loop from a term that grows', () =>
    checkMarked(`${church}
#reduce λz. z (y i) (*= no normal form ... *)
#reduce i omega i (*= no normal form ... *)
#reduce let rec f n = if true then f n else 0 in f 1 (*= no normal form ... *)
#reduce (λx. x x x) (λx. x x x) (*= stopped after ... *)`));

  it('computes factorial 5 through Y', () =>
    assert.match(hoverAt(`${church}#red‸uce factorial five`)!, /Church numeral 120\./));

  it('says what a normal form stands for', () => {
    assert.match(hoverAt(`${church}#red‸uce i k`)!, /Church boolean `true`\.\nIt equals `k`\./);
    assert.match(hoverAt(`${church}#red‸uce before one`)!, /numeral 0, and the Church boolean `false`/);
    assert.match(hoverAt(`${church}#red‸uce_eta i one`)!, /It equals `i` and `one`\./);
    assert.doesNotMatch(hoverAt(`${church}#red‸uce λf x. x f`)!, /Church|equals/);
  });

  it('covers the pure part of ML', () =>
    checkMarked(`#system untyped
let rec fact n = if n = 0 then 1 else n * fact (n - 1)
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let (q, r) = (-7 / 2, -7 mod 2)
#reduce fact 20 (*= 2432902008176640000 *)
#reduce 4611686018427387903 + 1 (*= -4611686018427387904 *)
#reduce (even 10, odd 10, q, r) (*= (true, false, -3, -1) *)
#reduce let x = 1 in let x = 2 and y = x in (x, y) (*= (2, 1) *)
#reduce let rec len = function [] -> 0 | _ :: t -> 1 + len t in len [a; b] (*= 2 *)
#reduce List.fold_left ( - ) 0 ([1] @ List.rev [2; 3]) (*= -6 *)
#reduce match Some (1, 'k') with Some (n, _) when n > 1 -> 0 | Some ((0 | 1) as n, 'a'..'z') -> n + 4 | _ -> 1 (*= 5 *)
#reduce ([1; 2] < [1; 3], Some 1 = None, (1, "a") = (2 - 1, "" ^ "a"), 0.5 +. 0.5) (*= (true, false, true, 1.) *)
#reduce let rec from n = n :: from (n + 1) in List.hd (List.tl (from 0)) (*= 1 *)
#reduce λx. (x - (1 - 2)) * (3 - x) :: x (*= fun x -> (x - (-1)) * (3 - x) :: x *)
#reduce if c then 1 + 1 else 1 / 0 (*= if c then 2 else 1 / 0 *)
#reduce match v with A -> (fun x -> x) | B -> f (*= match v with A -> (fun x -> x) | B -> f *)`));

  it('refuses what needs a store, where it is written', () =>
    assert.deepEqual(errorsOf('#system untyped\n#reduce λx. f [|x|]'), ['unsupported: [|x|]']));

  it('survives long chains, and bounds its answer', () => {
    const many = (text: string) => text.repeat(10_000);
    assert.equal(resultOf(`#system untyped\n#reduce ${many('1 + ')}0`), '10000');
    assert.equal(resultOf(`#system untyped\n#reduce let x = 0 in ${many('let x = x + 1 in ')}x`), '10000');
    assert.equal(resultOf(`#system untyped\n#reduce List.length [${many('a; ')}]`), '10000');
    assert.match(resultOf(`#system untyped\n#reduce_eta λx. f ${many('y ')}x`), /^f y y.{1994}…$/);
  });

  it('agrees with textbook normal order on random terms', () => {
    let normal = 0;
    for (const term of sample(400, 1, ['x', 'a'])) {
      const expected = follow(term);
      if (expected === 'unknown') continue;
      const result = resultOf(`#system untyped\n#reduce ${show(term)}`);
      if (expected === 'loops') assert.match(result, /^no normal form/, show(term));
      else assert.equal(nameless(parse(result)), nameless(expected.term), show(term));
      normal += Number(expected !== 'loops' && expected.steps > 1);
    }
    assert.ok(normal > 100, `only ${normal} terms took several steps`);
  });
});

describe('#reduce in the core', () => {
  it('knows the names of an opened module', () => {
    assert.equal(resultOf('let length = 0\nopen List\n#reduce length (rev [a; b])'), '2');
    assert.equal(resultOf('open List\n#assert_beta rev [a; b] = [a; b]'), 'assertion');
  });

  it('says why a recursive function of a variable does not stop', () => {
    const fact = 'let rec fact n = if n = 0 then 1 else n * fact (n - 1)\n';
    assert.match(hoverAt(`${fact}#red‸uce fact n`)!, /^stopped after[^]*cannot decide/);
    assert.doesNotMatch(hoverAt(`${fact}#red‸uce fact (-1)`)!, /cannot decide/);
  });
});

describe('#assert_beta', () => {
  it('holds if the sides have a common reduct', () =>
    checkMarked(`${church}
#assert_beta λa. a = λb. b (*= holds *)
#assert_beta a = b (*! assertion *)
#assert_beta i = one (*! assertion *)
#assert_beta omega = omega (*= holds *)
#assert_beta y f = f (y f) (*= holds *)
#assert_beta y (λr x. x r) = λx. x (y (λr x. x r)) (*= holds *)
#assert_beta omega = omega omega (*! assertion *)
#assert_beta y i = i (*! assertion *)
#assert_beta y f = y g (*! undecided *)
#assert_beta (λx. f x) = f (*! assertion *)
#assert_beta_eta (λx. f x) = f (*= holds *)
#assert_beta_eta (λx. omega x) = omega (*= holds *)
#assert_beta_eta (λx. x x) = x (*! assertion *)
#assert_beta i = (λx. x x x) (λx. x x x) (*! undecided *)`));

  it('does not take two holes for one term', () => {
    const exercise = '#system untyped\nlet mine = _\nlet yours = _\n';
    assert.equal(resultOf(`${exercise}#assert_beta mine = yours`), 'assertion');
    assert.equal(resultOf(`${exercise}#assert_beta (λx. a) mine = a`), 'holds');
  });
});
