/** Tries each editor feature in each system, and holds the table of the manual to what is found. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { runToEnd } from '../../server/src/core/work';
import { quickFixes, refactorings } from '../../server/src/features/actions';
import { completions } from '../../server/src/features/completion';
import { definitionsAt } from '../../server/src/features/definition';
import { diagnostics } from '../../server/src/features/diagnostics';
import { format } from '../../server/src/features/format';
import { hover } from '../../server/src/features/hover';
import { reasoning } from '../../server/src/features/reasoning';
import { semanticTokensOf } from '../../server/src/features/semantic-tokens';
import { signatureHelp } from '../../server/src/features/signature-help';
import { systems } from '../../server/src/systems/registry';
import { hintsOf, open, openAt, renameAt, symbolsOf } from '../support/documents';

/** Each defines `first`, with too many spaces, and uses it at `‸`. */
const lambda = 'let first  =  λx y. x\nlet user = λz. ‸first z z';
const rules = "val first :  'a -> 'a -> 'a\nrule first x y => x\n#reduce ‸first z z";
const samples = {
  rewrite: rules,
  equations: rules,
  transformer: 'type t = "0" | "s(<t>)"\nvar first :  t\n#solve "s(<‸first>)"',
};

function featuresOf(system: string) {
  const marked = `#system ${system}\n${samples[system] ?? lambda}`;
  const { document, offset } = openAt(marked);
  const at = { start: offset + 1, end: offset + 1 };
  assert.deepEqual(
    diagnostics(document).filter(({ severity }) => severity === 'error'),
    [],
  );
  const fixesIn = (text: string) => {
    const broken = open(text);
    return diagnostics(broken).some(
      (error) => error.severity === 'error' && runToEnd(quickFixes(broken, error)).length,
    );
  };
  const offered = runToEnd(completions(document, offset + 2))?.entries.find(({ label }) => label === 'first');
  const misspelt = marked.replace('‸first', samples[system] === rules ? 'First' : 'frist');
  return {
    everywhere: {
      hover: hover(document, at.start) !== undefined,
      outline: symbolsOf(document).some(({ name }) => name === 'first'),
      definition: runToEnd(definitionsAt(document, at.start)).length === 1,
      rename: !/first|refused/.test(renameAt(marked, 'other')),
      completion: offered !== undefined,
      colours: document.slots.some((slot) => semanticTokensOf(document, slot).length > 0),
      formatting: runToEnd(format(document, { width: 80, indent: 2 })).length > 0,
      spelling: fixesIn(misspelt),
      reasoning: runToEnd(reasoning(document, at))!.views.length > 0,
    },
    'Type hints': hintsOf(document).some(({ kind }) => kind !== 'answer'),
    'Signature help': signatureHelp(document, offset + 'first '.length) !== undefined,
    'Completion by type': document.system.complete !== undefined && offered!.rank < 2,
    Refactorings: refactorings(document, { start: offset, end: document.text.length }).length > 0,
    '`#derive`': !diagnostics(open(`#system ${system}\n#derive\n  |- x : _ by _`)).some(isRefusal),
    '`#steps`': !diagnostics(open(`#system ${system}\n#steps x`)).some(isRefusal),
  };
}

const isRefusal = ({ code }) => code === 'unsupported';

describe('the features of each system', () => {
  const [columns, , ...rows] = /^## Features$[^|]*((?:\|.*\n)+)/m
    .exec(readFileSync('docs/systems/README.md', 'utf8'))![1]
    .trim()
    .split('\n')
    .map((row) => row.split(/\s*\|\s*/).slice(1, -1));

  for (const { name } of systems) {
    it(`are in ${name} as the manual says`, () => {
      const { everywhere, ...found } = featuresOf(name);
      assert.deepEqual(
        Object.keys(everywhere).filter((feature) => !everywhere[feature]),
        [],
      );
      const row = rows.find(([names]) => names.includes(`\`${name}\``))!;
      const claimed = columns.slice(1).map((column, index) => [column, row[index + 1] === 'Yes']);
      assert.deepEqual(found, Object.fromEntries(claimed));
    });
  }
});
