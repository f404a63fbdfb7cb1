import assert from 'node:assert/strict';
import { cursorRequests, documentRequests } from '../../scripts/fuzzer/requests';
import { fuzz, inputFor } from '../../scripts/fuzzer/trial';
import { generateProgram } from '../../scripts/generator/program';
import { Random } from '../../scripts/generator/random';
import { codeAt } from '../../server/src/core/trivia';
import { parseItem } from '../../server/src/language/syntax/parse-item';
import { children, descendants, expressionsOf } from '../../server/src/language/syntax/walk';
import { runToEnd } from '../../server/src/core/work';
import { diagnostics } from '../../server/src/features/diagnostics';
import { open } from '../support/documents';

function askEverywhere(text: string) {
  const document = open(text);
  for (const request of Object.values(documentRequests)) runToEnd(request(document, { start: 0, end: 0 }));
  for (let start = 0; start <= text.length; start++) {
    for (const [name, request] of Object.entries(cursorRequests))
      assert.doesNotThrow(() => runToEnd(request(document, { start, end: start })), `${name} at ${start} of ${text}`);
  }
}

describe('fuzzing', () => {
  it('finds no fault in a slice of the inputs', () => {
    for (let seed = 0; seed < 600; seed++) assert.doesNotThrow(() => fuzz(seed), JSON.stringify(inputFor(seed)));
  });

  it('answers every request at every position of a match without arrows', () =>
    askEverywhere('let f b = match b with true | false'));

  it('answers every request at every position of truncated programs', () => {
    for (let seed = 0; seed < 10; seed++)
      askEverywhere(generateProgram(seed).text.slice(0, new Random(seed).below(160)));
  });

  it('checks an indexing operator without its index', () =>
    askEverywhere('let x = match 1 with begin let .%() ) l i = l in [(fun'));

  it('gives a half-typed indexing operator an index', () => {
    const { phrase } = parseItem(`let x = ${'f ('.repeat(12)}l.%(`, 0, true).syntax;
    const uses = descendants(expressionsOf(phrase), children).filter(({ kind }) => kind === 'index-operator');
    assert.deepEqual(
      uses.map(({ indexes }) => indexes.length),
      [1],
    );
  });

  it('ends when a locally abstract type is given an argument', () =>
    askEverywhere('type t = { s : int };; (fun (type k) (v : int k) (f : k -> _) -> f v) { s = 1 } (fun { s } -> s)'));

  it("keeps a module's `module type of` after an edit to its header", () => {
    const document = open('module M = struct type t end\nmodule N : module type of M = struct type t = int end');
    document.edit({ start: 8, end: 8, text: ' ' });
    assert.deepEqual(diagnostics(document.settle()), []);
  });

  it('ends when a local module abbreviates an unknown type', () =>
    askEverywhere(
      'let p = let module L = struct type u = zz let f (x : u) = x let y = f (assert false : u) end in L.y + 1',
    ));

  it('gives the lexers a whole number at the end of the text', () => assert.equal(codeAt('a', 1), -1));
});
