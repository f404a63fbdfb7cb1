import assert from 'node:assert/strict';
import { decode } from '../../server/src/core/decode';

const texts = ['1', '#eval 1', 'let s = "\x1b[1mé"\n', 'let s = "Ã©" (* é *)', `${'let a = 1\n'.repeat(3000)}(* é *)`];

const encoders = {
  utf8: (text) => Buffer.from(text),
  utf16le: (text) => Buffer.from(text, 'utf16le'),
  utf16be: (text) => Buffer.from(text, 'utf16le').swap16(),
};

describe('decoding', () => {
  for (const [encoding, encode] of Object.entries(encoders)) {
    it(`reads ${encoding}, with or without a byte order mark`, () => {
      for (const text of texts) {
        assert.deepEqual(decode(encode(text)), { text, encoding, hasMark: false });
        assert.deepEqual(decode(encode(`\ufeff${text}`)), { text, encoding, hasMark: true });
      }
    });
  }

  it('reads as Latin-1 what is not UTF-8', () => {
    for (const text of texts.filter((text) => text.includes('é')))
      assert.deepEqual(decode(Buffer.from(text, 'latin1')), { text, encoding: 'latin1', hasMark: false });
  });

  it('refuses a binary file', () => assert.equal(decode(Buffer.from('\x7fELF\x02\x01\x01\0\0\0\x03')), undefined));
});
