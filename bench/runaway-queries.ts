/** Queries that would run or grow for ever, each by another kind of work. */
const times = (count: number, text: string, separator: string): string => Array(count).fill(text).join(separator);

const forever = (setUp: string, turn: string): string => `${setUp}\n#eval while true do ignore (${turn}) done`;
const hoarding = (setUp: string, element: string): string =>
  `${setUp}\nlet rec hoard n l = hoard (n + 1) ((${element}) :: l)\n#eval hoard 0 []`;

const text = `let s = String.make 60_000_000 '1'`;
const bytes = `let b = Bytes.make 60_000_000 '1'`;
const array = 'let a = Array.make 8_000_000 0';

export const runawayQueries: Record<string, string> = {
  calls: 'let rec loop x = loop x\n#eval loop 0',
  'a growing list': hoarding('', 'n'),
  'a long literal': hoarding('', `[${times(3000, 'n', '; ')}]`),
  'a wide tuple': hoarding('', times(3000, 'n', ', ')),
  'a wide array': hoarding('', `[|${times(3000, 'n', '; ')}|]`),
  closures: hoarding('', 'fun x -> x + n'),
  floats: hoarding('', 'Array.init 1000 float'),
  'large integers': hoarding('', 'Array.init 1000 (fun i -> max_int - i)'),
  'integers of 40 bits': hoarding('', 'Array.init 1000 (fun i -> 1_000_000_000_000 + i)'),
  'large products': forever('let r = ref 3', `r := ${times(30, '!r', ' * ')} + 2`),
  int64: forever('let r = ref 3L', 'r := Int64.(add (mul !r !r) 7L)'),
  exceptions: forever('let z = ref 0', 'try 1 / !z with _ -> 0'),
  'stack overflows': forever('let rec f x = 1 + f x', 'try f 0 with _ -> 0'),
  'a growing table': forever('let t = Hashtbl.create 1', 'Hashtbl.add t (Hashtbl.length t) 0'),
  'a growing buffer': forever('let b = Buffer.create 1', 'Buffer.add_string b "0123456789012345678901234567890123"'),
  'a doubling string': forever('let r = ref "a"', 'r := !r ^ !r'),
  'a string that grows by one': forever('let r = ref ""', 'r := !r ^ "a"; !r.[0]'),
  'short strings': hoarding('', 'string_of_int n ^ " is a number, and"'),
  'parts of long strings': hoarding('', `String.sub (String.make 10_000_000 'a') 0 20`),
  'small bytes': hoarding('', 'Bytes.create 1'),
  'making arrays': forever('', 'Array.make 15_000_000 0'),
  'copying arrays': forever(array, 'Array.copy a'),
  'blitting arrays': forever(array, 'Array.blit a 0 a 1 7_000_000'),
  'blitting one element': forever(array, 'try Array.blit a 0 [||] 0 8_000_000 with _ -> ()'),
  'comparing arrays': forever(array, 'a = a'),
  'comparing cycles': 'let rec a = 1 :: a and b = 1 :: b\n#eval a = b',
  'comparing wide tuples': forever(`let t = (${times(3000, '1', ', ')})`, 't = t'),
  'comparing strings': forever(`${text}\nlet t = s ^ ""`, 's = t'),
  'comparing bytes': forever(bytes, 'b = b'),
  'hashing strings': forever(text, 'Hashtbl.hash s'),
  'hashing bytes': forever(bytes, 'Hashtbl.hash b'),
  'hashing many strings': forever(`${text}\nlet l = Array.make 200 s`, 'Hashtbl.hash_param 200 200 l'),
  'hashing arrays': forever('let a = Array.make 200 [||]', 'Hashtbl.hash_param 200 200 a'),
  'hashing floats': forever('let a = Array.make 4_000_000 1.', 'Hashtbl.hash_param max_int 1 a'),
  'reading an integer': forever(text, 'int_of_string_opt s'),
  'reading a float': forever(text, 'float_of_string_opt s'),
  'printing floats': forever('', 'string_of_float 1e300'),
  'printing many digits': forever('', 'Printf.sprintf "%.50000000f" 0.1'),
  'printing tiny floats': forever('', 'Printf.sprintf "%.1000g" 5e-324'),
  'printing wide fields': forever('', 'Printf.sprintf "%50000000X" 1'),
  printing: forever(text, 'print_string s'),
  'printing in turns': forever('', `print_char 'a'; prerr_char 'b'`),
  'printing bytes': `${bytes}\n#eval Array.make 300 b`,
  'describing an exception': forever(`let e = Failure (String.make 20_000_000 '\\n')`, 'Printexc.to_string e'),
  'a long format': forever(`let f = Scanf.format_from_string (String.make 4_000_000 '%') ""`, 'Printf.sprintf f'),
  'open boxes': forever('', 'Format.open_box 0'),
  'a long line': forever(
    'let () = Format.set_margin 900_000_000; Format.open_box 0',
    'for _ = 1 to 500_000 do Format.print_string "a" done; Format.print_flush (); Format.open_box 0',
  ),
  'tab stops': forever('let () = Format.open_tbox ()', 'Format.set_tab (); Format.print_tab ()'),
  'random numbers': forever('', 'Random.float 1.'),
  'a long seed': forever(array, 'Random.full_init a'),
  'special functions': forever('', 'Float.erfc (Float.fma 1.1 2.2 0.1)'),
  marshalling: forever(array, 'output_value stdout a'),
  scanning: forever(text, 'Scanf.sscanf s "%s" Fun.id'),
  'a hundred runaways': `let rec loop x = loop x\n${times(100, '#eval loop 0', '\n')}`,
  'many hoards': `let rec hoard l = hoard (1 :: l)\n${times(30, '#eval hoard []', '\n')}`,
};
