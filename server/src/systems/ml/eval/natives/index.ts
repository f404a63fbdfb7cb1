/** The part of the library that is written in TypeScript. The rest is in library/*.ml. */
import { arrayNatives } from './array';
import { channelNatives } from './channels';
import { encodingNatives } from './encoding';
import { floatNatives } from './floats';
import { formatNatives } from './format';
import { int32Natives, int64Natives, intNatives } from './integers';
import type { Native, Natives, World } from './native';
import { printfNatives } from './printf';
import { randomNatives } from './random';
import { bytesNatives, charNatives, stringNatives } from './strings';
import { hashNatives, printexcNatives, sysNatives } from './system';

export type { Native, World } from './native';

const groups: Readonly<Record<string, (world: World) => Natives>> = {
  Array: arrayNatives,
  Bytes: bytesNatives,
  Channel: channelNatives,
  Char: charNatives,
  Float: floatNatives,
  Format: formatNatives,
  Hashtbl: hashNatives,
  Int: intNatives,
  Int32: int32Natives,
  Int64: int64Natives,
  Printexc: printexcNatives,
  Printf: printfNatives,
  Random: randomNatives,
  String: stringNatives,
  Sys: sysNatives,
  Value: encodingNatives,
};

const made = new WeakMap<World, Map<string, Natives>>();

/** The native that an `external` names, such as `Float.sqrt`. A group is made once for each program that uses it. */
export function nativeOf(world: World, qualified: string): Native {
  const [group, name] = qualified.split('.');
  if (!made.has(world)) made.set(world, new Map());
  const own = made.get(world)!;
  if (!own.has(group)) own.set(group, groups[group](world));
  const natives = own.get(group)!;
  if (!Object.hasOwn(natives, name)) throw new Error(`There is no native ${qualified}.`);
  return natives[name];
}
