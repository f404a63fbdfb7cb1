/** Times four kinds of program under `weft run` and, if it is on PATH, under `ocaml`. Build first. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Each takes `ocaml` about half a second. */
export const programs: Record<string, string> = {
  calls: `
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
let rec ackermann m n = if m = 0 then n + 1 else if n = 0 then ackermann (m - 1) 1 else ackermann (m - 1) (ackermann m (n - 1))
let twice f x = f (f x)
let rec iterate n f x = if n = 0 then x else iterate (n - 1) f (f x)
let result = (fib 34, ackermann 3 8, iterate 1_000_000 (twice (twice (( + ) 1))) 0)`,
  lists: `
let rec range a b = if a > b then [] else a :: range (a + 1) b
let rec quicksort = function
  | [] -> []
  | pivot :: rest -> let low, high = List.partition (fun x -> x < pivot) rest in quicksort low @ (pivot :: quicksort high)
let round seed =
  let xs = List.map (fun x -> x * seed mod 1009) (range 1 2000) in
  List.fold_left ( + ) 0 (List.filter (fun x -> x mod 2 = 0) (quicksort xs)) + List.hd (List.sort compare (List.rev xs))
let result = List.fold_left (fun total seed -> total + round seed) 0 (range 400 550)`,
  trees: `
type tree = Leaf | Node of tree * int * tree
let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, y, r) as t -> if x < y then Node (insert x l, y, r) else if x > y then Node (l, y, insert x r) else t
let rec mirror = function Leaf -> Leaf | Node (l, x, r) -> Node (mirror r, x, mirror l)
let rec height = function Leaf -> 0 | Node (l, _, r) -> 1 + max (height l) (height r)
let rec build n t = if n = 0 then t else build (n - 1) (insert (n * n mod 100_003) t)
let rec repeat n total = if n = 0 then total else repeat (n - 1) (total + height (mirror (build 10_000 Leaf)))
let result = repeat 20 0`,
  loops: `
let primes n =
  let sieve = Array.make (n + 1) true and count = ref 0 in
  for i = 2 to n do
    if sieve.(i) then begin
      incr count;
      let j = ref (i * i) in
      while !j <= n do sieve.(!j) <- false; j := !j + i done
    end
  done;
  !count
let product n =
  let a = Array.init n (fun i -> Array.init n (fun j -> float (i - j))) and total = ref 0. in
  for i = 0 to n - 1 do for j = 0 to n - 1 do for k = 0 to n - 1 do total := !total +. a.(i).(k) *. a.(k).(j) done done done;
  !total
let result = (primes 3_000_000, product 180)`,
};

const weft = [process.execPath, fileURLToPath(new URL('../dist/weft.js', import.meta.url)), 'run', '-'];
const ocaml = ['ocaml', '-noprompt', '-no-version', '-noinit'];

/** The best of three whole processes, in seconds, and the line with the result. None if the command is missing. */
function time([command, ...args]: string[], program: string): { seconds: number; result: string } | undefined {
  let best = Infinity;
  let result = '';
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    const { error, stdout, stderr } = spawnSync(command, args, { input: `${program};;\n`, encoding: 'utf8' });
    if (error) return undefined;
    best = Math.min(best, (performance.now() - start) / 1000);
    result = /^val result .*/m.exec(stdout)?.[0] ?? '';
    if (result === '') throw new Error(`${command} gave no result:\n${stdout}${stderr}`);
  }
  return { seconds: best, result };
}

export function benchEvaluation(): void {
  console.log('program   weft run   ocaml    ratio');
  for (const [name, program] of Object.entries(programs)) {
    const ours = time(weft, program)!;
    const theirs = time(ocaml, program);
    if (theirs && theirs.result !== ours.result) throw new Error(`${name}: ${ours.result}, but ${theirs.result}`);
    const against = theirs ? `${theirs.seconds.toFixed(2)} s   ${(ours.seconds / theirs.seconds).toFixed(1)}` : '-';
    console.log(`${name.padEnd(10)}${ours.seconds.toFixed(2)} s     ${against}`);
  }
}
