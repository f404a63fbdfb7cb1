/** Drives the built playground. `WEFT_BROWSER=firefox` takes Firefox in place of Chromium. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Browser, BrowserContext, Page } from 'playwright-core';
// Later versions send a command at every start that Firefox 153 does not know.
import { firefox } from 'playwright-for-firefox';
import { launchChromium, screenshot, sees } from '../editors/chromium';
import { eventually, findProgram, root } from '../editors/programs';

export const inFirefox = process.env.WEFT_BROWSER === 'firefox';

/** For a test that needs Chromium's own protocol. */
export const inChromium = inFirefox ? it.skip : it;

export class Tab {
  page: Page;
  address: string;

  at = (selector: string) => this.page.locator(selector);
  button = (name: string | RegExp) => this.page.getByRole('button', { name });
  sees = (selector: string, pattern: RegExp) => sees(this.at(selector), pattern);
  type = (text: string) => this.page.keyboard.type(text);
  shoot = (name: string) => screenshot(this.page, `playground-${inFirefox ? 'firefox-' : ''}${name}`);

  async load(fragment = '') {
    await this.page.goto(this.address + fragment);
    await this.at('#files button').first().waitFor({ state: 'attached' });
  }

  async reload() {
    await this.page.goto('about:blank');
    await this.load();
  }

  /** Another tab of the same browser. */
  async another() {
    const tab = Object.assign(new Tab(), { address: this.address, page: await this.page.context().newPage() });
    await tab.load();
    return tab;
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  text = async () => (await this.at('.cm-line').allTextContents()).join('\n');

  holds = (text: string) => eventually(async () => assert.equal(await this.text(), text));

  hints = (pattern: RegExp) =>
    eventually(async () => {
      const labels = await this.at('.hint').evaluateAll((hints) => hints.map((hint) => hint.dataset.label));
      assert.match(labels.join('\n').replaceAll('\u2060', ''), pattern);
    });

  async write(text: string) {
    await this.at('.cm-content').focus();
    await this.press('Control+a');
    await this.at('.cm-content').evaluate((content, pasted) => {
      const event = new Event('paste', { bubbles: true, cancelable: true });
      content.dispatchEvent(
        Object.assign(event, {
          clipboardData: {
            getData() {
              return pasted;
            },
          },
        }),
      );
    }, text);
  }

  /** The whole text, of which the editor draws only a part. */
  source = () => this.at('.cm-content').evaluate((content) => content.cmTile.view.state.doc.toString());

  /** Selects the first occurrence of the text, or puts the cursor so far into it. */
  async find(text: string, into?: number) {
    const start = (await this.source()).indexOf(text);
    assert.notEqual(start, -1, text);
    const selection = into === undefined ? { anchor: start, head: start + text.length } : { anchor: start + into };
    await this.at('.cm-content').evaluate((content, wanted) => {
      content.focus();
      content.cmTile.view.dispatch({ selection: wanted, scrollIntoView: true });
    }, selection);
  }

  async choose(menu: string, entry: string | RegExp) {
    await this.page.locator('summary', { hasText: menu }).click();
    await this.button(entry).click();
  }

  async name(text: string) {
    await this.at('#name').fill(text);
    await this.press('Enter');
  }

  programs = () => this.at('#programs > option').allTextContents();

  open = (label: string) => this.at('#programs').selectOption({ label });

  async link() {
    await this.at('#share').click();
    return new URL(await this.at('#notice input').inputValue()).hash;
  }

  /** The name and the bytes of the file that the action saves. */
  async download(action: () => Promise<unknown>) {
    await this.page.evaluate(() => {
      window.saved = undefined;
      HTMLAnchorElement.prototype.click = function () {
        window.saved = { name: this.download, blob: window.blobs.get(this.href) };
      };
      window.blobs = new Map();
      window.makeUrl ??= URL.createObjectURL;
      URL.createObjectURL = function (blob) {
        const url = window.makeUrl(blob);
        return (window.blobs.set(url, blob), url);
      };
    });
    await action();
    const { name, bytes } = await eventually(() =>
      this.page.evaluate(async () => ({
        name: window.saved.name,
        bytes: [...new Uint8Array(await window.saved.blob.arrayBuffer())],
      })),
    );
    return { name, bytes: Buffer.from(bytes) };
  }

  drop(files: Record<string, string | Uint8Array>) {
    const entries = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]] as const);
    return this.page.evaluate((dropped) => {
      const dataTransfer = {
        types: ['Files'],
        files: dropped.map(([name, bytes]) => new File([new Uint8Array(bytes)], name)),
      };
      window.dispatchEvent(Object.assign(new Event('drop'), { dataTransfer }));
    }, entries);
  }
}

/** Gives each test of the enclosing `describe` a new browser profile, with the playground open. */
export function freshTab(): Tab {
  const tab = new Tab();
  let server, browser: Browser, context: BrowserContext;
  /** Errors on the page, and requests to anywhere else. */
  let complaints: string[];

  before(async () => {
    server = spawn(process.execPath, ['scripts/playground.mjs'], { cwd: root });
    [tab.address] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
    // This channel speaks WebDriver BiDi, which an unpatched Firefox knows.
    browser = await (inFirefox
      ? firefox.launch({ channel: 'moz-firefox', executablePath: findProgram('firefox') })
      : launchChromium());
  });
  after(async () => {
    server?.kill();
    await browser?.close();
  });

  beforeEach(async () => {
    complaints = [];
    context = await browser.newContext({ viewport: { width: 1366, height: 650 } });
    context.on('weberror', (thrown) => complaints.push(thrown.error().stack));
    context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    context.on('dialog', (dialog) => dialog.accept());
    context.on('request', (request) => {
      if (!/^(blob|data|file|about):/.test(request.url()) && !request.url().startsWith(tab.address))
        complaints.push(request.url());
    });
    tab.page = await context.newPage();
    await tab.load();
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await tab.shoot(`failed ${this.currentTest.title}`);
    await context.close();
    assert.deepEqual(complaints, []);
  });
  return tab;
}
