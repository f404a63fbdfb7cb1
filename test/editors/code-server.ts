import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Page } from 'playwright-core';
import { name, version } from '../../package.json';
import { launchChromium, pointAt, sees, textOf } from './chromium';
import { environmentIn, eventually, findProgram, root, scratchFolder, write } from './programs';

export const vsix = join(root, `${name}-${version}.vsix`);

const quietSettings = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'workbench.editor.useModal': 'off',
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'editor.minimap.enabled': false,
  'editor.fontFamily': 'DejaVu Sans Mono',
  'terminal.integrated.gpuAcceleration': 'off',
  'breadcrumbs.enabled': false,
  'files.autoSave': 'off',
};

const serverFlags = `--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check
  --disable-workspace-trust --disable-getting-started-override --disable-proxy --ignore-last-opened`.split(/\s+/);

/** Real VS Code with the packed extension installed. */
export class VsCode {
  page: Page;
  home: string;
  private origin: string;
  private readonly endings: (() => unknown)[] = [];

  constructor(private readonly settings: object = {}) {}

  async start() {
    const program = findProgram('code-server');
    this.home = scratchFolder();
    write(join(this.home, 'data/User/settings.json'), this.settingsWith({}));
    const folders = ['--user-data-dir', join(this.home, 'data'), '--extensions-dir', join(this.home, 'extensions')];
    const env = { ...environmentIn(this.home, dirname(program)), EXTENSIONS_GALLERY: '{}' };
    execFileSync(program, [...folders, '--install-extension', vsix], { env });

    // The program is a shell wrapper, so its whole process group has to be ended.
    const server = spawn(program, [...folders, ...serverFlags], {
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    this.endings.push(() => process.kill(-server.pid, 'SIGKILL'));
    for await (const line of createInterface(server.stdout)) {
      if ((this.origin = /listening on (http:\/\/[\d.:]+)/.exec(line)?.[1])) break;
    }
    server.stdout.resume();

    const browser = await launchChromium();
    this.endings.push(() => browser.close());
    const permissions = ['clipboard-read', 'clipboard-write'];
    this.page = await browser.newPage({ viewport: { width: 1280, height: 760 }, permissions });
  }

  async stop() {
    for (const end of this.endings.splice(0).reverse()) await end();
  }

  private settingsWith(more: object) {
    return JSON.stringify({ ...quietSettings, ...this.settings, ...more });
  }

  async editSettings(more: object) {
    await this.command('Preferences: Open User Settings (JSON)');
    await sees(this.lines, /workbench/);
    await this.lines.click();
    await this.paste(this.settingsWith(more));
    await this.page.locator('.tab.active.dirty').waitFor();
    await this.press('Control+s');
    await this.page.locator('.tab.active:not(.dirty)').waitFor();
    await this.closeEditor();
  }

  async closeEditor() {
    await this.page.locator('.tab.active').click({ button: 'middle' });
  }

  /** On the last place of the word. The line may be drawn anew under the pointer, so it points again until it sees. */
  seesOnHover(word: string, pattern: RegExp) {
    return eventually(async () => {
      // Lines are not kept in order in the page.
      const places = await this.lines.getByText(word, { exact: true }).all();
      const heights = await Promise.all(places.map(async (place) => (await place.boundingBox()).y));
      await pointAt(places[heights.indexOf(Math.max(...heights))]);
      await this.hover.first().waitFor({ timeout: 3000 });
      assert.match(await textOf(this.hover), pattern);
    });
  }

  /** Loads the window anew, on this file, and with this folder as its workspace if one is given. */
  async open(file: string, text: string, folder?: string) {
    write(join(this.home, file), text);
    const payload = [['openFile', `vscode-remote://${new URL(this.origin).host}${join(this.home, file)}`]];
    const workspace = folder ? `folder=${encodeURIComponent(join(this.home, folder))}` : 'ew=true';
    await this.page.goto(`${this.origin}/?${workspace}&payload=${encodeURIComponent(JSON.stringify(payload))}`);
    await this.lines.waitFor({ timeout: 90_000 });
  }

  /** Loads the window anew, on a folder of `home`. */
  async openFolder(folder: string) {
    await this.page.goto(`${this.origin}/?folder=${encodeURIComponent(join(this.home, folder))}`);
    await this.page.locator('.explorer-folders-view').waitFor({ timeout: 90_000 });
  }

  async command(title: string) {
    // The palette closes if an editor that is still opening takes the focus.
    await eventually(async () => {
      await this.page.keyboard.press('F1');
      await this.page.locator('.quick-input-box input').fill(`>${title}`, { timeout: 3000 });
      await this.page
        .locator('.quick-input-list .monaco-list-row', { hasText: title })
        .first()
        .waitFor({ timeout: 3000 });
    });
    await this.choose(title);
  }

  async choose(label: string) {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  }

  /** The list is too long to draw all its rows, so the lesson is searched for. */
  async chooseLesson(title: string) {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: 'A Tour of Weft' }).first().waitFor();
    const input = this.page.locator('.quick-input-box input');
    await input.fill(title);
    await this.page.locator('.quick-input-list .focused', { hasText: title }).waitFor();
    await input.press('Enter');
  }

  /** The cursor ends up after the text. */
  async replaceText(text: string) {
    await this.lines.click();
    await this.paste(text);
    await sees(this.lines, new RegExp(text.match(/\w+/g).at(-1)));
  }

  private async paste(text: string) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.press('Control+a', 'Control+v');
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The ids of the Weft servers that this VS Code has started. */
  serverProcesses() {
    const processes = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
    return processes
      .filter((line) => line.includes(this.home) && line.includes('weft.js lsp'))
      .map((line) => parseInt(line));
  }

  get lines() {
    return this.page.locator('.editor-instance .view-lines').first();
  }

  get hints() {
    return this.lines.locator('span[class*="dyn-rule-"]');
  }

  get hover() {
    return this.page.locator('.monaco-hover:not(.hidden)');
  }

  get errors() {
    return this.page.locator('.squiggly-error');
  }

  get panel() {
    return this.page
      .locator('iframe.webview[src*="extensionId=weft"]')
      .contentFrame()
      .frameLocator('#active-frame')
      .locator('#viewer');
  }
}
