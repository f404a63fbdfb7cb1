import { readFileSync } from 'node:fs';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import definition from '../../syntaxes/weft.tmLanguage.json';

/** Gives a function from a text to its tokens, found by the engine that VS Code uses. */
export async function loadTokenizer() {
  await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')).buffer);
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: async () => structuredClone(definition),
  });
  const grammar = await registry.loadGrammar(definition.scopeName);

  return (text: string) => {
    let state = INITIAL;
    return text.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex),
        scope: scopes.length > 1 ? scopes.at(-1).replace(/\.weft$/, '') : 'plain',
      }));
    });
  };
}
