import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { lessons } from '../../client/src/lesson-list';
import { root } from '../editors/programs';
import { freshTab } from './tab';

const [box, panel] = ['#at-cursor', '#reasoning'];

/** What a lesson tells its reader to look at: the cursor's place `‸`, where to look, what is there, and in which view. */
const promises: Record<string, [string, string, RegExp, string?][]> = {
  tour: [['let ‸twice', box, /Applies a function two times/]],
  ml: [['#eval let ‸r', panel, /with the store/, 'Call by value']],
  simple: [['#check ‸f (f x)', panel, /f : 'a -> 'a, x : 'a/, "Hindley's algorithm"]],
  milner: [
    ['#ins‸tance ∀', box, /:=/],
    ['#check ‸let x = λy', panel, /generalise[^]*instantiate[^]*instantiate/, 'Algorithm W'],
  ],
  wright: [['‸let l = ref []', panel, /value restriction|not a value|no value/, 'Algorithm W']],
  'let-rules': [
    ['#com‸pare let id', box, /simple[^]*milner[^]*wright/],
    ['#check ‸let r', panel, /true \+ 1/, 'Call by value'],
  ],
  mycroft: [['let rec ‸rotate', panel, /round 3[^]*fixed point/, 'Rounds']],
  'curry-howard': [['#reduce ‸λf', panel, /keeps the type/, 'Typed reduction']],
  intersection: [
    ['= λx. ‸x x', box, /Used here as\s+'a -> 'b/],
    ['#check both ‸i', box, /int -> int[^]*bool -> bool/],
  ],
  untyped: [
    ['#red‸uce times', box, /\b6\b/],
    ['#reduce ‸k a omega', panel, /never ends/, 'Call by value'],
  ],
  fomega: [['as Tw‸ice', box, /Twice :: \( \* => \* \) => \* => \*/]],
  rewrite: [
    ['#reduce ‸S K K', panel, /K x \(K x\)/],
    ['=> ‸S I y', box, /unsafe-rule[^]*M \(S /],
  ],
  equations: [['#solve ‸leq', panel, /True if x = S Z/, 'Narrowing']],
  transformer: [['#solve ‸"*', '#reasoning mark', /\*\(s/, 'Steps']],
  exercises: [['by A‸bs', box, /─+ Abs/]],
};

describe('the lessons in the playground', () => {
  const tab = freshTab();
  const { at } = tab;
  const open = (name: string) => at('#programs').selectOption(name);

  it('are all there, and each opens with its reasoning, no test marker and no comment too wide', async () => {
    const names = await at('optgroup option').evaluateAll((options) => options.map(({ value }) => value));
    const files = readdirSync(join(root, 'examples')).map((file) => file.replace(/\.weft$/, ''));
    assert.deepEqual(names.toSorted(), files.sort());
    const titles = lessons.map(({ title }) => title);
    assert.deepEqual((await at('optgroup option').allTextContents()).slice(0, titles.length), titles);

    await tab.write(`(* ${'x'.repeat(44)} *)`);
    const comment = at('.token-comment').filter({ hasText: 'xxx' });
    const column = (await comment.boundingBox()).width / (await comment.textContent()).length;
    // The gutter, the padding and a scroll bar take the rest.
    const columns = ((await at('#editor').boundingBox()).width - 60) / column;
    for (const name of names) {
      await at('.cm-content').focus();
      await tab.press('Control+a', 'Delete');
      await at('.weft-viewer > .weft-none').waitFor();
      await open(name);
      await at('.weft-current').waitFor();
      const text = await tab.source();
      assert.doesNotMatch(text, /\(\*[=!] /, name);
      for (const comment of text.match(/^\(\*[^]*?\*\)/gm) ?? [])
        for (const line of comment.split('\n')) assert.ok(line.length <= columns, `${name}: ${line}`);
    }
  }).timeout(300_000);

  it('show what they say that they show', async () => {
    for (const [name, all] of Object.entries(promises)) {
      await open(name);
      for (const [place, where, pattern, label] of all) {
        await tab.find(place.replace('‸', ''), place.indexOf('‸'));
        if (label) await at('#reasoning select').selectOption({ label });
        await tab.sees(where, pattern);
      }
    }
  }).timeout(300_000);

  it('give up where they say that Weft does', async () => {
    await open('mycroft');
    await tab.find('(* let rec eat _ = eat *)');
    await tab.press('Alt+A');
    await tab.find('eat _', 1);
    await tab.sees('#at-cursor .code', /undecided/);

    await open('intersection');
    await at('.cm-content').focus();
    await tab.press('Control+End');
    await tab.page.keyboard.insertText('#check (λx. x x x) (λx. x x x)');
    await tab.sees('#at-cursor .code', /undecided/);
  });
});
