import assert from 'node:assert/strict';
import { texts as implementations } from '../../library/implementations';
import { texts as interfaces } from '../../library/interfaces';
import { nativeOf, type World } from '../../server/src/systems/ml/eval/natives';
import { errorsOf, hoverAt } from '../support/documents';

const externals = /^( *)external (\( \S+ \)|\w+) :([^="]*)= "(.*)"/gm;

/** As a module of a user's, who may write no `external`, no `!` on a type's parameter, and no built-in constructor. */
function sealed(name: string) {
  const signature = interfaces[name].replace(externals, '$1val $2 :$3').replace(/\[@@.*?\]/g, '');
  const structure = implementations[name].replace(externals, '$1let $2 :$3= assert false');
  const text = `module ${name[0].toUpperCase()}${name.slice(1)} : sig\n${signature}end = struct\n${structure}end\n`;
  return text.replace(/!(?='[ab]\b)/g, '').replace(/(?<=^type .*t = (?:'a list|bool|unit)) =(.*)(\n {2}\|.*)*/gm, '');
}

function arrowsIn(type: string): number {
  const flat = type.replace(/\([^()]*\)/g, '');
  return flat === type ? type.split('->').length - 1 : arrowsIn(flat);
}

describe("the library's source", () => {
  for (const name of Object.keys(interfaces)) {
    it(`${name}.ml matches ${name}.mli`, () => {
      const shared = implementations[name].includes('InternalFormat.') ? sealed('internalFormat') : '';
      assert.deepEqual(errorsOf(shared + sealed(name)), []);
    });
  }

  it('describes every item on the line before it', () => {
    const undescribed = Object.values(interfaces).flatMap(
      (text) => text.match(/(?<!\*\)\n)^ *(val|external|type|and|exception|module) .*/gm) ?? [],
    );
    assert.deepEqual(undescribed, []);
    assert.match(hoverAt('let f = Seq.‸take')!, /At most this many elements/);
  });

  it('names natives that exist, with as many parameters as their types have', () => {
    const world = { machine: {}, host: {} } as World;
    const declared = [...Object.values(implementations).join('').matchAll(externals)];
    const natives = declared.filter(([, , , , name]) => !name.startsWith('%'));
    assert.ok(natives.length > 100);
    for (const [, , , type, name] of natives)
      assert.equal(Math.max(nativeOf(world, name).length, 1), arrowsIn(type), name);
  });
});

describe('a name of OCaml that the library lacks', () => {
  for (const [text, name] of [
    ['let x = Obj.magic 1', 'Obj'],
    ['let x = Random.State.nativebits', 'nativebits'],
    ['let x = Float.Array.make', 'Array'],
    ['type t = nativeint', 'nativeint'],
    ['open OUnit2 let x = bracket_tmpfile', 'bracket_tmpfile'],
  ]) {
    it(`is unsupported in ${text}`, () => {
      const [error, ...others] = errorsOf(text);
      assert.match(error, new RegExp(`^unsupported: .*${name}`));
      assert.deepEqual(others, []);
    });
  }

  it("but the library's internal modules are not defined at all", () => {
    assert.match(errorsOf('let x = InternalFormat.gather')[0], /^unbound/);
  });
});
