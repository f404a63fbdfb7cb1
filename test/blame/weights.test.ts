import assert from 'node:assert/strict';
import { leaf } from '../../server/src/systems/ml/blame/ranking/forest';
import { vocabulary } from '../../server/src/systems/ml/blame/ranking/rankers';
import { trainedVocabulary } from '../../server/src/systems/ml/blame/ranking/weights';

describe("the rankers' weights", () => {
  it("were trained on today's features and categories", () => {
    assert.deepEqual(trainedVocabulary, vocabulary(), 'Train them again: docs/errors.md says how.');
  });

  it('can number every feature in a byte', () => {
    const { places, fixes } = vocabulary();
    assert.ok(`${places} ${fixes}`.split(' ').length <= leaf);
  });
});
