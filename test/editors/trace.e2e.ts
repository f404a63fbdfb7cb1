/** What `weft trace` writes, in the programs that read it. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { launchChromium, screenshot, sees } from './chromium';
import { findProgram, root } from './programs';

describe('weft trace', () => {
  let folder: string;
  let browser: Browser;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'weft-trace-'));
    browser = await launchChromium();
  });

  after(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  const trace = (...args: string[]) =>
    execFileSync(process.execPath, [join(root, 'dist/weft.js'), 'trace', ...args], { cwd: folder });

  async function pageOf(text: string, javaScriptEnabled = true) {
    writeFileSync(join(folder, 'a.weft'), text);
    trace('a.weft', '-o', 'a.html');
    const page = await browser.newPage({ javaScriptEnabled });
    await page.goto(pathToFileURL(join(folder, 'a.html')).href);
    return page;
  }

  it('writes a page that steps, and marks the source', async () => {
    const page = await pageOf('let twice f x = f (f x)');
    await screenshot(page, 'trace-derivation');
    await page.getByRole('combobox').selectOption({ label: 'Algorithm W' });
    for (let count = 0; count < 9; count++) await page.keyboard.press('ArrowRight');
    await sees(page.locator('#viewer .weft-state'), /'t1 := 'a -> 't2/);
    await sees(page.locator('#viewer mark'), /^f x$/);
  });

  it('opens a tree at its failing step, and folds and unfolds it', async () => {
    const page = await pageOf('let f g = if g 1 then g "<img src=x>" else false');
    await sees(page.locator('#viewer mark'), /^g "<img src=x>"$/);
    const nodes = page.locator('#viewer .weft-node');
    assert.equal(await nodes.count(), 10);
    await nodes
      .filter({ has: page.locator('.weft-name', { hasText: 'If' }) })
      .locator('.weft-handle')
      .click();
    assert.equal(await nodes.count(), 3);
    assert.equal(await page.locator('img').count(), 0);
  });

  it('shows every view where scripts are off', async () => {
    const page = await pageOf('let id x = x', false);
    await sees(page.locator('h2'), /Derivation\nAlgorithm W\nTop-down\nEquations\nCall by value/);
  });

  it('writes LaTeX that compiles, for every system and any text', () => {
    const cases = [1, 2, 3, 4].map((k) => `${k} -> "\\\\end{document} $&#^_%~ [é ß ж 😀 λ]"`).join(' | ');
    writeFileSync(join(folder, 'text.weft'), `let s = function ${cases} | _ -> 0`);
    const lessons = readdirSync(join(root, 'examples')).filter((file) => file.endsWith('.weft'));
    for (const file of ['text.weft', ...lessons.map((lesson) => join(root, 'examples', lesson))]) {
      for (const notation of ['code', 'math']) {
        trace(file, '--view', 'all', '--notation', notation, '-o', 'a.tex');
        execFileSync(findProgram('pdflatex'), ['-interaction=nonstopmode', '-halt-on-error', 'a.tex'], { cwd: folder });
      }
    }
  });
});
