import assert from 'node:assert/strict';
import { generateProgram } from '../../scripts/generator/program';
import { runToEnd } from '../../server/src/core/work';
import { refactorings } from '../../server/src/features/actions';
import { completions } from '../../server/src/features/completion';
import { assertRenamesBack, checked, checkEveryAction, everyBinder } from './checks';
import { programWithEffects } from './effectful-programs';

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);

describe('editing generated programs', () => {
  it('keeps the syntax, the types and the output under every action', () => {
    const tried = new Set(seeds(12).flatMap((seed) => checkEveryAction(generateProgram(seed).text)));
    for (const kind of ['Annotate', 'Extract', 'Remove', 'Rename', 'Split']) assert.ok(tried.has(kind), kind);
  });

  it('keeps the order of effects when it moves code', () => {
    const tried = new Set(seeds(25).flatMap((seed) => checkEveryAction(programWithEffects(seed))));
    assert.ok(tried.has('Extract') && tried.has('Inline'));
  });

  it('renames every binder there and back', () => {
    for (const seed of seeds(15)) {
      const document = checked(generateProgram(seed).text);
      for (const bound of everyBinder(document)) assertRenamesBack(document, bound);
    }
  });

  it('answers at the end of a program that is cut short', () => {
    for (const seed of seeds(10)) {
      const { text } = generateProgram(seed);
      for (let end = seed % 13; end < text.length; end += 13) {
        const document = checked(text.slice(0, end));
        const labels = runToEnd(completions(document, end))?.entries.map(({ label, type, description }) => {
          assert.doesNotMatch(`${label} ${type?.()} ${description?.()}`, /weft_cursor|_unfinished/);
          return label;
        });
        assert.equal(new Set(labels).size, labels?.length ?? 0);
        for (const { edits } of refactorings(document, { start: end, end })) assert.ok(edits[0].end <= end);
      }
    }
  });
});
