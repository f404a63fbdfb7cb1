import assert from 'node:assert/strict';
import { Folder } from '../support/projects';

/** The title of each failed assertion, for a test file that includes the submission. */
const failures = (system: string, submission: string, tests: string, prelude = '') =>
  new Folder({
    'prelude.weft': `#system ${system}\n${prelude}`,
    'hw.weft': `#system ${system}\n#use "prelude.weft"\n${submission}`,
    'tests.weft': `#system ${system}\n#use "hw.weft"\n#use "prelude.weft"\n${tests}`,
  })
    .problems('tests.weft')
    .filter(({ code }) => code === 'assertion')
    .map(({ message }) => message.split('\n')[0].replace('The assertion fails: ', ''));

describe('a test file that requires an exercise', () => {
  const identity = "#assert_derived |- λx. x : 'a -> 'a";
  const derivation = (type: string, rule: string) =>
    `#derive\n  |- λy. y : 'a -> ${type} by Abs\n    y : 'a |- y : ${type} by ${rule}\n`;

  it('takes a finished, correct derivation of its judgement, and no other', () => {
    assert.deepEqual(failures('simple', derivation("'a", 'Var'), identity), []);
    assert.deepEqual(failures('simple', derivation("'a", '_') + derivation("'a", 'Var'), identity), []);
    assert.deepEqual(failures('simple', derivation("'a", 'Var'), '#assert_derived |- λx. x : _'), []);
    assert.deepEqual(failures('simple', derivation("'a", '_'), identity), ['the exercise still has 1 open goal.']);
    assert.deepEqual(failures('simple', derivation('_', 'Var'), identity), ['the exercise still has 2 open goals.']);
    assert.deepEqual(failures('simple', derivation("'a", 'Const'), identity), [
      "the exercise is wrong at `y : 'a |- y : 'a by Const`.",
    ]);
    const none = ['no `#derive` above it has this conclusion.'];
    assert.deepEqual(failures('simple', derivation("'b", 'Var'), identity), none);
    assert.deepEqual(failures('simple', "#derive x : 'a |- x : 'a by Var", "#assert_derived |- x : 'a"), none);
  });

  it('works in fomega, for kinds too', () => {
    const submission = '#derive |- List :: * => * by K-List\n#derive x : Nat |- x : Nat by T-Var\n#steps succ 0 --> 1';
    const tests =
      '#assert_derived |- List :: * => *\n#assert_derived x : Nat |- x : Nat\n#assert_steps succ 0\n#assert_steps succ 1';
    assert.deepEqual(failures('fomega', submission, tests), ['no `#steps` above it starts from this term.']);
  });

  it('takes steps by its strategy, to the end or to a given term', () => {
    const check = (submission: string, tests: string) => failures('untyped', submission, tests, 'let K = λx y. x');
    const whole = '#steps normal-order K a b --> (λy. a) b --> a';
    assert.deepEqual(check(whole, '#assert_steps normal-order K a b\n#assert_steps K a b --> a'), []);
    assert.deepEqual(check(whole, '#assert_steps call-by-value K a b'), [
      'no `#steps call-by-value` above it starts from this term.',
    ]);
    assert.deepEqual(check(whole, '#assert_steps K a b --> b'), [
      'the steps do not end at the term that is asked for.',
    ]);
    assert.deepEqual(check('#steps K a b --> (λy. a) b', '#assert_steps K a b'), [
      'the steps stop at a term that still has a step.',
    ]);
  });

  it('is not fooled by a submission that gives the names of the task another meaning', () => {
    const redefined = (name: string) => [`\`${name}\` does not mean in the exercise what the test has defined it to.`];
    assert.deepEqual(
      failures('simple', 'let x = 1\n#derive |- x : int by Var', '#assert_derived |- x : int'),
      redefined('x'),
    );
    assert.deepEqual(
      failures('simple', 'let n = 1\n#derive |- n : int by Var', '#assert_derived |- n : _', 'let n = true'),
      redefined('n'),
    );
    assert.deepEqual(failures('untyped', 'let f = λx. x\n#steps f a --> a', '#assert_steps f a'), redefined('f'));
  });
});
