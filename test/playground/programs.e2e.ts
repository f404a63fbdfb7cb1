import assert from 'node:assert/strict';
import { deflateSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { eventually } from '../editors/programs';
// Recorded from the playground of version 0.1.0, in Chromium.
import firstRelease from './first-release.json';
import { freshTab } from './tab';

const linkOf = (text: string) => `#v1=${deflateSync(text).toString('base64url')}`;

describe("the playground's programs", () => {
  const tab = freshTab();
  const { at, holds } = tab;

  it("keeps the text over a reload, and apart from the lessons'", async () => {
    await tab.write('let mine = 1');
    await at('#programs').selectOption('fomega');
    await tab.write('let changed = 2');
    await tab.reload();
    await holds('let changed = 2');
    await at('#reset').click();
    await tab.sees('.cm-content', /#system fomega/);
    await at('#programs').selectOption('own');
    await holds('let mine = 1');
  });

  it('undoes Reset, by key and by button', async () => {
    await at('#programs').selectOption('ml');
    await tab.write('let changed = 2');
    for (const undo of [() => tab.press('Control+z'), () => at('#undo').click()]) {
      await at('#reset').click();
      await tab.sees('.cm-content', /ML types/);
      await undo();
      await holds('let changed = 2');
    }
  });

  it('opens what the first release stored', async () => {
    await tab.page.evaluate((stored) => {
      sessionStorage.clear();
      localStorage.clear();
      Object.assign(localStorage, stored);
    }, firstRelease.storage);
    const { 'weft.current': current, ...texts } = firstRelease.storage;
    await tab.reload();
    await holds(texts[`weft.text.${current}`]);
    await tab.reload();
    assert.deepEqual(await tab.programs(), ['My program', 'Shared program']);
    for (const [key, text] of Object.entries(texts)) {
      await at('#programs').selectOption(key.replace('weft.text.', ''));
      await holds(text);
    }
  });

  it('opens the links that the first release made', async () => {
    for (const [link, text] of Object.entries(firstRelease.links)) {
      await tab.page.goto('about:blank');
      await tab.load(link);
      await holds(text);
    }
  });

  it('follows another tab', async () => {
    await tab.write('let one = 1\n');
    const second = await tab.another();
    await second.write('let one = 1\nlet homework = 42');
    await tab.page.bringToFront();
    await holds('let one = 1\nlet homework = 42');
    await tab.press('Control+Home', 'Space');
    await second.holds(' let one = 1\nlet homework = 42');
    await tab.reload();
    await holds(' let one = 1\nlet homework = 42');
  });

  it('keeps both versions when a tab has missed a change', async () => {
    await tab.write('let one = 1');
    await tab.page.evaluate(() => {
      const stored = JSON.parse(localStorage.getItem('weft.program.own'));
      stored.files[0].text = 'let homework = 42';
      localStorage.setItem('weft.program.own', JSON.stringify(stored));
    });
    await tab.type('0');
    await tab.sees('#notice', /Both are kept/);
    await tab.type('0');
    await tab.reload();
    await holds('let one = 100');
    await tab.open('My program');
    await holds('let homework = 42');
  });

  it("opens a shared program beside the user's own", async () => {
    await tab.write('let id = λx. x');
    const link = await tab.link();
    assert.match(link, /^#v1=/);
    await tab.write('let mine = 1');
    await tab.page.goto('about:blank');
    await tab.load(link);
    await holds('let id = λx. x');
    await at('#programs').selectOption('own');
    await holds('let mine = 1');
  });

  it('keeps the edits to each link', async () => {
    for (const [text, edited] of [
      ['let a = 1', 'let a = 10'],
      ['let a = 1', 'let a = 11'],
      ['let b = 2'],
      ['let b = 2'],
    ]) {
      await tab.page.goto('about:blank');
      await tab.load(linkOf(text));
      await holds(text);
      if (edited) await tab.write(edited);
    }
    assert.deepEqual(await tab.programs(), ['My program', 'Shared program', 'Shared program 2', 'Shared program 3']);
    await tab.open('Shared program');
    await holds('let a = 10');
    await tab.open('Shared program 2');
    await holds('let a = 11');
  });

  it('keeps the text when a link is damaged or oversized', async () => {
    await tab.write('let mine = 1');
    for (const [data, message] of [
      ['eJzLSS1', /damaged/],
      ['A'.repeat(70_000), /too large/],
    ] as const) {
      await tab.page.evaluate((hash) => (location.hash = hash), `#v1=${data}`);
      await tab.sees('#notice', message);
      await holds('let mine = 1');
    }
  });

  it('warns for as long as a text is not stored', async () => {
    await tab.page.evaluate(() => {
      window.setItem = Storage.prototype.setItem;
      Storage.prototype.setItem = function () {
        throw new DOMException('Full', 'QuotaExceededError');
      };
    });
    await tab.write('let mine = 1');
    await at('#programs').selectOption('ml');
    await tab.link();
    await tab.sees('#unsaved', /will not store “My program”/);
    const { bytes } = await tab.download(() => at('#unsaved button').click());
    assert.equal(String(bytes), 'let mine = 1');
    await tab.page.evaluate(() => void (Storage.prototype.setItem = window.setItem));
    await at('#unsaved').waitFor({ state: 'hidden' });
    await tab.reload();
    await tab.open('My program');
    await holds('let mine = 1');
  });

  it('makes, renames, deletes and brings back named programs', async () => {
    await tab.choose('Program', 'New program');
    await tab.name('Week 1');
    await holds('');
    await tab.write('let week = 1');
    await tab.choose('Program', 'Rename the program');
    await tab.name('<b>Lists</b>');
    await eventually(async () => assert.deepEqual(await tab.programs(), ['My program', '<b>Lists</b>']));
    await tab.choose('Program', 'Delete the program');
    await eventually(async () => assert.deepEqual(await tab.programs(), ['My program']));
    await tab.button('Bring it back').click();
    await tab.reload();
    await holds('let week = 1');
  });

  it('opens files as people save them, and refuses others', async () => {
    await tab.drop({ 'hw 1.ml': Buffer.from('\ufefflet s = "é"\r\nlet n = 1', 'utf16le') });
    await holds('let s = "é"\nlet n = 1');
    assert.deepEqual(await tab.download(() => tab.choose('Program', 'Download')), {
      name: 'hw 1.ml',
      bytes: Buffer.from('let s = "é"\nlet n = 1'),
    });
    for (const [name, message] of [
      ['a.out', /binary file/],
      ['a.zip', /no zip file/],
    ] as const) {
      await tab.drop({ [name]: new Uint8Array(99) });
      await tab.sees('#notice', message);
    }
    assert.deepEqual(await tab.programs(), ['My program', 'hw 1']);
  });

  it('keeps a project in tabs, in a zip file and in a link', async () => {
    await tab.drop({
      'week2.zip': zipSync({ 'week2/a.ml': strToU8('let a = 1'), '__MACOSX/._a.ml': new Uint8Array(9) }),
    });
    await holds('let a = 1');
    await at('#new-file').click();
    await tab.name('A');
    await tab.sees('#refusal', /already a file/);
    await tab.name('b');
    await holds('');
    await tab.write('let b = 2');
    const { name, bytes } = await tab.download(() => tab.choose('Program', 'Download'));
    const files = Object.entries(unzipSync(bytes)).map(([file, content]) => [file, strFromU8(content)]);
    assert.deepEqual(
      [name, files],
      [
        'week2.zip',
        [
          ['a.ml', 'let a = 1'],
          ['b.ml', 'let b = 2'],
        ],
      ],
    );

    const link = await tab.link();
    await tab.choose('Program', 'Delete this file');
    await holds('let a = 1');
    await tab.page.goto('about:blank');
    await tab.load(link);
    await tab.button('b.ml').click();
    await holds('let b = 2');
  });
});
