import assert from 'node:assert/strict';
import { errorsOf } from '../support/documents';

const lines = ['#system simple', '#derive', "  |- λx. x : 'a -> 'a   by Abs", "    x : 'a |- x : 'a   by Var", ''];

describe('a derivation', () => {
  for (const [name, end] of Object.entries({ LF: '\n', CRLF: '\r\n', CR: '\r' }))
    it(`is read line by line with ${name}`, () => assert.deepEqual(errorsOf(lines.join(end)), []));
});
