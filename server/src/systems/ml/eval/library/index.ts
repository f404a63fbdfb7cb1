import { array } from './array';
import { buffer } from './buffer';
import { queue, stack } from './containers';
import { format } from './format';
import { hashtbl } from './hashtbl';
import type { Implementation } from './implementation';
import { list } from './list';
import { float, int } from './numbers';
import { printf } from './printf';
import { random, randomState } from './random';
import { bool, either, fun, option, result } from './small-modules';
import { stdlib } from './stdlib';
import { char, string } from './string';
import { printexc, sys } from './system';

export const implementations: Readonly<Record<string, Implementation>> = {
  Stdlib: stdlib,
  List: list,
  String: string,
  Char: char,
  Array: array,
  Option: option,
  Result: result,
  Either: either,
  Fun: fun,
  Bool: bool,
  Int: int,
  Float: float,
  Hashtbl: hashtbl,
  Buffer: buffer,
  Queue: queue,
  Stack: stack,
  Random: random,
  'Random.State': randomState,
  Printf: printf,
  Format: format,
  Printexc: printexc,
  Sys: sys,
};
