import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { History, prompt } from '../../server/src/cli/repl-prompt';

const command = join(__dirname, '../../dist/weft.js');

function weft(args: string[], input = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], { input, encoding: 'utf8' });
  return { status, stdout, stderr };
}

describe('the commands that run', () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'weft-test-'))));
  after(() => rmSync(folder, { recursive: true }));

  function file(text: string) {
    const path = join(folder, 'program.weft');
    writeFileSync(path, text);
    return path;
  }

  describe('weft run', () => {
    it('prints each item, and gives the program its input', () => {
      assert.deepEqual(weft(['run', file('let n = read_int ()\nlet () = print_int n\n#eval 1 + 1')], '7\n'), {
        status: 0,
        stdout: 'val n : int = 7\n7#eval 1 + 1 ==> 2\n',
        stderr: '',
      });
    });

    it('runs nothing of a file with an error', () => {
      const { status, stdout, stderr } = weft(['run', '-'], 'let () = print_string "ran"\nlet n = 1 + ""');
      assert.deepEqual([status, stdout], [1, '']);
      assert.match(stderr, /mismatch/);
    });

    for (const [text, status, stdout] of [
      ['raise Not_found;; 2', 1, 'Exception: Not_found.\n- : int = 2\n'],
      ['#assert 1 = 2\nlet n = 2', 1, 'val n : int = 2\n'],
      ['let () = at_exit (fun () -> print_string "bye"); exit 7;; 2', 7, 'bye'],
      ['', 0, ''],
    ] as const) {
      it(`exits with ${status} after ${JSON.stringify(text)}`, () => {
        const ran = weft(['run', '-'], text);
        assert.deepEqual([ran.status, ran.stdout], [status, stdout]);
      });
    }

    it('exits with 2 for a bad call or a missing file', () => {
      for (const args of [[], [join(folder, 'missing.weft')]]) assert.equal(weft(['run', ...args]).status, 2);
    });
  });

  it('weft check shows the results of queries, and not what they print', () => {
    const { status, stdout, stderr } = weft(['check', '-'], '#eval print_int (111 * 9); 6 * 7\n#assert false');
    assert.equal(status, 1);
    assert.match(stdout, /42/);
    assert.doesNotMatch(stdout + stderr, /999/);
  });

  describe('weft repl', () => {
    it('reads an entry up to a ;; that is in no string or comment', () => {
      const { stdout } = weft(['repl'], 'let s =\n  (* ;;\n *) "a;;\n";;\nString.length s;;\n#quit;;\n1;;\n');
      assert.equal(stdout, 'val s : string = "a;;\\n"\n- : int = 4\n');
    });

    it('forgets an entry that has an error or raises', () => {
      const { stdout, stderr } = weft(
        ['repl', file('let n = 1')],
        'let n = 1 + "";;\nlet n = string_of_int (1 / 0);;\nn;;\n',
      );
      assert.equal(stdout, 'val n : int = 1\nException: Division_by_zero.\n- : int = 1\n');
      assert.match(stderr, /mismatch/);
    });

    it('counts the lines of a failed assertion from its entry', () =>
      assert.match(
        weft(['repl'], 'let a = 1;;\nlet b = 2;;\n#assert a = b;;\n').stderr,
        /^Line 1: error\[assertion\]/,
      ));

    it('stops an evaluation at Ctrl-C, and keeps the definitions', async function () {
      if (process.platform === 'win32') this.skip();
      const child = spawn(process.execPath, [command, 'repl']);
      let output = '';
      child.stdout.on('data', (text) => (output += text).endsWith('looping\n') && child.kill('SIGINT'));
      child.stdin.end('let r = ref 0;;\nlet r = r := 5; print_endline "looping"; while true do () done;;\n!r;;\n');
      assert.deepEqual(await once(child, 'close'), [0, null]);
      assert.equal(output, 'val r : int ref = {contents = 0}\nlooping\nInterrupted.\n- : int = 5\n');
    });
  });

  describe("the REPL's prompt", () => {
    const [up, ctrlC, ctrlD] = ['\x1b[A', '\x03', '\x04'];

    function type(keys: string, history = new History(join(folder, 'absent', 'history'))) {
      const [input, output] = [new PassThrough(), new PassThrough().resume()];
      const entry = prompt({ input, output }, (text) => text.endsWith(';;\n'), history);
      input.write(keys);
      return entry;
    }

    it('joins lines until the entry is complete', async () => assert.equal(await type('\r1 +\r2;;\r'), '1 +\n2;;\n'));

    it('drops the entry at Ctrl-C', async () => assert.equal(await type(`1 +\rx${ctrlC}2;;\r`), '2;;\n'));

    it('gives nothing at Ctrl-D', async () => assert.equal(await type(ctrlD), undefined));

    it('recalls lines, in this run and the next', async () => {
      const path = join(folder, 'history');
      const history = new History(path);
      await type('1;;\r', history);
      await type('2;;\r', history);
      assert.equal(readFileSync(path, 'utf8'), '1;;\n2;;\n');
      assert.equal(await type(`${up}${up}\r`, history), '1;;\n');
      assert.equal(await type(`${up}${up}\r`, new History(path)), '2;;\n');
    });
  });
});
