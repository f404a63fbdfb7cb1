import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { at, Client, range } from '../support/client';
import type { Files } from '../support/projects';

const capabilities = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
  workspace: { workspaceEdit: { resourceOperations: ['create'] } },
};

describe('a folder over LSP', () => {
  let top: string, client: Client, files: Files;
  const pathOf = (name: string) => join(top, 'my course', name);
  const uriOf = (name: string) => pathToFileURL(pathOf(name)).href;
  const open = (name: string) => client.open(files[name], uriOf(name));

  function write(name: string, text: string) {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    writeFileSync(pathOf(name), text);
  }

  async function start(given: Files) {
    for (const [name, text] of Object.entries((files = given))) write(name, text);
    client = await Client.start(capabilities, { rootUri: uriOf('') });
  }

  /** Waits until the file is said to have errors with these codes, and forgets what has been said. */
  async function comesToHave(name: string, ...codes: string[]) {
    const { diagnostics } = await client.hears(
      'textDocument/publishDiagnostics',
      ({ uri, diagnostics }) => uri === uriOf(name) && diagnostics.map(({ code }) => code).join() === codes.join(),
    );
    client.heard.length = 0;
    return diagnostics;
  }

  const actionsAt = (document, where) => document.ask('codeAction', { range: where, context: { diagnostics: [] } });

  beforeEach(() => (top = realpathSync(mkdtempSync(join(tmpdir(), 'weft-test-')))));
  afterEach(() => (client.stop(), rmSync(top, { recursive: true })));

  it('shows an unsaved edit in the closed files that use the file, and in no others', async () => {
    await start({ 'a.ml': 'let x = 1', 'b.ml': 'include A', 'c.ml': 'let y = B.x + 1', 'old.ml': 'let z = A + ""' });
    const a = open('a.ml');
    a.change(range(0, 8, 0, 9), '"s"');
    const told = client.heard;
    await client.hears('textDocument/publishDiagnostics', ({ uri }) => uri === uriOf('c.ml'));
    assert.ok(!told.some(({ params }) => params?.uri === uriOf('old.ml')));
    await comesToHave('c.ml', 'mismatch');
    await a.close();
    await comesToHave('c.ml');
  });

  it('shows the errors of a closed file that an open one uses, until it is opened itself', async () => {
    await start({ 'a.ml': 'let x = y', 'b.ml': 'let z = A.x' });
    open('b.ml');
    await comesToHave('a.ml', 'unbound');
    client.open('let x = 1', uriOf('a.ml'));
    await comesToHave('a.ml');
  });

  it('notices files that are created, changed, renamed and deleted', async () => {
    await start({ 'main.ml': 'let y = A.x + 1' });
    open('main.ml');
    await comesToHave('main.ml', 'unbound');
    write('a.ml', 'let x = ""');
    await comesToHave('main.ml', 'mismatch');
    write('a.ml', 'let x = 1');
    await comesToHave('main.ml');
    renameSync(pathOf('a.ml'), pathOf('b.ml'));
    await comesToHave('main.ml', 'unbound');
    renameSync(pathOf('b.ml'), pathOf('a.ml'));
    await comesToHave('main.ml');
    rmSync(pathOf('a.ml'));
    await comesToHave('main.ml', 'unbound');
  });

  it('notices a library that comes and goes', async () => {
    await start({ 'dune-project': '', 'bin/dune': '(executable (name m) (libraries l))', 'bin/m.ml': 'let y = L.A.x' });
    open('bin/m.ml');
    await comesToHave('bin/m.ml', 'unsupported');
    write('lib/a.ml', 'let x = 1');
    write('lib/dune', '(library (name l))');
    await comesToHave('bin/m.ml');
    renameSync(pathOf('lib'), join(top, 'lib'));
    await comesToHave('bin/m.ml', 'unsupported');
  });

  it('follows no link out of the folder', async () => {
    await start({ '../secret.ml': 'let key = 1', 'main.ml': 'let a = Leak.key\n#use "up/secret.ml"' });
    symlinkSync(join(top, 'secret.ml'), pathOf('leak.ml'));
    symlinkSync(top, pathOf('up'));
    open('main.ml');
    for (const { message } of await comesToHave('main.ml', 'unbound', 'unbound')) assert.match(message, /outside/);
    assert.deepEqual(await client.connection.sendRequest('workspace/symbol', { query: 'key' }), []);
  });

  it('finds definitions, references and symbols in closed files', async () => {
    await start({
      'a.mli': 'val size : int',
      'a.ml': '\nlet size = 1',
      'b.ml': 'let y = A.size',
      'c.ml': 'open A;; size',
    });
    const b = open('b.ml');
    const namesOf = (places) => places.map(({ uri }) => basename(uri)).sort();
    assert.deepEqual(await b.ask('definition', { position: at(0, 11) }), [
      { uri: uriOf('a.ml'), range: range(1, 4, 1, 8) },
    ]);
    assert.deepEqual(namesOf(await b.ask('references', { position: at(0, 11) })), ['a.ml', 'a.mli', 'b.ml', 'c.ml']);
    const symbols = await client.connection.sendRequest('workspace/symbol', { query: 'size' });
    assert.deepEqual(namesOf(symbols.map(({ location }) => location)), ['a.ml', 'a.mli']);
  });

  it('creates an .mli from the inferred signature', async () => {
    await start({ 'a.ml': 'type t = K\nlet pair x = (x, K)\n' });
    const actions = await actionsAt(open('a.ml'), range(0, 0));
    const [created, { edits }] = actions.find(({ title }) => title.startsWith('Create a.mli')).edit.documentChanges;
    assert.deepEqual([created.uri, edits[0].newText], [uriOf('a.mli'), "type t = K\nval pair : 'a -> 'a * t\n"]);
  });

  it('offers to open the file that defines a name, unless that makes a cycle', async () => {
    await start({
      'prelude.ml': 'type tree = Leaf',
      'user.ml': 'type t = Leaf\nlet n = Hw.n',
      'other.ml': 'let x = Prelude.Leaf',
      'hw.ml': 'let n = 1\nlet empty = Leaf\n',
    });
    const fixes = (await actionsAt(open('hw.ml'), range(1, 13))).filter(({ title }) => title.includes('open'));
    assert.deepEqual(
      fixes.map(({ title, edit }) => [title, edit.changes[uriOf('hw.ml')]]),
      [['Add `open Prelude`', [{ range: range(0, 0), newText: 'open Prelude\n' }]]],
    );
  });

  it('switches between an .ml and its .mli', async () => {
    await start({ 'a.ml': '', 'a.mli': '' });
    const { command } = (await actionsAt(open('a.mli'), range(0, 0))).find(({ title }) => title === 'Go to a.ml');
    assert.deepEqual(await client.connection.sendRequest('workspace/executeCommand', command), { uri: uriOf('a.ml') });
  });

  for (const text of ['', '(* To do. *)\n', 'let zero = 0']) {
    it(`adds what an .mli still asks of ${JSON.stringify(text)}, with holes`, async () => {
      await start({ 'a.mli': 'type t = K\nexception E\nval zero : int\nval next : t -> t\n', 'a.ml': text });
      const a = open('a.ml');
      const [error] = await comesToHave('a.ml', 'signature');
      const [{ edit }] = await actionsAt(a, error.range);
      const filled = TextDocument.applyEdits(TextDocument.create('', '', 0, text), edit.changes[a.uri]);
      a.change(undefined, filled);
      await comesToHave('a.ml', ...(text.includes('zero') ? ['hole'] : ['hole', 'hole']));
      assert.ok(filled.includes(text.trim()));
    });
  }
});
