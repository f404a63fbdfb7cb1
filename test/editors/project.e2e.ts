import assert from 'node:assert/strict';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { screenshot, sees } from './chromium';
import { VsCode } from './code-server';
import { eventually, write } from './programs';

const course = {
  'dune-project': '(lang dune 3.0)\n',
  'lib/dune': '(library (name tools))\n',
  'lib/counter.mli': 'type t\nval zero : t\nval next : t -> t\n',
  'lib/counter.ml': 'type t = int\nlet zero = 0\nlet next n = n + 1\n',
  'bin/dune': '(executable (name main) (libraries tools))\n',
  'bin/main.ml': 'open Tools\nlet one = Counter.zero |> Counter.next',
};

for (const [where, settings] of Object.entries({
  'on a desktop': {},
  'for the Web': { 'remote.extensionKind': { 'weft.weft': ['web'] } },
})) {
  describe(`a folder in VS Code ${where}`, () => {
    const code = new VsCode({ ...settings, 'weft.mlFiles': true });
    const pathOf = (name: string) => join(code.home, 'course', name);
    const activeTab = () => code.page.locator('.tab.active');

    before(async () => {
      await code.start();
      for (const [name, text] of Object.entries(course)) write(pathOf(name), text);
      await code.open('course/bin/main.ml', course['bin/main.ml'], 'course');
    });
    after(() => code.stop());
    afterEach(async function () {
      if (this.currentTest.state === 'failed') await screenshot(code.page, `failed ${this.currentTest.fullTitle()}`);
    });

    it('has the types of its closed files', () => sees(code.hints, /Counter\.t/));

    it('renames across its files', async () => {
      await code.lines.click();
      await code.press('Control+End', 'F2');
      await code.page.locator('.rename-box input').fill('bump');
      await code.press('Enter');
      await sees(code.lines, /Counter\.bump/);
      await eventually(async () => {
        await code.command('File: Save All Files');
        for (const name of ['lib/counter.mli', 'lib/counter.ml', 'bin/main.ml'])
          assert.equal(readFileSync(pathOf(name), 'utf8'), course[name].replace('next', 'bump'));
      });
    });

    it('notices a file that is created or deleted, and follows no link out', async () => {
      await code.replaceText('let size = Extra.size');
      await code.errors.first().waitFor();
      write(pathOf('bin/extra.ml'), 'let size = 1.5');
      await sees(code.hints, /float/);
      rmSync(pathOf('bin/extra.ml'));
      await code.errors.first().waitFor();

      write(join(code.home, 'private/key.ml'), 'let key = 1');
      symlinkSync(join(code.home, 'private'), pathOf('bin/out'));
      await code.replaceText('#use "out/key.ml"');
      await code.seesOnHover('"out/key.ml"', /outside the project/);
    });

    it('goes to a definition, and on to its interface', async () => {
      await code.replaceText('let start = Tools.Counter.zero');
      await sees(code.hints, /Counter\.t/);
      await code.press('F12');
      await sees(activeTab(), /counter\.ml$/);
      await sees(code.hints, /int/);
      await code.command('Weft: Switch');
      await sees(activeTab(), /counter\.mli/);
    });

    it('runs tests from the gutter and the Test Explorer', async () => {
      const tests = '#test "right" 2\n#assert 1 + 1 = 2\n#test "wrong"\n#assert_forall fun n -> n + n = n';
      write(pathOf('bin/tests.weft'), tests);
      await code.press('Control+p');
      await code.page.locator('.quick-input-box input').fill('tests.weft');
      await code.choose('tests.weft');
      await code.page.locator('.testing-run-glyph').first().click();
      await code.page.locator('.testing-run-glyph.codicon-testing-passed-icon').waitFor();
      await code.command('Test: Run All Tests');
      await code.page.locator('.testing-run-glyph.codicon-testing-failed-icon').waitFor();
      await code.command('Testing: Focus on Test Explorer View');
      await sees(code.page.locator('.test-explorer'), /1\/2[^]*tests\.weft/);
      await screenshot(code.page, `tests ${where}`);
      await code.closeEditor();
    });

    it('shows what an unsaved edit breaks in a closed file', async () => {
      await code.command('View: Close Other Editors in Group');
      await code.replaceText('type t\nval zero : string');
      await code.command('View: Focus Problems');
      await sees(code.page.locator('.markers-panel'), /counter\.ml[^i][^]*zero/);
    });
  });
}
