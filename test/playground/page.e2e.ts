import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { root } from '../editors/programs';
import { freshTab, inChromium } from './tab';

const folder = join(root, 'dist/playground');

describe("the playground's page", () => {
  const tab = freshTab();
  const { at } = tab;

  it('is under 1 MB gzipped', () => {
    const size = readdirSync(folder).reduce((sum, file) => sum + gzipSync(readFileSync(join(folder, file))).length, 0);
    assert.ok(size < 1_000_000, `${size} bytes`);
    console.log(`      ${size} bytes`);
  });

  it('works when opened as a file', async () => {
    await tab.page.goto(pathToFileURL(join(folder, 'index.html')).href);
    await tab.hints(/int list/);
  });

  it('fits a narrow screen', async () => {
    await tab.page.setViewportSize({ width: 360, height: 700 });
    await at('#run').click();
    await tab.sees('#output', /val twice/);
    await at('#show-reasoning').click();
    await at('.weft-tree').waitFor();
    assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), 360);
  });

  it('switches between light and dark, and remembers that', async () => {
    const background = () => at('body').evaluate((body) => getComputedStyle(body).backgroundColor);
    const first = await background();
    await tab.choose('Program', 'Switch light and dark');
    await tab.reload();
    assert.notEqual(await background(), first);
    await tab.choose('Program', 'Switch light and dark');
    assert.equal(await background(), first);
  });

  for (const colorScheme of ['light', 'dark'] as const) {
    inChromium(`breaks no rule of WCAG AA that axe can check, in ${colorScheme} colours`, async () => {
      await tab.page.emulateMedia({ colorScheme });
      await tab.page.evaluate(axe.source);
      async function check(state: string) {
        // axe throws if an element goes while it runs.
        await tab.page.evaluate(`new Promise((resolve) => {
          let timer = setTimeout(resolve, 500);
          const restart = () => (clearTimeout(timer), (timer = setTimeout(resolve, 500)));
          new MutationObserver(restart).observe(document.body, { childList: true, subtree: true });
        })`);
        const { violations } = await tab.page.evaluate<axe.AxeResults>(
          "axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'] })",
        );
        const found = violations.flatMap(({ id, nodes }) =>
          nodes.map(({ target, failureSummary }) => `${state}: ${id} at ${target}: ${failureSummary}`),
        );
        await tab.shoot(`${state}-${colorScheme}`);
        assert.deepEqual(found, []);
      }
      await tab.hints(/81/);
      await at('.weft-tree').waitFor();
      await check('tree');
      await at('#reasoning select').selectOption('w');
      await tab.button('Next').click();
      await at('summary').filter({ hasText: 'View' }).click();
      await check('steps');
      await tab.write('let wrong x = 1 + "a"\n#reduce (λx. x x) ((λy. y) z)');
      await tab.sees('.weft-outcome', /z z|self|itself|occurs/);
      await at('#reasoning select').selectOption('normal-order');
      await check('reduction');
      await tab.press('Control+Enter');
      await tab.sees('#output', /error/);
      await tab.link();
      await check('output');
      await at('#programs').selectOption('assignment');
      await at('#test').click();
      await tab.sees('#output', /passed/);
      await at('#files small').waitFor();
      await check('tests');
      await at('#programs').selectOption('exercises');
      await tab.write(
        `#system simple\n#derive\n  f : 'a -> 'b |- f f : 'b   by App\n    |- f : 'b   by _\n    |- f : 'a   by Var`,
      );
      await at('#at-cursor .code').waitFor();
      await check('derive');
      await tab.page.setViewportSize({ width: 390, height: 720 });
      await check('phone');
      await at('#at-cursor .code').click();
      await at('#explanation h1').waitFor();
      await check('explanation');
    });
  }
});
