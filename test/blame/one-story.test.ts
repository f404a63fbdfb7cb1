import assert from 'node:assert/strict';
import { runToEnd } from '../../server/src/core/work';
import { hints } from '../../server/src/features/hints';
import { hover } from '../../server/src/features/hover';
import { lenses } from '../../server/src/features/lenses';
import { reasoning } from '../../server/src/features/reasoning';
import { everything, open, openAt } from '../support/documents';

const sum = 'let rec sum l = match l with [] -> [] | h :: t -> h + sum t';

function hintsIn(document) {
  const options = { kinds: new Set(['parameter', 'result', 'binding'] as const), maxLength: 80 };
  return runToEnd(hints(document, everything(document), options)).map(({ label }) => label);
}

function typeAt(marked: string) {
  const { document, offset } = openAt(marked);
  return hover(document, offset)!.notes[0];
}

describe('one story about an error', () => {
  it('hints at the type that the message asks for', () => {
    assert.deepEqual(hintsIn(open(sum)), [': int list', ': int']);
  });

  it('shows that type above the function', () => {
    assert.equal(runToEnd(lenses(open(sum)))[0].title, 'sum : int list -> int');
  });

  it('gives the blamed expression its own type on hover', () => {
    assert.deepEqual(typeAt(sum.replace('-> []', '-> ‸[]')), { code: "'a list" });
    assert.deepEqual(typeAt('let l : int list = ‸[1, 2]'), { code: '(int * int) list' });
    assert.deepEqual(typeAt('let n = List.fold_left ( + ) 0 ‸[1, 2]'), { code: '(int * int) list' });
  });

  it('hints once inside the blamed expression', () => {
    assert.deepEqual(hintsIn(open('let n : int = fun x -> x + 1')), [': int']);
  });

  it('names the cause beside the place where inference stops', () => {
    const { views } = runToEnd(reasoning(open(sum), { start: 8, end: 8 }))!;
    for (const { outcome } of views.filter(({ id }) => id === 'derivation' || id === 'w'))
      assert.match(outcome!, /likeliest cause, `\[\]`\. `\[\]` has type `'a list`, but `sum` must return `int`\./);
  });

  it('follows inference again once the error is mended', () => {
    const document = open(sum);
    hintsIn(document);
    const start = sum.indexOf('-> []') + 3;
    document.edit({ start, end: sum.length, text: '[] | h :: t -> (h + 1) :: sum t' });
    assert.deepEqual(hintsIn(document.settle()), [': int list', ': int list']);
  });
});
