import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/features/diagnostics';
import { open } from '../support/documents';
import { answerTo } from './support';

const lastMessageOf = (text: string) => diagnostics(open(text)).at(-1)!.message;

describe('the queries that inference answers', () => {
  it('give each `_` of a unifier a letter of its own', () =>
    assert.equal(
      answerTo("#unify 'a * 'b = _ list * _ option"),
      "'c list * 'd option where 'a := 'c list, 'b := 'd option",
    ));

  it('put an assumed operator in parentheses', () =>
    assert.equal(answerTo('#check 1 +++ 2'), "( +++ ) : int -> int -> 'a |- 'a"));

  it('list assumptions in the order of the text', () =>
    assert.equal(answerTo('#check x |> f |> g'), "x : 'a, f : 'a -> 'b, g : 'b -> 'c |- 'c"));

  it('say what a missing `=` is for', () => assert.match(lastMessageOf("#unify 'a"), /between the two sides/));

  it('show both types when they differ', () =>
    assert.equal(
      lastMessageOf('#assert_type fun x -> x : int -> int'),
      "The assertion fails: the principal type is `'a -> 'a`, not `int -> int`.",
    ));

  it('do not argue from the guessed type of a definition that has an error', () => {
    for (const query of ['#assert_type bad : int', '#assert_untypable bad 1'])
      assert.match(lastMessageOf(`let bad = missing\n${query}`), /uses a definition that has an error/);
  });
});
