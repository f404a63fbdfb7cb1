import assert from 'node:assert/strict';
import { runToEnd } from '../../server/src/core/work';
import { declarationsAt, definitionsAt, implementationsAt } from '../../server/src/features/definition';
import { spanIn } from '../../server/src/features/places';
import { openAtCursor, type Files } from '../support/projects';

/** From `‸`, the request must lead to the names between « and ». */
function leads(find: typeof definitionsAt, title: string, marked: string | Files) {
  const files = typeof marked === 'string' ? { 'main.ml': marked } : marked;
  it(title, () => {
    const { document, offset, after } = openAtCursor(files);
    const marks = runToEnd(find(document, offset)).map((found) => {
      assert.ok('binder' in found);
      const text = found.isFile ? '«»' : `«${found.binder.name}»`;
      return { ...spanIn(document, found, found.binder), text };
    });
    const expected = Object.entries(files).map(([name, text]) => [name, text.replace('‸', '')]);
    assert.deepEqual(after(marks), Object.fromEntries(expected));
  });
}

const sealed = (asked: string, supplied: string, use: string) =>
  `module type S = sig val ${asked} : int end\nmodule M : S = struct\n  let ${supplied} = 1\nend\nlet y = M.${use}`;

describe('go to definition', () => {
  const structure = 'module M = struct\n  let «x» = 1\nend\n';
  leads(definitionsAt, 'through `open`', `${structure}open M\nlet y = ‸x`);
  leads(
    definitionsAt,
    'through `include` and an alias',
    `${structure}module N = struct include M end\nmodule O = N\nlet y = O.‸x`,
  );
  leads(definitionsAt, 'to a module', 'module «M» = struct\n  let x = 1\nend\nlet y = ‸M.x');
  leads(
    definitionsAt,
    "to a functor's body",
    'module F (X : sig end) = struct\n  let «x» = 1\nend\nmodule M = F (List)\nlet y = M.‸x',
  );
  leads(
    definitionsAt,
    "to a parameter's signature",
    'module F (X : sig val «x» : int end) = struct\n  let y = X.‸x\nend',
  );
  leads(definitionsAt, 'through a signature, to the code', sealed('x', '«x»', '‸x'));
  leads(
    definitionsAt,
    'through a signature that two modules have',
    `${sealed('x', '«x»', '‸x')}\nmodule N : S = struct let x = 2 end`,
  );
  leads(
    definitionsAt,
    "to a parameter's signature, whatever has it too",
    `${sealed('«x»', 'x', 'x')}\nmodule F (X : S) = struct\n  let z = X.‸x\nend`,
  );
  leads(definitionsAt, 'from a `val` to its `let`', sealed('‸x', '«x»', 'x'));
  leads(definitionsAt, 'from a `let` to its `val`', sealed('«x»', '‸x', 'x'));
  leads(definitionsAt, 'from a label', 'let f ~«x» = x\nlet y = f ~‸x:1');
  leads(definitionsAt, 'to another file', { 'a.ml': 'let «x» = 1', 'b.ml': 'let y = A.‸x' });
  leads(definitionsAt, 'past an .mli', { 'a.mli': 'val x : int', 'a.ml': 'let «x» = 1', 'b.ml': 'let y = A.‸x' });
  leads(definitionsAt, 'to an .mli that has no .ml', { 'a.mli': 'val «x» : int', 'b.ml': 'let y = A.‸x' });
  leads(definitionsAt, 'from an .mli', { 'a.mli': 'val ‸x : int', 'a.ml': 'let «x» = 1' });
  leads(definitionsAt, 'from a `let` to the .mli', { 'a.mli': 'val «x» : int', 'a.ml': 'let ‸x = 1' });
  leads(definitionsAt, 'within an .mli', { 'a.mli': 'type «t»\nval x : ‸t', 'a.ml': 'type t = int\nlet x = 1' });
  leads(definitionsAt, "to a file, from its module's name", { 'a.mli': '', 'a.ml': '«»let x = 1', 'b.ml': 'open ‸A' });
  leads(definitionsAt, 'into a `#use`', { 'p.ml': 'let «x» = 1', 'b.ml': '#use "p.ml"\nlet y = ‸x' });
  leads(definitionsAt, 'to the file that `#use` names', { 'p.ml': '«»let x = 1', 'b.ml': '#use "‸p.ml"' });
});

describe('go to declaration', () => {
  leads(declarationsAt, 'from a use', sealed('«x»', 'x', '‸x'));
  leads(declarationsAt, 'from a `let`', { 'a.mli': 'val «x» : int', 'a.ml': 'let ‸x = 1' });
});

describe('go to implementation', () => {
  leads(implementationsAt, 'lists each', `${sealed('‸x', '«x»', 'x')}\nmodule N : S = struct let «x» = 2 end`);
});
