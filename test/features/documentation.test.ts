import assert from 'node:assert/strict';
import { hover } from '../../server/src/features/hover';
import { markup } from '../../server/src/lsp/markup';
import { entriesAt } from '../assist/support';
import { hoverAt } from '../support/documents';
import { openAtCursor, type Files } from '../support/projects';

describe('doc comments', () => {
  for (const [marked, expected] of [
    ['(** A *)\nlet ‸a = 1', 'A'],
    ['(** A *)\n\nlet ‸a = 1', ''],
    ['(** A *)\n(* aside *)\nlet ‸a = 1', 'A'],
    ['let ‸a = 1\n(** A *)\n\nlet b = 2', 'A'],
    ['let a = 1\n(** A *)\n\nlet ‸b = 2', ''],
    ['let a = 1 (** A *)\nlet ‸b = 2', ''],
    ['let a = 1\n(** both *)\nlet ‸b = 2', 'both'],
    ['let ‸a = 1\n(** both *)\nlet b = 2', 'both'],
    ['(** A *)\nlet ‸a = 1\n(** B *)\nlet b = 2', 'A'],
    ['(** A *)\nlet ‸a = 1\n(** more *)', 'A\n\nmore'],
    ['let rec a () = b ()\n\n(** B *)\nand ‸b () = 1', 'B'],
    ['exception A (** A *)\nexception ‸B (** B *)', 'B'],
    ['exception A\n(** A *)\nexception ‸B', ''],
    ['type t = A (** A *) | ‸B (** B *)\nlet x = 1', 'B'],
    ['type ‸t = A | B (** B *)', ''],
    ['type ‸t = A | B (** B *)\n(** T *)\n\nlet x = 1', 'T'],
    ['(**/**)\nlet ‸x = 1', ''],
    ['type t = A | B\n(** B *)\nlet ‸x = 1', ''],
    ['type t = { ‸a : int; (** A *) b : int (** B *) }', 'A'],
    ['type t = { a : int; (** A *) ‸b : int }', ''],
    ['module type S = sig\n  val a : int (** A *)\n  val ‸b : int (** B *)\nend', 'B'],
    ['(** M *)\nmodule M = struct\n  (** A *)\n  let a = 1\nend\nlet n = ‸M.a', 'M'],
    ['(** M *)\nmodule M = struct\n  (** A *)\n  let a = 1\nend\nlet n = M.‸a', 'A'],
    ['module ‸M = struct end\n(** M *)', 'M'],
    ['let f () =\n  (** A *)\n  let a = 1 in ‸a', 'A'],
    ['module type S = sig\n  val a : int (** A *)\nend\nmodule M : S = struct let ‸a = 1 end', 'A'],
    ['module M : sig val a : int (** A *) end = struct\n  (** own *)\n  let ‸a = 1\nend', 'own'],
  ]) {
    it(JSON.stringify(marked), () => assert.equal(hoverAt(marked)!.split('\n').slice(1).join('\n'), expected));
  }

  const docIn = (files: Files) => {
    const { document, offset } = openAtCursor(files);
    return hover(document, offset)!.notes.at(1);
  };

  it('of an interface describe its implementation', () => {
    const mli = 'module In : sig\n  val a : int (** A *)\nend';
    assert.deepEqual(docIn({ 'm.mli': mli, 'm.ml': 'module In = struct let a = 1 let b = ‸a end' }), { doc: 'A' });
  });

  it('at the top of a file describe its module', () => {
    assert.deepEqual(docIn({ 'm.ml': '(** M *)\n\nlet a = 1', 'n.ml': 'open ‸M' }), { doc: 'M' });
    assert.equal(docIn({ 'm.ml': '(** A *)\nlet a = 1', 'n.ml': 'open ‸M' }), undefined);
  });

  it('describe completions too', () =>
    assert.equal(entriesAt('let zed = 1 (** Z *)\nlet n = ze‸')[0].description!(), 'Z'));

  for (const [doc, expected] of [
    ['[f x] is {b not} {e quite} [[x]], see {!List.map}.', '`f x` is **not** *quite* `[x]`, see `List.map`.'],
    ['Use:\n    {[\n      let a =\n        1\n    ]}\n    Done.', 'Use:\n\n```weft\nlet a =\n  1\n```\n\nDone.'],
    ['Two:\n    - a\n    - b\n    @raise Failure if\n    empty', 'Two:\n- a\n- b\n\n*@raise* `Failure` if\nempty'],
    ['{1 Head}{ul {- a} {- b}}', '**Head**\n\n- a\n- b'],
    ['{{:https://ocaml.org} the site} and {{:command:x} no link}', '[the site](<https://ocaml.org>) and no link'],
    ['a * b * c <b> { x = 1 } [open', 'a \\* b \\* c \\<b\\> { x = 1 } \\[open'],
  ]) {
    it(`renders ${JSON.stringify(doc)}`, () => assert.equal(markup([{ doc }], ['markdown']).value, expected));
  }
});
