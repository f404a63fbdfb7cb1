/** Programs of any size, for the benchmark and for the tests of size. */

const times = (count: number, part: (index: number) => string, between = ''): string =>
  Array.from({ length: count }, (_, index) => part(index)).join(between);

/** Twenty lines of the kind that a first course writes. */
const exercise = (n: number): string => `type shape${n} = Circle${n} of float | Box${n} of float * float
let area${n} s =
  match s with
  | Circle${n} r -> 3.14 *. r *. r
  | Box${n} (w, h) -> w *. h
let rec digits${n} k =
  if k <= 0 then [] else digits${n} (k / 10) @ [k mod 10]
let rec assoc${n} (default, key, pairs) =
  match pairs with
  | [] -> default
  | (k, v) :: rest -> if k = key then v else assoc${n} (default, key, rest)
let pipe${n} fs =
  let step acc f x = f (acc x) in
  List.fold_left step (fun x -> x) fs
let show${n} f xs =
  "[" ^ String.concat "; " (List.map f xs) ^ "]"
let report${n} k =
  let sum = List.fold_left ( + ) 0 (digits${n} k) in
  let name = assoc${n} ("?", sum, [(1, "one"); (2, "two")]) in
  name ^ show${n} string_of_int (digits${n} (pipe${n} [succ; abs] k))
`;

export const courseWork = (lines: number): string => times(lines / 20, exercise);

export const usersOfOneName = (count: number): string =>
  `let base = 1\n${times(count, (n) => `let user${n} x = (base, x + ${n})\n`)}`;

export const longFunction = (lines: number): string =>
  `let long v0 =\n${times(lines, (n) => `  let v${n + 1} = if v${n} > ${n} then v${n} - 1 else v${n} * 2 in\n`)}  v${lines}\n`;

/** Leiß's example: the type of `f n`, written out, has 2^(2^n) leaves. */
export const explodingType = (n: number): string =>
  `let it = let f0 y = (y, y) in ${times(n, (k) => `let f${k + 1} y = f${k} (f${k} y) in `)}f${n}`;

/** Each gives a program whose last definition is called `it`. */
export const chains: Record<string, (length: number) => string> = {
  list: (length) => `let it = [${times(length, String, '; ')}]`,
  cons: (length) => `let it = ${times(length, (n) => `${n} :: `)}[]`,
  sequence: (length) => `let it = ${times(length, (n) => `print_int ${n}`, '; ')}`,
  'left operator': (length) => `let it = ${times(length, String, ' + ')}`,
  'right operator': (length) => `let it = ${times(length, () => '"a"', ' ^ ')}`,
  'else if': (length) => `let it x = ${times(length, (n) => `if x = ${n} then ${n} else `)}0`,
  'let in': (length) => `let it x0 = ${times(length, (n) => `let x${n + 1} = x${n} + 1 in `)}x${length}`,
  'match cases': (length) => `let it = function ${times(length, (n) => `${n} -> ${n} | `)}_ -> 0`,
  constructors: (length) =>
    `type t = ${times(length, (n) => `C${n}`, ' | ')}\nlet it = function ${times(length, (n) => `C${n} -> ${n}`, ' | ')}`,
  'nested constructors': (length) => `type t = Z | S of t\nlet it = ${'S ('.repeat(length)}Z${')'.repeat(length)}`,
  /** Each equation makes a variable stand for a type that holds all the earlier ones. */
  'occurs check': (length) =>
    `let it () = ignore (fun ${times(length + 1, (n) => `x${n} `)}-> ${times(length, (n) => `ignore (x${n + 1} = (x${n}, x${n}))`, '; ')})`,
};

const nested = (open: string, inner: string, close: string, depth = 50_000): string =>
  open.repeat(depth) + inner + close.repeat(depth);

/** Every column must be split before the last one tells the cases apart. */
const hardCase = (n: number): string =>
  `(${times(40, (column) => (column === n >> 1 ? String(n % 2 === 0) : column === 39 ? 'true' : '_'), ', ')}) -> 0`;

/** Each is one item that is past a limit. */
export const pastLimits: Record<string, string> = {
  'nested brackets': `let it = ${nested('[', '', ']')}`,
  'nested functions': `let it = ${nested('f (fun x -> ', '1', ')')}`,
  'nested patterns': `let it ${nested('(', 'x', ')')} = x`,
  'nested types': `let it : ${nested('(', 'int', ')')} = 1`,
  'a huge type': explodingType(30),
  'a hard match': `let it = function ${times(80, hardCase, ' | ')}`,
};
