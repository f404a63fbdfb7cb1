import assert from 'node:assert/strict';
import { at, Client, range } from '../support/client';

const everywhere = { range: range(0, 0, 1000, 0) };

describe('documents in an editor that pulls diagnostics', () => {
  let client: Client;
  before(async () => {
    const textDocument = { diagnostic: {}, hover: { contentFormat: ['markdown'] } };
    client = await Client.start({ textDocument, workspace: { inlayHint: { refreshSupport: true } } });
  });
  after(() => client.stop());

  const answers = async (document) => ({
    errors: (await document.ask('diagnostic')).items.map(({ range, message }) => ({ range, message })),
    symbols: await document.ask('documentSymbol').then((found) => found.map(({ name, detail }) => [name, detail])),
    hints: (await document.ask('inlayHint', everywhere)).map(({ position, label }) => ({ position, label })),
  });

  it('counts positions in UTF-16 units', async () =>
    assert.deepEqual((await answers(client.open('let s = "é😀" ^ 7'))).errors[0].range, range(0, 16, 0, 17)));

  const plain = '\nlet f x =\n x + 1\nlet y = f "a"\n';
  for (const [name, text] of Object.entries({
    CRLF: plain.replaceAll('\n', '\r\n'),
    BOM: `\ufeff${plain}`,
    tabs: plain.replace('\n x', '\n\tx'),
    'no final newline': plain.trimEnd(),
  })) {
    it(`gives the same answers with ${name}`, async () =>
      assert.deepEqual(await answers(client.open(text)), await answers(client.open(plain))));
  }

  it('follows edits that join and split CRLF lines', async () => {
    const document = client.open(plain.replaceAll('\n', '\r\n'));
    document.change(range(1, 9, 2, 0), '');
    assert.deepEqual(await answers(document), await answers(client.open(plain.replace('=\n', '='))));
    document.change(range(1, 9), '\r\n');
    assert.deepEqual(await answers(document), await answers(client.open(plain)));
  });

  it('takes a position out of range for the nearest one', async () => {
    const document = client.open('let a = 1\r\nlet b = a');
    document.change(range(0, 500), '.');
    assert.match((await document.ask('hover', { position: at(70, 3) })).contents.value, /a : float/);
  });

  it('answers null for a document that is not open', async () => {
    const document = client.open('let a = 1');
    document.close();
    assert.equal(await document.ask('hover', { position: at(0, 4) }), null);
    assert.deepEqual((await document.ask('diagnostic')).items, []);
  });

  it('links an error to where the other type came from, and tags what is unused', async () => {
    const document = client.open('let f b = if b then [] else (1, 2)\nlet g () = let n = 1 in 2');
    const [mismatch, unused] = (await document.ask('diagnostic')).items;
    const places = [mismatch.range, ...mismatch.relatedInformation.map(({ location }) => location.range)];
    assert.ok([20, 28].every((column) => places.some(({ start }) => Math.abs(start.character - column) <= 1)));
    assert.deepEqual([unused.code, unused.tags], ['unused', [1]]);
  });

  it('keeps a doc comment as text in Markdown', async () => {
    const document = client.open('(** [x](http://a) <b>*y*</b> *)\nlet a = 1');
    const { value } = (await document.ask('hover', { position: at(1, 4) })).contents;
    assert.ok(value.includes('`x`(http://a)') && !/(?<!\\)<b>/.test(value), value);
  });

  it('gives each kind of hint a setting that works at once', async () => {
    const document = client.open('let area r = let sq = r * r in 3 * sq\n#eval area 1');
    const columnsWith = async (weft) => {
      await client.connection.sendNotification('workspace/didChangeConfiguration', { settings: { weft } });
      return (await answers(document)).hints.map(({ position }) => position.character);
    };
    assert.deepEqual(await columnsWith({ inlayHints: { bindings: false, results: false } }), [9, 10, 12]);
    assert.deepEqual(await columnsWith({ inlayHints: { parameters: false, results: false } }), [19, 12]);
    assert.deepEqual(await columnsWith({ practiceMode: true }), []);
    assert.deepEqual(await columnsWith({ inlayHints: { bindings: 'nonsense' } }), [9, 10, 10, 19, 12]);
    await client.hears('workspace/inlayHint/refresh');
  });

  it('leads from a library name to its signature', async () => {
    const [{ uri }] = await client.open('let n = List.length []').ask('definition', { position: at(0, 15) });
    assert.match(uri, /List\.mli$/);
  });

  it('finds symbols in all open documents', async () => {
    const uris = [client.open('let zebra_one = 1').uri, client.open('type zebra_two = Z').uri];
    const found = await client.connection.sendRequest('workspace/symbol', { query: 'zebra' });
    assert.deepEqual(
      found.map(({ location }) => location.uri),
      uris,
    );
  });

  it('runs a program without touching the stream of the protocol', async () => {
    const document = client.open('let () = print_endline (read_line ())\n#eval print_string "x"');
    assert.match((await document.ask('weft/run', { input: 'echo\n' })).output, /^echo\n/);
  });
});

describe('documents in an editor that is pushed diagnostics', () => {
  it('ends with the last version, and clears on closing', async () => {
    const client = await Client.start();
    try {
      const document = client.open('let one = 1');
      for (const text of ['let one = (', 'let one = 1', 'let one = two']) document.change(undefined, text);
      const pushed = await client.hears('textDocument/publishDiagnostics', ({ version }) => version === 4);
      assert.deepEqual(
        pushed.diagnostics.map(({ code }) => code),
        ['unbound'],
      );
      document.close();
      await document.ask('hover', { position: at(0, 0) });
      assert.deepEqual(client.heard.at(-1).params, { uri: document.uri, diagnostics: [] });
    } finally {
      client.stop();
    }
  });
});
