import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../editors/programs';
import { freshTab } from './tab';

const tests = `#test "double" 2
#assert Hw.double 4 = 8
#test "<b>half</b>"
#assert Hw.half 4 = 2
`;

describe('a project in the playground', () => {
  const tab = freshTab();
  const { at, holds } = tab;

  it('knows its other files, counts their errors, and renames in all of them', async () => {
    await tab.drop({ 'main.ml': 'let four = Util.double', 'util.ml': 'let double x = 2 * x' });
    await tab.hints(/int -> int/);
    await tab.press('Escape');
    await at('.cm-content').focus();
    await tab.press('Control+End', 'F2');
    await at('.cm-lsp-rename-panel input').fill('twice');
    await tab.press('Enter');
    await holds('let four = Util.twice');
    await tab.press('F12');
    await holds('let twice x = 2 * x');
    await tab.write('let other = 1');
    await tab.sees('#files button:first-child small', /^1$/);
    await at('#undo').click();
    await at('#files small').waitFor({ state: 'detached' });
  });

  it("comes by a link with a teacher's tests, and marks the student's work", async () => {
    assert.ok(await at('#test').isHidden());
    await tab.drop({ 'hw.ml': 'let double x = x\nlet rec half x = half x', 'tests.weft': tests });
    await tab.sees('#files', /tests\.weft/);
    const link = await tab.link();
    await tab.page.evaluate(() => localStorage.clear());
    await tab.page.goto('about:blank');
    await tab.load(link);
    await at('#test').click();
    await tab.sees('#output', /double\s+0 \/ 2\s+#assert Hw\.double 4 = 8[^]*<b>half<\/b>\s+0 \/ 1[^]*0 of 3 points/);

    await tab.write('let double x = 2 * x\nlet half x = x + "a"');
    await at('#test').click();
    await tab.sees('#output', /1 of 2 tests passed: 2 of 3 points/);
    await at('#output').getByRole('button', { name: 'half' }).click();
    await tab.sees('#files [aria-current="true"]', /tests\.weft/);
    await tab.sees('.cm-activeLineGutter', /^4$/);
  });

  it('can be a lesson, in which Reset brings back one file', async () => {
    const original = (name: string) => readFileSync(join(root, 'examples/assignment', name), 'utf8');
    await at('#programs').selectOption('assignment');
    await tab.write(original('solution.ml'));
    await tab.button(/^prelude/).click();
    await tab.write('let spoilt = 1');
    await at('#reset').click();
    await holds(original('prelude.ml'));
    await at('#test').click();
    await tab.sees('#output', /passed: (\d+) of \1 points/);
  });
});
