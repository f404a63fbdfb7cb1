/** What the panel needs of every view: a note for each rule, a whole text for exports, and the reader's own steps. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReasoningOptions, StepsView } from '../../server/src/core/reasoning';
import { runToEnd } from '../../server/src/core/work';
import { reasoning } from '../../server/src/features/reasoning';
import { notesOn, stepsOf } from '../../server/src/trace/drawing/pieces';
import { openAt } from '../support/documents';
import { reasonAboutAll } from './support';

const examples = join(__dirname, '../../examples');

function viewsOf(text: string, options: ReasoningOptions) {
  const { document, selection } = openAt(`${text}‸`);
  return runToEnd(reasoning(document, { ...selection, ...options })).views;
}

function unexplainedIn(text: string) {
  const views = reasonAboutAll(openAt(`${text}‸`).document).flatMap((found) => found.views);
  // The labels of a term's tree are types.
  const unexplained = views
    .filter(({ id }) => id !== 'tree')
    .flatMap((view) =>
      stepsOf(view).flatMap(({ rule }) => (rule && notesOn(view, rule).length === 0 ? `${view.id}: ${rule}` : [])),
    );
  return [...new Set(unexplained)];
}

describe('the rules of a view', () => {
  for (const lesson of readdirSync(examples).filter((file) => file.endsWith('.weft')))
    it(`all have a note, in ${lesson}`, () =>
      assert.deepEqual(unexplainedIn(readFileSync(join(examples, lesson), 'utf8')), []));

  it('all have a note, for the other forms of ML', () => {
    const text = `type r = { mutable n : int }
      let ( let* ) = Option.bind
      let f r ~by = r.n <- r.n + by; for i = 1 to 2 do while false do [|i|].(0) <- [|1|].(0) done done
      let g () = try assert (f { n = 1 } ~by:2 = ()); lazy List.(length []) with _ -> let module M = List in _
      let h = let* x = (Some 1 : int option) in Some (x :> int)
      let wrong x = x x`;
    assert.deepEqual(unexplainedIn(text), []);
  });
});

describe('a whole view of ML', () => {
  it('cuts no term, type or context short', () => {
    const names = Array.from({ length: 30 }, (_, index) => `parameter${index}`);
    const text = `let f ${names.join(' ')} = (${names.join(', ')})`;
    const cutViews = (whole: boolean) =>
      viewsOf(text, { whole })
        .filter((view) => stepsOf(view).some((step) => ('text' in step ? step.text : step.judgement).includes('…')))
        .map(({ id }) => id);
    assert.deepEqual(cutViews(false).slice(0, 4), ['derivation', 'w', 'top-down', 'equations']);
    assert.deepEqual(cutViews(true), []);
  });
});

it("takes the reader's step in a reduction of ML", () => {
  const choice = { view: 'normal-order', redexes: [1] };
  const [{ steps }] = viewsOf('#reduce (fun x -> (x, x)) (1 + 2)', { choice }) as StepsView[];
  assert.equal(steps[1].text, '(fun x -> (x, x)) 3');
});
