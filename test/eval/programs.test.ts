import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runToEnd } from '../../server/src/core/work';
import { capturedRun } from '../../server/src/features/captured-run';
import { runDocument } from '../../server/src/features/run';
import { Program } from '../../server/src/systems/ml/eval/link/program';
import { sessionBudgets } from '../../server/src/systems/ml/eval/machine/budgets';
import { library, libraryModule } from '../../server/src/systems/ml/library/library';
import { keysOf, memberAt } from '../../server/src/systems/ml/signatures/signature';
import { open } from '../support/documents';
import { lastLineOf, printedBy } from './support';

const read = (file: string) => readFileSync(join(__dirname, 'programs', file), 'utf8');
const programs = readdirSync(join(__dirname, 'programs')).filter((file) => file.endsWith('.weft'));

// `scripts/compare-run.ts --record` writes each .out from what OCaml prints.
describe('programs print what OCaml prints', () => {
  for (const file of programs) {
    it(file, () => {
      let output = '';
      const write = (stream: string, text: string) => (output += stream === 'stdout' ? text : '');
      runToEnd(runDocument(open(read(file)), { write, readLine: () => undefined }));
      assert.equal(output, read(file.replace(/weft$/, 'out')));
    });
  }
});

describe('the library', () => {
  it('has an implementation of every value that has a type', () => {
    const program = new Program({ terminal: { write() {}, readLine: () => undefined } }, sessionBudgets);
    const names = [...keysOf(library.module)].flatMap((key) => /^module (.*)/.exec(key)?.[1] ?? []);
    assert.ok(names.includes('List'));
    for (const name of ['Stdlib', ...names.filter((name) => name !== 'LargeFile')]) {
      const module = libraryModule(name)!;
      for (const key of keysOf(module)) {
        const member = memberAt(module, key)!;
        if (member.kind !== 'value' || member.traits?.primitive?.startsWith('%loc_')) continue;
        assert.notEqual(program.library.value(name, key), undefined, `${name}.${key}`);
      }
    }
  });

  for (const call of [
    'open_in "package.json"',
    'open_out "made.txt"',
    'open_out_gen [Open_creat] 0o644 "made.txt"',
    'seek_in stdin 0',
    'Sys.command "true"',
    'Sys.file_exists "."',
    'Sys.readdir "."',
    'Sys.remove "made.txt"',
    'Sys.getcwd ()',
  ]) {
    it(`raises Sys_error for ${call}`, () => {
      assert.equal(lastLineOf(`try ignore (${call}); false with Sys_error _ -> true`), '- : bool = true');
    });
  }

  it('shows no environment', () => assert.equal(lastLineOf('Sys.getenv_opt "PATH"'), '- : string option = None'));

  it('reads its input to the end', () => {
    const text =
      'let n = read_int ();; let b = Buffer.create 0 in Buffer.add_channel b stdin 2; Buffer.contents b;; read_line ();; read_line ()';
    assert.equal(
      printedBy(text, ['12', 'abc']),
      'val n : int = 12\n- : string = "ab"\n- : string = "c"\nException: End_of_file.\n',
    );
  });
});

describe('the stack', () => {
  // A waiting call takes at least three slots.
  const moreThanFit = Math.ceil(sessionBudgets.stackSlots / 3);

  for (const [where, body] of Object.entries({
    'a branch': 'if n = 0 then true else loop (n - 1)',
    'a case, after let and ;': 'match n with 0 -> true | _ -> let m = n - 1 in (); loop m',
    'the right of || and &&': 'n = 0 || (n > 0 && loop (n - 1))',
    'a handler': 'try n = 0 || raise Exit with Exit -> loop (n - 1)',
    'the value case beside an exception case': 'match n with 0 -> true | n -> loop (n - 1) | exception Exit -> false',
    'an application with extra arguments': 'n = 0 || Fun.id loop (n - 1)',
    '|>': 'n = 0 || (n - 1 |> loop)',
  })) {
    it(`does not grow for a tail call in ${where}`, () => {
      assert.equal(lastLineOf(`let rec loop n = ${body};; loop ${moreThanFit}`), '- : bool = true');
    });
  }

  it('holds plain recursion 100,000 deep, also through the library', () => {
    assert.equal(
      lastLineOf('let rec sum n = if n = 0 then 0 else n + sum (n - 1);; sum 100_000'),
      '- : int = 5000050000',
    );
    const text = 'let rec depth n = if n = 0 then 0 else 1 + List.hd (List.map depth [n - 1]);; depth 100_000';
    assert.equal(lastLineOf(text), '- : int = 100000');
  });

  it('overflows with an exception that can be caught, and the next item runs', () => {
    assert.deepEqual(
      printedBy('let rec f n = 1 + f n;; f 0;; try f 0 with Stack_overflow -> -1').split('\n').slice(1),
      ['Stack overflow during evaluation (looping recursion?).', '- : int = -1', ''],
    );
  });
});

describe('running for an editor', () => {
  const run = (text: string, input = '') => runToEnd(capturedRun(open(text), input));

  it('takes the input beforehand', () => {
    assert.deepEqual(run('read_line () ^ read_line ()', 'a\r\nb\n'), {
      output: '- : string = "ba"\n',
      succeeded: true,
    });
  });

  it('stops endless output', () => {
    const { output, succeeded } = run('while true do print_endline "again" done');
    assert.match(output.slice(-100), /stopped after 1,000,000 characters of output/);
    assert.equal(succeeded, false);
  });

  it('ends at `exit`, which leaves the editor alive', () => {
    assert.deepEqual(run('let () = print_string "a"; exit 0;; print_string "b"'), { output: 'a', succeeded: true });
  });
});
