import type { Files } from '../../../../core/files';
import type { Work } from '../../../../core/work';
import { encodeUtf8, escapeString } from '../../../../language/values/bytes';
import { stringOfFloat } from '../../../../language/values/floats';
import { Stopped } from '../machine/machine';
import { Bytes } from '../values/boxes';
import { argumentsOf, identityOf, isPredefined, systemError } from '../values/exceptions';
import { hashOf, quickHashOf } from '../values/hash';
import type { Meter } from '../values/meter';
import { unbranded } from '../values/sorts';
import { Block, fieldsOf, Float, Text, truth, unit, type Int, type Value } from '../values/value';
import { outOfReach, withFiles } from './files';
import { vectorOf, type Native, type Natives, type World } from './native';
import { rewritten } from './pieces';

export const hashNatives = ({ machine }: World): Natives => ({
  hash: (leaves: Int, parts: Int, seed: Int, key: Value) => {
    const word = typeof seed === 'number' ? seed | 0 : Number(BigInt.asIntN(32, seed));
    const quick = leaves > 0 ? quickHashOf(key, word, machine) : undefined;
    return quick ?? machine.gradually(hashOf(key, word, Number(leaves), Number(parts), machine));
  },
});

/** The exceptions that carry a place: the width that OCaml gives it, and their wording. */
const located = [
  ['Match_failure', 5, 'Pattern matching failed'],
  ['Assert_failure', 6, 'Assertion failed'],
  ['Undefined_recursive_module', 6, 'Undefined recursive module'],
] as const;

function* describeArgument(value: Value, machine: Meter): Work<string> {
  machine.charge(10);
  if (value instanceof Text || value instanceof Bytes) return `"${yield* rewritten(machine, value, escapeString)}"`;
  if (value instanceof Float) return stringOfFloat(value.value);
  return typeof value === 'object' ? '_' : String(value);
}

function* describe(exception: Block, machine: Meter): Work<string> {
  if (isPredefined(exception, 'Out_of_memory')) return 'Out of memory';
  if (isPredefined(exception, 'Stack_overflow')) return 'Stack overflow';
  const args = argumentsOf(exception);
  for (const [name, width, wording] of located) {
    if (!isPredefined(exception, name)) continue;
    const [file, line, column] = fieldsOf(args[0] as Block) as [Text, number, number];
    return `File "${file.bytes}", line ${line}, characters ${column}-${Number(column) + width}: ${wording}`;
  }
  const described: string[] = [];
  const parts = identityOf(exception).variant?.inline ? fieldsOf(unbranded(args[0]) as Block) : args;
  for (const argument of parts) described.push(yield* describeArgument(unbranded(argument), machine));
  return identityOf(exception).name + (args.length > 0 ? `(${described.join(', ')})` : '');
}

export const printexcNatives = (world: World): Natives => ({
  *describe(exception: Block) {
    return world.text(yield* describe(exception, world.machine));
  },
  serial: (exception: Block) => identityOf(exception).serial,
  name: (exception: Block) => world.text(identityOf(exception).name),
});

const stepsPerSecond = 20_000_000;

export function sysNatives(world: World): Natives {
  const { machine, host } = world;
  const onPath =
    (work: (files: Files, path: string) => Value | void): Native =>
    ({ bytes }: Text) =>
      withFiles(world, bytes, (files) => work(files, bytes) ?? unit);
  const hasKind = (wanted: string): Native =>
    onPath((files, path) => {
      const kind = files.kind(path);
      if (!kind) throw systemError(`${path}: No such file or directory`);
      return truth(kind === wanted);
    });
  return {
    arguments: () =>
      vectorOf([host.terminal.file ?? 'weft', ...(host.arguments ?? [])].map((word) => new Text(encodeUtf8(word)))),
    is_interactive: () => truth(!host.isQuery && host.terminal.file === undefined),
    time: () => new Float(machine.steps / stepsPerSecond),
    exit: (status: Int) => {
      throw new Stopped({ kind: 'exit', status: Number(BigInt.asUintN(8, BigInt(status))) });
    },
    command: ({ bytes }: Text) => outOfReach(bytes),
    file_exists: onPath((files, path) => truth(files.kind(path) !== undefined)),
    is_directory: hasKind('folder'),
    is_regular_file: hasKind('file'),
    remove: onPath((files, path) => files.remove(path)),
    rename: (from: Text, to: Text) => (
      withFiles(world, from.bytes, (files) => files.rename(from.bytes, to.bytes)),
      unit
    ),
    chdir: onPath((files, path) => files.enterFolder(path)),
    mkdir: onPath((files, path) => files.makeFolder(path)),
    rmdir: onPath((files, path) => files.removeFolder(path)),
    readdir: onPath((files, path) => vectorOf(files.list(path).map((name) => world.text(name)))),
    getcwd: () => world.text(withFiles(world, '.', (files) => files.currentFolder())),
  };
}
