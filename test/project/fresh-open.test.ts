import assert from 'node:assert/strict';
import fc from 'fast-check';
import { difference } from '../../server/src/core/span';
import type { Document } from '../../server/src/document/document';
import { answersOf } from '../support/documents';
import { Folder, type Files } from '../support/projects';

const definitions = [
  ...[
    'let x = 1',
    'let x = "s"',
    'let x = 2',
    'let y = x',
    'let id v = v',
    'let r = ref []',
    'let x = 1 + ""',
    'let (',
  ],
  ...['type t = int', 'type t = K | L', 'type t = { f : int }', 'exception E', 'let k = K', 'let g v = v.f'],
  ...['module M = struct\n  let x = 1\n  type t = K\nend', 'module M = struct', 'end', '  let x = true'],
  ...['module type S = sig val x : int end', 'module F (X : sig val x : int end) = struct\n  let y = X.x\nend'],
];
const uses = (other: string) => [
  ...[`let y = ${other}.x`, `let x = ${other}.y`, `let z = ${other}.x + 1`, `let w = ${other}.M.x`, `#eval ${other}.x`],
  ...[`open ${other}`, `include ${other}`, `module M = ${other}`, `type t = ${other}.t`, `let k = ${other}.K`],
  ...[`let () = ${other}.r := [1]`, `module N = ${other}.F (struct let x = 1 end)`, `module M : ${other}.S = struct`],
  ...[`let e = ${other}.E`, `#use "${other.toLowerCase()}.ml"`],
];
const declarations = [
  'val x : int',
  'val x : string',
  'val y : int',
  'type t',
  'type t = K | L',
  'val k : t',
  'exception E',
  'val k : B.t',
  'val',
];

const line = fc.oneof(fc.constantFrom(...definitions), fc.constantFrom(...['A', 'A', 'B', 'C'].flatMap(uses)));
const dunes = [
  '(library (name l))',
  '(library (name l) (modules a c))',
  '(library',
  '(executable (name c) (libraries other))',
];
const lineOf = (name: string) =>
  name === 'dune' ? fc.constantFrom(...dunes) : name.endsWith('.mli') ? fc.constantFrom(...declarations) : line;
const textOf = (name: string) =>
  fc.array(lineOf(name), { maxLength: name === 'dune' ? 1 : 6, size: 'max' }).map((all) => all.join('\n'));

const names = ['a.ml', 'b.ml', 'c.ml', 'a.mli', 'b.weft', 'dune'];
const change = fc.constantFrom(...names, 'a.ml', 'a.ml', 'b.ml', 'b.ml', 'c.ml').chain((name) =>
  fc.record({
    name: fc.constant(name),
    act: fc.constantFrom('type', 'type', 'type', 'type', 'save', 'close', 'delete'),
    at: fc.noBias(fc.nat(9)),
    removed: fc.nat(1),
    text: lineOf(name),
    /** Which file's work is then done, and how much of it. */
    next: fc.constantFrom('a.ml', 'b.ml', 'c.ml'),
    steps: fc.option(fc.nat(12), { freq: 2 }),
  }),
);

/** A use that lies on several cycles names the one that was found first. */
function shownBy(document: Document) {
  const { diagnostics, ...rest } = answersOf(document);
  const anyCycle = (message: string) => message.replace(/(in a cycle: `\w+` uses `\w+`).*/, '$1');
  return { ...rest, diagnostics: diagnostics.map((one) => ({ ...one, message: anyCycle(one.message) })) };
}

/** A folder, with the documents that an editor has open in it. */
class Session {
  readonly folder: Folder;
  readonly opened = new Map<string, Document>();

  constructor(files: Files) {
    this.folder = new Folder(files);
  }

  get texts(): Files {
    const saved = [...this.folder.disk].map(([path, text]) => [path.split('/').at(-1), text]);
    return Object.fromEntries([...saved, ...[...this.opened].map(([name, { text }]) => [name, text])]);
  }

  open(name: string) {
    if (!this.opened.has(name))
      this.opened.set(name, this.folder.project.open(`/work/${name}`, this.texts[name] ?? ''));
    return this.opened.get(name)!;
  }

  apply({ name, act, at, removed, text }) {
    const lines = (this.texts[name] ?? '').split('\n');
    const changed = lines.toSpliced(at % (lines.length + 1), removed, text).join('\n');
    if (act === 'type') this.open(name).edit(difference(this.open(name).text, changed));
    else if (act === 'close') {
      this.opened.delete(name);
      this.folder.close(name);
    } else this.folder.save(name, act === 'save' ? changed : undefined);
  }

  assertFresh(name: string) {
    const { texts } = this;
    if (texts[name] === undefined) return;
    assert.deepEqual(shownBy(this.folder.document(name)), shownBy(new Folder(texts).open(name)), name);
  }
}

describe('after random edits across files', () => {
  const files = fc.record({ 'a.ml': textOf('a.ml'), 'b.ml': textOf('b.ml'), 'c.ml': textOf('c.ml') });

  it('every answer equals that of a fresh open', () =>
    fc.assert(
      fc.property(files, fc.array(change, { minLength: 1, maxLength: 10, size: 'max' }), (original, changes) => {
        const session = new Session(original);
        for (const one of changes) {
          if (one.steps === null) session.assertFresh(one.next);
          const work = one.steps ? session.open(one.next).finish() : undefined;
          for (let step = 0; step < (one.steps ?? 0); step++) work!.next();
          session.apply(one);
        }
        for (const name of names) session.assertFresh(name);
      }),
      { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) },
    ));
});
