import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { alignAsTyped } from '../../server/src/features/indentation';
import { openAt } from '../support/documents';

function aligned(marked: string) {
  const { document, offset } = openAt(marked);
  return applyEdits(document.text, alignAsTyped(document, offset));
}

describe('indentation as you type', () => {
  // Each · is a space that is taken away.
  for (const text of [
    'let f = function\n  | 0 ->\n    1\n  ··| ‸',
    'let f = function\n  | 0 ->\n    (match 1 with\n     | _ -> 1)\n  ···| ‸',
    'let f x =\n  match x with\n    | ‸',
    'let f = function\n    | 0 -> 1\n  | ‸',
    'let f b =\n  if b then\n    if b then 1 else 2\n  ··else ‸',
    'let f () =\n  for i = 1 to 2 do\n    print_int i\n  ··done\n  ··‸',
    'let rec f x =\n  let y = 1 in\n  y\n··and ‸',
    'let f x =\n  let y =\n    1\n  ··in ‸',
    'let f = function\n  | 0 ->\n    l\n    |‸',
    'let f = function\n  | 0 ->\n    l\n    |> ‸',
    'module M = struct\n  module N = struct\n    let x = 1\n  ··end\n  ··‸',
    'module type S = sig\n  val x : int\n··end ‸',
    'let f x =\n  let* y =\n    x\n  ··and* ‸',
    'let f x =\n  try\n    x\n  ··with ‸',
    'let f x =\n  if x then\n    1\n    else 2 ‸',
    'let s = "a\n  | b\n    | ‸"',
  ]) {
    it(JSON.stringify(text), () => assert.equal(aligned(text.replaceAll('·', ' ')), text.replace(/[·‸]/g, '')));
  }
});
