import assert from 'node:assert/strict';
import { details, errors, marked, messages } from './support';

describe('Fω: reconstruction', () => {
  it('lets an omitted annotation be a bound variable, but only in its scope', () =>
    marked(`
      #check (λX. λx. x) as ∀X. X -> X (*= forall X. X -> X *)
      let loose = λX. λx. x (*= forall X :: 'k. 'a -> 'a *)
      #check loose as ∀Y. Y -> Y (*= forall Y. Y -> Y *)
      #check (loose [Nat] true, loose [List] 0) (*= Bool * Nat *)
      #check λY. λy:Y. loose [Y] y (*= forall Y. Y -> Y *)
      #check λy. (λf:∀X. X -> X. f) (λX. y) (*! escape *)
      #check λx. λX. let y = x in y as X (*! escape *)
      #check λf. λX. λx:X. f x (*! escape *)
      let p = {*Nat, 0} as {∃X, X}
      #check succ (let {X, x} = p in x) (*! escape *)
      #check λf. let {X, x} = p in f x (*! escape *)
      #check let {X, x} = p in let {Y, y} = p in (λz. 0) (if true then x else y) (*! mismatch *)
      #check let {X, x} = p in {*X, x} as {∃Y, Y} (*= {exists Y, Y} *)
      #check let {X, x} = p in λy. y (*= 'a -> 'a *)`));

  it('keeps an omitted annotation open when two uses have equal type arguments', () => {
    const term = (first: string, second: string, binder = 'X', body = 'X') =>
      `λg. (if true then g else λ${binder}. λx. x, (if true then g [${first}] else g [${second}], g as ∀${binder}. ${body} -> ${body})).2.1`;
    marked(`
      #check ${term('List Nat', 'List Nat')} (*= (forall X. X -> X) -> List Nat -> List Nat *)
      #check ${term('∀A. A', '∀B. B')} (*= (forall X. X -> X) -> (forall A. A) -> forall A. A *)
      #assert_untypable ${term('List Nat', 'List Bool')} (*= holds *)
      #assert_untypable ${term('List', 'λA. List A', 'F', 'F Nat')} (*! assertion *)`);
  });

  it('asks for an annotation only when nothing settles the type', () =>
    marked(`
      let a = λr. r.l (*! needs-annotation *)
      let b = λf. f [Nat] (*! needs-annotation *)
      let c = λp. let {X, x} = p in 0 (*! needs-annotation *)
      let d = <a = 1> (*! needs-annotation *)
      let e = {*Nat, 1} (*! needs-annotation *)
      #check let get = λr. r.l in get {l = 0} (*! needs-annotation *)
      #check λp. p.1 (*= 'a * 'b -> 'a *)
      #eval (λr. r.l) {l = 1} (*= 1 *)
      #check (λr. let x = r.a.b in x) {a = {b = true}} (*= Bool *)
      #check (λr. let x = r.a in (succ x, if x then 0 else 1)) {a = 1} (*! mismatch *)
      #check (λf. (f [Nat] 0, f [Bool] true)) (λX. λx:X. x) (*= Nat * Bool *)
      #eval (λp. let {X, x} = p in x.2 x.1) ({*Nat, (1, succ)} as {∃X, X * (X -> Nat)}) (*= 2 *)
      #check (λp. let {X, x} = p in x) ({*Nat, 1} as {∃X, X}) (*! escape *)`));

  it('refuses ill-kinded types without reducing them', () =>
    marked(`
      type Omega = (λX. X X) (λX. X X) (*! kind *)
      type Partial = List -> Nat (*! kind *)
      type Over = List Nat Nat (*! kind *)
      type Body = ∀X. λY. Y (*! kind *)
      #check (λX::*. λx:X. x) [List] (*! kind *)
      #check nil [λX. X] (*! kind *)`));

  it('checks labels, in any order', () =>
    marked(`
      type V = <a : Nat, b : Bool>
      #check {a = 1, b = true} as {b : Bool, a : Nat} (*= {b : Bool, a : Nat} *)
      #check {a = 1, b = true} as {a : Nat} (*! mismatch *)
      #check {a = 1}.b (*! mismatch *)
      #check {a = 1, a = 2} (*! duplicate *)
      #check <c = 1> as V (*! mismatch *)
      #check <a = 1> as Nat (*! mismatch *)
      #check λv:V. case v of <a = n> => n (*! mismatch *)
      #eval (λv:V. case v of <b = c> => 0 | <a = n> => n) <a = 3> as V (*= 3 *)`));

  it('prints normal forms without capture', () =>
    marked(`
      #check λY. (λX. λY. λx:X. λy:Y. x) [Y] (*= forall Y. forall Y'. Y -> Y' -> Y *)
      #check λX. λx:X. λX. λy:X. y (*= forall X. X -> forall X. X -> X *)
      #check λx:(Nat * Nat) * Nat + Unit. 0 (*= (Nat * Nat) * Nat + Unit -> Nat *)
      #check λx:Nat * (∀X. X). nil [∀X. X] (*= Nat * (forall X. X) -> List (forall X. X) *)
      #check λH::( * => * ) => *. λx:H (λX. X). 0 (*= forall H :: ( * => * ) => *. H (\\X. X) -> Nat *)`));

  it('reports every independent error, and none that follows from another', () => {
    assert.deepEqual(errors('let a = (succ true, (λr. r.l, λx:Nat Nat. x 1))'), [
      'mismatch: true',
      'needs-annotation: r',
      'kind: Nat',
    ]);
    assert.deepEqual(errors('let a = nope (λr. r.l)\nlet b = (a 1, a.x [Nat])\n#eval b\n#assert_type b : Nat'), [
      'unbound: nope',
    ]);
    assert.deepEqual(errors('type B = Bool Bool\n#eval (λx:B. succ x) true\ntype C = B Nat'), ['kind: Bool']);
    assert.deepEqual(errors('let a = cons [Nat] 1 nil [Nat]'), ['mismatch: nil']);
    assert.deepEqual(errors('let a = iszero pred 0'), ['mismatch: pred']);
    assert.deepEqual(errors('let a = λr. (r.a.b, r.c)'), ['needs-annotation: r']);
    assert.deepEqual(errors('let a = true as Nat\nlet b = a 1'), ['mismatch: true', 'mismatch: a']);
  });

  it('says how Fω writes what other notations write differently', () => {
    const advice = (text: string) => messages(text)[0].split('\n')[1];
    assert.match(advice('let f = fix (λf. f)'), /`fix f\. λx/);
    assert.match(advice('let f = λ(x:Nat). x'), /no parentheses/);
    assert.match(advice('#eval ()'), /`unit`/);
    assert.match(advice('type T = ∃X. X'), /`\{∃X, T\}`/);
  });

  it('words its errors', () => {
    assert.deepEqual(messages('let count = 1\nlet a = λitem:Nta. (cuont, itme)'), [
      'The type `Nta` is not defined. Did you mean `Nat`?',
      'The variable `cuont` is not defined. Did you mean `count`?',
      'The variable `itme` is not defined. Did you mean `item`?',
    ]);
    assert.match(messages('#check cons 1')[0], /not a function.*\n.*takes a type argument first/);
    assert.match(messages('#check iszero pred 0')[0], /parentheses around a call/);
    assert.match(messages('#check (λx. x) [Nat]')[0], /Only a term of a `forall` type does/);
    assert.match(messages('#check (λx. x) as ∀X. X -> X')[0], /from a type abstraction/);
    assert.match(messages('#check λp:{∃X, {a : X}}. p.a')[0], /A package is opened first/);
    assert.match(messages('#check λp:{∃X, X}. let {Nat, n} = p in succ n')[0], /type `Nat'`, but `succ` takes `Nat`/);
    assert.match(messages('#check λX. λx:X. λX. x as X')[0], /type `X`, but its annotation says `X'`/);
    assert.match(messages('#check λv:<some : Nat>. case v of <soem = n> => n').join(), /Did you mean `some`\?$/);
  });
});

describe('Fω: queries', () => {
  it('answers about types', () =>
    marked(`
      #check f 0 (*= f : Nat -> 'a |- 'a *)
      #assert_type λx y. x : 'p -> 'q -> 'p (*= holds *)
      #assert_type λx y. x : 'p -> 'p -> 'p (*! assertion *)
      #assert_type λX. 0 : ∀Y. Nat (*= holds *)
      #assert_type λX. 0 : ∀Y::*. Nat (*! assertion *)
      #assert_untypable succ true (*= holds *)
      #assert_untypable succ 0 (*! assertion *)
      #assert_untypable λr. r.l (*! assertion *)
      #assert_untypable (λg. (g [Nat] 0, g [Bool] true)) (λX. λx. x) (*! assertion *)
      #check succ _ (*! hole *)
      #solve x (*! unsupported *)`));

  it('evaluates by value, within a budget', () =>
    marked(`
      let plus = fix f. λm n. if iszero m then n else succ (f (pred m) n)
      #eval plus 100000 1 (*= 100001 *)
      #eval succ 99999999999999999999 (*= 100000000000000000000 *)
      #assert iszero (plus 0 0) (*= holds *)
      #assert iszero 1 (*! assertion *)
      #assert 1 (*! mismatch *)
      #eval (λx. 0) (head [Nat] (nil [Nat])) (*! runtime *)
      #eval λX. head [Nat] (nil [Nat]) (*= <fun> *)
      #eval fix x. x (*= stopped after 10,000,000 steps *)
      #eval fix x. succ x (*= stopped after ... *)
      let plus = plus 1
      #eval plus 1 (*= 2 *)`));

  it('reduces in normal order, with or without a type', () =>
    marked(`
      type Id = λX. X
      #reduce (λX. λx:Id X. x) [Nat] (*= \\x:Nat. x *)
      #reduce (λx. λy. x) y (*= \\y'. y *)
      #reduce (λx. a) ((λx. x x) (λx. x x)) (*= a *)
      #reduce (λx. x x) (λx. x x) (*= no normal form ... *)
      #reduce (λx. x x x) (λx. x x x) (*= stopped after ... *)
      #reduce λx:(λX. X X) (λX. X X). x (*! kind *)
      #assert_beta λx. x = λx:Bool Bool. x (*! kind *)
      #reduce (λf. (f [Nat], f [List])) (λX. 0) (*= (0, 0) *)
      #reduce λx:Free Nat. x (*= \\x:Free Nat. x *)
      #reduce_eta λX. λx:X. f [X] x (*= f *)
      #assert_beta (λf. λx:Nat. f x) succ = λy. succ y (*= holds *)
      #assert_beta λx:Nat. x = λx:Bool. x (*! assertion *)`));
});

describe('Fω: limits', () => {
  it('takes chains of any length', () => {
    const chains = ['unit; ', 'let x = 0 in ', 'if false then 0 else ', 'tlet X = Nat in '];
    for (const link of chains) assert.deepEqual(details(`#eval ${link.repeat(10_000)}7`), ['7']);
  });

  it('refuses deep nesting, and keeps the name', () => {
    for (const term of ['('.repeat(5000), `succ ${'0 '.repeat(5000)}`, `λx:${'Nat -> '.repeat(5000)}Nat. x`]) {
      assert.match(errors(`let a = ${term}\nlet b = a`).join(), /^too-large: [^,]*$/);
    }
    assert.deepEqual(details(`#eval ${'succ ('.repeat(240)}0${')'.repeat(240)}`), ['240']);
  });

  it('refuses a huge numeral', () => assert.match(errors(`#eval ${'9'.repeat(101)}`).join(), /^too-large/));

  it('refuses types that explode', () => {
    const twice = 'type T = λF. λX. F (F X)\n';
    assert.deepEqual(errors(`${twice}type Deep = T T T T List Nat\nlet a = 0 as Deep`), ['too-large: Deep']);
    assert.deepEqual(errors(`${twice}type Wide = T T T (T (λX. X * X)) Nat`), ['too-large: Wide']);
    const doubling = 'let f = λx. f (f x) in '.repeat(8);
    assert.deepEqual(errors(`let a = let f = λx. (x, x) in ${doubling} f`), ['too-large: a']);
  });
});
