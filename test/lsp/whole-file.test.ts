import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Client, range } from '../support/client';

const everywhere = { range: range(0, 0, 1000, 0) };

describe('what an editor shows of a whole file', () => {
  let client: Client;
  beforeEach(async () => (client = await Client.start({ textDocument: { diagnostic: {} } })));
  afterEach(() => client.stop());

  const changed = (text: string, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
  const drawn = async (text: string) => {
    const hints = await client.open(text).ask('inlayHint', everywhere);
    const edits = hints.map(({ position, label, paddingLeft }) => ({
      range: { start: position, end: position },
      newText: (paddingLeft ? ' ' : '') + label,
    }));
    return {
      shown: changed(text, edits),
      accepted: changed(
        text,
        hints.flatMap(({ textEdits }) => textEdits ?? []),
      ),
    };
  };

  for (const [text, expected] of [
    ['let twice f x = f (f x)', "let twice (f : 'a -> 'a) (x : 'a) : 'a = f (f x)"],
    ['let a, b = 1, fun x -> x + 1', 'let (a : int), (b : int -> int) = 1, fun (x : int) -> x + 1'],
    ['type r = { n : int } let f { n } = n', 'type r = { n : int } let f { n : int } : int = n'],
  ]) {
    it(`has hints that read as what they write: ${text}`, async () =>
      assert.deepEqual(await drawn(text), { shown: expected, accepted: expected }));
  }

  it('leaves a long signature to its lens, once the editor shows lenses', async () => {
    const long = 'let compose first second third argument = first (second (third argument))';
    const text = `let one = 1\nlet id x = x\n${long}`;
    assert.ok(!(await drawn(text)).shown.endsWith(long));
    const lenses = await client.open(text).ask('codeLens');
    assert.deepEqual(
      lenses.map(({ range, command }) => [range.start.line, command.title]),
      [
        [1, "id : 'a -> 'a"],
        [2, "compose : ('a -> 'b) -> ('c -> 'a) -> ('d -> 'c) -> 'd -> 'b"],
      ],
    );
    assert.equal((await drawn(text)).shown, `let one : int = 1\nlet id (x : 'a) : 'a = x\n${long}`);
  });

  it('splits a token of several lines', async () => {
    const { data } = await client.open('let a = 1 (* b\r\n\r\n c *) let d = a').ask('semanticTokens/full');
    const places = [];
    for (let at = 0; at < data.length; at += 5) places.push(data.slice(at, at + 3).join(' '));
    assert.deepEqual(places.slice(4, 8), ['0 2 4', '2 0 5', '0 6 3', '0 4 1']);
  });

  it('gives after any edits what it gives for the text opened afresh', async () => {
    const start =
      '(* one\n two *)\nlet r = ref []\nlet f x =\n  x + 1 let g = f\ntype t =\n | A\n | B\nlet h () = r := [A]\n#type g\n';
    const pieces = ['', '\n', 'let f = 1 ', '(*', '*)', '"', 'let k y =\n y\n', 'module M = struct\n', '\nend\n', '1'];
    const edit = fc.tuple(fc.nat(12), fc.nat(14), fc.nat(3), fc.constantFrom(...pieces));
    const rest = (document) =>
      Promise.all(
        ['diagnostic', 'foldingRange', 'codeLens', 'documentSymbol'].map((method) => document.ask(method)),
      ).then((answers) => JSON.parse(JSON.stringify(answers).replaceAll(document.uri, '')));
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 5 }), async (edits) => {
      const document = client.open(start);
      let text = start;
      let { resultId, data } = await document.ask('semanticTokens/full');
      await rest(document);
      for (const [line, column, length, newText] of edits) {
        document.change(range(line, column, line, column + length), newText);
        text = changed(text, [{ range: range(line, column, line, column + length), newText }]);
        const delta = await document.ask('semanticTokens/full/delta', { previousResultId: resultId });
        for (const one of delta.edits) data = data.toSpliced(one.start, one.deleteCount, ...one.data);
        resultId = delta.resultId;
        const fresh = client.open(text);
        assert.deepEqual(data, (await fresh.ask('semanticTokens/full')).data);
        assert.deepEqual(await rest(document), await rest(fresh));
        await fresh.close();
      }
      await document.close();
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});
