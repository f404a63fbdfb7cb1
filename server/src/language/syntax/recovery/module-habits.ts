/** Mistakes in the words that open a structure or signature, and in what a signature holds. */
import type { ParseFailure } from '../parser';
import type { Headless } from './blocks';
import { guessed, insertion, placeholder, word, type Move, type Word } from './changes';
import type { Placed } from './token-stream';

/** Supplies the `struct` or `sig`, with whatever else of the header has not been typed yet. */
export function missingOpener(tokens: readonly Placed[], { at, keyword }: Headless): Move[] {
  const place = tokens.includes(at) ? at : tokens.at(-1)!;
  const last = tokens[tokens.indexOf(place) - 1];
  if (!last || last.supplied || last.end !== at.previous!.end) return [];
  const opener = word(keyword);
  const name = word('capitalised', '');
  const endings: Word[][] = [
    [],
    [word('=')],
    [word(':')],
    [name, word('=')],
    [name, word(':')],
    [guessed('sig end'), word('=')],
  ];
  const moves: Move[] = endings.map((words, index) => ({
    cost: 6 + index,
    changes: [
      { at: place, removed: [], words: [...words, opener], expected: words[0] === name ? 'a name' : 'a signature' },
    ],
  }));
  if (last.kind === 'name' || last.kind === 'capitalised') {
    const cost = keyword.startsWith(last.text.toLowerCase()) && last.text !== 'S' ? 4 : 12;
    moves.push({ cost, changes: [{ at: last, removed: [last], words: [opener] }] });
  }
  return moves;
}

/** `let f x = …` in a signature. */
export function definitionInSignature(tokens: readonly Placed[], stop: number, { expected }: ParseFailure): Move[] {
  const at = tokens[stop];
  if (at.kind !== 'let' || !expected.startsWith('a declaration')) return [];
  const name = stop + (tokens[stop + 1].kind === 'rec' ? 2 : 1);
  const reason = 'A signature has no `let`: it gives the type of a value, as in `val x : int`.';
  const keyword = { at, removed: tokens.slice(stop, name), words: [word('val')], reason };
  const isAfter = ({ kind, startsLine, indent }: Placed): boolean =>
    kind === 'end-of-file' || (startsLine ? indent <= at.indent : kind === 'end' && !at.startsLine);
  const end = tokens.findIndex((token, index) => index > name && isAfter(token));
  const moves: Move[] = [{ cost: 5, changes: [keyword] }];
  if (tokens[name].kind !== 'name' || end <= name + 1) return moves;
  const type = { at: tokens[name + 1], removed: tokens.slice(name + 1, end), words: [word(':'), placeholder] };
  return [...moves, { cost: 7, changes: [keyword, type] }];
}

/** `en` where `end` is wanted. It may have been read as an argument or a type's name. */
export function halfTypedEnd(tokens: readonly Placed[], stop: number, { wanted }: ParseFailure): Move[] {
  return [tokens[stop - 1], tokens[stop]]
    .filter((at) => at?.kind === 'name' && at.startsLine && 'end'.startsWith(at.text))
    .filter((at) => wanted === 'end' || at === tokens[stop])
    .map((at) => ({ cost: 5, changes: [{ at, removed: [at], words: [word('end')] }] }));
}

/** `Map.Make String`, or `module F X : S =`. */
export function bareFunctorArgument(tokens: readonly Placed[], stop: number, { expected }: ParseFailure): Move[] {
  const at = tokens[stop];
  const follows = tokens[stop - 1]?.kind === 'capitalised' || tokens[stop - 1]?.kind === ')';
  const isInModule = tokens.slice(0, stop).some(({ kind }) => kind === 'module' || kind === 'include');
  if ((at.kind !== 'capitalised' && at.kind !== 'struct') || !follows || !isInModule) return [];
  let end = stop + 1;
  if (at.kind === 'struct') end = tokens.findLastIndex(({ kind }) => kind === 'end') + 1;
  else while (['.', ':'].includes(tokens[end].kind) && tokens[end + 1].kind === 'capitalised') end += 2;
  if (end <= stop) return [];
  const reason = `A functor's ${expected === '`=`' ? 'parameter' : 'argument'} needs parentheses around it.`;
  const open = { at, removed: [], words: [word('(')], reason };
  return [{ cost: 6, changes: [open, { at: tokens[end], removed: [], words: [word(')')] }] }];
}

/** `module F (X) =` */
export function parameterWithoutSignature(tokens: readonly Placed[], stop: number, { wanted }: ParseFailure): Move[] {
  if (wanted !== ':' || tokens[stop].kind !== ')' || tokens[stop - 1].kind !== 'capitalised') return [];
  const reason = `A functor's parameter needs its signature, as in \`(${tokens[stop - 1].text} : S)\`.`;
  return [{ cost: 5, changes: [{ at: tokens[stop], removed: [], words: [word(':'), guessed('sig end')], reason }] }];
}

/** `S with t = int` */
export function constraintWithoutType(tokens: readonly Placed[], stop: number, { wanted }: ParseFailure): Move[] {
  if (wanted !== 'type' || !['with', 'and'].includes(tokens[stop - 1]?.kind)) return [];
  const reason = 'A type in a signature is given with `with type`, as in `S with type t = int`.';
  return [{ cost: 5, changes: [insertion(tokens[stop], [word('type')], reason)] }];
}

/** `int Names` for `int Names.t`. */
export function moduleAsType(tokens: readonly Placed[], stop: number): Move[] {
  const index = tokens[stop].kind === 'capitalised' ? stop : stop - 1;
  const at = tokens[index];
  if (at?.kind !== 'capitalised' || at.startsLine || ['.', '(', 'of'].includes(tokens[index + 1].kind)) return [];
  let before = index - 1;
  while (['name', 'type-variable', '->', '*'].includes(tokens[before]?.kind)) before--;
  if (tokens[before]?.kind !== ':' || !['name', 'type-variable'].includes(tokens[index - 1].kind)) return [];
  const reason = `A type's name starts with a small letter. If \`${at.text}\` is a module, its type is written as in \`${at.text}.t\`.`;
  const words = [word('capitalised', at.text), word('.'), word('name', 't')];
  return [{ cost: 4, changes: [{ at, removed: [at], words, rewrite: (old) => `${old}.t`, reason }] }];
}

/** `Map.Make (string)` */
export function smallModuleName(tokens: readonly Placed[], stop: number, { expected }: ParseFailure): Move[] {
  const at = tokens[stop];
  if (at.kind !== 'name' || expected !== 'a module' || tokens[stop - 1].kind !== '(') return [];
  const capital = at.text[0].toUpperCase() + at.text.slice(1);
  const reason = `A functor takes a module, and a module's name starts with a capital letter: \`${capital}\`, not \`${at.text}\`.`;
  return [{ cost: 4, changes: [{ at, removed: [at], words: [word('capitalised', capital)], reason }] }];
}
