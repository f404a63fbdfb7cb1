import assert from 'node:assert/strict';
import { applyEdits, shift } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { nameAt, spanOfBinder, typeDefinitionsAt } from '../../server/src/features/navigation';
import { referencesTo } from '../../server/src/features/references';
import { prepareRename } from '../../server/src/features/rename';
import { openAt, renameAt } from '../support/documents';

/** The text with the binders of the name at the cursor between « », and its uses between ‹ ›. */
function referencesAt(marked: string) {
  const { document, offset } = openAt(marked);
  const edits = runToEnd(referencesTo(document, nameAt(document, offset)!.meaning!)).map(
    ({ slot, occurrence, binds }) => ({
      ...shift(occurrence, slot.start),
      text: binds ? `«${occurrence.name}»` : `‹${occurrence.name}›`,
    }),
  );
  return applyEdits(document.text, edits);
}

describe('references', () => {
  for (const expected of [
    'let «a» = 1\nlet b = ‹‸a›\nlet a = ‹a›\nlet c = a',
    'let rec «f» x = ‹‸f› x\nlet g f = f',
    'type «t» = A of ‹t› list\nlet f (x : ‹‸t›) = x',
    'type t = «A»\ntype u = A\nlet f (x : t) = match x with ‹‸A› -> A',
    'type p = { «x» : int }\nlet f r = { ‹x› = r.‹‸x› }',
    'exception «E»\nlet f g = try raise ‹E› with ‹‸E› -> 1',
    'let a = ‹‸succ› 1\nlet b = ‹succ› "wrong"',
  ]) {
    it(JSON.stringify(expected), () =>
      assert.equal(referencesAt(expected.replace(/[«»‹›]/g, '')), expected.replace('‸', '')),
    );
  }

  it('leads from a value to the declarations in its type', () => {
    const { document, offset } = openAt('type t = A\nlet xs = [A]\nlet ys = ‸xs');
    const own = typeDefinitionsAt(document, offset).filter((meaning) => 'binder' in meaning);
    assert.deepEqual(own.map(spanOfBinder), [{ start: 5, end: 6 }]);
  });
});

describe('rename', () => {
  const record = 'type p = { age : int }\n';
  const variant = 'type t = L of int | R of int\nlet get v = match v with ';

  for (const [marked, name, expected] of [
    [
      'let rec len l = match l with [] -> 0 | _ :: ‸t -> 1 + len t t',
      'r',
      'let rec len l = match l with [] -> 0 | _ :: r -> 1 + len r r',
    ],
    [`${record}let mk ‸age = { age }`, 'n', `${record}let mk n = { age = n }`],
    ['type p = { ‸age : int }\nlet mk age = { age }', 'yrs', 'type p = { yrs : int }\nlet mk age = { yrs = age }'],
    [`${record}let f { age } = ‸age`, 'n', `${record}let f { age = n } = n`],
    [`${variant}L ‸n | R n -> n`, 'k', `${variant}L k | R k -> k`],
    [`${variant}L n | R ‸n -> n`, 'k', `${variant}L k | R k -> k`],
    [`${variant}L n | R n -> ‸n`, 'k', `${variant}L k | R k -> k`],
    ['let f ‸a = let b = 2 in let a = a + b in a', 'z', 'let f z = let b = 2 in let a = z + b in a'],
    ['let ( +! ) a b = a + b\nlet r = 1 ‸+! 2', '*!', 'let ( *! ) a b = a + b\nlet r = 1 *! 2'],
    ['let (‸+!) a b = a + b\nlet r = (+!) 1 2', '*!', 'let ( *! ) a b = a + b\nlet r = ( *! ) 1 2'],
    ['let f ‸x = (x + ', 'y', 'let f y = (y + '],
  ]) {
    it(`${JSON.stringify(marked)} to ${name}`, () => assert.equal(renameAt(marked, name), expected));
  }

  for (const [marked, name, why] of [
    ['let f a = let ‸b = 2 in let a = a + b in a', 'a', /captur/],
    ['let ‸a = 1\nlet b = succ a', 'succ', /captur/],
    ['let ‸a = 1\nlet f b = a + b', 'b', /captur/],
    ['let ‸a = 1', 'match', /keyword/],
    ['let ‸a = 1', 'Big', /lower|small/],
    ['type t = ‸A', 'small', /capital/],
    ['let a = ‸succ 1', 'next', /library/],
  ] as const) {
    it(`refuses ${JSON.stringify(marked)} to ${name}`, () => assert.match(renameAt(marked, name), why));
  }

  it('offers an operator without its parentheses', () => {
    const { document, offset } = openAt('let ( ‸+! ) a b = a + b');
    const { start, end } = prepareRename(document, offset);
    assert.equal(document.text.slice(start, end), '+!');
  });
});
