import { characterAt } from '../values/text';
import { escapeCharacter, escapeString } from '../../../../language/values/bytes';
import { invalidArgument } from '../values/exceptions';
import { optional, Text, truth, type Int, type Value } from '../values/value';
import { range } from './array';
import type { Implementation, Native } from './implementation';
import { rewritten } from '../natives/pieces';

export const maxStringLength = 2n ** 57n - 9n;

const toUpper = (bytes: string): string => bytes.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
const toLower = (bytes: string): string => bytes.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

const source = `
let unsafe_get = get
let equal = ( = )
let compare = Stdlib.compare
let hash = Hashtbl.hash
let of_bytes s = sub s 0 (length s)
let to_bytes = of_bytes
let concat separator = function
  | [] -> empty
  | first :: rest ->
    let b = Buffer.create 0 in
    Buffer.add_string b first;
    List.iter (fun s -> Buffer.add_string b separator; Buffer.add_string b s) rest;
    Buffer.contents b
let init n f =
  if n < 0 || n > Sys.max_string_length then invalid_arg "Bytes.create";
  let b = Buffer.create n in
  for i = 0 to n - 1 do Buffer.add_char b (f i) done;
  Buffer.contents b
let mapi f s = init (length s) (fun i -> f i s.[i])
let map f s = init (length s) (fun i -> f s.[i])
let iteri f s = for i = 0 to length s - 1 do f i s.[i] done
let iter f s = for i = 0 to length s - 1 do f s.[i] done
let fold_left f total s = let total = ref total in iter (fun c -> total := f !total c) s; !total
let fold_right f s total =
  let total = ref total in
  for i = length s - 1 downto 0 do total := f s.[i] !total done;
  !total
let exists test s = Array.first_index (fun i -> test s.[i]) 0 (length s) != None
let for_all test s = not (exists (fun c -> not (test c)) s)
let trim s =
  let is_blank i = match s.[i] with ' ' | '\\t' | '\\n' | '\\r' | '\\012' -> true | _ -> false in
  let rec from start stop =
    if start < stop && is_blank start then from (start + 1) stop
    else if start < stop && is_blank (stop - 1) then from start (stop - 1)
    else sub s start (stop - start)
  in
  from 0 (length s)
let split_on_char c s =
  let rec before stop parts =
    match previous s (stop - 1) c with
    | Some i -> before i (sub s (i + 1) (stop - i - 1) :: parts)
    | None -> sub s 0 stop :: parts
  in
  before (length s) []
let with_initial change s = if length s = 0 then s else change (sub s 0 1) ^ sub s 1 (length s - 1)
let capitalize_ascii s = with_initial uppercase_ascii s
let uncapitalize_ascii s = with_initial lowercase_ascii s
let misplaced name = invalid_arg ("String." ^ name ^ " / Bytes." ^ name)
let forwards name s i c = if i < 0 || i > length s then misplaced name else next s i c
let backwards name s i c = if i < -1 || i >= length s then misplaced name else previous s i c
let index_opt s c = next s 0 c
let rindex_opt s c = previous s (length s - 1) c
let index s c = List.found (index_opt s c)
let rindex s c = List.found (rindex_opt s c)
let index_from_opt s i c = forwards "index_from_opt" s i c
let rindex_from_opt s i c = backwards "rindex_from_opt" s i c
let index_from s i c = List.found (forwards "index_from" s i c)
let rindex_from s i c = List.found (backwards "rindex_from" s i c)
let contains s c = index_opt s c != None
let contains_from s i c = forwards "contains_from" s i c != None
let rcontains_from s i c = backwards "rcontains_from" s (if i < 0 then -2 else i) c != None
`;

export const string: Implementation = {
  source,
  natives: (runtime) => {
    const { machine } = runtime;
    const rewriting = (rewrite: (bytes: string) => string): Native =>
      function* ({ bytes }: Text) {
        return runtime.text(yield* rewritten(machine, bytes, rewrite));
      };
    const position = (at: number, scanned: number): Value => {
      machine.touch(scanned);
      return optional(at < 0 ? undefined : at);
    };
    return {
      empty: new Text(''),
      length: ({ bytes }: Text) => bytes.length,
      get: characterAt,
      fits: ({ bytes }: Text, start: Int, length: Int) =>
        truth(start >= 0 && length >= 0 && Number(start) + Number(length) <= bytes.length),
      make: (length: Int, code: number) => {
        if (length < 0 || length > maxStringLength) throw invalidArgument('Bytes.create');
        machine.allocate(Number(length));
        return new Text(String.fromCharCode(code).repeat(Number(length)));
      },
      cat: (a: Text, b: Text) => {
        machine.allocate(a.bytes.length + b.bytes.length);
        return new Text(a.bytes + b.bytes);
      },
      sub: ({ bytes }: Text, start: Int, length: Int) =>
        runtime.text(bytes.slice(...range('String.sub / Bytes.sub', bytes.length, start, length))),
      next: ({ bytes }: Text, from: number, code: number) => {
        const at = bytes.indexOf(String.fromCharCode(code), from);
        return position(at, (at < 0 ? bytes.length : at) - from);
      },
      previous: ({ bytes }: Text, from: number, code: number) => {
        const at = from < 0 ? -1 : bytes.lastIndexOf(String.fromCharCode(code), from);
        return position(at, from - at);
      },
      escaped: rewriting(escapeString),
      uppercase_ascii: rewriting(toUpper),
      lowercase_ascii: rewriting(toLower),
    };
  },
};

export const char: Implementation = {
  source: `
let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else n
let unsafe_chr n = n land 255
let compare = ( - )
let equal = ( = )
let hash = Hashtbl.hash
let lowercase_ascii = function 'A' .. 'Z' as c -> c + 32 | c -> c
let uppercase_ascii = function 'a' .. 'z' as c -> c - 32 | c -> c
`,
  natives: () => ({
    code: (code: number) => code,
    escaped: (code: number) => new Text(escapeCharacter(code)),
  }),
};
