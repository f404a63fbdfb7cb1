import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pointAt, screenshot, sees, textOf } from './chromium';
import { VsCode, vsix } from './code-server';
import { eventually, write } from './programs';

const homework = `(** Applies a function two times. *)
let twice f x = f (f x)

let rec total prices =
  match prices with
  | [] -> 0
  | price :: rest -> price + total rest

let greeting = "Total: " ^ total [3; 4]
#eval total [3; 4]
${'\n'.repeat(6)}let four = twice succ 2
`;

it('the .vsix is under 2 MB', () => assert.ok(statSync(vsix).size < 2_000_000));

/** What must work wherever the extension runs. */
function everywhere(code: VsCode, picture: string) {
  before(async () => {
    await code.start();
    await code.open('homework.weft', homework);
  });
  after(() => code.stop());
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await screenshot(code.page, `failed ${this.currentTest.fullTitle()}`);
  });

  it('shows hints, a squiggle and a hover', async () => {
    await sees(code.hints, /int list/);
    await code.errors.first().waitFor();
    await code.seesOnHover('twice', /\(int -> int\) -> int -> int[^]*Applies a function two times/);
    await screenshot(code.page, picture, { clip: { x: 48, y: 35, width: 760, height: 390 } });
  });

  it('shows the reasoning beside the code, and follows the cursor and edits', async () => {
    await code.replaceText('let one = 1\nlet twice f x = f (f x)');
    await code.command('Weft: Show the Reasoning');
    await sees(code.panel, /f \(f x\)/);
    await code.panel.getByText('Next').click();
    await code.page.locator('.view-overlays [class*="TextEditorDecorationType"]').first().waitFor();
    await screenshot(code.page, `${picture}-reasoning`, { clip: { x: 48, y: 35, width: 1232, height: 520 } });

    await code.lines.click();
    await code.press('Control+Home', 'End');
    await eventually(async () => assert.doesNotMatch(await textOf(code.panel), /f \(f x\)/));
    await code.page.keyboard.type(' ^ "<b>two</b>"');
    await sees(code.panel, /<b>two<\/b>/);
    await screenshot(code.page, `${picture}-reasoning-error`);
    await code.command('View: Close Editors in Other Groups');
  });

  it('closes no bracket or quote inside a character', async () => {
    await code.replaceText('let opening = ');
    await code.page.keyboard.type(`'(', '[', '"', 0`, { delay: 40 });
    await sees(code.lines, /= '\(', '\[', '"', 0$/);
  });

  it('runs a program', async () => {
    await code.replaceText('let answer = 6 * 7\nlet () = print_endline "hello"');
    await code.press('Control+F5');
    await sees(code.page.locator('.xterm-rows'), /val answer : int = 42[^]*hello/);
  });

  it('opens the page of a library name', async () => {
    await code.replaceText('let size = List.length');
    await sees(code.hints, /list -> int/);
    await code.press('F12');
    await sees(code.lines, /val length : 'a list -> int/);
    await sees(code.page.locator('#status\\.editor\\.mode'), /Weft Library/);
    await code.closeEditor();
  });
}

describe('VS Code for the Web', () => {
  const code = new VsCode({ 'remote.extensionKind': { 'weft.weft': ['web'] } });
  everywhere(code, 'vscode-web');

  it('starts no process for the server', () => assert.equal(code.serverProcesses().length, 0));
});

describe('VS Code on a desktop', () => {
  const code = new VsCode();
  everywhere(code, 'vscode');

  it('renames', async () => {
    await code.replaceText('let old = 1\nlet next = old + old');
    await code.press('F2');
    await code.page.locator('.rename-box input').fill('fresh');
    await code.press('Enter');
    await sees(code.lines, /let fresh[^]*= fresh \+ fresh/);
  });

  it('completes a member of a module', async () => {
    await code.replaceText('let flip = ');
    await code.page.keyboard.type('List.rev_a');
    await sees(code.page.locator('.suggest-widget .focused'), /rev_append/);
    await code.press('Tab');
    await sees(code.lines, /= List\.rev_append/);
  });

  it('applies a quick fix', async () => {
    await code.replaceText('let count = 1\nlet next = cuont');
    await code.errors.first().waitFor();
    await code.press('Control+.');
    await sees(code.page.locator('.action-widget .focused'), /count/);
    await code.press('Enter');
    await sees(code.lines, /next.* = count/);
    await code.errors.first().waitFor({ state: 'detached' });
  });

  it('shows the type of a selection', async () => {
    await code.replaceText('let pair = fst (1.5, true)');
    await code.press(...Array(11).fill('Shift+ArrowLeft'), 'Control+k', 't');
    await sees(code.hover, /selection[^]*float \* bool/);
    await code.press('Escape');
  });

  it('runs with input, and stops an endless run', async () => {
    const output = code.page.locator('.xterm-rows');
    await code.replaceText('let doubled = 2 * read_int ()');
    await code.command('Weft: Run with Input');
    await sees(code.page.locator('.quick-input-message'), /program reads/);
    await code.page.keyboard.type('21\n');
    await sees(output, /= 42/);

    await code.replaceText('let () = print_string "started"; while true do () done');
    await code.press('Control+F5');
    await sees(output, /^started/);
    // The run is of a copy, so typing does not end it.
    await code.replaceText('let typed = [true]');
    await sees(code.hints, /bool list/);
    assert.doesNotMatch(await textOf(output), /Stopped/);
    await code.command('Weft: Stop');
    await sees(output, /^started\s+Stopped\./);
  });

  it('takes a line in the terminal, and is a toplevel afterwards', async () => {
    const output = code.page.locator('.xterm-rows');
    await code.replaceText('let () = print_string "n? "\nlet n = read_int ()\nlet twice = 2 * n');
    await code.press('Control+F5');
    await sees(output, /^n\?/);
    await code.page.locator('.xterm-helper-textarea:focus').waitFor();
    await code.page.keyboard.type('31');
    await code.press('ArrowLeft', 'Backspace', '2', 'Enter');
    await sees(output, /^n\? 21\s+val n : int = 21[^]*#/);
    await code.page.keyboard.type('twice +\n1;;\n');
    await sees(output, /- : int = 43/);

    await code.replaceText('let unsent = 0\nlet more =\n  twice + 2');
    await code.press('Shift+Enter');
    await sees(output, /val more : int = 44/);
    assert.doesNotMatch(await textOf(output), /unsent/);
    await screenshot(code.page, 'vscode-terminal');
    await code.command('Terminal: Kill All Terminals');
  });

  it('links an error in the output to its place', async () => {
    const output = code.page.locator('.xterm-rows');
    await code.replaceText('let one = 1\nlet two = missing\nlet three = 3');
    await code.press('Control+F5');
    await sees(output, /missing/);
    const link = output.locator('.xterm-underline-1').first();
    await eventually(async () => {
      await pointAt(link);
      await link.click({ modifiers: ['Control'], force: true });
      assert.match(await textOf(code.page.locator('#status\\.editor\\.selection')), /Ln 2, Col 11/);
    });
    await code.command('Terminal: Kill All Terminals');
  });

  it("completes a signature's missing member, and a label", async () => {
    await code.replaceText('module type S = sig val zero : int end\nmodule M : S = struct');
    await code.page.keyboard.type('\n  ze', { delay: 40 });
    await sees(code.page.locator('.suggest-widget .focused'), /val zero : int/);
    await code.press('Tab');
    await sees(code.lines, /let zero : int = _/);

    await code.replaceText('let n = Option.value None ');
    await code.page.keyboard.type('~');
    await sees(code.page.locator('.suggest-widget .focused'), /~default/);
    await code.press('Tab');
    await sees(code.lines, /None ~default:$/);
  });

  it("leads from a diagnostic's code to its explanation", async () => {
    await code.replaceText('let wrong = missing');
    await code.errors.first().waitFor();
    await code.seesOnHover('missing', /unbound/);
    await code.hover.locator('a', { hasText: 'unbound' }).first().click();
    await sees(code.lines, /# unbound/);
    await code.closeEditor();
  });

  it('restarts the server', async () => {
    const [before] = code.serverProcesses();
    await code.command('Weft: Restart the Server');
    await sees(code.page.locator('.statusbar'), /has restarted/);
    await code.replaceText('let again = [2.5]');
    await sees(code.hints, /float list/);
    assert.deepEqual(
      code.serverProcesses().map((id) => id === before),
      [false],
    );
  });

  it('opens a lesson as an untitled buffer, where everything works', async () => {
    await code.command('Weft: Open a Lesson');
    await code.chooseLesson('System Fω');
    await sees(code.lines, /#system fomega/);
    await code.page.locator('.tab.active[data-resource-name^="Untitled"]').waitFor();
    await code.replaceText("let letters = ['a']\nlet wrong = missing");
    await sees(code.hints, /char list/);
    await code.errors.first().waitFor();
    await code.seesOnHover('letters', /letters : char list/);
  });

  it('offers to take over .ml files, and hides hints as soon as the settings say so', async () => {
    const language = code.page.locator('#status\\.editor\\.mode');
    await code.open('course.ml', 'let one = 1\n');
    await sees(language, /Plain Text/);
    await code.page.getByRole('button', { name: 'Use Weft' }).click();
    await sees(code.hints, /int/);
    await code.editSettings({ 'weft.mlFiles': true, 'weft.practiceMode': true });
    await code.hints.first().waitFor({ state: 'detached' });
    await code.editSettings({});
    await sees(language, /Plain Text/);
  });
});

describe('VS Code for a newcomer', () => {
  const code = new VsCode({ 'diffEditor.useInlineViewWhenSpaceIsLimited': false });
  const work = (file = '') => join(code.home, 'work', file);
  before(async () => {
    await code.start();
    write(work('notes.md'), '```weft\nlet one = 1\n```\n');
    write(work('sum.weft'), 'let sum = 1 + oldMistake\n');
    const git = (...args: string[]) =>
      execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args], { cwd: work() });
    for (const args of [
      ['init', '-q'],
      ['add', '.'],
      ['commit', '-qm', 'Start'],
    ])
      git(...args);
    write(work('sum.weft'), 'let sum = 1 + newMistake\n');
    await code.openFolder('work');
  });
  after(() => code.stop());
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await screenshot(code.page, `failed ${this.currentTest.fullTitle()}`);
  });

  it('follows the walkthrough to its end', async () => {
    await code.command('Welcome: Open Walkthrough');
    await code.choose('Get Started with Weft');
    const steps = code.page.locator('.getting-started-step');
    async function take(step: string, button: string) {
      await steps.locator('.step-title', { hasText: step }).click();
      await steps.getByRole('button', { name: button, exact: true }).click();
    }
    await take('See types as you type', 'Open the tour');
    await sees(code.hints, /int/);
    await screenshot(code.page, 'walkthrough-tour');
    await take('Ask why', 'Show the reasoning');
    await sees(code.panel, /\w/);
    await screenshot(code.page, 'walkthrough-reasoning');
    await take('Run a program', 'Run');
    await sees(code.page.locator('.xterm-rows'), /#compare/);
    await take('Change the rules', 'Open a lesson');
    await code.chooseLesson('System Fω');
    await sees(code.page.locator('.view-lines'), /#system fomega/);
    await screenshot(code.page, 'walkthrough-end');
    await code.command('View: Open Previous Editor in Group');
    await eventually(async () => assert.equal(await steps.locator('.codicon.complete').count(), 4));
    await code.command('Terminal: Kill All Terminals');
    await code.page.locator('.tab', { hasText: 'Reasoning' }).click({ button: 'middle' });
  });

  it('colours a fence in Markdown', async () => {
    await code.command('View: Single Column Editor Layout');
    await code.page.locator('.explorer-folders-view').getByText('notes.md').click();
    await code.lines.getByText('let', { exact: true }).waitFor();
  });

  it("lists no problems of a diff's old side", async () => {
    await code.page.locator('.explorer-folders-view').getByText('sum.weft').click();
    await code.errors.first().waitFor();
    await code.command('Git: Open Changes');
    await sees(code.page.locator('.monaco-diff-editor .view-lines'), /oldMistake/);
    await code.command('View: Focus Problems');
    await sees(code.page.locator('.markers-panel'), /newMistake/);
    await code.page.waitForTimeout(2000);
    assert.doesNotMatch(await textOf(code.page.locator('.markers-panel')), /oldMistake/);
  });

  it('brings the reasoning back after a reload, beside the file', async () => {
    await code.page.locator('.explorer-folders-view').getByText('sum.weft').dblclick();
    await code.replaceText('let twice f x = f (f x)');
    await code.press('Control+s');
    await code.command('Weft: Show the Reasoning');
    await sees(code.panel, /f \(f x\)/);
    // The window saves its layout every few seconds.
    await code.page.waitForTimeout(7000);
    await code.page.reload();
    await sees(code.panel, /f \(f x\)/);
    await sees(code.lines, /let twice/);
  });
});
