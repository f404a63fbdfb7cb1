import assert from 'node:assert/strict';
import { open } from '../support/documents';
import { details, errors, file, formatted, marked, messages } from './support';

describe('Fω: syntax', () => {
  it('has the precedence that the manual states', () =>
    marked(`
      #check λx:List Nat * Bool + Unit -> Nat. x (*= (List Nat * Bool + Unit -> Nat) -> List Nat * Bool + Unit -> Nat *)
      #eval succ (1, 2).2 as Nat (*= 3 *)
      #eval unit as Unit; 1 (*= 1 *)
      #eval if true then unit else unit; 1 (*= 1 *)
      #eval (λx. x; 1) unit (*= 1 *)
      #eval case inr 1 of inl a => case a of inl b => b | inr c => c | inr d => d (*= 1 *)
      #eval (λf. f 1) λx. x (*= 1 *)
      #check \\F::Type=>Type.\\x:forall A.F A.x[Nat];; #check {} (*= forall F :: * => *. (forall A. F A) -> F Nat *)`));

  it('charges one error for a half-typed item, which keeps its name', () => {
    const item =
      'let w = λX::* => *. λr:{a : <b : Nat>}. let {Y, y} = {*Nat, 1} as {∃Z, Z} in case r.a of <b = n> => (f [X] n';
    for (let end = 'let w'.length; end <= item.length; end++) {
      const text = `let before = 1\n${item.slice(0, end)}\nlet after = (before, true)\nlet user = w`;
      assert.ok(errors(text).length <= 1, text);
      assert.equal(details(text)[2], 'Nat * Bool', text);
    }
  });

  it('keeps the neighbours of a misspelt keyword and of an open comment', () => {
    assert.deepEqual(errors('let a = 1\nlte b = 2\nlet c = a'), ['syntax: lte']);
    assert.deepEqual(details('let a = 1\nlte b = 2\nlet c = a'), ['Nat', 'Nat']);
    assert.deepEqual(errors('let a = 1\n(* never closed\nlet c = a'), ['syntax: (*']);
    assert.deepEqual(details('let a = 1\n(* never closed\nlet c = a'), ['Nat', 'Nat']);
  });

  it('reads a local let in the margin', () => assert.deepEqual(details('let a =\nlet b = 1 in\nb'), ['Nat']));

  it('explains common slips', () => {
    assert.match(messages('type T = λF::(* => *) => *. F List')[0], /opens a comment/);
    assert.match(messages('let f = fun x -> x')[0], /written `λx/);
    assert.match(messages('let f = (0 : Nat)')[0], /with `as`/);
    assert.match(messages('let f = nil Nat')[0], /in brackets/);
    assert.match(messages('let f =\u00a01')[0], /no-break space/);
    assert.match(messages('#chekc 1')[0], /Did you mean `#check`/);
  });

  it('looks only a bounded way past each of many broken items', () => {
    for (const line of ['let a =\n', 'let a = 1;\n', 'let a = (\n', 'let a = 1 in\n', 'let a = let b = 1 in\n']) {
      const { slots } = open(file(line.repeat(500)));
      assert.ok(
        slots.every(({ reach, item }) => reach < item.text.length + 30 * line.length),
        line,
      );
    }
  });
});

describe('Fω: formatting', () => {
  it('spaces an item, and keeps its spellings', () => {
    assert.equal(
      formatted('let   id=λX :: *.\\x : X.x;;#eval id[Nat]( 1 ,2 ) . 1'),
      'let id = λX::*. \\x:X. x;;\n#eval id [Nat] (1, 2).1\n',
    );
    assert.equal(
      formatted('type T=forall F::( *=>*)=>*.{∃X,<a:F List*X>}'),
      'type T = forall F::( * => * ) => *. {∃X, <a : F List * X>}\n',
    );
  });

  it('breaks long lines, and keeps comments', () => {
    const laidOut = [
      '(** Doc. *)',
      'let f =',
      '  λs.',
      '    (* why *)',
      '    let n = 1 (* one *) in',
      '    case s of',
      '      inl a => succ (succ a)',
      '    | inr b =>',
      '        if b then 0',
      '        else if b then 1',
      '        else n (* end *)',
      '',
    ].join('\n');
    const squashed = laidOut.replace(/(?<!\*\))\n +(?!\(\*| )/g, ' ');
    assert.equal(formatted(squashed, 32), laidOut);
  });
});
