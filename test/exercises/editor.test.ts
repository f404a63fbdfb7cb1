import assert from 'node:assert/strict';
import type { StepsView, TreeView } from '../../server/src/core/reasoning';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { completions } from '../../server/src/features/completion';
import { diagnostics } from '../../server/src/features/diagnostics';
import { format } from '../../server/src/features/format';
import { semanticTokensOf } from '../../server/src/features/semantic-tokens';
import { reasonAt } from '../reasoning/support';
import { hintsOf, hoverAt, open, openAt, renameAt, symbolsOf } from '../support/documents';

function offersAt(marked: string) {
  const { document, offset } = openAt(marked);
  const { typed, entries } = runToEnd(completions(document, offset))!;
  const choose = (name: string) => {
    const { text, label } = entries.find(({ label }) => label === name)!;
    return applyEdits(document.text, [{ ...typed, text: text ?? label }]);
  };
  return { labels: entries.map(({ label }) => label), entries, choose };
}

const formatted = (text: string) => applyEdits(text, runToEnd(format(open(text), { width: 80, indent: 2 })));

describe('an exercise in the editor', () => {
  it('offers the rules whose shape fits, wherever the cursor is in the hole', () => {
    for (const rule of ['‸_', '_‸', '‸', 'A‸'])
      assert.deepEqual(offersAt(`#system simple\n#derive\n  |- λx. x : 'a -> 'a   by ${rule}`).labels, ['Abs']);
    assert.deepEqual(offersAt(`#system simple\n#derive |- λx. x : int by ‸_`).labels, []);
    assert.deepEqual(offersAt(`#system simple\n#derive x : 'a |- x : 'b by ‸_`).labels, ['Var']);
    assert.deepEqual(offersAt(`#system intersection\n#derive |- f x : 'a & 'b by ‸_`).labels, ['→E', '∧I', '∧E']);
    assert.deepEqual(offersAt(`#system intersection\n#derive |- f x : 'a by ->‸`).labels, ['→E']);
    assert.deepEqual(offersAt(`#system fomega\n#derive |- succ 0 : Nat by T-S‸`).labels, ['T-Succ']);
  });

  it('writes the premises, with holes for what is still to be found', () => {
    const { choose, entries } = offersAt(
      `#system simple\n#derive\n  G = f : 'a -> 'b\n  G |- f (λx. x) : 'b   by _‸\n`,
    );
    assert.equal(
      choose('App').split('\n').slice(3).join('\n'),
      "  G |- f (λx. x) : 'b   by App\n    G |- f : _ -> 'b   by _\n    G |- λx. x : _   by _\n",
    );
    assert.match(entries[0].snippet!, /^App\n {2}G \|- f : \$\{1:_\} -> 'b {3}by \$\{2:_\}\n/);
  });

  for (const [system, goal] of [
    ['simple', "|- λf (x : int). let y = x + 1 in if true then [f y] else f 2 :: [] : (int -> 'a) -> int -> 'a list"],
    ['milner', '|- let rec f x = (f x; Some (-1, "a")) in rec g. f : _'],
    ['intersection_top', "|- λx. let y = x in (y x, 1) : 'a & top -> 'b * int"],
    ['fomega', '|- λX. λp:{∃Y, Y}. let {Y, y} = p in (λF::* => *. {a = nil [F X]}) [List] : ∀X. {∃Y, Y} -> {a : _}'],
  ]) {
    it(`never writes a wrong line in ${system}`, () => {
      let text = `#system ${system}\n#derive\n  ${goal}   by _\n`;
      for (let at = text.indexOf('by _'); at >= 0; at = text.indexOf('by _', at + 1)) {
        const { labels, entries, choose } = offersAt(`${text.slice(0, at + 3)}‸${text.slice(at + 3)}`);
        if (entries[0]?.text && !/∧|Eq|Gen/.test(labels[0])) text = choose(labels[0]);
      }
      assert.ok(text.split('\n').length > 9, text);
      assert.deepEqual([...new Set(diagnostics(open(text)).map(({ code }) => code))], ['hole'], text);
    });
  }

  const unfinished = `#system simple
let id x = x
#derive
  |- (id 1, λx. x) : _   by Tuple
    |- id 1 : bool   by Var
    |- λx. x : _   by _`;

  it("draws the student's own tree, and nothing else", () => {
    const [view, ...others] = reasonAt(unfinished.replace('id 1 :', '‸id 1‸ :')).views as TreeView[];
    assert.deepEqual(others, []);
    assert.deepEqual(
      view.root.premises.map(({ judgement, rule, failure, open }) => [judgement, rule, !!failure, !!open]),
      [
        ['⊢ id 1 : bool', 'Var', true, false],
        ['⊢ λx. x : _', '?', false, true],
      ],
    );
    const [steps, ...more] = reasonAt('#system untyped\n#steps (λx. x x) a --> a --> _').views as StepsView[];
    assert.deepEqual(more, []);
    assert.deepEqual(
      steps.steps.map(({ text, failure }) => [text, !!failure]),
      [
        ['(λx. x x) a', false],
        ['a', true],
        ['_', false],
      ],
    );
  });

  it('gives no type away on hover, as a hint or in a fix', () => {
    const start = unfinished.indexOf('#derive') + '#derive'.length + 1;
    for (let at = start; at < unfinished.length; at++)
      assert.doesNotMatch(hoverAt(`${unfinished.slice(0, at)}‸${unfinished.slice(at)}`) ?? '', /\bint\b|'a/);
    const document = open(unfinished);
    assert.deepEqual(
      hintsOf(document).filter(({ offset }) => offset > start),
      [],
    );
    const slot = document.slotAt(start);
    for (const diagnostic of runToEnd(slot.checked!.finish!(document.contextOf(slot).scope)).diagnostics) {
      assert.equal(diagnostic.fixes, undefined);
      assert.deepEqual(runToEnd(slot.system.fixes!(document.contextOf(slot), diagnostic)), []);
    }
    assert.match(hoverAt(unfinished.replace('Tuple', 'Tu‸ple'))!, /^Γ ⊢ a : σ {4}Γ ⊢ b : τ\n─+ Tuple\n/);
  });

  it('renames a top-level name in it, but not an assumed one', () =>
    assert.equal(
      renameAt(
        "#system simple\nlet ‸k = 1\n#derive |- k : int by Var\n#derive k : 'a |- k : 'a by Var\n#steps k --> 1",
        'n',
      ),
      "#system simple\nlet n = 1\n#derive |- n : int by Var\n#derive k : 'a |- k : 'a by Var\n#steps n --> 1",
    ));

  it('colours `by` as a keyword, and no part of a rule as an operator', () => {
    const document = open('#system intersection\n#derive |- x : _ by →I');
    const slot = document.slotAt(document.text.length - 1);
    const kinds = semanticTokensOf(document, slot);
    assert.deepEqual(
      kinds.slice(-1).map(({ start, end, kind }) => [slot.item.text.slice(start, end), kind]),
      [['by', 'keyword']],
    );
  });

  for (const [system, type] of [
    ['simple', 'int'],
    ['fomega', 'Nat'],
  ]) {
    it(`is laid out by its tree in ${system}, with its comments`, () => {
      const tidy = `#system ${system}
#derive (* first *)
  G = y : ${type}
  |- λx. x : ${type} -> ${type}   by Abs (* why *)
    (* the body *)
    x : ${type} |- x
        : ${type}   by _
#steps normal-order (λx. x) y --> y
#steps
  (λx. x) y
  --> y
`;
      const messy = `#system ${system}
#derive (* first *)
 G = y  :  ${type}
 |- λx.  x : ${type} -> ${type} by Abs   (* why *)
(* the body *)
\t\tx : ${type} |- x
   : ${type}       by _
#steps   normal-order (λx.  x) y-->y
#steps (λx. x) y
  --> y
`;
      assert.equal(formatted(messy), tidy);
      assert.equal(formatted(tidy), tidy);
    });
  }

  it('reads a file with Windows line endings, and one inside a structure', () => {
    const exercise = "#derive\n  |- λx. x : 'a -> 'a   by Abs\n    x : 'a |- x : 'a   by Var\n";
    assert.equal(symbolsOf(open(`#system simple\n${exercise}`.replaceAll('\n', '\r\n')))[0].detail, 'holds');
    const inside = `#system simple\nmodule M = struct\n${exercise.replace(/^(?=.)/gm, '  ')}  let a = 1\nend\n`;
    assert.deepEqual(diagnostics(open(inside)), []);
    assert.equal(formatted(inside), inside);
  });
});
