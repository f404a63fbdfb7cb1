import assert from 'node:assert/strict';
import { chains, explodingType, pastLimits } from '../../bench/inputs';
import { limits } from '../../server/src/core/limits';
import { diagnostics } from '../../server/src/features/diagnostics';
import { hover } from '../../server/src/features/hover';
import { open, symbolsOf, typesOf } from '../support/documents';

const typeOfChain = {
  list: 'int list',
  cons: 'int list',
  sequence: 'unit',
  'left operator': 'int',
  'right operator': 'string',
  'else if': 'int -> int',
  'let in': 'int -> int',
  'match cases': 'int -> int',
  constructors: 't -> int',
  'nested constructors': 't',
  'occurs check': 'unit -> unit',
};

describe('chains of 100,000', () => {
  for (const [name, program] of Object.entries(chains)) {
    it(name, () => {
      const document = open(program(100_000));
      assert.deepEqual(diagnostics(document), []);
      assert.equal(document.outlineOf(document.slots.at(-1)!)[0].detail, typeOfChain[name]);
    });
  }
});

describe('chains too deep for the stack of JavaScript', () => {
  for (const [name, program] of Object.entries(chains)) {
    it(`answers a hover in ${name}`, () => {
      const text = program(12_000);
      assert.ok(hover(open(text), text.indexOf('let it') + 4));
    });
  }
});

describe('types that explode', () => {
  it('prints a doubly exponential type with its shared parts named', () => {
    const { it: type } = typesOf(explodingType(12));
    assert.match(type, /where/);
    assert.ok(type.length < 3000);
  });
});

describe('limits', () => {
  const limitNamed = {
    'nested brackets': /500.*limit for nesting/,
    'nested functions': /limit for nesting/,
    'nested patterns': /limit for nesting/,
    'nested types': /limit for nesting/,
    'a huge type': /250,000.*limit for type size/,
    'a hard match': /2,000,000.*limit for one match/,
  };

  for (const [name, item] of Object.entries(pastLimits)) {
    it(`refuses ${name}, and answers for the rest of the file`, () => {
      const document = open(`let before = 1\n${item}\nlet after = before + 1`);
      const found = diagnostics(document);
      assert.deepEqual(
        found.map(({ code }) => code),
        ['too-large'],
      );
      assert.match(found[0].message, limitNamed[name]);
      assert.equal(symbolsOf(document).at(-1)!.detail, 'int');
    });
  }

  it('accepts nesting just inside the limit', () =>
    assert.equal(typesOf(`let it = ${'succ ('.repeat(240)}1${')'.repeat(240)}`).it, 'int'));

  it('refuses a file past its limit, and recovers when it shrinks', () => {
    const document = open(`let a = 1${' '.repeat(limits.fileSize)}`);
    assert.match(diagnostics(document)[0].message, /16,000,000.*limit for file size/);
    document.edit({ start: 9, end: 100, text: '' });
    assert.deepEqual(diagnostics(document.settle()), []);
  });
});
