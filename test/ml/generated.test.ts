import assert from 'node:assert/strict';
import { generateCourseProgram, generateModuleProgram } from '../../scripts/generator/program';
import { runToEnd } from '../../server/src/core/work';
import { inferredInterface } from '../../server/src/features/interface';
import { errorsOf, open } from '../support/documents';

describe('generated programs', () => {
  for (const generate of [generateCourseProgram, generateModuleProgram]) {
    it(`${generate.name}: a structure matches the interface that Weft prints for it`, () => {
      let tried = 0;
      for (let seed = 0; seed < 60; seed++) {
        const { text } = generate(seed);
        const printed = errorsOf(text).length === 0 && runToEnd(inferredInterface(open(text)));
        // A weak or a hidden type cannot be written.
        if (!printed || /'_weak|\/2/.test(printed)) continue;
        assert.deepEqual(errorsOf(`module Whole : sig\n${printed}end = struct\n${text}end`), [], `seed ${seed}`);
        tried++;
      }
      assert.ok(tried > 15);
    });
  }
});
