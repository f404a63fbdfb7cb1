/** The library names that reduction knows. Any other stays as it is, like a free variable. */
import type { Span } from '../../../core/span';
import { libraryFile, type NameSymbol } from '../../../core/symbol';
import { parseItem } from '../../syntax/parse-item';
import type { Variable } from '../../typed/tree';
import { lowerSubject, plainResolution } from '../resolution';
import { subjectsOf } from '../subject';
import { Converter, type Use } from '../terms/convert';
import { needsStore, node, type Global, type Term } from '../terms/term';
import { primitives } from './primitives';

/** The functions that courses step through, as courses define them. */
const sources: Readonly<Record<string, string>> = {
  '@': 'fun l m -> match l with [] -> m | x :: r -> x :: (r @ m)',
  '|>': 'fun x f -> f x',
  '@@': 'fun f x -> f x',
  ignore: 'fun _ -> ()',
  incr: 'fun r -> r := !r + 1',
  decr: 'fun r -> r := !r - 1',
  'Fun.id': 'fun x -> x',
  'List.hd': 'function x :: _ -> x | [] -> failwith "hd"',
  'List.tl': 'function _ :: r -> r | [] -> failwith "tl"',
  'List.length': 'function [] -> 0 | _ :: r -> 1 + List.length r',
  'List.append': 'fun l m -> l @ m',
  'List.rev': 'fun l -> List.rev_append l []',
  'List.rev_append': 'fun l m -> match l with [] -> m | x :: r -> List.rev_append r (x :: m)',
  'List.concat': 'function [] -> [] | l :: r -> l @ List.concat r',
  'List.map': 'fun f l -> match l with [] -> [] | x :: r -> f x :: List.map f r',
  'List.filter': 'fun p l -> match l with [] -> [] | x :: r -> if p x then x :: List.filter p r else List.filter p r',
  'List.fold_left': 'fun f a l -> match l with [] -> a | x :: r -> List.fold_left f (f a x) r',
  'List.fold_right': 'fun f l a -> match l with [] -> a | x :: r -> f x (List.fold_right f r a)',
  'List.exists': 'fun p l -> match l with [] -> false | x :: r -> p x || List.exists p r',
  'List.for_all': 'fun p l -> match l with [] -> true | x :: r -> p x && List.for_all p r',
  'List.mem': 'fun y l -> match l with [] -> false | x :: r -> x = y || List.mem y r',
};

export const isBuiltIn = (name: string): boolean => primitives.has(name) || Object.hasOwn(sources, name);

const storeOperations = ['ref', '!', ':=', 'incr', 'decr'];

export function usesStore({ shape }: Term): boolean {
  const name = shape.kind === 'global' ? shape.global.name : shape.kind === 'primitive' ? shape.name : '';
  return storeOperations.includes(name);
}

/** The library's variable of this qualified name, for a system that has no modules to look it up in. */
export function libraryVariable(qualified: string): Variable {
  const [, module = 'Stdlib', name] = /^(?:([A-Z][\w.]*)\.)?(.+)$/.exec(qualified)!;
  return {
    name,
    symbol: { file: libraryFile, item: 0, path: module.split('.'), namespace: 'value', name, occurrence: 0 },
  };
}

/** Terms cache what reduction learns, so each query has its own copy, and spends the same budget every time. */
export class Library {
  private readonly globals = new Map<string, Global>();

  constructor(private readonly use: Use) {}

  /** `members` lead from the symbol, if it is a module, to the value. */
  termOf({ path, name: last }: NameSymbol, members: readonly string[], changesData: boolean, source?: Span): Term {
    const name = [...(path[0] === 'Stdlib' ? path.slice(1) : path), last, ...members].join('.');
    if (this.use === 'without store' && (changesData || storeOperations.includes(name)))
      throw needsStore('mutable state', source);
    if (!Object.hasOwn(sources, name)) return node({ kind: 'primitive', name, source });
    let term: Term | undefined;
    if (!this.globals.has(name)) {
      this.globals.set(name, { name, recursive: sources[name].includes(name), term: () => (term ??= this.read(name)) });
    }
    return node({ kind: 'global', global: this.globals.get(name)!, source });
  }

  private read(name: string): Term {
    const text = sources[name];
    const item = { ...parseItem(text, 0, true), text, first: true };
    const converter = new Converter(({ variable }) => this.termOf(variable.symbol!, [], false), { use: this.use });
    return converter.convert(lowerSubject(plainResolution(item, libraryVariable), subjectsOf(item.syntax.phrase)[0]));
  }
}
