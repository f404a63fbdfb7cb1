import assert from 'node:assert/strict';
import { join } from 'node:path';
import { chromium, type Locator, type Page } from 'playwright-core';
import { eventually, findProgram, root } from './programs';

/** It can reach nothing but this machine. */
export const launchChromium = () =>
  chromium.launch({
    executablePath: findProgram('chromium'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });

export const screenshot = (page: Page, name: string, options = {}) =>
  page.screenshot({ path: join(root, 'test-results', `${name}.png`), animations: 'disabled', ...options });

export const textOf = async (locator: Locator) => (await locator.allInnerTexts()).join('\n').replaceAll('\u00a0', ' ');

export const sees = (locator: Locator, pattern: RegExp) =>
  eventually(async () => assert.match(await textOf(locator), pattern));

/** Rests the pointer on the start of the first element. */
export async function pointAt(locator: Locator) {
  const { x, y, height } = await locator.first().boundingBox();
  await locator.page().mouse.move(x + 4, y + height / 2);
  await locator.page().mouse.move(x + 12, y + height / 2, { steps: 3 });
}
