import assert from 'node:assert/strict';
import { errorsOf, typesOf } from '../support/documents';
import { syntaxErrors } from './support';

describe('a mistake in the syntax of a module has one error, whose first fix mends it', () => {
  const body = '\n  let x = 1\n  let y = 2\nend\nlet z = 1';
  const members = '\n  type t\n  val x : t\nend\nlet z = 1';
  // In «written|meant», the first is the mistake.
  for (const text of [
    `module M =«| struct»${body}`,
    `module M =«| struct»\nlet x = 1\nend`,
    `module M = «str|struct»${body}`,
    `module M = «Struct|struct»${body}`,
    `module M = «begin|struct»${body}`,
    `module M : S«| = struct»${body}`,
    `module «m|M» = struct${body}`,
    `«let|module» M = struct${body}`,
    `«modul|module» M = struct${body}`,
    `module M «:>|:» S = struct${body}`,
    `module F (X : S«|)» = struct${body}`,
    `module F (X«| : sig end») = struct${body}`,
    `module F «X : S|(X : S)» = struct${body}`,
    `module «|type »S = sig${members}`,
    `module type S =«| sig»${members}`,
    `module type S = «si|sig»${members}`,
    `module type S = «struct|sig»${members}`,
    'module type S = sig\n  val x : int«| end»\n\nmodule M : S = struct\n  let x = 1\nend',
    'module type S = sig\n  val x : int\n«en|end»\nlet z = 1',
    'module type S = sig\n  val x «=|:» int\nend',
    'module type S = sig\n  «|val »x : int\nend',
    'module type S = sig\n  «let f x = x|val f : _»\n  val y : int\nend',
    'module M :«| sig»\n  val x : int\nend = struct\n  let x = 1\nend',
    'module M : sig\n  val x : int«| end»\n= struct\n  let x = 1\nend',
    'module M = struct\n  let x = 1\n«en|end»\nlet z = 1',
    'module M = struct\n  let x = (1«|)»\nend\nlet z = 1',
    'module M = struct\n  let x = (1«|)»;;\nend\nlet z = 1',
    'module M = struct let x = (1«|)» end\nlet z = 1',
    'module M = struct\n  «val|let» x = 1\nend',
    'module P = struct\n  module M =«| struct»\n    let z = 1\n  end\nend',
    'module P = struct\n  module M =«| struct end»\n  let z = 1\nend',
    'module M = F (struct\n  let x = (1«|)»\n  let y = 2\nend)\nlet z = 1',
    'module M = F (struct\n  let x = 1«| end»\n)\nlet z = 1',
    'module M = Map.Make «String|(String)»\nlet z = 1',
    'let f () =\n  let module M =«| struct»\n    let x = 1\n  end in M.x\nlet z = 1',
    'let f «(~|~(»x : int) = x',
    'type t = «~|»x:int -> int',
  ]) {
    it(JSON.stringify(text), () => {
      const [written, meant] = ['$1', '$2'].map((part) => text.replace(/«(.*)\|(.*)»/, part));
      assert.deepEqual(
        syntaxErrors(written).map(({ fixed }) => fixed[0]),
        [meant],
      );
    });
  }

  it('in an interface too', () => {
    const [error, ...others] = syntaxErrors('val f :\nval y : int', 'signature');
    assert.deepEqual([error.fixed[0], others], ['val f : _\nval y : int', []]);
  });

  it('takes an argument called `e` for what it is', () => {
    assert.deepEqual(syntaxErrors('module M = struct\nlet f g e = g\ne\nend'), []);
  });
});

describe('while a module is being typed, the definitions around it keep their types', () => {
  function assertContained(module: string) {
    const text = `let above = 1\n${module}\nlet below = above + 1\ntype u = A\nlet last = [A]\n`;
    const { above, below, last } = typesOf(text);
    assert.deepEqual([above, below, last], ['int', 'int', 'u list'], text);
    assert.ok(errorsOf(text).filter((error) => error.startsWith('syntax')).length <= 1, text);
  }

  for (const module of [
    'module type S = sig\n  type t\n  val x : t -> t\nend',
    'module M = Map.Make (struct\n  type t = int\n  let compare = compare\nend)',
    'module M : sig\n  val x : int\nend = struct end',
  ]) {
    it(`from top to bottom: ${module.split('\n')[0]}`, () => {
      const complete = [...module.matchAll(/\S(?=\s|$)/g)].map(({ index }) => index + 1);
      for (const length of complete) assertContained(module.slice(0, length));
    });
  }

  for (const [header, rest] of [
    ['module F (X : Set.OrderedType) : sig end = struct', '\n  let x = 1\n  let y = x\nend'],
    ['module type S = sig', '\n  type t\n  val x : t\nend'],
    ['module M = struct\n  let x = 1\nend', ''],
  ]) {
    it(`above its members: ${header.split('\n')[0]}`, () => {
      const from = rest ? header.indexOf(' ') : header.length - 'end'.length;
      for (let length = from; length <= header.length; length++) assertContained(header.slice(0, length) + rest);
    });
  }
});
