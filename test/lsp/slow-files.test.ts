import assert from 'node:assert/strict';
import { PassThrough } from 'node:stream';
import { createConnection, createMessageConnection } from 'vscode-languageserver/node';
import { grown } from '../../scripts/fuzzer/shapes';
import { Relay } from '../../server/src/lsp/relay';
import { startServer } from '../../server/src/lsp/server';
import { at, Client, range } from '../support/client';

/** Its second item is slow to check, and is refused in the end. */
const slow = `let first = 1\nlet slow = ${grown('let x0 = fun x -> x in «let x¶ = (x§, x§) in »x§', 20)}\nlet last = first`;

const codes = (diagnostics) => diagnostics.map(({ code }) => code).filter((code) => code !== 'unused');

describe('a file with an item that is slow to check', () => {
  it('is answered by a second process, while the first answers for the others', async () => {
    const client = await Client.start({ textDocument: { diagnostic: {} } });
    try {
      const [calm, file] = [client.open('let calm = 1'), client.open(slow)];
      assert.deepEqual(codes((await file.ask('diagnostic')).items), ['too-large']);
      assert.match(JSON.stringify(await calm.ask('hover', { position: at(0, 5) })), /calm : int/);

      file.change(range(0, 12, 0, 13), 'true');
      assert.match(JSON.stringify(await file.ask('hover', { position: at(2, 5) })), /last : bool/);
      await assert.rejects(file.ask('rename', { position: at(0, 5), newName: 'let' }), { code: -32803 });
      const symbols = await client.connection.sendRequest('workspace/symbol', { query: 'l' });
      assert.ok(symbols.some(({ name }) => name === 'last'));
    } finally {
      client.stop();
    }
  });

  /** A server in this process, whose second server is played by the test. */
  async function withStandIn() {
    const pipes = () => [new PassThrough(), new PassThrough()];
    const [[toFirst, toClient], [toSecond, fromSecond]] = [pipes(), pipes()];
    const [client, second] = [
      createMessageConnection(toClient, toFirst),
      createMessageConnection(toSecond, fromSecond),
    ];
    const [ending, stopping, opening] = [0, 1, 2].map(() => {
      let resolve;
      return { promise: new Promise<void>((own) => (resolve = own)), resolve };
    });
    const connection = createMessageConnection(fromSecond, toSecond);
    const relay = new Relay(() => ({
      connection,
      ended: ending.promise,
      stop: () => (connection.dispose(), stopping.resolve()),
    }));
    startServer(createConnection(toFirst, toClient, { messageStrategy: relay }), { defer: setImmediate, relay });
    second.onRequest('initialize', () => ({ capabilities: {} }));
    second.onNotification(
      'textDocument/didOpen',
      ({ textDocument }) => textDocument.text === slow && opening.resolve(),
    );
    client.listen();
    second.listen();
    await client.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
    const notify = (method, params) => client.sendNotification(`textDocument/${method}`, params);
    const ask = (method, uri) =>
      client.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position: at(0, 5) });
    for (const [uri, text] of Object.entries({ 'untitled:calm': 'let calm = 1', 'untitled:slow': slow }))
      await notify('didOpen', { textDocument: { uri, languageId: 'weft', version: 1, text } });
    await opening.promise;
    return {
      client,
      second,
      notify,
      ask,
      end: () => (connection.dispose(), ending.resolve()),
      stopped: stopping.promise,
    };
  }

  it('keeps no other file waiting, and only its own diagnostics are passed on', async () => {
    const { client, second, ask } = await withStandIn();
    second.onRequest('textDocument/hover', () => new Promise(() => {}));
    void ask('hover', 'untitled:slow');
    assert.match(JSON.stringify(await ask('hover', 'untitled:calm')), /calm : int/);

    const pushed = new Promise((resolve) =>
      client.onNotification('textDocument/publishDiagnostics', ({ uri, version }) => version === 7 && resolve(uri)),
    );
    for (const uri of ['untitled:calm', 'untitled:slow'])
      await second.sendNotification('textDocument/publishDiagnostics', { uri, version: 7, diagnostics: [] });
    assert.equal(await pushed, 'untitled:slow');
  });

  it('is refused if the second process ends, until the next edit', async () => {
    const { second, notify, ask, end } = await withStandIn();
    second.onRequest('textDocument/diagnostic', () => new Promise(() => end()));
    const { items } = await ask('diagnostic', 'untitled:slow');
    assert.deepEqual(codes(items), ['too-large']);
    assert.match(items[0].message, /ended its process/);

    const textDocument = { uri: 'untitled:slow', version: 2 };
    await notify('didChange', { textDocument, contentChanges: [{ text: 'let quick = 1' }] });
    assert.match(JSON.stringify(await ask('hover', 'untitled:slow')), /quick : int/);
  });

  it('needs no second process once it is closed', async () => {
    const { notify, ask, stopped } = await withStandIn();
    await notify('didClose', { textDocument: { uri: 'untitled:slow' } });
    await stopped;
    assert.match(JSON.stringify(await ask('hover', 'untitled:calm')), /calm : int/);
  });
});

describe('several files whose queries take all the memory that they may', () => {
  it('take turns, and each gets its answer', async () => {
    const client = await Client.start({ textDocument: { diagnostic: {} } });
    try {
      const files = [1, 2, 3].map(() => client.open('let rec grow l = grow (1 :: l)\n#eval grow []'));
      await Promise.all(files.map((file) => file.ask('diagnostic')));
      for (const file of files)
        assert.match(JSON.stringify(await file.ask('inlayHint', { range: range(1, 0, 2, 0) })), /256 MB/);
    } finally {
      client.stop();
    }
  });
});
