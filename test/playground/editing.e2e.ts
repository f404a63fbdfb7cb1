import assert from 'node:assert/strict';
import { pointAt, sees } from '../editors/chromium';
import { eventually } from '../editors/programs';
import { freshTab, inChromium } from './tab';

describe('editing in the playground', () => {
  const tab = freshTab();
  const { at, holds } = tab;

  async function typeUntilOffered(text: string, offer: RegExp) {
    await tab.type(text);
    await tab.sees('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) [aria-selected]', offer);
    // CodeMirror ignores keys just after its list has opened.
    await tab.page.waitForTimeout(300);
  }

  it('shows colours, hints, answers and a hover', async () => {
    await tab.sees('.token-keyword', /match/);
    await tab.hints(/int list[^]*⇒ 81/);
    await pointAt(at('.token-function').getByText('twice').last());
    await tab.sees('.cm-tooltip-hover', /\(int -> int\) -> int -> int/);
    await tab.shoot('start');
  });

  it('shows a squiggle, whose tooltip has a fix', async () => {
    await tab.write('let count = 1\nlet next = ("é😀", cuont)');
    await tab.sees('.cm-lintRange-error', /^cuont$/);
    await pointAt(at('.cm-lintRange-error'));
    await at('.cm-tooltip').getByRole('button', { name: 'count' }).click();
    await holds('let count = 1\nlet next = ("é😀", count)');
  });

  it('finds a problem, fixes it and leaves the editor by keyboard', async () => {
    await tab.write('let count = 1\nlet next = cuont + 1');
    await at('.cm-lintRange-error').waitFor();
    await tab.press('F8');
    await tab.sees('#at-cursor .problem', /cuont/);
    await tab.press('Control+.');
    await tab.sees('#at-cursor button:focus', /count/);
    await tab.press('Enter');
    await holds('let count = 1\nlet next = count + 1');
    await tab.press('Control+Home', ...Array(5).fill('ArrowRight'));
    await tab.sees('#at-cursor', /count : int/);
    await tab.press('Escape', 'Tab');
    await at('#at-cursor:focus').waitFor();
  });

  it('leads to an error that is out of sight', async () => {
    await tab.write(`let count = 1\nlet next = cuont${'\n'.repeat(60)}let last = 2`);
    await tab.button('Error on line 2').click();
    await tab.sees('#at-cursor .problem', /cuont/);
  });

  it('is left by Esc and Tab when text is selected', async () => {
    await tab.write('let one = 1');
    await tab.press('Control+a', 'Escape', 'Tab');
    await at('#at-cursor:focus').waitFor();
    await holds('let one = 1');
  });

  it('completes, but not a word that is finished', async () => {
    await tab.write('let f x xs = ');
    await typeUntilOffered('List.rev_a', /rev_append.*list/s);
    await tab.press('Enter');
    await typeUntilOffered(' xs x', /^x/);
    await tab.press('Enter');
    await holds('let f x xs = List.rev_append xs x\n');
  });

  it('takes a loose match on Tab, and never on Enter', async () => {
    for (const [key, ending] of [
      ['Enter', 'pi\n'],
      ['Tab', 'print_int'],
    ]) {
      await tab.write('let f : int -> unit = ');
      await typeUntilOffered('pi', /^print_int/);
      await tab.press(key);
      await holds(`let f : int -> unit = ${ending}`);
    }
  });

  it('leaves a hole or a free variable alone on Enter', async () => {
    for (const [start, last] of [
      ['let todo = ', '_'],
      ['#check f ', 'a'],
    ]) {
      await tab.write(`let _unused = 1\n${start}`);
      await typeUntilOffered(last, /\w\w/);
      await tab.press('Enter');
      await holds(`let _unused = 1\n${start}${last}\n`);
    }
  });

  it('indents after a line that opens a block, and lines up a case', async () => {
    await tab.write('let f x =');
    await tab.press('Enter');
    await tab.type('match x with ');
    await tab.press('Enter');
    await tab.type('| 0 ->');
    await tab.press('Enter');
    await tab.type('1');
    await tab.press('Enter');
    await tab.type('| ');
    await holds('let f x =\n  match x with \n  | 0 ->\n    1\n  | ');
  });

  it('closes no bracket or quote inside a character', async () => {
    const typed = String.raw`('(', ')', '[', '"', '\"', (f x'), ('+'))`;
    await tab.write('let all = ');
    await tab.type(typed);
    await holds(`let all = ${typed}`);
  });

  inChromium('keeps hints out of the text that an input method enters', async () => {
    const input = await tab.page.context().newCDPSession(tab.page);
    for (const text of ['é', 'a\nb']) {
      await tab.write('let f x y = x + y');
      await tab.hints(/int/);
      await tab.press('Home', ...Array(5).fill('ArrowRight'));
      await input.send('Input.imeSetComposition', { text: 'e', selectionStart: 1, selectionEnd: 1 });
      await input.send('Input.insertText', { text });
      await tab.press('Control+End');
      await tab.reload();
      await holds(`let f${text} x y = x + y`);
    }
  });

  it("shows a doc comment's emphasis, and none of its HTML", async () => {
    await tab.write('(** Is {b one}. <img src=x> {{:javascript:alert(1)}Click} *)\nlet one = 1\nlet two = one');
    await tab.sees('#at-cursor', /Is one\. <img src=x> Click/);
    await tab.sees('#at-cursor strong', /^one$/);
    assert.equal(await at('#at-cursor :is(img, a)').count(), 0);
  });

  it("explains a problem's code", async () => {
    await tab.write('let next = cuont');
    await at('#at-cursor').getByRole('button', { name: 'unbound' }).click();
    await tab.sees('#explanation', /^unbound[^]*let rec/);
    await tab.button(/^Close$/).click();
    await at('#explanation').waitFor({ state: 'hidden' });
  });

  it('hides the types, or the answers too, and remembers that', async () => {
    const shown = () => at('.hint:visible').evaluateAll((hints) => hints.map((hint) => hint.dataset.label));
    await tab.write('let one = 1\n#eval one');
    await tab.choose('Program', 'Show only answers');
    await tab.reload();
    await eventually(async () => assert.deepEqual(await shown(), ['⇒ 1']));
    await tab.choose('Program', 'Show neither');
    assert.deepEqual(await shown(), []);
  });

  it('formats', async () => {
    await tab.write('let  l=[1;2]');
    await at('#format').click();
    await holds('let l = [1; 2]\n');
  });

  it('goes to a definition, also in the library', async () => {
    await tab.write('let size = List.length\nlet two = size');
    await tab.sees('#at-cursor', /size : /);
    await tab.button('Go to definition').click();
    await tab.sees('.cm-activeLineGutter', /^1$/);
    await tab.press('End', 'F12');
    await tab.sees('.cm-content', /val length : 'a list -> int/);
    await tab.type('x');
    await tab.button('main.weft').click();
    await holds('let size = List.length\nlet two = size');
  });

  it('renames, and says why it will not', async () => {
    const rename = async (name: string) => {
      await at('.cm-content').focus();
      await tab.press('F2');
      await at('.cm-lsp-rename-panel input').fill(name);
      await tab.press('Enter');
    };
    await tab.write('let old = 1\nlet next = old + old');
    await rename('fresh');
    await holds('let fresh = 1\nlet next = fresh + fresh');
    await rename('let');
    await tab.sees('.cm-lsp-message', /keyword/);
  });

  it('shows the parameter that is being typed', async () => {
    await tab.write('let s = String.make 3');
    await tab.type(' ');
    await sees(at('.cm-lsp-active-parameter'), /^char$/);
  });

  it('keeps fixes in sight on a phone, and a description off the list', async () => {
    await tab.page.setViewportSize({ width: 390, height: 720 });
    await tab.write('let count = 1\nlet next = cuont');
    await eventually(async () => {
      const fix = await at('#at-cursor button').filter({ hasText: 'count' }).boundingBox();
      assert.ok(fix.y + fix.height <= 720);
    });
    await tab.write('let l = ');
    await typeUntilOffered('List.fo', /^fo/);
    const [list, info] = [
      await at('.cm-tooltip-autocomplete ul').boundingBox(),
      await at('.cm-completionInfo').boundingBox(),
    ];
    assert.ok(
      info.y >= list.y + list.height - 1 && info.x >= 0 && info.x + info.width <= 391,
      JSON.stringify({ list, info }),
    );
  });
});
