import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { textOf } from '../editors/chromium';
import { eventually } from '../editors/programs';
import { freshTab, inFirefox } from './tab';

const mergeSort = readFileSync(join(__dirname, 'merge-sort.weft'), 'utf8').trimEnd();

describe("the playground's panel", () => {
  const tab = freshTab();
  const { at } = tab;
  const view = (id: string) => at('#reasoning select').selectOption(id);
  const heightOf = async (selector: string) => (await at(selector).boundingBox()).height;
  const current = (pattern: RegExp) =>
    eventually(async () => assert.match(await at('.weft-current').textContent(), pattern));

  /** With the cursor on `merge` in `x :: merge xs right`. */
  async function openMergeSort() {
    await tab.write(mergeSort);
    await tab.press(...Array(mergeSort.length - mergeSort.indexOf('ge xs right')).fill('ArrowLeft'));
    await current(/⊢ merge :/);
  }

  it('shows the reasoning at the cursor, and the source of a step', async () => {
    await tab.sees('#reasoning', /f \(f x\)/);
    await tab.write('let one = 1\nlet pair y = (y, "<i>")');
    await tab.sees('#reasoning', /"<i>"/);
    await tab.button('Next').click();
    await at('.cm-line:last-child .step-source').first().waitFor();
  });

  it('gives the tree and the steps most of the panel, on a laptop and on a phone', async () => {
    const heights = [];
    await openMergeSort();
    for (const [width, height] of [
      [1366, 650],
      [390, 720],
      [844, 390],
    ]) {
      await tab.page.setViewportSize({ width, height });
      await at('#show-reasoning').click();
      for (const [id, selector] of [
        ['derivation', '.weft-canvas'],
        ['w', '.weft-steps'],
        ['equations', '.weft-steps'],
        ['call-by-value', '.weft-steps'],
      ]) {
        await view(id);
        const [panel, part] = [await heightOf('#reasoning'), await heightOf(selector)];
        heights.push(`${id} at ${width}×${height}: ${Math.round(part)} px of ${Math.round(panel)}`);
        assert.ok(panel > height - 100 && part > (height < 600 ? 0.5 : 0.6) * panel, heights.at(-1));
        await tab.shoot(`${id}-${width}`);
      }
      assert.ok((await heightOf('.weft-toolbar')) < 44);
      assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), width);
    }
    console.log(heights.map((line) => `      ${line}`).join('\n'));
  });

  it('can be resized, and fills the screen', async () => {
    const width = async () => (await at('#reasoning').boundingBox()).width;
    const { x } = await at('#splitter').boundingBox();
    await tab.page.mouse.move(x + 3, 300);
    await tab.page.mouse.down();
    await tab.page.mouse.move(400, 300, { steps: 2 });
    await tab.page.mouse.up();
    assert.ok((await width()) > 940);
    await at('#splitter').press('ArrowRight');
    assert.ok((await width()) < 940);
    await tab.button('Full screen').click();
    await eventually(async () => assert.equal(await width(), await tab.page.evaluate(() => innerWidth)));
    await tab.button('Full screen').click();
    await eventually(async () => assert.ok((await width()) < 940));
  });

  it('opens on the failure, with a small tree unfolded', async () => {
    await tab.write('let f g = if g 1 then g "a" else false');
    await current(/g "a" : .*✗/);
    assert.equal(await at('.weft-stand-in').count(), 0);
  });

  it('has a legend that follows the step', async () => {
    await openMergeSort();
    await tab.sees('.weft-legend > :first-child', /xs : 'a list/);
    await at('.weft-canvas').focus();
    await tab.press('Home', 'ArrowRight', 'ArrowRight');
    await tab.sees('.weft-legend', /compare/);
    assert.doesNotMatch(await textOf(at('.weft-legend')), /xs/);
  });

  it('folds and pans by keyboard, and starts afresh at another definition', async () => {
    await tab.write('let add x = x + 1\nlet again f x = f (f x)');
    await tab.sees('.weft-outcome', /again/);
    await at('.weft-canvas').focus();
    await tab.press('Home', 'ArrowRight', 'Enter');
    await tab.sees('.weft-counter', /^2 \//);
    assert.equal(await at('.weft-node').count(), 2);
    await tab.press('Enter', ...Array(6).fill('+'));
    const left = () => at('.weft-canvas').evaluate((canvas) => canvas.scrollLeft);
    const before = await left();
    await tab.press('Shift+ArrowRight');
    assert.ok((await left()) > before);
    await tab.press('Enter');

    await at('.cm-content').focus();
    await tab.press('Control+Home', 'ArrowRight');
    await tab.sees('.weft-outcome', /add/);
    await tab.sees('.weft-counter', /^1 \//);
    assert.equal(await at('.weft-stand-in').count(), 0);
  });

  it('writes mathematical notation, on screen and in LaTeX', async () => {
    await tab.write('#check fun x -> x');
    await tab.sees('.weft-outcome', /fun x -> x/);
    await tab.choose('View', 'Mathematical notation');
    await tab.reload();
    await tab.sees('.weft-outcome', /λx\. x : α → α/);
    const { name, bytes } = await tab.download(() => tab.choose('Export', 'LaTeX'));
    assert.equal(name, 'derivation.tex');
    assert.ok(String(bytes).includes(String.raw`$\vdash \lambda x.\, x : \alpha \to \alpha$`), String(bytes));
  });

  it('exports a picture', async () => {
    await tab.sees('.weft-outcome', /twice/);
    const svg = await tab.download(() => tab.choose('Export', 'SVG'));
    assert.match(String(svg.bytes), /^<svg xmlns[^]*f \(f x\)/);
    await view('w');
    const png = await tab.download(() => tab.choose('Export', 'PNG'));
    assert.deepEqual([png.name, png.bytes.toString('latin1', 1, 4)], ['w.png', 'PNG']);
    assert.ok(png.bytes.readUInt32BE(20) > 500);
  });

  it('prints the view whole', async () => {
    await openMergeSort();
    await tab.page.evaluate('window.print = () => {}');
    await tab.choose('Export', 'Print');
    const printed = await at('.weft-paper').textContent();
    assert.doesNotMatch(printed, /…|⋮/);
    assert.ok((await at('.weft-paper .weft-node').count()) >= 83);
    if (inFirefox) return;
    await tab.page.emulateMedia({ media: 'print' });
    assert.deepEqual([await at('main').isVisible(), await at('.weft-paper').isVisible()], [false, true]);
  });

  it("prints the tree unfolded from the browser's own menu", async () => {
    await openMergeSort();
    await tab.page.evaluate("dispatchEvent(new Event('beforeprint'))");
    assert.ok((await at('.weft-paper .weft-node').count()) >= 83);
    await tab.page.evaluate("dispatchEvent(new Event('afterprint'))");
    assert.equal(await at('.weft-paper').count(), 0);
  });

  it('takes the step of a redex that is clicked', async () => {
    await tab.write('#reduce (fun x -> (x, x)) (1 + 2)');
    await at('.weft-redex .weft-redex').click();
    await tab.sees('.weft-current .weft-text', /^\(fun x -> \(x, x\)\) 3$/);
    await tab.write('#system untyped\n#reduce (λx. x x) ((λy. y) z)');
    await tab.sees('.weft-outcome', /`?z z`?, after 3 steps/);
    await at('.weft-redex .weft-redex').click();
    await tab.sees('.weft-counter', /^2 \/ 3$/);
    await tab.sees('.weft-current .weft-text', /^\((λx\.|fun x ->) x x\) z$/);
    await tab.button('Forget my choices').click();
    await tab.sees('.weft-outcome', /after 3 steps/);
  });

  it("draws a student's derivation as it grows, with its open and its wrong steps", async () => {
    await tab.write("#system simple\n#derive\n  |- λx y. x : 'a -> 'b -> 'b   by _");
    await tab.sees('.weft-outcome', /1 open goal/);
    assert.equal(await at('.weft-open').count(), 1);
    for (const [rule, lines] of [
      ['Abs', 2],
      ['Abs', 3],
    ] as const) {
      await tab.press('Control+End', 'ArrowLeft', 'Control+Space');
      await tab.sees('.cm-tooltip-autocomplete [aria-selected]', new RegExp(rule));
      await tab.page.waitForTimeout(300);
      await tab.press('Enter');
      await eventually(async () => assert.equal(await at('.weft-node').count(), lines));
    }
    await tab.press('Control+End', 'Backspace');
    await tab.type('Var ');
    await at('.weft-node.weft-fails.weft-current').waitFor();
    await tab.sees('.weft-outcome', /1 wrong line/);
    assert.equal(await at('.weft-open').count(), 0);
  });

  it('spells out the contexts of a small tree at every step', async () => {
    await tab.sees('.weft-counter', /^1 \//);
    await tab.sees('.weft-legend', /^Γ = f : 'a -> 'a, x : 'a$/);
  });

  it('explains a rule at its name', async () => {
    await at('.weft-name').filter({ hasText: 'App' }).first().click();
    await tab.sees('.weft-rule-note .weft-schema', /⊢/);
    await tab.shoot('rule');
  });
});
