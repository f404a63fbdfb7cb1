import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { traceAsHtml } from '../../server/src/trace/html';
import { traceAsLatex } from '../../server/src/trace/latex';
import { escape } from '../../server/src/trace/latex-text';
import { traceAsText } from '../../server/src/trace/text';
import { nameContexts, nodesOf } from '../../server/src/trace/drawing/contexts';
import { derivationAt, reasonAt } from './support';

const weft = join(__dirname, '../../dist/weft.js');
const program = 'let id x = x\n\nlet rec even n = n = 0 || odd (n - 1)\nand odd n = not (even n)\n#check id 1\n';
const hostile = String.raw`let s = (* --> </title> *) ["</script><img src=x>"; "\\input{x} $&#^_%~"; "${'\u001b'}[2J é😀"]`;

const trace = (args: string[], input = program) =>
  spawnSync(process.execPath, [weft, 'trace', ...args], { input, encoding: 'utf8' });

const lastLine = (...args: string[]) =>
  trace(['-', ...args])
    .stdout.trimEnd()
    .split('\n')
    .at(-1);

describe('weft trace', () => {
  it('draws a tree', () => {
    const drawn = `let id x = x

== Derivation ==

    ─────────────── Var
    x : 'a ⊢ x : 'a
─────────────────────── Abs
⊢ fun x -> x : 'a -> 'a
─────────────────────── Gen
  ⊢ id : ∀'a. 'a -> 'a

So \`id : ∀'a. 'a -> 'a\`.
`;
    assert.equal(trace(['-', 'id']).stdout.replace(/^ +⊢/gm, '⊢'), drawn.replace(/^ +⊢/gm, '⊢'));
  });

  it('finds a term by its name, line or range, and otherwise takes the last', () => {
    assert.equal(lastLine('odd'), 'So `odd : int -> bool`.');
    assert.equal(lastLine('3'), 'So `even : int -> bool`.');
    assert.equal(lastLine('4'), 'So `odd : int -> bool`.');
    assert.equal(lastLine('3:18-3:22', '--view', 'w'), 'So `n = 0 : bool`.');
    assert.equal(lastLine(), 'So `id 1 : int`.');
  });

  it('finds a definition in a module by its path, or by its name if no other has that', () => {
    const text = 'let f = 1\nmodule M = struct\n  let f = "a"\n  module N = struct let g = true end\nend';
    const outcomes = ['f', 'M.f', 'M.N.g', 'g'].map((name) => /^So .*/m.exec(trace(['-', name], text).stdout)?.[0]);
    assert.deepEqual(outcomes, ['So `f : int`.', 'So `f : string`.', 'So `g : bool`.', 'So `g : bool`.']);
  });

  it('breaks a whole term into lines that fit', () => {
    const words = Array.from({ length: 40 }, (_, index) => `"word${index}"`);
    const drawn = trace(['-', '--whole'], `let f x = x (\n${words.join(' ^\n')})`).stdout.split('==')[2];
    assert.deepEqual(
      drawn.split('\n').filter((line) => line.length > 120),
      [],
    );
    assert.match(drawn, /⊢ fun x -> x \( "word0"[^─]*"word39"\)/);
  });

  it('refuses a bad call, and says what there is', () => {
    const refusals: [string[], RegExp][] = [
      [['-', 'evn'], /does not define `evn`. Did you mean `even`/],
      [['-', '2'], /nothing on line 2/],
      [['-', '99'], /no line 99/],
      [['-', '--view', 'm'], /The views are: derivation, w, top-down/],
      [['-', '--format', 'pdf'], /The formats are: text, html, latex/],
      [[], /name one file/],
    ];
    for (const [args, message] of refusals) {
      const { status, stdout, stderr } = trace(args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    }
  });

  it("takes the format from the output's name, and never writes over the source", () => {
    const folder = mkdtempSync(join(tmpdir(), 'weft-trace-'));
    try {
      const [source, output] = [join(folder, 'a.weft'), join(folder, 'a.tex')];
      writeFileSync(source, program);
      trace([source, '-o', output]);
      assert.match(readFileSync(output, 'utf8'), /\\BinaryInfC/);
      assert.equal(trace([source, '-o', source]).status, 2);
      assert.equal(readFileSync(source, 'utf8'), program);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('shows every judgement of a tree that it splits or stacks', () => {
    const text = `let rec f l n = match l with ${[1, 2, 3, 4, 5].map((k) => `[a; ${k}] -> f [a] (n + ${k}) * ${k}`).join(' | ')}`;
    const view = derivationAt(text);
    for (const columns of [40, 80, 200]) {
      const drawn = traceAsText({ ...reasonAt(text), views: [view] }, columns);
      for (const { judgement } of nodesOf(nameContexts(view.root).root))
        assert.ok(drawn.includes(judgement), judgement);
    }
  });
});

describe("a user's text", () => {
  it('stays text in the terminal', () => {
    const { stdout } = trace(['-', '--view', 'all'], hostile);
    assert.match(stdout, /\ufffd\[2J é😀/);
    assert.doesNotMatch(stdout, /[^\P{Cc}\n]/u);
  });

  it('stays text in a page, with its script or without', () => {
    const [bare, built] = [traceAsHtml(reasonAt(hostile)), trace(['-', '--format', 'html'], hostile).stdout];
    for (const page of [bare, built]) {
      assert.doesNotMatch(page, /<img/);
      assert.match(page, /&#60;\/script&#62;&#60;img/);
      assert.equal(page.split('</title>').length, 2);
    }
    assert.equal(built.split('</script>').length, 3);
    assert.match(built, /default-src 'none'.*script-src 'sha256-/);
  });

  it('stays text in LaTeX', () => {
    assert.equal(escape('a_b  é λж'), String.raw`a\weftascii{95}b ~\'{e} \ensuremath{\lambda}\weftunicode{0436}`);
    const body = traceAsLatex(reasonAt(hostile)).split('\\begin{document}')[1];
    assert.doesNotMatch(body, /\\input|[$#^%]|[^\n -~]/);
  });
});
