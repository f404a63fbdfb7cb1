import assert from 'node:assert/strict';
import fc from 'fast-check';
import { diagnostics } from '../../server/src/features/diagnostics';
import { errorsOf, open } from '../support/documents';
import { numbers, resultOf, resultsOf } from './programs';

/** A name, or a function and its argument. */
type Tree = string | [Tree, Tree];

const show = (tree: Tree): string =>
  typeof tree === 'string' ? tree : `${show(tree[0])} ${typeof tree[1] === 'string' ? tree[1] : `(${show(tree[1])})`}`;
const call = (head: Tree, args: Tree[]) => args.reduce<Tree>((fn, argument) => [fn, argument], head);
const leaves = (tree: Tree): string[] => (typeof tree === 'string' ? [tree] : tree.flatMap(leaves));
const replace = (tree: Tree, by: (name: string) => Tree): Tree =>
  typeof tree === 'string' ? by(tree) : [replace(tree[0], by), replace(tree[1], by)];
const isVariable = (tree: Tree) => typeof tree === 'string' && /^[a-z]/.test(tree);

const trees = (heads: string[], atoms: string[], depth: number, mostArgs = 2): fc.Arbitrary<Tree> =>
  depth === 0
    ? fc.constantFrom(...atoms)
    : fc.oneof(
        fc.constantFrom(...atoms),
        fc
          .tuple(
            fc.constantFrom(...heads),
            fc.array(trees(heads, atoms, depth - 1, mostArgs), { minLength: 1, maxLength: mostArgs }),
          )
          .map(([head, args]) => call(head, args)),
      );

describe('rewrite: properties', function () {
  this.timeout(30_000);

  it('reduces as a plain search for the leftmost outermost redex does', () => {
    const matches = (pattern: Tree, tree: Tree, found: Map<Tree, Tree>): boolean => {
      if (isVariable(pattern)) return show(found.get(pattern) ?? found.set(pattern, tree).get(pattern)!) === show(tree);
      if (typeof pattern === 'string' || typeof tree === 'string') return pattern === tree;
      return matches(pattern[0], tree[0], found) && matches(pattern[1], tree[1], found);
    };
    const step = (tree: Tree, rules: [Tree, Tree][]): Tree | undefined => {
      for (const [left, right] of rules) {
        const found = new Map<Tree, Tree>();
        if (matches(left, tree, found)) return replace(right, (name) => found.get(name) ?? name);
      }
      if (typeof tree === 'string') return undefined;
      const fn = step(tree[0], rules);
      const argument = fn ? tree[1] : step(tree[1], rules);
      return argument && [fn ?? tree[0], argument];
    };
    const symbols = ['A', 'B', 'C'];
    const all = [...symbols, 'x', 'y'];
    const rule = fc
      .tuple(fc.constantFrom(...symbols), fc.array(trees(symbols, all, 1), { maxLength: 3 }), trees(all, all, 2))
      .map(([head, args, right]): [Tree, Tree] => {
        const left = call(head, args);
        return [left, replace(right, (name) => (isVariable(name) && !leaves(left).includes(name) ? 'C' : name))];
      });
    let rewritten = 0;
    fc.assert(
      fc.property(fc.array(rule, { minLength: 2, maxLength: 4 }), trees(symbols, symbols, 4, 3), (rules, start) => {
        let tree = start;
        for (let steps = 0, next = step(tree, rules); next; next = step(tree, rules)) {
          if (++steps > 40 || leaves((tree = next)).length > 200) return;
        }
        const text = `#system equations val A : 'a val B : 'a val C : 'a
          ${rules.map(([left, right]) => `rule ${show(left)} => ${show(right)}`).join('\n')}
          #reduce ${show(start)}`;
        assert.equal(resultOf(text), show(tree));
        rewritten += Number(tree !== start);
      }),
      { seed: 1, numRuns: 500 },
    );
    assert.ok(rewritten > 25, `only ${rewritten} terms were rewritten`);
  });

  describe('safety', () => {
    const signature = `#system rewrite
      type nat type 'a box type any type v0 type v1 type v2 type v3 type v4 type v5 type v6 type v7
      val Z : nat val Box : 'a -> 'a box val Hide : 'a -> any val Size : 'a -> nat
      val K : 'a -> 'b -> 'a val I : 'a -> 'a val Succ : nat -> nat val Twice : ('a -> 'a) -> 'a -> 'a\n`;
    const constants = ['Z', 'Box', 'Hide', 'Size', 'K', 'I', 'Succ', 'Twice'];
    const functions = constants.slice(1);
    const declared = ["'a -> 'a", 'any -> nat', 'nat -> nat', "'a box -> 'a", "('a -> 'b) -> 'b", "('a -> 'a) -> 'a"];
    const pattern = fc
      .tuple(fc.constantFrom(...functions), trees(functions, ['x', 'x', 'x', 'Z'], 1))
      .map(([head, argument]): Tree => ['F', [head, argument]]);
    const rules = fc.sample(
      fc.tuple(fc.constantFrom(...declared), pattern, trees(['x', 'Succ', 'K', 'Size', 'F'], ['x', 'x', 'Z'], 1)),
      { seed: 2, numRuns: 1500 },
    );
    let checked: { text: string; left: Tree; right: Tree; errors: ReturnType<typeof diagnostics> }[];
    before(() => {
      checked = rules.map(([type, left, right]) => {
        const text = `${signature}val F : ${type}\nrule ${show(left)} => ${show(right)}\n`;
        return { text, left, right, errors: diagnostics(open(text)).filter(({ severity }) => severity === 'error') };
      });
    });

    /** Whether the term has the type at its most general, found by making each of its variables a constant. */
    const has = (text: string, term: string, type: string) => {
      const fixed = type.replace(/'([a-h])/g, (_, letter) => `v${'abcdefgh'.indexOf(letter)}`);
      return resultOf(`${text}\nval Want : (${fixed}) -> nat\n#check Want (${term})`) === 'nat';
    };

    it('keeps the type of every instance of a safe rule', () => {
      const values = fc.sample(trees(functions, constants, 1), { seed: 3, numRuns: 400 });
      let tried = 0;
      for (const { text, left, right } of checked.filter(({ errors }) => errors.length === 0)) {
        for (let round = 0; round < 3; round++) {
          const value = values[(tried + round) % values.length];
          const [before, after] = [left, right].map((side) => show(replace(side, (x) => (x === 'x' ? value : x))));
          const type = resultOf(`${text}#check ${before}`);
          if (type === '') continue;
          assert.ok(has(text, after, type), `${text}${after} is not of type ${type}`);
          tried++;
        }
      }
      assert.ok(tried > 50, `only ${tried} instances were typable`);
    });

    it('shows a term that really loses its type for each unsafe rule', () => {
      const unsafe = checked.filter(({ errors }) => errors[0]?.code === 'unsafe-rule');
      assert.ok(unsafe.length > 20, `only ${unsafe.length} rules were unsafe`);
      for (const { text, errors } of unsafe) {
        const { message } = errors[0];
        const [, before, type, after] = /`([^`]*)` has the type `([^`]*)`, but .* to `([^`]*)`/.exec(message)!;
        const given = [...message.matchAll(/`((?:type|val) [^`]*)`/g)].map((found) => found[1]).join('\n');
        assert.ok(has(text + given, before, type), message);
        assert.ok(!has(text + given, after, type), message);
      }
    });
  });

  describe('narrowing', () => {
    const number = (depth: number): fc.Arbitrary<Tree> =>
      depth === 0
        ? fc.constantFrom('x', 'y', 'Z', ['S', 'Z'] as Tree)
        : fc.oneof(
            number(0),
            number(depth - 1).map((n): Tree => ['S', n]),
            fc.tuple(number(depth - 1), number(depth - 1)).map((args) => call('add', args)),
          );
    const goals = fc.sample(
      fc.tuple(fc.constantFrom('eq', 'leq', 'same', 'add'), number(2), number(1)).map(([f, ...args]) => call(f, args)),
      { seed: 4, numRuns: 60 },
    );
    let solved: { goal: Tree; answers: string[] }[];
    before(() => {
      solved = goals.map((goal) => ({ goal, answers: resultOf(`${numbers}#solve ${show(goal)}`).split('; ') }));
    });
    const parse = (answer: string) => {
      const [result, where] = answer.replaceAll('_', 'any').split(' if ');
      return { result, values: new Map(where?.split(', ').map((binding) => binding.split(' = ') as [string, string])) };
    };

    it('gives answers that, substituted, rewrite to their results', () => {
      for (const { goal, answers } of solved) {
        const found = answers.filter((answer) => !answer.startsWith('stopped'));
        const assertions = found.map(parse).map(({ result, values }) => {
          const instance = replace(goal, (name) => (values.has(name) ? `(${values.get(name)})` : name));
          return `#assert_beta ${show(instance)} = ${result}`;
        });
        assert.deepEqual(errorsOf(numbers + assertions.join('\n')), []);
      }
    });

    it('covers each small instance that has a value with exactly one answer, if the search ends', () => {
      const small = ['Z', 'S Z', 'S (S Z)'];
      const points = small.flatMap((x) => small.map((y): Record<string, string> => ({ x, y })));
      /** A value is some `S`s around `Z` or a variable. */
      const covers = (values: Map<string, string>, point: Record<string, string>) => {
        const chosen = new Map<string, number>();
        return ['x', 'y'].every((name) => {
          const value = values.get(name) ?? name;
          const rest = point[name].split('S').length - value.split('S').length;
          const inner = /(\w+)\)*$/.exec(value)![1];
          if (inner === 'Z') return rest === 0;
          return rest >= 0 && (inner === 'any' || (chosen.get(inner) ?? chosen.set(inner, rest).get(inner)) === rest);
        });
      };
      let ended = 0;
      for (const { goal, answers } of solved) {
        if (answers.at(-1)!.startsWith('stopped')) continue;
        ended++;
        const instances = points.map((point) => replace(goal, (name) => (point[name] ? `(${point[name]})` : name)));
        resultsOf(numbers + instances.map((instance) => `#reduce ${show(instance)}\n`).join('')).forEach(
          (value, at) => {
            if (value.startsWith('same')) return;
            const covering = answers.map(parse).filter(({ values }) => covers(values, points[at]));
            assert.equal(covering.length, 1, `${show(instances[at])} in ${answers}`);
          },
        );
      }
      assert.ok(ended > 20, `only ${ended} searches ended`);
    });
  });
});
