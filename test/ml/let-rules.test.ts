import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/features/diagnostics';
import { errorsOf, open } from '../support/documents';

const messageIn = (system: string, text: string) => diagnostics(open(`#system ${system}\n${text}`))[0].message;

describe('the rules for let', () => {
  it('hold an annotation to the value restriction of their system', () => {
    const text = "let empty : 'a. 'a list = List.rev []";
    assert.deepEqual(errorsOf(text), []);
    assert.deepEqual(errorsOf(`#system wright\n${text}`), ['escape: List.rev []']);
  });

  it('advise only a system that accepts the program', () => {
    assert.match(messageIn('simple', 'let a = let id x = x in (id 1, id true)'), /`#system ml`/);
    assert.match(messageIn('simple', 'let a = let id = (λx. x) (λx. x) in (id 1, id true)'), /`#system milner`/);
  });

  it('state no rule that their system lacks', () => {
    assert.match(messageIn('simple', 'let both f = (f 1, f true)'), /Only a top-level name is polymorphic/);
    for (const system of ['ml', 'milner', 'mycroft'])
      assert.doesNotMatch(messageIn(system, 'let both f = let g = Fun.id f in (g 1, g true)'), /value/);
  });
});
