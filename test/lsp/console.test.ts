import assert from 'node:assert/strict';
import { CancellationTokenSource } from 'vscode-languageserver';
import { Client, range } from '../support/client';

describe('a console', () => {
  let client: Client;
  beforeEach(async () => void (client = await Client.start()));
  afterEach(() => client.stop());

  const parts = () =>
    client.heard.filter(({ method }) => method === 'weft/output').flatMap(({ params }) => params.parts);
  const output = () =>
    parts()
      .map(({ text }) => text)
      .join('');
  const enter = async (text: string, more = {}) =>
    (await client.connection.sendRequest('weft/enter', { console: 'c', text, ...more })).outcome;

  it('gets output before the run ends, and keeps the definitions when it is stopped', async () => {
    const stop = new CancellationTokenSource();
    const document = client.open('let n = 20\nlet () = print_string "on"; while true do () done\nlet late = 1');
    const running = document.ask('weft/run', { console: 'c' }, stop.token);
    await client.hears('weft/output', () => output().endsWith('on'));
    document.change(undefined, '');
    stop.cancel();
    await assert.rejects(running, /Cancelled/);
    assert.deepEqual([await enter('n + 1'), await enter('late')], ['succeeded', 'failed']);
    assert.match(output(), /- : int = 21\nerror\[unbound\]/);
  });

  it('links errors and uncaught exceptions to their places', async () => {
    for (const [text, place] of [
      ['let a = 1\nlet b = c', range(1, 8, 1, 9)],
      ['let a = 1\n(* b *) let () = raise Exit', range(1, 8, 1, 27)],
    ] as const) {
      const document = client.open(text);
      assert.equal((await document.ask('weft/run', { console: 'c' })).succeeded, false);
      assert.deepEqual(parts().findLast(({ link }) => link).link, { uri: document.uri, range: place });
    }
  });

  it('leaves an entry that breaks off to be continued', async () => {
    const outcomes = [];
    for (const text of ['let x =', 'let s = "a;;', 'let x =;;', 'let x =\n', 'let x = 1'])
      outcomes.push(await enter(text, { unlessUnfinished: true }));
    assert.deepEqual(outcomes, ['unfinished', 'unfinished', 'failed', 'failed', 'succeeded']);
  });

  it('waits for more cases in an entry of several lines', async () => {
    const outcomes = [];
    for (const ending of ['', '\n| _ -> 2', '\n| _ -> 2\n', '\n| _ -> 2;;'])
      outcomes.push(await enter(`let f = function\n| 0 -> 1${ending}`, { unlessUnfinished: true }));
    assert.deepEqual(outcomes, ['unfinished', 'unfinished', 'succeeded', 'succeeded']);
  });

  it('starts anew after `exit`', async () => {
    await enter('exit 0');
    assert.equal(await enter('1 + 1'), 'succeeded');
    assert.match(output(), /new toplevel\.\n- : int = 2/);
  });

  it('gives the definition at the cursor, to be sent', async () => {
    const document = client.open('let a = 1\n(* b *)\nlet b =\n  2\n');
    for (const place of [range(2, 0), range(3, 3)])
      assert.equal(await document.ask('weft/itemText', { range: place }), 'let b =\n  2');
  });
});
