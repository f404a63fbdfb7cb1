import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { StepsView } from '../../server/src/core/reasoning';
import { nodesOf } from '../../server/src/trace/drawing/contexts';
import { layOut } from '../../server/src/trace/drawing/layout';
import { wrap, wrapped } from '../../server/src/trace/drawing/wrapping';
import { formula } from '../../server/src/trace/latex-math';
import { inNotation } from '../../server/src/trace/notation';
import { traceAsSvg } from '../../server/src/trace/svg';
import { derivationAt, reasonAt } from './support';

const inMath = (step: object, symbols?) =>
  (
    inNotation(
      { kind: 'steps', id: '', title: '', symbols, steps: [{ rule: '', text: '', ...step }] },
      'math',
    ) as StepsView
  ).steps[0];

describe('mathematical notation', () => {
  it('respells binders, arrows, products and type variables, and no text of the user', () => {
    for (const [code, math] of [
      ["⊢ fun x -> x : 'a -> 'a", '⊢ λx. x : α → α'],
      ["fun (f : 't1 -> int) y -> match y with _ -> fun z -> z", 'λ(f : τ₁ → int) y. match y with _ → λz. z'],
      ["∀'a 'b. ('a -> 'b) & 'a -> 'a * 'key", "∀α β. (α → β) ∧ α → α × 'key"],
      [String.raw`("fun x -> 'a \" *", 'a', x', ( * ), a && b, 1. *. 2., funny)`],
      [String.raw`\X::* => *. \x:X. x : forall X. X -> X`, 'λX::* ⇒ *. λx:X. x : ∀X. X → X'],
      ['forall even list'],
    ])
      assert.equal(inMath({ text: code }).text, math ?? code);
    assert.equal(inMath({ text: "top -> 'a" }, { top: 'ω' }).text, 'ω → α');
    assert.equal(inMath({ text: 'a * b' }, false).text, 'a * b');
  });

  it('keeps the marks on their redexes', () => {
    const text = 'fun y -> (fun x -> x) y';
    const redex = { start: text.indexOf('('), end: text.length };
    const step = inMath({ text, marked: redex, redexes: [{ ...redex, rule: 'β' }] });
    for (const { start, end } of [step.marked, ...step.redexes]) assert.equal(step.text.slice(start, end), '(λx. x) y');
  });

  it('is LaTeX as one would type it, and obeys no text', () => {
    assert.equal(
      formula('Γ₁₂, f : α → τ₁ ⊢ f (g x) : int list'),
      String.raw`$\Gamma_{12}, f : \alpha \to \tau_{1} \vdash f\; (g\; x) : \mathit{int}\; \mathit{list}$`,
    );
    assert.doesNotMatch(formula(String.raw`"\input{x} $" %> # ^ ж \ é_1`).slice(1, -1), /\\input|[$#^%]|[^ -~]/);
  });

  it('leaves no tree with both λ and fun', () => {
    const view = inNotation(derivationAt('let k f = f (λx. x)'), 'code');
    assert.doesNotMatch(JSON.stringify(nodesOf(view.root).map(({ judgement }) => judgement)), /fun/);
  });

  it('leaves no tree with both → and ->', () => {
    const { root } = inNotation(derivationAt('let apply (f : α → β) x = f x'), 'code');
    assert.equal(root.premises[0].judgement, '⊢ λ(f : α → β) x. f x : (α → β) → α → β');
  });
});

describe('a drawing', () => {
  it('breaks a text into lines and loses none of it', () =>
    fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom('a', 'bbbbbbbb', ' ', ' : ', '😀', '\n'), maxLength: 40 }),
        (text) => {
          const lines = wrap(text, 10);
          assert.equal(lines.join('').replace(/\s/g, ''), text.replace(/\s/g, ''));
          assert.ok(lines.every((line) => [...line].length <= 10 && !/\p{Cs}/u.test(line)));
        },
      ),
      { seed: 1 },
    ));

  it('fits an unfolded tree to a narrow panel', () => {
    const { root } = derivationAt('let rec sum l = match l with [] -> 0 | x :: rest -> x + sum rest');
    for (const columns of [60, 90])
      assert.ok(layOut(wrapped(root, columns - 20), () => undefined, columns, true).columns <= columns);
  });

  it("is SVG in which a user's text stays text", () => {
    const svg = traceAsSvg(reasonAt('let s = "</svg><script>\u001b"'));
    assert.match(svg, /&#60;\/svg&#62;&#60;script/);
    assert.doesNotMatch(svg, /<script|[^\P{Cc}\n]/u);
  });
});
