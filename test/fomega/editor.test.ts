import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { completions } from '../../server/src/features/completion';
import { reasoning } from '../../server/src/features/reasoning';
import { signatureHelp } from '../../server/src/features/signature-help';
import { endingsOf, printedBy } from '../eval/support';
import { hintsOf, hoverAt, open, openAt, renameAt, withHints } from '../support/documents';
import { details, errors, file, header } from './support';

const hover = (text: string) => hoverAt(file(text));
const rename = (text: string, name: string) => renameAt(file(text), name).replace(header, '');

function offered(text: string) {
  const { document, offset } = openAt(file(text));
  return runToEnd(completions(document, offset)).entries.map(({ label }) => label);
}

function view(text: string, id: string) {
  const { document, selection } = openAt(file(text));
  return runToEnd(reasoning(document, selection)).views.find((candidate) => candidate.id === id);
}

describe('Fω: in the editor', () => {
  it('hovers on terms and types', () => {
    assert.equal(hover('let k = λx. λ‸y. x'), "y : 'b");
    assert.equal(hover('let id = λx. x\nlet n = ‸id 0'), "id : 'a -> 'a\nUsed here as\nNat -> Nat");
    assert.equal(hover('type P = λX. X * X\nlet f = λp:P‸ Nat. p'), 'P Nat :: *\nIts normal form is\nNat * Nat');
    assert.equal(hover('type P = λX. X * X\nlet f = λp:‸P Nat. p'), 'P :: * => *\nIts normal form is\n\\X. X * X');
    assert.equal(hover('(** One. *)\nlet one = 1\n#eval ‸one'), 'one : Nat\nOne.');
    assert.equal(hover('#eval ‸pred 1'), 'pred : Nat -> Nat\nThe number before; `pred 0` is 0.');
    assert.equal(hover('let f = λn. (succ ‸n, '), 'n : Nat');
  });

  it('hints at what was reconstructed', () => {
    assert.equal(
      withHints(file('let f = λF. λx:F Nat. λn. let m = succ n in m')),
      file(
        'let f‹: forall F :: * => *. F Nat -> Nat -> Nat› = λF‹ :: * => *›. λx:F Nat. λn‹: Nat›. let m‹: Nat› = succ n in m',
      ),
    );
  });

  it('writes a hint only where it keeps its meaning', () => {
    const accepted = (text: string) =>
      applyEdits(
        file(text),
        hintsOf(open(file(text))).flatMap(({ edits }) => edits ?? []),
      ).replace(header, '');
    assert.equal(accepted('let f = λn. succ n'), 'let f = (λn:Nat. succ n) as Nat -> Nat');
    assert.equal(accepted('let f = λx. x'), 'let f = λx. x');
    assert.equal(accepted('type Nat = Bool\nlet f = λn. succ n'), 'type Nat = Bool\nlet f = λn. succ n');
    assert.equal(accepted('#check λX::*. λa:X. λX::*. (λb. b) a'), '#check λX::*. λa:X. λX::*. (λb. b) a');
    const higher = accepted('let f = λH. λx:H List. x');
    assert.deepEqual([errors(higher), details(higher)], [[], details('let f = λH. λx:H List. x')]);
  });

  it('renames values, types and type variables', () => {
    assert.equal(rename('let f = λ‸X. λx:X. λX. x [X]', 'A'), 'let f = λA. λx:A. λX. x [X]');
    assert.equal(rename('type T = Nat\nlet f = λx:‸T. x', 'U'), 'type U = Nat\nlet f = λx:U. x');
    assert.equal(rename('let ‸a = 1\nlet a = a\n#eval a', 'b'), 'let b = 1\nlet a = b\n#eval a');
    assert.match(rename('let f = λ‸X. λx:Nat. x', 'Nat'), /capture/);
    assert.match(rename('let f = λ‸x. x', 'X'), /small letter/);
    assert.match(rename('let f = λ‸x. x', 'fix'), /keyword/);
  });

  it('completes what may stand at the cursor', () => {
    assert.deepEqual(offered('let r = {ant = 1, bee = 2}\nlet a = r.‸'), ['ant', 'bee']);
    assert.deepEqual(offered('let a = λv:<ant : Nat>. case v of <‸'), ['ant']);
    assert.deepEqual(offered('type T = Nat\nlet f = λX. λx:List ‸').slice(0, 3), ['X', 'T', 'Nat']);
    assert.deepEqual(offered('let f = λn:Nat. λb:Bool. succ (‸').slice(0, 4), ['n', 'zero', 'succ', 'pred']);
  });

  it('offers only `Type` for a kind, and nothing for a new name', () => {
    for (const text of ['let f = λX::‸', 'type T = ∀F::* => T‸. Nat']) assert.deepEqual(offered(text), ['Type']);
    const binders = ['let t‸', 'type T‸', 'let f = λi‸', 'let f = λT‸. 0', '#eval let a‸ = 0 in 0', '#eval fix l‸'];
    for (const text of binders) assert.deepEqual(offered(text), [], text);
    assert.deepEqual(offered('#eval case inl 0 of i‸'), ['in', 'inl', 'inr']);
  });

  it('helps with a call', () => {
    const { document, offset } = openAt(file('let l = cons [Nat] 1 ‸'));
    const { label, active } = signatureHelp(document, offset);
    assert.deepEqual([label, active], ['cons [Nat] : Nat -> List Nat -> List Nat', 1]);
  });

  it('draws a derivation, and marks the step that fails', () => {
    const lines = ({ rule, judgement, failure, premises }) => [
      `${rule}${failure ? '!' : ''} ${judgement}`,
      ...premises.flatMap(lines),
    ];
    assert.deepEqual(lines(view('let ‸f = λX. λx:X. succ x', 'derivation').root), [
      'T-TAbs ⊢ λX. λx:X. succ x : forall X. X -> Nat',
      'T-Abs X :: * ⊢ λx:X. succ x : X -> Nat',
      'K-Var X :: * ⊢ X :: *',
      'T-Succ! X :: *, x : X ⊢ succ x : Nat',
      'T-Var X :: *, x : X ⊢ x : X',
    ]);
  });

  it('steps by value, with each redex marked', () => {
    const steps = (text: string) =>
      view(text, 'call-by-value').steps.map(({ rule, text, marked }) =>
        marked
          ? `${rule}: ${text.slice(0, marked.start)}‹${text.slice(marked.start, marked.end)}›${text.slice(marked.end)}`
          : `${rule}: ${text}`,
      );
    assert.deepEqual(steps('let id = λX. λx:X. x\n#eval ‸id [Nat] (pred 2)'), [
      'unfold: ‹id› [Nat] (pred 2)',
      'type β: ‹(\\X. \\x:X. x) [Nat]› (pred 2)',
      'pred: (\\x:Nat. x) ‹(pred 2)›',
      'β: ‹(\\x:Nat. x) 1›',
      'value: 1',
    ]);
    assert.deepEqual(steps('#eval ‸(succ true, pred 1)'), ['stuck: (succ true, pred 1)']);
  });

  it('checks a user again only if the type changed', () => {
    const document = open(file('let a = λx. 1\nlet b = a 0\nlet c = b\n'));
    const checksAfter = (from: string, to: string) => {
      const [before, start] = [document.counts.checked, document.text.indexOf(from)];
      document.edit({ start, end: start + from.length, text: to });
      return document.settle().counts.checked - before;
    };
    assert.deepEqual([checksAfter('1', '2'), checksAfter('2', 'true')], [1, 3]);
  });

  it('runs a file as a toplevel does', () => {
    const text = file('type P = λX. X * X\nlet p = (1, 2)\n#check p\n#eval p.2\nlet h = head [Nat] (nil [Nat])');
    assert.deepEqual(endingsOf(text), [true, true, true, true, false]);
    assert.deepEqual(printedBy(text).trimEnd().split('\n'), [
      'type P :: * => * = \\X. X * X',
      'val p : Nat * Nat = (1, 2)',
      '#check p ==> Nat * Nat',
      '#eval p.2 ==> 2',
      'Error: `head` was applied to an empty list.',
    ]);
  });
});
