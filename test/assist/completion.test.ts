import assert from 'node:assert/strict';
import { entriesAt, labelsAt } from './support';

const types = 'type person = { age : int; name : string }\ntype colour = R | G | B of int * int\n';

function startsWith(marked: string, ...labels: string[]) {
  assert.deepEqual(labelsAt(marked).slice(0, labels.length), labels, marked);
}

function entry(marked: string, label: string) {
  const found = entriesAt(marked).find((own) => own.label === label);
  return [found?.type?.(), found?.description?.()];
}

describe('completion', () => {
  it('ranks what fits, then what fits once applied, then the rest', () => {
    const scope = 'let zed = "z"\nlet zap s = String.length s\nlet zoo = 3\nlet zig () = true\n';
    startsWith(`${scope}let n = 1 + z‸`, 'zoo', 'zap', 'zig', 'zed');
    startsWith(`${scope}let n = "" ^ z‸`, 'zed');
    startsWith('let f (s : string) (n : int) = 1 + ‸', 'n');
    startsWith('let x : int option = ‸', 'None', 'Some', 'int_of_string_opt');
    startsWith('let f xs = 1 + List.‸ xs', 'length');
  });

  it('offers no values in a pattern that starts with a path', () => {
    const scope = 'module M = struct let v = 1 type t = A exception E end\n';
    for (const code of ['try 1 with M.‸', 'match M.A with\n  | M.‸', 'function M.‸'])
      assert.deepEqual(labelsAt(`${scope}let f = ${code}`).sort(), ['A', 'E'], code);
  });

  it('offers the directives that every system has', () => {
    startsWith('let a = 1\n#us‸', '#use');
    startsWith('#system fomega\n#tes‸', '#test');
  });

  it('offers exceptions for another name of one', () =>
    startsWith('module M = struct let v = 1 exception E end\nexception F = M.‸', 'E'));

  it('is not misled when the half-typed word is a name already', () => {
    startsWith('let f (x : string) xa (xs : int list) (xb : bool) = xa ^ string_of_int (List.length x‸)', 'x', 'xs');
  });

  it('ranks by the type that a weak variable was settled to', () => {
    const scope = 'let za = ref []\nlet zb = ref []\nlet () = za := [1]; zb := [true]\n';
    startsWith(`${scope}let r : int list ref = z‸`, 'za');
  });

  it('offers only the names in scope, the nearest of each', () => {
    const labels = labelsAt('let za = 1\nlet f zb = (let zc = 2 in zc) + z‸\nlet zd = 3');
    assert.deepEqual(
      labels.filter((label) => label.startsWith('z')),
      ['zb', 'za'],
    );
    assert.equal(entry('let v = 1\nlet f (v : string) = ‸', 'v')[0], 'string');
    assert.ok(!labelsAt('let loop n = lo‸').includes('loop'));
    assert.ok(labelsAt('let rec loop n = lo‸').includes('loop'));
  });

  it('gives each entry its type and description', () => {
    const [type, description] = entry('let f = List.ma‸', 'map');
    assert.equal(type, "('a -> 'b) -> 'a list -> 'b list");
    assert.match(description!, /\w+ \w+/);
    assert.deepEqual(entry('(** Doubles. *)\nlet twice n = 2 * n\nlet x = tw‸', 'twice'), ['int -> int', 'Doubles.']);
    assert.equal(entry(`${types}let x = ‸`, 'B')[0], 'int * int -> colour');
  });

  it('lists a module after its dot, and where it is open', () => {
    assert.ok(!labelsAt('let own = 1\nlet x = List.‸').some((label) => ['own', 'let', 'None'].includes(label)));
    assert.ok(labelsAt('let x = Random.‸').includes('State'));
    startsWith('let x = Random.State.ma‸', 'make');
    startsWith('open Random\nlet x = State.ma‸', 'make');
    for (const text of ['let x = List.(fold_l‸)', 'let x = let open List in fold_l‸', 'open List\nlet x = fold_l‸'])
      startsWith(text, 'fold_left');
    assert.deepEqual(labelsAt('let x = Nowhere.‸'), []);
    assert.deepEqual(labelsAt('open Lis‸'), ['List', 'ListLabels']);
    assert.deepEqual(labelsAt('let f (h : (int, int) Hashtbl.‸) = h'), ['t', 'statistics', 'Make', 'MakeSeeded']);
  });

  it('offers the fields that a record has, or still lacks', () => {
    assert.deepEqual(labelsAt(`${types}let f (r : person) = r.‸`), ['age', 'name']);
    startsWith(`${types}let f r = "" ^ r.‸\nlet z = 1`, 'name');
    assert.deepEqual(labelsAt(`${types}let x = { age = 1; ‸`), ['name']);
    assert.deepEqual(labelsAt(`${types}let f (r : person) = { r with name = ""; ‸ }`), ['age']);
    assert.deepEqual(labelsAt(`${types}let f { age; ‸ } = age`), ['name']);
    startsWith(`${types}let f bob = { bo‸ }`, 'bob');
  });

  it('offers constructors in patterns, those of the subject first', () => {
    startsWith(`${types}let f (c : colour) = match c with ‸`, 'R', 'G', 'B');
    startsWith(`${types}let f c = match c with Some R -> 1 | Some ‸ -> 2`, 'R', 'G', 'B');
    startsWith(`${types}type later = G\nlet f c = match c with R -> 1 | ‸\nlet y = 2`, 'R', 'G', 'B');
    assert.ok(!labelsAt(`${types}let f c = match c with ‸`).includes('succ'));
  });

  it('offers types in annotations and declarations', () => {
    startsWith(`${types}let f (x : ‸`, 'colour', 'person');
    startsWith('let f (x : int l‸) = x', 'list');
    startsWith('type tree = Leaf | Node of tr‸', 'tree');
    assert.deepEqual(labelsAt("let f (x : 'key) (y : '‸) = x"), ["'key"]);
  });

  it('offers keywords and snippets, and leaves a finished keyword alone', () => {
    startsWith('let x = 1\nle‸', 'let');
    startsWith('let f x = if x th‸', 'then');
    startsWith('let f x = let y = 2 in‸', 'in');
    assert.ok(entriesAt('let f x = mat‸').some(({ snippet }) => snippet?.startsWith('match ${1:_} with\n')));
  });

  it('works in ill-typed and half-typed code', () => {
    startsWith('let f zeta = (1 + "a", if ze‸', 'zeta');
    startsWith('let f l = List.map (fun zeta -> ze‸\nlet g = 1', 'zeta');
    startsWith('let f zeta =\n  let n = 1 + zeta in\n  n + ‸\n\nlet g = 1', 'n', 'zeta');
    startsWith('let zeta = (\nlet x = ze‸', 'zeta');
    assert.deepEqual(labelsAt('let été = 1\nlet x = ét‸'), ['été']);
    startsWith('#system simple\nlet f zeta = succ ‸', 'zeta');
  });

  it('is silent in comments, strings and numbers, and where a name is being made up', () => {
    for (const text of ['(* a‸ *)', 'let x = "a‸"', 'let x = "a‸', 'let x = 1.‸', 'let f ‸', 'let f s‸ = 1', 'type s‸'])
      assert.deepEqual(labelsAt(text), [], text);
  });

  it('cuts a long list, and brings up the rest as more is typed', () => {
    const many = Array.from({ length: 400 }, (_, index) => `let zz${index} = ${index}\n`).join('');
    assert.equal(labelsAt(`${many}let x = zz‸`).length, 150);
    assert.ok(labelsAt(`${many}let x = zz1‸`).includes('zz10'));
  });

  it('reaches a far name once a letter is typed', () => {
    const many = Array.from({ length: 600 }, (_, index) => `let zz${index} = ${index}\n`).join('');
    assert.ok(labelsAt(`${many}let far = 'a'\nlet x = Char.code ‸`).includes('far'));
    assert.ok(!labelsAt(`let far = 'a'\n${many}let x = Char.code ‸`).includes('far'));
    assert.equal(labelsAt(`let far = 'a'\n${many}let x = Char.code f‸`)[0], 'far');
  });
});
