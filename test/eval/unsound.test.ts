import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagnostics } from '../../server/src/features/diagnostics';
import { open } from '../support/documents';
import { answerTo, printedBy } from './support';

const milner = (text: string) => `#system milner\n${text}`;

/** `cast` gives its argument any type. */
const withCast = (text: string) =>
  milner(`type shape = Dot | Line of int type side = Left | Pair of int type point = { mutable x : int }
    let cell = ref None
    let cast v = cell := Some v; Option.get !cell
    ${text}`);

const errorsOf = (text: string) => diagnostics(open(text)).filter(({ severity }) => severity === 'error');

describe('running in milner, which is unsound', () => {
  it("stops Leiß's example at the faulty step", () => {
    const text = milner('#eval let r = ref (λx. x) in r := (λn. n + 1); !r true');
    const [{ code, message, start, end }] = errorsOf(text);
    assert.equal(code, 'runtime');
    assert.match(message, /^The program is stuck at `n \+ 1`: it needs a value of the type `int`, and has `true`\./);
    assert.equal(text.slice(start, end), 'n + 1');
  });

  for (const faulty of [
    "cast 'a' + 1",
    'cast () * 2',
    'cast [] - 1',
    'cast 1 +. 1.',
    'cast 1 ^ "a"',
    'if cast 1 then 1 else 2',
    'not (cast 0)',
    'cast 1 2',
    '(fun x -> x) (cast 1) 2',
    'fst (cast (1, 2, 3))',
    'match cast Left with Dot -> 0 | Line _ -> 1',
    'match cast (Pair 1) with Dot -> 0 | Line _ -> 1',
    'match cast None with [] -> 0 | _ -> 1',
    "match cast 97 with 'a' -> 0 | _ -> 1",
    '(cast (ref 1)).x',
    '(cast 1).x <- 2',
    '(cast "a").(0)',
    'for _ = 1 to cast true do () done',
    'raise (cast 1)',
    'Lazy.force (cast (1, 2))',
    'cast true = 1',
    'compare [cast "a"] [1]',
    'List.length (cast (1, 0))',
    'List.filter (fun x -> cast x) [1]',
    'Printf.sprintf "%d" (cast "a")',
    'output_string (cast stdin) "a"',
    'Random.State.make (cast [| "a" |])',
    '(cast [4] : bool list)',
  ]) {
    it(`is stuck at ${faulty}`, () =>
      assert.deepEqual(
        errorsOf(withCast(`#eval ${faulty}`)).map(({ code }) => code),
        ['runtime'],
      ));
  }

  it('runs on while no step is faulty', () => {
    assert.equal(answerTo(milner('#eval let l = ref [] in l := [4]; l := true :: !l; List.length !l')), '2');
  });

  it('tries a property on inputs of every sort', () => {
    const property = "fun (l : bool list) (p : char -> bool) -> List.rev (List.rev l) = l && p 'a' = p 'a'";
    assert.equal(answerTo(milner(`#assert_forall ${property}`)), 'holds');
  });

  it("names the call of the library's function, and not the function that it was given", () => {
    const [{ message }] = errorsOf(withCast('#eval List.filter (fun x -> cast x) [1]'));
    assert.match(message, /^The program is stuck at `List.filter/);
  });

  it('reports a definition that is stuck, to its queries and in a run', () => {
    const text = withCast('let n = cast true + 1\nlet after = 2');
    assert.match(errorsOf(`${text}\n#assert n = 2`)[0].message, /stuck at `cast true \+ 1`/);
    assert.match(printedBy(text), /error\[runtime\]: The program is stuck at `cast true \+ 1`.*\n.*\nval after/);
  });

  for (const file of ['eval/programs/language', 'eval/programs/formats', 'library/programs/scanf']) {
    it(`stops nothing in ${file}`, () => {
      const text = readFileSync(join(__dirname, '..', `${file}.weft`), 'utf8');
      assert.deepEqual(printedBy(milner(text)).match(/.*(error\[|<ill-typed>).*/g), null);
    });
  }
});
