import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { lessons } from '../../client/src/lesson-list';
import { launchChromium, pointAt, screenshot, sees, textOf } from '../editors/chromium';
import { eventually, root } from '../editors/programs';

const folder = join(root, 'dist/playground');

describe('the playground', () => {
  let server, address: string, browser: Browser, page: Page;
  /** Errors on the page, and requests to anywhere else. */
  let complaints: string[];

  const at = (selector: string) => page.locator(selector);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const holds = (text: string) =>
    eventually(async () => {
      const shown = await at('.cm-line').evaluateAll((lines) =>
        lines.map((line) => {
          const copy = line.cloneNode(true) as Element;
          copy.querySelectorAll('.hint').forEach((hint) => hint.remove());
          return copy.textContent;
        }),
      );
      assert.equal(shown.join('\n'), text);
    });
  async function write(text: string) {
    await at('.cm-content').focus();
    await press('Control+a');
    await page.keyboard.insertText(text);
  }

  before(async () => {
    server = spawn(process.execPath, ['scripts/playground.mjs'], { cwd: root });
    [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
    browser = await launchChromium();
  });
  after(async () => {
    server?.kill();
    await browser?.close();
  });

  beforeEach(async () => {
    complaints = [];
    page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.on('pageerror', (error) => complaints.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on(
      'request',
      (request) =>
        /^(blob|data|file):/.test(request.url()) || request.url().startsWith(address) || complaints.push(request.url()),
    );
    await page.goto(address);
    await at('.hint').first().waitFor();
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await screenshot(page, `failed ${this.currentTest.fullTitle()}`);
    await page.close();
    assert.deepEqual(complaints, []);
  });

  it('is under 1 MB gzipped', () => {
    const size = readdirSync(folder).reduce((sum, file) => sum + gzipSync(readFileSync(join(folder, file))).length, 0);
    assert.ok(size < 1_000_000, `${size} bytes`);
  });

  it('shows colours, hints, answers and a hover', async () => {
    await sees(at('.token-keyword'), /match/);
    await sees(at('.hint'), /int list[^]*⇒ 81/);
    await pointAt(at('.token-function').getByText('twice').last());
    await sees(at('.cm-tooltip-hover'), /\(int -> int\) -> int -> int/);
    await screenshot(page, 'playground');
  });

  it('shows a squiggle, whose tooltip has a fix', async () => {
    await write('let count = 1\nlet next = ("é😀", cuont)');
    await sees(at('.cm-lintRange-error'), /^cuont$/);
    await pointAt(at('.cm-lintRange-error'));
    const fix = at('.cm-tooltip').getByRole('button', { name: 'count' });
    await fix.waitFor();
    await page.emulateMedia({ colorScheme: 'dark' });
    await screenshot(page, 'playground-dark');
    await fix.click();
    await holds('let count = 1\nlet next = ("é😀", count)');
  });

  it('finds a problem, fixes it and leaves the editor by keyboard', async () => {
    await write('let count = 1\nlet next = cuont + 1');
    await at('.cm-lintRange-error').waitFor();
    await press('F8');
    await sees(at('#at-cursor .problem'), /cuont/);
    await press('Control+.');
    await sees(at('#at-cursor button:focus'), /count/);
    await press('Enter');
    await holds('let count = 1\nlet next = count + 1');
    await press('Control+Home', ...Array(5).fill('ArrowRight'));
    await sees(at('#at-cursor'), /count : int/);
    await press('Escape', 'Tab');
    await at('#at-cursor:focus').waitFor();
  });

  it('completes, but not a word that is finished', async () => {
    const typeUntilOffered = async (text: string, offer: RegExp) => {
      await page.keyboard.type(text);
      await sees(at('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) [aria-selected]'), offer);
      // CodeMirror ignores keys just after its list has opened.
      await page.waitForTimeout(300);
      await press('Enter');
    };
    await write('let f x xs = ');
    await typeUntilOffered('List.rev_a', /rev_append.*list/s);
    await typeUntilOffered(' xs x', /^x/);
    await holds('let f x xs = List.rev_append xs x\n');
  });

  it('formats', async () => {
    await write('let  l=[1;2]');
    await at('#format').click();
    await holds('let l = [1; 2]\n');
  });

  it('runs a program with input, and stops an endless one', async () => {
    await write('let () = while true do () done');
    await press('Control+Enter');
    await page.getByRole('button', { name: 'Stop' }).click();
    await sees(at('#output'), /Stopped/);

    await page.getByText('Input', { exact: true }).click();
    await at('#input').fill('21\n');
    await write('let n = 2 * read_int ()\nlet () = print_string "<b>bold</b>"');
    await press('Control+Enter');
    await sees(at('#output'), /val n : int = 42[^]*<b>bold<\/b>/);
  });

  it('shows the reasoning at the cursor, and the source of a step', async () => {
    await sees(at('#reasoning'), /f \(f x\)/);
    await write('let one = 1\nlet pair y = (y, "<i>")');
    await sees(at('#reasoning'), /"<i>"/);
    await at('#reasoning').getByText('Next').click();
    await at('.cm-line:last-child .step-source').first().waitFor();
  });

  it("keeps the text over a reload, and apart from the lessons'", async () => {
    await write('let mine = 1');
    assert.deepEqual(
      await at('optgroup option').allTextContents(),
      lessons.map(({ title }) => title),
    );
    await at('#programs').selectOption('fomega');
    await write('let changed = 2');
    await page.reload();
    await holds('let changed = 2');
    await at('#reset').click();
    await sees(at('.cm-content'), /#system fomega/);
    await at('#programs').selectOption('own');
    await holds('let mine = 1');
  });

  it("opens a shared program beside the user's own", async () => {
    await write('let id = λx. x');
    await at('#share').click();
    const link = await at('#notice input').inputValue();
    await write('let mine = 1');
    await page.goto('about:blank');
    await page.goto(link);
    await holds('let id = λx. x');
    await at('#programs').selectOption('own');
    await holds('let mine = 1');
  });

  it('keeps the text when a link is damaged or oversized', async () => {
    await write('let mine = 1');
    for (const [data, message] of [
      ['eJzLSS1', /damaged/],
      ['A'.repeat(70_000), /too large/],
    ] as const) {
      await page.goto(`${address}#v1=${data}`);
      await sees(at('#notice'), message);
      await holds('let mine = 1');
    }
  });

  it('fits a narrow screen', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await at('#run').click();
    await sees(at('#output'), /val twice/);
    assert.notEqual(await textOf(at('#reasoning')), '');
    await screenshot(page, 'playground-narrow', { fullPage: true });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  });

  it('works when opened as a file', async () => {
    await page.goto(pathToFileURL(join(folder, 'index.html')).href);
    await sees(at('.hint'), /int list/);
  });
});
