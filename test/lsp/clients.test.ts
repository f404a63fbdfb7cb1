import assert from 'node:assert/strict';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ResponseError } from 'vscode-languageserver';
import { at, Client, range } from '../support/client';

const refuse = () => {
  throw new ResponseError(-32601, 'Not here.');
};
const literals = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } };
const context = { diagnostics: [] };

describe('the server, whatever the client', () => {
  let client: Client;
  afterEach(() => client.stop());
  const execute = (command) => client.connection.sendRequest('workspace/executeCommand', command);

  const claimsAll = {
    window: { showDocument: { support: true }, workDoneProgress: true },
    workspace: {
      applyEdit: true,
      configuration: true,
      didChangeConfiguration: { dynamicRegistration: true },
      inlayHint: { refreshSupport: true },
      codeLens: { refreshSupport: true },
    },
  };
  for (const [name, capabilities] of Object.entries({ 'no capabilities': {}, 'false claims': claimsAll })) {
    it(`outlives one with ${name} that refuses every request`, async () => {
      client = await Client.start(capabilities, { answer: refuse });
      assert.deepEqual([client.offered.renameProvider, client.offered.codeActionProvider], [true, true]);
      client.open('', 'file:///unsaved/main.mli');
      const document = client.open('let id x = x\nlet () = print_int (id 42)', 'file:///unsaved/main.ml');
      await client.connection.sendNotification('workspace/didChangeConfiguration', {
        settings: { weft: { format: { width: 60 } } },
      });
      const commands = await document.ask('codeAction', { range: range(0, 4), context });
      assert.deepEqual(
        new Set(commands.map(({ command }) => command)),
        new Set(client.offered.executeCommandProvider.commands),
      );
      for (const command of commands) {
        if (command.command === 'weft.applyEdit') await assert.rejects(execute(command), /did not make the change/);
        else await execute(command);
      }
      const told = async (what) =>
        (await client.hears('window/showMessage', ({ message }) => message.startsWith(what))).message.split(
          / is in | and ends/,
        )[1];
      assert.match(readFileSync(await told('The reasoning'), 'utf8'), /<html/);
      assert.match(readFileSync(await told('The output'), 'utf8'), /42/);
      assert.equal(await told('The interface'), '/unsaved/main.mli');
      assert.match((await document.ask('hover', { position: at(0, 4) })).contents.value, /^id : 'a -> 'a/);
    });
  }

  it('makes an edit for one that takes only commands, unless the text has changed', async () => {
    client = await Client.start({}, { answer: () => ({ applied: true }) });
    const document = client.open('let count = 1\nlet n = cuont');
    const [fix] = await document.ask('codeAction', { range: range(1, 9), context });
    await execute(fix);
    const { edit } = await client.hears('workspace/applyEdit');
    assert.deepEqual(edit.changes[document.uri], [{ range: range(1, 8, 1, 13), newText: 'count' }]);
    document.change(range(0, 0), '\n');
    await assert.rejects(execute(fix), /has changed/);
  });

  it('uses only the kinds and the format that it knows', async () => {
    const kinds = async (textDocument) => {
      client?.stop();
      client = await Client.start({ textDocument });
      const document = client.open('type t = Alpha\nlet a = Alp');
      const symbols = await document.ask('documentSymbol');
      const { items } = await document.ask('completion', { position: at(1, 11) });
      const { contents } = await document.ask('hover', { position: at(0, 5) });
      return [symbols[0].kind, symbols[1].kind, items[0].kind, contents.kind];
    };
    const valueSet = Array.from({ length: 25 }, (_, index) => index + 1);
    assert.deepEqual(await kinds({ hover: { contentFormat: ['plaintext', 'markdown'] } }), [5, 9, 4, 'plaintext']);
    assert.deepEqual(
      await kinds({
        hover: { contentFormat: ['markdown', 'plaintext'] },
        documentSymbol: { symbolKind: { valueSet } },
        completion: { completionItemKind: { valueSet } },
      }),
      [23, 22, 20, 'markdown'],
    );
  });

  it('answers bad parameters with -32602', async () => {
    client = await Client.start();
    const document = client.open('let a = 1');
    const about = ['hover', 'completion', 'definition', 'references', 'signatureHelp', 'prepareRename', 'inlayHint'];
    const more = ['codeAction', 'selectionRange', 'rangeFormatting', 'onTypeFormatting', 'semanticTokens/range'];
    for (const method of [...about, ...more, 'weft/reasoning', 'weft/typeOfSelection']) {
      for (const params of [{}, { position: 3, range: { start: at(0, 0) }, positions: [{ line: 'one' }] }])
        await assert.rejects(document.ask(method, params), { code: -32602 }, method);
    }
    await assert.rejects(document.ask('rename', { position: at(0, 4) }), { code: -32602 });
    for (const method of ['workspace/symbol', 'workspace/executeCommand', 'weft/libraryPage', 'textDocument/hover'])
      await assert.rejects(client.connection.sendRequest(method, {}), { code: -32602 }, method);
  });

  it('keeps the initial settings that the configuration does not have', async () => {
    const initializationOptions = { settings: { practiceMode: true } };
    client = await Client.start({ workspace: { configuration: true } }, { initializationOptions, answer: () => [{}] });
    await client.hears('workspace/configuration');
    const document = client.open('let a = 1');
    await document.ask('documentSymbol');
    assert.deepEqual(await document.ask('inlayHint', { range: range(0, 0, 1, 0) }), []);
  });

  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP'] as const) {
    it(`links to read-only pages, and removes them on ${signal}`, async () => {
      client = await Client.start({ textDocument: { diagnostic: { codeDescriptionSupport: true } } });
      const document = client.open('let n = List.length 1');
      const [{ uri }] = await document.ask('definition', { position: at(0, 15) });
      const { items } = await document.ask('diagnostic');
      const paths = [uri, items[0].codeDescription.href].map((one) => fileURLToPath(one));
      assert.match(readFileSync(paths[1], 'utf8'), /^# mismatch\n/);
      for (const path of paths) assert.equal(statSync(path).mode & 0o222, 0);
      client.process.kill(signal);
      await client.exitCode;
      assert.deepEqual(paths.filter(existsSync), []);
    });
  }

  it('gives fixes and the outline before the queries have ended', async () => {
    client = await Client.start({ textDocument: literals });
    const queries = '#eval loop 0\n'.repeat(200);
    const document = client.open(`let rec loop n = loop n\n${queries}let half = 1.5 / 2.0`);
    const [fix] = await document.ask('codeAction', {
      range: range(201, 15),
      context: { ...context, only: ['quickfix'] },
    });
    assert.match(fix.title, /\/\./);
    assert.equal((await document.ask('documentSymbol')).length, 202);
    const pushes = client.heard.filter(({ method }) => method === 'textDocument/publishDiagnostics');
    assert.ok(pushes.every(({ params }) => params.diagnostics.length < 100));
  });

  it('lays out only the items that a range touches, and keeps CR line ends', async () => {
    client = await Client.start();
    const document = client.open('let a=1\rlet b=match a with 0->1|_->2\rlet c=3\r');
    const edits = await document.ask('rangeFormatting', { range: range(1, 0, 2, 0) });
    assert.deepEqual(
      edits.map(({ range }) => range),
      [range(0, 7, 1, 28)],
    );
    assert.match(edits[0].newText, /^\r+let b =[^\n]*$/);
  });
});
