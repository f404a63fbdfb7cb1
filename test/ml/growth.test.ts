import assert from 'node:assert/strict';
import { pastLimits } from '../../bench/inputs';
import { Budget, runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { alone } from '../../server/src/document/surroundings';
import { diagnostics } from '../../server/src/features/diagnostics';
import { effort } from '../../server/src/language/types/effort';
import { systems } from '../../server/src/systems/registry';
import { open, symbolsOf } from '../support/documents';

const lines = (count: number, line: (index: number) => string, separator = '\n') =>
  Array.from({ length: count }, (_, index) => line(index)).join(separator);

const errorCodes = (text: string) =>
  diagnostics(open(text)).flatMap(({ severity, code }) => (severity === 'error' ? code : []));

const doubling = (name: string, first: string, count: number) =>
  `type 'a ${name}0 = ${first}\n${lines(count, (i) => `type 'a ${name}${i + 1} = 'a ${name}${i} ${name}${i}`)}\n`;

describe('twice the text takes about twice the steps', () => {
  const programs: Record<string, (n: number) => string> = {
    'types declared together': (n) =>
      `type ${lines(n, (i) => `'a t${i} = A${i} of 'a t${i + 1}`, '\nand ')} and 'a t${n} = Z of ('a -> int)`,
    'a chain of abbreviations': (n) =>
      `type 'a t0 = 'a list\n${lines(n, (i) => `type 'a t${i + 1} = 'a t${i}\nlet f (x : int t${i}) = 1 :: x`)}`,
    'abbreviations that double and change nothing': (n) => `${doubling('t', "'a", n)}let f (x : int t${n}) = x + 1`,
    'records that share a field': (n) =>
      `type a = { x : int }\n${lines(n, (i) => `type t${i} = { x : int; y${i} : int }\nlet r = { x = 1 }`)}`,
    'constraints on one signature': (n) =>
      `module type S = sig ${lines(n, (i) => `type t${i}`)} end\nmodule type T = S with ${lines(n, (i) => `type t${i} = int`, ' and ')}`,
    'a chain of includes': (n) =>
      `module M0 = struct let x = 1 end\n${lines(n, (i) => `module M${i + 1} = struct include M${i} end`)}\nlet y = M${n}.x`,
  };

  function stepsFor(text: string) {
    const before = effort.steps;
    assert.deepEqual(errorCodes(text), []);
    return effort.steps - before;
  }

  for (const [name, program] of Object.entries(programs))
    it(name, () => assert.ok(stepsFor(program(400)) < 2.2 * stepsFor(program(200))));
});

describe('what doubles at each line', () => {
  const pairs = doubling('t', "'a * 'a", 25);
  const programs = {
    'two abbreviations in a signature': `${pairs}${doubling('u', "'a * 'a", 25)}module M : sig type v = int t25 end = struct type v = int u25 end`,
    signatures: `module type S0 = sig type t end\n${lines(18, (i) => `module type S${i + 1} = sig module A : S${i} module B : S${i} end`)}`,
    functors: `module F0 (X : sig end) = struct type t end\n${lines(18, (i) => `module F${i + 1} (X : sig end) = struct module A = F${i} (X) module B = F${i} (X) end`)}`,
    applications: `module type S = sig type t end module F0 (X : S) = struct type t = X.t list end\n${lines(30, (i) => `module F${i + 1} (X : S) = F${i} (F${i} (X))`)}`,
    'rounds of iteration': `#system mycroft\nlet f = ${lines(40, (i) => `let rec g${i} x = ignore (g${i} x); `, '')}1${' in 1'.repeat(40)}`,
  };

  for (const [name, program] of Object.entries(programs)) {
    it(`is refused, and nothing else: ${name}`, () => {
      const text = `${program}\nlet after = 1`;
      assert.deepEqual([...new Set(errorCodes(text))], ['too-large']);
      assert.equal(symbolsOf(open(text)).at(-1)!.detail, 'int');
    });
  }

  it('is compared without being written out', () =>
    assert.deepEqual(errorCodes(`${pairs}let f (x : int t25) : bool t25 = x`), ['mismatch']));
});

describe('what is costly again and again', () => {
  it('shares one budget among the hard matches of an item, and keeps its type', () => {
    const match = pastLimits['a hard match'].replace('let it = ', '');
    const found = diagnostics(open(`let it = [${lines(5, () => `(${match})`, '; ')}]\nlet after = List.length it`));
    assert.deepEqual([...new Set(found.map(({ severity, code }) => `${severity} ${code}`))], ['warning too-large']);
    assert.match(found[0].message, /2,000,000 steps.*one match/);
    assert.match(found[4].message, /4,000,000 steps for the matches of one item/);
  });

  const costly = {
    fomega: 'let f = λx:Nat. succ x',
    rewrite: "val I : 'a -> 'a\n#check I I",
    transformer: 'type e = "<e>+<e>" | "1"\n#check "1+1"',
  };

  for (const [system, program] of Object.entries(costly)) {
    it(`charges the work of ${system} to the budgets around its own`, () => {
      const budget = new Budget(Infinity);
      runToEnd(new Document(`#system ${system}\n${program}`, systems, undefined, { ...alone, budget }).check());
      assert.ok(budget.spent > 0);
    });
  }

  it('prints a type in fewer steps than it has parts', () => {
    const document = open(`let x0 = fun x -> x\n${lines(15, (i) => `let x${i + 1} = (x${i}, x${i})`)}`);
    const before = effort.steps;
    assert.match(document.outlineOf(document.slots.at(-1)!)[0].detail, /^\(+'a -> 'a\) \* \('b -> 'b\).*…/);
    assert.ok(effort.steps - before < 30_000);
  });
});

it('gives one error for lets that are nested too deeply', () => {
  for (const space of [' ', '\n']) {
    const text = `let x =${lines(5000, (i) => `${space}let y${i} =`, '')} 1${`${space}in 1`.repeat(5000)}\nlet after = 1`;
    assert.deepEqual(errorCodes(text), ['too-large']);
    assert.equal(symbolsOf(open(text)).at(-1)!.name, 'after');
  }
});
