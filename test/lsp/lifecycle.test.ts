import assert from 'node:assert/strict';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { courseWork } from '../../bench/inputs';
import { at, Client, range } from '../support/client';

const hoverParams = { textDocument: { uri: 'untitled:nothing' }, position: at(0, 0) };

describe('the server’s lifetime', () => {
  let client: Client;
  afterEach(() => client.stop());

  it('refuses requests before initialize, and drops notifications', async () => {
    client = new Client();
    const early = client.open('let a = 1');
    await assert.rejects(client.connection.sendRequest('textDocument/hover', hoverParams), { code: -32002 });
    await client.connection.sendRequest('initialize', { processId: null, capabilities: {} });
    assert.equal(await early.ask('hover', { position: at(0, 4) }), null);
  });

  it('refuses a second initialize, an unknown request, and a request without a document', async () => {
    client = await Client.start();
    await assert.rejects(client.connection.sendRequest('initialize', { capabilities: {} }), { code: -32600 });
    await assert.rejects(client.connection.sendRequest('weft/nothing', {}), { code: -32601 });
    await assert.rejects(client.connection.sendRequest('textDocument/hover', {}), { code: -32602 });
  });

  it('refuses requests after shutdown, and then exits with 0', async () => {
    client = await Client.start();
    assert.equal(await client.connection.sendRequest('shutdown'), null);
    await assert.rejects(client.connection.sendRequest('textDocument/hover', hoverParams), { code: -32600 });
    await client.connection.sendNotification('exit');
    assert.equal(await client.exitCode, 0);
  });

  it('exits with 1 on exit without shutdown', async () => {
    client = await Client.start();
    await client.connection.sendNotification('exit');
    assert.equal(await client.exitCode, 1);
  });

  it('exits when the client goes away in the middle of work', async () => {
    client = await Client.start();
    await client.open('let rec loop x = loop x\n#eval loop 0').ask('foldingRange');
    client.process.stdin.end();
    assert.equal(await client.exitCode, 1);
  });

  it('survives a request whose parameters are wrong', async () => {
    client = await Client.start();
    const document = client.open('let a = 1');
    await assert.rejects(document.ask('hover'));
    assert.ok(await document.ask('hover', { position: at(0, 4) }));
  });

  it('cancels a run that never ends', async () => {
    client = await Client.start();
    const cancellation = new CancellationTokenSource();
    const document = client.open('let () = while true do () done');
    const running = document.ask('weft/run', {}, cancellation.token);
    assert.ok(await document.ask('hover', { position: at(0, 16) }));
    cancellation.cancel();
    await assert.rejects(running, { code: -32800 });
  });

  it('drops a request about a text that has since changed, and never pushes for that text', async () => {
    client = await Client.start();
    const document = client.open(courseWork(40_000));
    const stale = document.ask('documentSymbol');
    document.change(undefined, 'let a = b');
    await assert.rejects(stale, { code: -32801 });
    assert.equal((await client.hears('textDocument/publishDiagnostics')).version, 2);
  });

  it('reports the progress of long work, and lets an edit end it', async () => {
    client = await Client.start({ window: { workDoneProgress: true } });
    const document = client.open(`let rec loop x = loop x\n${'#eval loop 0\n'.repeat(2000)}`);
    await client.hears('$/progress', ({ value }) => value.kind === 'begin');
    document.change(range(1, 0, 2001, 0), '');
    assert.ok(await client.hears('$/progress', ({ value }) => value.kind === 'end'));
  });
});
