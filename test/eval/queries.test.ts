import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { diagnostics } from '../../server/src/features/diagnostics';
import { Graph, stillToRun } from '../../server/src/systems/ml/eval/queries/needs';
import { systems } from '../../server/src/systems/registry';
import { answersOf, hoverAt, open, symbolsOf } from '../support/documents';
import { answerTo, lastLineOf, printedBy, assertPauses } from './support';

const complaintsOf = (text: string) => diagnostics(open(text)).map(({ code, message }) => `${code}: ${message}`);

describe('#eval', () => {
  for (const [text, expected] of [
    ['let x = 6\n#eval (x * 7, "é", [Some 1.])', '(42, "é", [Some 1.])'],
    ['#eval List.hd []', 'Exception: Failure "hd".'],
    ['let rec f n = 1 + f n\n#eval f 0', 'Exception: Stack_overflow.'],
    ['let rec sum n = if n = 0 then 0 else n + sum (n - 1)\n#eval sum 100_000', '5000050000'],
    ['let rec count n = if n = 0 then 0 else count (n - 1)\n#eval count 10_000_000', '0'],
    ['let rec f n = f n\n#eval f 0', 'stopped after 20,000,000 steps'],
    ['#eval try while true do () done with _ -> ()', 'stopped after 20,000,000 steps'],
    ['let rec grow s = grow (s ^ s)\n#eval grow "a"', 'stopped at the limit of 256 MB of memory'],
    ['#eval List.init 100 (fun _ -> Array.make 1_000_000 0)', 'stopped at the limit of 256 MB of memory'],
    ['#eval for _ = 1 to 40 do ignore (Array.make 1_000_000 0) done', '()'],
    ['#eval exit 3', 'stopped by `exit 3`'],
    ['#eval read_line ()', 'Exception: End_of_file.'],
    ['let f x = x + _\n#eval f 1', 'stopped at the hole on line 1'],
    ['let f x = x + 1 + ""\n#eval f 1', 'not run, because `f` has an error'],
    ['let n = 1 / 0\n#eval n', 'not run, because `n` raised Division_by_zero'],
    ['let r = ref 0\n#eval incr r\n#eval !r', '1'],
  ]) {
    it(`${text.replaceAll('\n', ' ⏎ ')} gives ${expected}`, () => assert.equal(answerTo(text), expected));
  }

  it('keeps what it prints for hover, and writes nothing to the process', () => {
    const written: unknown[] = [];
    const streams = [process.stdout, process.stderr].map((stream) => ({ stream, write: stream.write }));
    for (const { stream } of streams) stream.write = (text) => written.push(text) > 0;
    try {
      assert.match(hoverAt('#ev‸al print_string "a"; prerr_string "b"; Format.printf "c"')!, /It printed:\nabc/);
    } finally {
      for (const { stream, write } of streams) stream.write = write;
    }
    assert.deepEqual(written, []);
  });

  it('gives the same random numbers each time', () => {
    const text = 'let () = Random.self_init ()\n#eval Random.bits ()';
    assert.match(answerTo(text), /^\d+$/);
    assert.equal(answerTo(text), answerTo(text));
  });
});

describe('#assert', () => {
  it('holds', () => assert.equal(answerTo('let xs = [2; 1]\n#assert List.sort compare xs = [1; 2]'), 'holds'));

  for (const [text, expected] of [
    ['#assert false', 'The assertion is false.'],
    ['#assert 1 + 1 = 3', 'The assertion is false: the left side is `2` and the right side is `3`.'],
    ['#assert raise Not_found', 'The assertion raised `Not_found`.'],
    ['let rec f n = f n\n#assert f 0', 'The assertion could not be decided: stopped after 20,000,000 steps.'],
  ]) {
    it(`says: ${expected}`, () => assert.deepEqual(complaintsOf(text), [`assertion: ${expected}`]));
  }
});

describe('a query runs only what it needs', () => {
  function neededBy(...lines: string[]) {
    const document = new Document(lines.join('\n'), systems);
    runToEnd(document.check());
    const query = document.contextOf(document.slotAt(document.text.length));
    const graph = new Graph(() => '');
    const node = runToEnd(graph.add(query.scope, query));
    runToEnd(graph.placeUpTo(node, query.scope));
    return stillToRun(node).map(({ definition }) => lines.indexOf(definition.item.text.trim()));
  }

  it('skips a loop, an error and a shadowed name', () => {
    const lines = [
      'let a = 0',
      'let a = 1',
      'let () = while true do () done',
      'let b = 1 + ""',
      'let c = a',
      '#eval c',
    ];
    assert.deepEqual(neededBy(...lines), [1, 4]);
    assert.equal(answerTo(lines.join('\n')), '1');
  });

  it('runs the writers of its state, and not those of another', () => {
    assert.deepEqual(
      neededBy('let r = ref 0', 'let s = ref 0', 'let () = incr r', 'let () = incr s', '#eval !r'),
      [0, 2],
    );
  });

  it('runs the queries above that change its state, and no others', () => {
    const lines = ['let r = ref 0', '#eval incr r', '#eval !r', '#check incr r', '#eval r := ""', '#eval !r + 0'];
    assert.deepEqual(neededBy(...lines), [0, 1]);
    assert.equal(answerTo(lines.join('\n')), '1');
  });

  it('leaves its effects to a toplevel, within its budget and without its output', () =>
    assert.equal(
      printedBy('let r = ref 0\n#eval r := 7; print_int 1; while true do () done\n;; !r'),
      'val r : int ref = {contents = 0}\n' +
        '#eval r := 7; print_int 1; while true do () done ==> stopped after 20,000,000 steps\n- : int = 7\n',
    ));

  const declarations = `let r = ref 0
let next = let n = ref 0 in fun () -> incr n; !n
let table : (int, int) Hashtbl.t = Hashtbl.create 1
let hook = ref (fun () -> ())
let cells = [| r; ref 5 |]
type box = { mutable inside : int }
let box = { inside = 0 }
let apply f = f ()
`;
  const actions = fc.constantFrom(
    'let () = incr r',
    'let _ = next ()',
    'let _ = apply next',
    'let () = Hashtbl.replace table !r (next ())',
    'let () = hook := fun () -> box.inside <- box.inside + 1',
    'let () = hook := fun () -> r := !r * 2 + 1',
    'let () = !hook ()',
    'let () = cells.(0) := box.inside + 7',
    'let () = cells.(1) <- r',
    'let () = Array.iter incr cells',
    'let r = cells.(1)',
    'let _ = Random.int 9',
    '#eval incr r; print_int !r',
    '#assert next () > 0',
  );
  const questions = fc.constantFrom(
    '!r',
    'next ()',
    'Hashtbl.length table',
    'box.inside',
    '!(cells.(1))',
    'Random.int 99',
  );

  it('and yet gives what running everything gives', () => {
    const property = fc.property(fc.array(actions, { maxLength: 8, size: 'max' }), questions, (lines, question) => {
      const text = declarations + lines.join('\n');
      assert.equal(`- : int = ${answerTo(`${text}\n#eval ${question}`)}`, lastLineOf(`${text};; ${question}`));
    });
    fc.assert(property, { seed: 6, numRuns: 150 });
  });

  it('and after edits gives what a fresh open gives', () => {
    const property = fc.property(
      fc.array(fc.tuple(fc.nat(2), actions), { maxLength: 5 }),
      questions,
      (edits, question) => {
        const lines = ['', '', ''];
        const document = open(`${declarations}${lines.join('\n')}\n#eval ${question}\n#assert ${question} < 2`);
        for (const [index, action] of edits) {
          const start = declarations.length + lines.slice(0, index).join('').length + index;
          document.edit({ start, end: start + lines[index].length, text: (lines[index] = action) });
          assert.deepEqual(symbolsOf(document.settle()), symbolsOf(open(document.text)));
        }
      },
    );
    fc.assert(property, { seed: 6, numRuns: 40 });
  });
});

describe('after an edit', () => {
  function replace(document: Document, old: string, text: string) {
    const start = document.text.indexOf(old);
    document.edit({ start, end: start + old.length, text });
    assert.deepEqual(answersOf(document), answersOf(open(document.text)));
    return symbolsOf(document).at(-1)!.detail;
  }

  it('a query follows a body whose type is unchanged', () => {
    const document = open('let k = 1\nlet f x = x + k\nlet g x = f x\n#assert g 0 = 1\n#eval g 10');
    assert.equal(replace(document, 'k = 1', 'k = 2'), '12');
    assert.equal(replace(document, 'x + k', 'x / (k - 2)'), 'Exception: Division_by_zero.');
    assert.equal(replace(document, '(k - 2)', '""'), 'not run, because `f` has an error');
    assert.equal(replace(document, '""', '5'), '2');
  });

  it('a query follows the order of constructors, and the line of a failure', () => {
    assert.equal(replace(open('type t = A | B\nlet a = A\n#eval a < B'), 'A | B', 'B | A'), 'false');
    assert.match(replace(open('let z = 0\nlet f () = assert false\n#eval f ()'), '0', '\n\n0'), /, 4, 11\)/);
  });

  it('a query is not run again for an item that it does not use', () => {
    const document = open('let a = 1\nlet b = 2\n#eval b');
    const before = document.counts.finished;
    replace(document, '1', '3');
    assert.equal(document.counts.finished, before);
  });
});

describe('a long query pauses', () => {
  const big = `(String.make 4_000_000 '\\n')`;

  for (const term of [
    'for _ = 1 to 1_000_000 do () done',
    'List.length (List.init 300_000 Fun.id)',
    'let rec a = 1 :: a and b = 1 :: b in a = b',
    'let rec a = 1 :: a in List.length a',
    'Array.length (Array.make 8_000_000 0)',
    `String.escaped ${big}`,
    `String.trim ${big}`,
    `Printf.sprintf "%S" ${big}`,
    `Buffer.add_string (Buffer.create 0) ${big}`,
  ]) {
    it(`in ${term}`, () => assertPauses(term));
  }

  it('and can be abandoned for an edit', () => {
    const document = new Document('let rec f n = f n\n#eval f 0', systems);
    const work = document.finish();
    for (let pauses = 0; pauses < 20; pauses++) work.next();
    document.edit({ start: 14, end: 17, text: 'n' });
    assert.equal(symbolsOf(document.settle()).at(-1)!.detail, '0');
  });
});
