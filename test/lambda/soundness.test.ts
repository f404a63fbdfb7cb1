import assert from 'node:assert/strict';
import fc from 'fast-check';
import { errorsOf } from '../support/documents';
import { sample, show } from './pure-terms';
import { resultOf, viewsOf } from './support';

type Type = 'int' | 'bool' | 'int list' | 'int * bool' | 'int option' | 'int -> int';
type Context = [string, Type][];

/** For each type, ways to build a term of it. `‹t›` stands for a term of type t, and `‹x:s,y:u⊢t›` for one that may use x and y. */
const leaves: Record<Type, string[]> = {
  int: ['0', '1', '7', '(-3)'],
  bool: ['true', 'false'],
  'int list': ['[]', '[2; 0; 5]'],
  'int * bool': ['(4, true)'],
  'int option': ['None', '(Some 2)'],
  'int -> int': ['succ', 'double', 'sum_to'],
};

const introductions: Record<Type, string[]> = {
  int: [
    '‹int› + ‹int›',
    '‹int› - ‹int› * ‹int›',
    '‹int› / ‹int›',
    '- ‹int›',
    '‹int -> int› ‹int›',
    'fst ‹int * bool›',
    'List.fold_left ( - ) ‹int› ‹int list›',
  ],
  bool: ['‹int› < ‹int›', '‹int list› = ‹int list›', '‹int option› >= ‹int option›', '‹bool› && ‹bool› || not ‹bool›'],
  'int list': ['‹int› :: ‹int list›', '‹int list› @ [‹int›]', 'List.map ‹int -> int› ‹int list›'],
  'int * bool': ['‹int›, ‹bool›'],
  'int option': ['Some ‹int›'],
  'int -> int': ['fun x -> ‹x:int⊢int›', 'function 0 -> ‹int› | y -> ‹y:int⊢int›', 'twice ‹int -> int›', '( + ) ‹int›'],
};

const eliminations = (type: Type) => [
  `if ‹bool› then ‹${type}› else ‹${type}›`,
  `let x = ‹int› in ‹x:int⊢${type}›`,
  `let (y, x) = ‹int * bool› in ‹y:int,x:bool⊢${type}›`,
  `let id z = z in if id ‹bool› then id ‹${type}› else ‹${type}›`,
  `(fun f -> ‹f:int -> int⊢${type}›) ‹int -> int›`,
  `match ‹int list› with x :: y when x > 1 -> ‹x:int,y:int list⊢${type}› | _ -> ‹${type}›`,
  `match ‹int option› with Some y -> ‹y:int⊢${type}› | None -> ‹${type}›`,
  `let rec go n = if n = 0 then ‹${type}› else go (n - 1) in go 1`,
];

/** `r` is a cell that the whole program shares. */
const effects = (type: Type) => [
  `r := ‹int› + 2 * !r; ‹${type}›`,
  `let x = !r in incr r; ‹x:int⊢${type}›`,
  `let r = ref ‹int› in ‹${type}›`,
  `let alias = r in alias := ‹int›; ‹${type}›`,
];

type Pick = <T>(choices: T[]) => T;

function termOf(type: Type, context: Context, depth: number, pick: Pick, withStore: boolean): string {
  const variables = [...new Map(context)].flatMap(([name, its]) => (its === type ? [name, name] : []));
  if (depth === 0) return pick([...leaves[type], ...variables]);
  const filled = pick(pick([introductions[type], eliminations(type), ...(withStore ? [effects(type)] : [])])).replace(
    /‹(?:([^›]*)⊢)?([^›]*)›/g,
    (_, bound, wanted) => {
      const added = bound?.split(',').map((entry) => entry.split(':')) ?? [];
      return termOf(wanted, [...context, ...added], pick([0, depth - 1, depth - 1]), pick, withStore);
    },
  );
  return `(${filled})`;
}

const prelude = `let double n = 2 * n
let twice f n = f (f n)
let rec sum_to n = if n <= 0 || n > 3 then 0 else n + sum_to (n - 1)
`;

const programsOf = (count: number, withStore: boolean) =>
  fc.sample(fc.noBias(fc.gen()), { numRuns: count, seed: 7 }).map((generate) => {
    const pick = <T>(choices: T[]): T => generate(fc.constantFrom<T>, ...choices);
    const type = pick<Type>(['int', 'bool', 'int list', 'int * bool', 'int option']);
    return { type, term: termOf(type, [], 3, pick, withStore) };
  });

const programs = programsOf(120, false);

const callByValue = (term: string) =>
  viewsOf(`${prelude}#check ${term}`, { choice: { view: 'call-by-value', redexes: [] } })['call-by-value'];

describe('call by value', () => {
  const runs = () => (cached ??= programs.map((program) => ({ ...program, view: callByValue(program.term) })));
  let cached;

  it('never gets stuck on a well-typed program, and keeps its type at each step', () => {
    for (const { type, term, view } of runs()) {
      assert.match(view.outcome, /^The value is|^The term raises `Division_by_zero`/, term);
      const steps = view.steps.filter(({ text }) => !text.endsWith('…'));
      assert.deepEqual(errorsOf(prelude + steps.map(({ text }) => `let _ : ${type} = ${text}`).join('\n')), [], term);
    }
  });

  it('keeps the principal type of a pure term, or makes it more general', () => {
    let typed = 0;
    for (const term of sample(200, 8).map((one) => show(one, true))) {
      const type = resultOf(`#check ${term}`);
      if (!type.startsWith("'") && !type.startsWith('(')) continue;
      const { steps, outcome } = callByValue(term);
      assert.match(outcome!, /^The value is `fun/, term);
      for (const { text } of steps) assert.equal(resultOf(`#assert_type (${text} : ${type}) : ${type}`), 'holds', term);
      typed += Number(steps.length > 1);
    }
    assert.ok(typed >= 15, `only ${typed} typed terms took a step`);
  });

  it('leaves in the store what #eval does', () => {
    let changed = 0;
    for (const { term } of programsOf(80, true)) {
      const program = `let r = ref 1 in let result = ${term} in (result, !r)`;
      const { rule, text } = callByValue(program).steps.at(-1);
      const value = text.replace(/, \{l1 = .*$/, '');
      const expected = rule === 'raises' ? 'Exception: Division_by_zero.' : resultOf(`#eval ${value}`);
      assert.equal(resultOf(`${prelude}#eval ${program}`), expected, program);
      changed += Number(rule === 'result' && !value.endsWith(', 1)'));
    }
    assert.ok(changed >= 20, `only ${changed} programs changed the cell`);
  });

  it('ends where #eval does', () => {
    for (const { term, view } of runs()) {
      const { rule, text } = view.steps.at(-1);
      const evaluated = resultOf(`${prelude}#eval try Ok ${term} with Division_by_zero -> Error ()`);
      assert.equal(evaluated, resultOf(`#eval ${rule === 'raises' ? 'Error ()' : `Ok (${text})`}`), term);
      assert.match(evaluated, /^(Ok|Error) /);
    }
  });
});
