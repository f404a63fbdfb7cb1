import assert from 'node:assert/strict';
import { eventually } from '../editors/programs';
import { freshTab } from './tab';

describe('running in the playground', () => {
  const tab = freshTab();
  const { at } = tab;

  async function run(text: string) {
    await tab.write(text);
    await tab.press('Control+Enter');
  }

  async function enter(text: string) {
    await tab.sees('#run', /Run/);
    await at('#input').focus();
    await tab.type(text);
    await tab.press('Enter');
  }

  it('shows output as it is printed, and keeps it after Stop', async () => {
    await run('let n = 1\nlet () = print_string "<b>started</b>"; while true do () done');
    await tab.sees('#output', /<b>started<\/b>$/);
    await tab.button('Stop').click();
    await tab.sees('#output', /<b>started<\/b>\nStopped\./);
    await enter('n + 1');
    await tab.sees('#output', /- : int = 2/);
  });

  it('waits for a line, and keeps the result although the text is edited', async () => {
    await run(
      'let () = print_string "n? "\nlet n = 2 * read_int ()\nlet rest = try read_line () with End_of_file -> "none"',
    );
    await at('#input:focus').waitFor();
    await tab.write('let other = 1');
    await at('#input').fill('21');
    await at('#input').press('Enter');
    await tab.sees('#output', /n\? 21\nval n : int = 42/);
    await tab.button('End the input').click();
    await tab.sees('#output', /val rest : string = "none"/);
  });

  it('stops a program that prints without end', async () => {
    await run('let () = while true do print_endline "again and again and again" done');
    await tab.sees('#output > :last-child', /stopped after 1,000,000 characters/);
  });

  it('recurses deeply, and survives a recursion without end', async () => {
    await run('let rec sum n = if n = 0 then 0 else n + sum (n - 1)\nlet deep = sum 100_000\nlet endless = sum (-1)');
    await tab.sees('#output', /val deep : int = 5000050000[^]*Stack.overflow/i);
    await enter('sum 3');
    await tab.sees('#output', /- : int = 6/);
  });

  it('links an error to its place, also after edits', async () => {
    await run('let one = 1\nlet wrong = one + "a"');
    await tab.sees('#output', /Line 2: error\[mismatch\]/);
    await run('let one = 1\n(* a comment *)\nlet none : int = List.hd []');
    await tab.sees('#output', /Failure "hd"/);
    await tab.press('Control+Home', 'Enter');
    await at('#output')
      .getByRole('button', { name: /line 3/ })
      .click();
    await tab.sees('.cm-activeLineGutter', /^4$/);
  });

  it('has a toplevel that takes several lines, survives errors and recalls entries', async () => {
    await at('#show-console').click();
    await enter('let double x =');
    await at('#continuing').waitFor();
    await enter('2 * x');
    await eventually(async () => assert.match(await at('#input').inputValue(), /x\n$/));
    await enter('');
    await enter('double "a"');
    await tab.sees('#output', /val double : int -> int[^]*error\[mismatch\]/);
    await enter('double 4;;');
    await tab.sees('#output', /- : int = 8/);
    await tab.sees('#run', /Run/);
    await tab.press('ArrowUp', 'ArrowUp');
    assert.equal(await at('#input').inputValue(), 'double "a"');
  });

  it('leaves the editor its height on a phone that lies on its side', async () => {
    await tab.page.setViewportSize({ width: 844, height: 390 });
    await at('#run').click();
    await tab.sees('#output', /val twice/);
    assert.ok((await at('#editor').boundingBox()).height > 190);
    await tab.shoot('sideways');
  });
});
