import assert from 'node:assert/strict';
import { follow, nameless, parse, reducts, sample, show } from './pure-terms';
import { viewsOf } from './support';

/** Each step as `rule: term`, with the redex between ‹ and ›. */
const stepsOf = (view) =>
  view.steps.map(({ rule, text, marked }) =>
    marked
      ? `${rule}: ${text.slice(0, marked.start)}‹${text.slice(marked.start, marked.end)}›${text.slice(marked.end)}`
      : `${rule}: ${text}`,
  );

const untyped = (text: string) => viewsOf(`#system untyped\n${text}`);

describe('the stepper', () => {
  it('shows how the four strategies differ', () => {
    const views = untyped('#reduce (λx y. x + x) (1 + 2)');
    assert.deepEqual(stepsOf(views['call-by-value']), [
      'δ: (fun x y -> x + x) (‹1 + 2›)',
      'β: ‹(fun x y -> x + x) 3›',
      'result: fun y -> 3 + 3',
    ]);
    assert.deepEqual(stepsOf(views['call-by-name']), [
      'β: ‹(fun x y -> x + x) (1 + 2)›',
      'result: fun y -> 1 + 2 + (1 + 2)',
    ]);
    assert.deepEqual(stepsOf(views['applicative-order']).slice(2), ['δ: fun y -> ‹3 + 3›', 'result: fun y -> 6']);
    assert.deepEqual(stepsOf(views['normal-order']).slice(1), [
      'δ: fun y -> ‹1 + 2› + (1 + 2)',
      'δ: fun y -> 3 + (‹1 + 2›)',
      'δ: fun y -> ‹3 + 3›',
      'result: fun y -> 6',
    ]);
  });

  it('unfolds a name only when it is needed', () => {
    const views = untyped('let i x = x\nlet k x y = x\nlet omega = (λx. x x) (λx. x x)\n#reduce k i omega');
    assert.deepEqual(stepsOf(views['normal-order']), [
      'unfold: ‹k› i omega',
      'β: ‹(fun x y -> x) i› omega',
      'β: ‹(fun y -> i) omega›',
      'unfold: ‹i›',
      'result: fun x -> x',
    ]);
    for (const strict of ['call-by-value', 'applicative-order'])
      assert.match(views[strict].outcome!, /returns to itself/);
  });

  it('steps through a recursive function under every strategy', () => {
    const views = untyped('let rec fact n = if n = 0 then 1 else n * fact (n - 1)\n#reduce fact 2');
    assert.deepEqual(stepsOf(views['call-by-value']).slice(1, 6), [
      'β: ‹(fun n -> if n = 0 then 1 else n * fact (n - 1)) 2›',
      'δ: if ‹2 = 0› then 1 else 2 * fact (2 - 1)',
      'if: ‹if false then 1 else 2 * fact (2 - 1)›',
      'δ: 2 * fact (‹2 - 1›)',
      'unfold: 2 * ‹fact› 1',
    ]);
    for (const view of Object.values(views)) assert.equal(stepsOf(view).at(-1), 'result: 2', view.id);
  });

  it('raises under call by value, even in an argument that is not used', () => {
    const views = untyped('#reduce (λx. 0) (1 / 0)');
    assert.match(views['call-by-value'].outcome!, /raises `Division_by_zero`/);
    assert.equal(stepsOf(views['call-by-name']).at(-1), 'result: 0');
  });

  it('renames a binder that would capture a top-level name', () =>
    assert.equal(
      stepsOf(untyped('let k x = x\nlet f y = k\n#reduce λk. f k')['normal-order'])[2],
      'unfold: fun k1 -> ‹k›',
    ));

  it('says what it does not cover, in the term or in a name that it unfolds', () => {
    assert.equal(untyped('#reduce while a do b done')['call-by-value'].outcome, 'Reduction does not cover loops.');
    assert.match(untyped('let a = [||]\n#reduce (λx. x) a')['call-by-name'].outcome!, /^`a` cannot be unfolded/);
  });

  it('has a store under call by value, and refuses references under the other strategies', () => {
    const { 'call-by-value': view, ...others } = untyped('#reduce let r = ref 1 in r := 2; !r');
    assert.deepEqual(stepsOf(view), [
      'ref: let r = ‹ref 1› in r := 2; !r',
      'let: ‹let r = l1 in r := 2; !r›, {l1 = 1}',
      ':=: ‹l1 := 2›; !l1, {l1 = 1}',
      ';: ‹(); !l1›, {l1 = 2}',
      '!: ‹!l1›, {l1 = 2}',
      'result: 2, {l1 = 2}',
    ]);
    assert.doesNotMatch(view.outcome!, /right to left/);
    for (const other of Object.values(others)) assert.match(other.outcome!, /^Only call by value covers/);
  });

  it('says so where the order of operands matters', () =>
    assert.match(
      untyped('#reduce let r = ref 1 in (r := 5; 1) + !r')['call-by-value'].outcome!,
      /^The value is `2`.* right to left/,
    ));

  it('does not take a term for one that it was before, if the store has changed', () => {
    const loop = (body: string) => untyped(`#reduce let r = ref 0 in let rec f () = ${body} in f ()`)['call-by-value'];
    assert.match(loop('if !r < 3 then (incr r; f ()) else !r').outcome!, /^The value is `3`/);
    assert.match(loop('r := 1; f ()').outcome!, /returns to itself/);
  });

  it('does not make a cell of an earlier item anew', () =>
    assert.match(untyped('let r = ref 0\n#reduce r := 1; !r')['call-by-value'].outcome!, /cells of earlier items/));

  it('tells a faulty term from one that waits for a variable', () => {
    const outcome = (term: string) => untyped(`#reduce ${term}`)['call-by-value'].outcome!;
    for (const term of ['(1, 2) 3', 'fst true', 'if 1 then a else b', '!3', '1 + true', 'match 1 with [] -> 0'])
      assert.match(outcome(`(λx. 0) (${term})`), /^The term is stuck.* It is faulty/, term);
    for (const term of ['x 1', 'fst x', 'if x then 1 else 2', 'x + 1'])
      assert.match(
        outcome(`(λy. 0) (${term})`),
        /^The term is stuck.* waits for the free variable `x`. That is no/,
        term,
      );
    assert.match(outcome('λx. 1 + true'), /^The value is.* It is faulty/);
  });

  it('says what it has left undone in a result that #eval would not give', () => {
    const unknown = viewsOf('#eval max_int + Option.value None ~default:1');
    assert.match(unknown['normal-order'].outcome!, /no rule for `max_int`, and treats it as a free variable/);
    assert.match(unknown['call-by-value'].outcome!, /no rule for `Option.value`\./);
    assert.match(viewsOf('#eval 1 + 1 / 0')['normal-order'].outcome!, /would raise `Division_by_zero`/);
  });

  it('says that it drops labels, and which forms it cannot take', () => {
    const outcome = (text: string) => viewsOf(text)['call-by-value'].outcome!;
    assert.match(outcome('let sub ~a ~b = a - b\n#eval sub ~b:1 ~a:5'), /^The value is `4`[^]*drops labels/);
    assert.match(outcome('let add ?(n = 1) x = x + n\n#eval add 2'), /^The value is `3`[^]*drops labels/);
    assert.match(outcome('let first ~a b = a'), /drops labels/);
    assert.match(outcome('let ( let* ) x f = f x\n#eval let* n = 1 in n + 1'), /^The value is `2`, after \d+ steps.$/);
    assert.equal(outcome('#eval lazy 1'), 'Reduction does not cover `lazy`.');
  });

  it('takes η-steps for #reduce_eta', () => {
    for (const view of Object.values(untyped('#reduce_eta λx. f x')))
      assert.deepEqual(stepsOf(view), ['η: ‹fun x -> f x›', 'result: f'], view.id);
    assert.equal(stepsOf(untyped('#reduce_eta λx y. (λz. f z) x y')['normal-order']).at(-1), 'result: f');
    assert.deepEqual(stepsOf(untyped('#reduce λx. f x')['normal-order']), ['result: fun x -> f x']);
  });

  it('contracts the redexes that the reader chooses, and then goes on', () => {
    const chosen = (term: string, view: string, redexes: (number | null)[]) =>
      viewsOf(`#system untyped\n#reduce ${term}`, { choice: { view, redexes } })[view];
    const term = '(λx. x x) ((λy. y) z)';
    assert.deepEqual(
      chosen(term, 'normal-order', []).steps[0].redexes.map(({ start, end }) => [start, end]),
      [
        [0, 31],
        [16, 30],
      ],
    );
    assert.deepEqual(stepsOf(chosen(term, 'normal-order', [1])), [
      'β: (fun x -> x x) (‹(fun y -> y) z›)',
      'β: ‹(fun x -> x x) z›',
      'result: z z',
    ]);
    assert.equal(stepsOf(chosen('(1 + 2, 3 * 4)', 'normal-order', [1]))[0], 'δ: (1 + 2, ‹3 * 4›)');
    assert.equal(stepsOf(chosen('λx. (λy. y) x', 'call-by-name', [0])).at(-1), 'result: fun x -> x');
    assert.match(chosen('(λx. a) ((λx. x x) (λx. x x))', 'normal-order', [1, 1]).outcome!, /`a`, after 3 steps/);
  });

  it('stops on a term that grows', () =>
    assert.match(untyped('#reduce (λx. x x x) (λx. x x x)')['normal-order'].outcome!, /^Stopped after 300 steps/));

  it('takes one β-step at a time, and as many as the textbook in normal order', () => {
    for (const term of sample(150, 2, ['y'])) {
      const expected = follow(term);
      if (typeof expected === 'string') continue;
      const views = untyped(`#reduce ${show(term)}`);
      assert.equal(stepsOf(views['normal-order']).length - 1, expected.steps, show(term));
      for (const view of Object.values(views)) {
        const terms = view.kind === 'steps' ? view.steps.slice(0, 8).map(({ text }) => parse(text)) : [];
        terms.slice(1).forEach((next, index) => {
          const allowed = [...reducts(terms[index])].map((reduct) => nameless(reduct));
          assert.ok(allowed.includes(nameless(next)), `${view.id} of ${show(term)}`);
        });
      }
    }
  });
});
