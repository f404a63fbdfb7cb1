import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const command = join(__dirname, '../../dist/weft.js');

describe('a program in a folder', () => {
  let folder: string;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'weft-test-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  /** Here and in `weft`, each character is a byte. */
  function write(files: Record<string, string>) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text, 'latin1');
    }
  }

  function weft(line: string, input = '') {
    const options = { cwd: folder, input: Buffer.from(input, 'latin1'), encoding: 'latin1' } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...line.split(' ')], options);
    return { status, stdout, stderr };
  }

  const counter = {
    'base.ml': 'let () = print_string "base " let first = 5',
    'counter.mli': 'type t exception Over of int val zero : t val show : t -> string',
    'counter.ml':
      'type t = int exception Over of int let () = print_string "counter " let zero = Base.first let show = string_of_int',
    'kinds.ml': 'type kind = A let () = print_string "kinds "',
    'unused.ml': 'let () = print_string "unused "',
  };

  describe('weft exec', () => {
    it('runs the files that it needs first, and echoes nothing', () => {
      const main = 'let () = print_string "main " let k : Kinds.kind = A let () = print_string Counter.(show zero)';
      write({ ...counter, 'main.ml': `${main}\n#assert false` });
      assert.deepEqual(weft('exec main.ml'), { status: 0, stdout: 'base counter kinds main 5', stderr: '' });
    });

    it('gives the program all that follows the file', () => {
      write({ 'main.ml': 'let () = print_string (String.concat "," (Array.to_list Sys.argv)); exit 3' });
      assert.deepEqual(weft('exec --allow-read . main.ml --help -- --version'), {
        status: 3,
        stdout: 'main.ml,--help,--,--version',
        stderr: '',
      });
    });

    it('passes exact bytes in and out', () => {
      write({ 'main.ml': 'let () = print_string ("\\233\\255" ^ In_channel.input_all stdin)' });
      assert.equal(weft('exec main.ml', 'a\xe9\r\n\0\r').stdout, '\xe9\xffa\xe9\r\n\0\r');
    });

    it("shows the fields of an exception's inline record", () => {
      write({ 'main.ml': 'exception E of { code : int; why : string } let () = raise (E { code = 1; why = "w" })' });
      assert.equal(weft('exec main.ml').stderr, 'Fatal error: exception Main.E(1, "w")\n');
    });

    it('ends with 2 at an uncaught exception, after `at_exit`', () => {
      const main = 'let () = at_exit (fun () -> print_string "bye"); raise (Counter.Over 3) let () = print_int 1';
      write({ ...counter, 'main.ml': main });
      assert.deepEqual(weft('exec main.ml'), {
        status: 2,
        stdout: 'base counter bye',
        stderr: 'Fatal error: exception Counter.Over(3)\n',
      });
    });

    it('runs nothing if a file that it needs has an error', () => {
      write({ ...counter, 'base.ml': 'let first = 5\nlet () = print_int "5"', 'main.ml': 'let z = Counter.zero' });
      const { status, stdout, stderr } = weft('exec main.ml');
      assert.deepEqual([status, stdout], [1, '']);
      assert.match(stderr, /^base\.ml:2:\d+: error\[mismatch\]/);
    });

    it('refuses to allow a folder that is not there', () => {
      write({ 'main.ml': '' });
      assert.match(weft('exec --allow-read absent main.ml').stderr, /there is no folder `absent`/);
    });

    it('reaches only what is below the allowed folders', function () {
      if (process.platform === 'win32') this.skip();
      const allowed = ['read "in/a"', 'read "in/sub/../a"', 'read "in/near"', 'write "out/new"', 'Sys.mkdir "out/d" 0'];
      const refused = [
        ...['other/b', 'in/../other/b', 'in/far', 'in/door/b', 'in/door/../other/b', 'in/no/../door/b', 'inner/c'].map(
          (path) => `read "${path}"`,
        ),
        ...['in/a', 'out/../other/b', 'out/door/b', 'out/dangling', 'out/no/../door/new'].map(
          (path) => `write "${path}"`,
        ),
        'read "out/new"',
        'Sys.readdir "in/door"',
        'Sys.file_exists "in/far"',
        'Sys.chdir "in/door"',
        'Sys.remove "out/door/b"',
        'Sys.rename "other/b" "out/b"',
        'Sys.rename "out/new" "out/door/new"',
        'Sys.command "true"',
      ];
      write({
        'in/a': 'a',
        'in/sub/x': '',
        'inner/c': 'c',
        'out/x': '',
        'other/b': 'b',
        'main.ml': `let read path = In_channel.with_open_bin path In_channel.input_all
          let write path = Out_channel.with_open_bin path (fun out -> output_string out "written")
          let attempt name f = try ignore (f ()); print_endline name with Sys_error _ -> ()
          ${[...allowed, ...refused].map((call) => `let () = attempt {|${call}|} (fun () -> ${call})`).join('\n')}`,
      });
      const links = { 'in/near': 'a', 'in/far': '../other/b', 'in/door': '../other', 'out/door': '../other' };
      for (const [name, target] of Object.entries({ ...links, 'out/dangling': '../other/new' }))
        symlinkSync(target, join(folder, name));
      assert.deepEqual(weft('exec --allow-read in --allow-write=out main.ml').stdout.split('\n'), [...allowed, '']);
      assert.equal(readFileSync(join(folder, 'out/new'), 'utf8'), 'written');
      assert.equal(readFileSync(join(folder, 'other/b'), 'utf8'), 'b');
      assert.equal(existsSync(join(folder, 'other/new')), false);
    });
  });

  describe('weft run', () => {
    it('runs another file when it is first used, also for a query', () => {
      write({ ...counter, 'main.ml': 'let a = 1\nlet z = Counter.zero\n#eval Counter.show z' });
      assert.equal(
        weft('run main.ml').stdout,
        'val a : int = 1\nbase counter val z : Counter.t = <abstr>\n#eval Counter.show z ==> "5"\n',
      );
    });

    it('gives a string the bytes that it has in its file', () => {
      write({
        'old.ml': 'let word = "caf\xe9\\195" ^ {|\xe9|} let is_word = function "\xe9" -> true | _ -> false',
        'main.ml': '#eval "caf\xc3\xa9", Old.word, Old.is_word "\\233"',
      });
      assert.match(weft('run main.ml').stdout, /==> \("caf\xc3\xa9", "caf\\233\\195\\233", true\)/);
      assert.equal(weft('run -', 'String.length ("caf\xe9")').stdout, '- : int = 4\n');
    });

    it('passes bytes in and out, but reads a line the same whichever ending it has', () => {
      write({ 'main.ml': 'let () = for _ = 1 to 2 do Printf.printf "[%s]" (read_line ()) done' });
      assert.equal(weft('run main.ml', '\xe9\xff\r\nb').stdout, '[\xe9\xff][b]');
    });
  });
});
