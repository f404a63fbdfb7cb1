import assert from 'node:assert/strict';
import { hoverAt } from '../support/documents';
import { actionsAt, after, gives } from './support';

const rgb = 'type c = R | G | B\n';

describe('holes', () => {
  const fillings = (marked: string) => actionsAt(marked).map(({ title }) => /`(.*)`/.exec(title)![1]);

  it('shows the wanted type and the names that fit', () => {
    assert.equal(
      hoverAt(`${rgb}let first = R\nlet pick (n : int) = G\nlet f (a : c) (s : string) : c = ‸_`),
      '_ : c\nThese fit the hole:\na : c\nfirst : c\nThese fit once applied:\npick : int -> c',
    );
  });

  it('fills it with a name, a constructor, a fun or a call', () => {
    assert.deepEqual(fillings(`${rgb}let pick n = if n then R else G\nlet f (a : c) : c = ‸_`), [
      'a',
      'R',
      'G',
      'B',
      'pick _',
    ]);
    assert.deepEqual(fillings('let f : int -> string list -> int * int = ‸_'), ['fun n xs -> _']);
    assert.deepEqual(fillings('type p = { x : int; y : int }\nlet o : p = ‸_'), ['{ x = _; y = _ }']);
  });

  it('adds parentheses only where they are needed', () => {
    gives('Fill the hole with `Some', 'let n = Option.get ‸_', 'let n = Option.get (Some _)');
    gives('Fill the hole with `Some', 'let n : int option = ‸_', 'let n : int option = Some _');
  });
});

describe('splitting into cases', () => {
  it('gives only the cases that are not yet covered', () => {
    gives(
      'Split',
      `${rgb}let f c = match c with R -> 0 | ‸_ -> 1`,
      `${rgb}let f c = match c with R -> 0 | G -> 1 | B -> 1`,
    );
    gives(
      'Split',
      'let f = function (true, None) -> 0 | (true, ‸_) -> 1 | _ -> 2',
      'let f = function (true, None) -> 0 | (true, Some _) -> 1 | _ -> 2',
    );
  });

  it('adds parentheses only where the pattern needs them', () => {
    gives('Split', 'let f = function _ :: ‸_ -> 1', 'let f = function _ :: [] -> 1 | _ :: _ :: _ -> 1');
    gives(
      'Split',
      'let f (l : int list list) = match l with ‸_ :: _ -> 1',
      'let f (l : int list list) = match l with [] :: _ -> 1 | (_ :: _) :: _ -> 1',
    );
  });

  it('does not count a case with a guard as covering', () => {
    assert.match(after('Split', 'let f b n = match b with true when n -> 0 | ‸_ -> 1')!, /false -> 1 \| true -> 1$/);
  });

  it('indents the copies of a body of several lines, but not the lines of a string', () => {
    const body = 'ignore 0;\n      if b then\n        ()';
    gives(
      'Split',
      'let f ‸b =\n  ignore 0;\n  if b then\n    ()',
      `let f b =\n  match b with\n  | false ->\n      ${body}\n  | true ->\n      ${body}`,
    );
    assert.match(after('Split', 'let f (‸b : bool) =\n  "a\n b"')!, /true -> "a\n b"$/);
  });

  it('keeps a variable that is used, and an inner match to itself', () => {
    gives(
      'Split',
      `${rgb}let f = function\n  | R -> 0\n  | ‸o -> match o with G -> 1 | _ -> 2`,
      `${rgb}let f = function\n  | R -> 0\n  | G as o -> (match o with G -> 1 | _ -> 2)\n  | B as o -> match o with G -> 1 | _ -> 2`,
    );
    gives(
      'Split',
      'type t = { on : bool }\nlet f = function { ‸on } -> on',
      'type t = { on : bool }\nlet f = function { on = (false as on) } -> on | { on = (true as on) } -> on',
    );
  });

  it("matches on a parameter, with the file's line endings", () => {
    gives(
      'Split',
      'let f (‸l : int list) = _\r\n',
      'let f (l : int list) = match l with\r\n  | [] -> _\r\n  | _ :: _ -> _\r\n',
    );
  });

  it('is not offered without cases to give, or for a hidden parameter', () => {
    gives('Split', 'let f n = match n + 1 with ‸_ -> 0', undefined);
    gives('Split', 'let f (‸b : bool) (b : bool) = b', undefined);
    gives('Split', 'let f = function (1, 2) -> 0 | (1, 2, 3) -> 0 | ‸_ -> 1', undefined);
  });
});

describe('adding the missing cases', () => {
  it('follows the layout, and leaves a comment with its case', () => {
    gives(
      'Add',
      `${rgb}let f c =\r\n  ‸match c with\r\n  | R -> 0 (* red *)\r\n`,
      `${rgb}let f c =\r\n  match c with\r\n  | R -> 0 (* red *)\r\n  | G -> _\r\n  | B -> _\r\n`,
    );
  });

  it('covers all numbers with one case', () => {
    gives('Add', 'let f = ‸function Some 1 -> 1', 'let f = function Some 1 -> 1 | None -> _ | Some _ -> _');
  });

  it('keeps them out of an inner match', () => {
    gives(
      'Add',
      'let f a b = ‸match a with [] -> match b with _ -> 1',
      'let f a b = match a with [] -> (match b with _ -> 1) | _ :: _ -> _',
    );
  });

  it('writes all the cases of a match that has none yet', () => {
    gives(
      'Add',
      'let f (o : int option) =\n  match o with‸\nlet z = 1',
      'let f (o : int option) =\n  match o with\n  | None -> _\n  | Some _ -> _\nlet z = 1',
    );
  });
});

describe('removing what is unreachable', () => {
  it('removes a case, and keeps the comments around it', () => {
    gives(
      'Remove the unreachable',
      'let f = function Some _ -> 1 | None -> 0 | ‸Some 7 -> 2',
      'let f = function Some _ -> 1 | None -> 0',
    );
    gives(
      'Remove the unreachable',
      'let f = function\n  | 1 -> 1 (* one *)\n  | ‸1 -> 2\n  | _ -> 0',
      'let f = function\n  | 1 -> 1 (* one *)\n  | _ -> 0',
    );
    gives(
      'Remove the unreachable',
      'let f = function\n  | _ -> 1 (* any *)\n  | ‸1 -> 2\nlet g = f',
      'let f = function\n  | _ -> 1 (* any *)\nlet g = f',
    );
  });

  it('removes one alternative', () =>
    gives(
      'Remove the unreachable',
      'let f = function 1 -> 1 | ‸1 | 2 -> 2 | _ -> 0',
      'let f = function 1 -> 1 | 2 -> 2 | _ -> 0',
    ));
});

describe("opening a record pattern's _", () => {
  const type = 'type r = { a : int; b : int; c : int }\n';
  it('names the other fields, but captures nothing', () => {
    gives('Name the other', `${type}let f { a; ‸_ } = a`, `${type}let f { a; b; c } = a`);
    gives('Name the other', `${type}let f b { a; ‸_ } = a + b`, `${type}let f b { a; b = _; c } = a + b`);
  });
});
