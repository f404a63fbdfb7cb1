import { gives } from './support';

describe('extracting a let', () => {
  const extracts = (marked: string, result: string | undefined) => gives('Extract', marked, result);

  it("goes before the statement, with the file's line endings", () => {
    extracts(
      'let f a b =\r\n  let y = succ (‸a + b‸) in\r\n  y',
      'let f a b =\r\n  let value = a + b in\r\n  let y = succ value in\r\n  y',
    );
    extracts(
      'let f a = print_int a; print_int(‸a + 1‸); a',
      'let f a = print_int a; let value = a + 1 in print_int value; a',
    );
  });

  it('stays under a fun, a branch, a loop, a handler and &&', () => {
    extracts('let f = List.map (fun x -> ‸x * 2‸ + 1)', 'let f = List.map (fun x -> let value = x * 2 in value + 1)');
    extracts('let f a = a <> 0 && ‸9 / a‸ > 1', 'let f a = a <> 0 && let value = 9 / a in value > 1');
    extracts('let f a = try ‸9 / a‸ + 1 with _ -> 0', 'let f a = try let value = 9 / a in value + 1 with _ -> 0');
    extracts('let f r = while ‸!r‸ > 0 do decr r done', 'let f r = while let value = !r in value > 0 do decr r done');
    extracts(
      'let f c = if c then print_int ‸(read_int ())‸; 1',
      'let f c = if c then (let value = read_int () in print_int value); 1',
    );
  });

  it('does not overtake an effect', () => {
    extracts('let n = ‸read_int ()‸ - read_int ()', undefined);
    extracts('let n = read_int () - ‸read_int ()‸', 'let n = let value = read_int () in read_int () - value');
    extracts('let say n = print_int n; n\nlet n = ‸say 1‸ + say 2', undefined);
    extracts('let f g = ‸g 1‸ + g 2', undefined);
  });

  it('leaves alone what runs in an order of its own', () => {
    extracts('let n = match ‸read_int (), read_int ()‸ with a, b -> a - b', undefined);
    extracts('let b = ‸( && )‸ false (read_int () > 0)', undefined);
    gives('Inline', 'let n = let ‸p = (read_int (), read_int ()) in match p with a, b -> a - b', undefined);
    gives('Inline', 'let b = let ‸both = ( && ) in both false (read_int () > 0)', undefined);
  });

  it("sees that the user's own function has no effect", () => {
    extracts(
      'let rec fib n = if n < 2 then n else ‸fib (n - 1)‸ + fib (n - 2)',
      'let rec fib n = if n < 2 then n else let value = fib (n - 1) in value + fib (n - 2)',
    );
  });

  it('takes a name that captures nothing', () => {
    extracts('let f value = ‸1 + 2‸ + value', 'let f value = let value2 = 1 + 2 in value2 + value');
  });

  it('works in an ill-typed item', () => {
    extracts('let n = succ (‸1 + 2‸) ^ "a"', 'let n = let value = 1 + 2 in succ value ^ "a"');
  });

  it('is not offered for what is no expression of its own', () => {
    extracts('let n = 1 ‸+‸ 2', undefined);
    extracts('let n = 1 * ‸2 + 3‸', undefined);
    extracts('type t = P of int * int\nlet p = P ‸(1, 2)‸', undefined);
    extracts('let () = Printf.printf ‸"%d"‸ 1', undefined);
  });
});

describe('inlining a let', () => {
  const inlines = (marked: string, result: string | undefined) => gives('Inline', marked, result);

  it('adds the parentheses that each use needs', () => {
    inlines('let f a = let ‸x = a + 1 in [x; x * 2; x - 1]', 'let f a = [a + 1; (a + 1) * 2; a + 1 - 1]');
    inlines('let n = let x = -1 in succ ‸x', 'let n = succ (-1)');
    inlines('let r = let ‸contents = 1 + 1 in { contents }', 'let r = { contents = 1 + 1 }');
    inlines('let l = let ‸f x = x + 1 in List.map f [1]', 'let l = List.map (fun x -> x + 1) [1]');
    inlines(
      'let f c = if c then let ‸x = 1 in print_int x; print_int 2',
      'let f c = if c then (print_int 1; print_int 2)',
    );
  });

  it('keeps comments, and the other bindings', () => {
    inlines('let n =\n  let (* one *) ‸x = 1 in\n  x + 2', 'let n =\n  (* one *)\n  1 + 2');
    inlines('let n = let ‸a = 1 and b = 2 in a + b', 'let n = let b = 2 in 1 + b');
  });

  it('refuses to capture', () => {
    inlines('let f a = let ‸x = a + 1 in fun a -> x + a', undefined);
    inlines('let f a = let ‸x = a + 1 and a = 2 in x + a', undefined);
    inlines('let f length = let ‸x = length in List.(ignore x)', undefined);
    inlines('let f x = let ‸x = x + 1 in x * 2', 'let f x = (x + 1) * 2');
  });

  it('runs an effect once, and in its turn', () => {
    inlines('let n = let ‸x = read_int () in x + 1', 'let n = read_int () + 1');
    inlines('let n = let ‸x = read_int () in x + x', undefined);
    inlines('let f = let ‸x = read_int () in fun y -> x + y', undefined);
    inlines('let f c = let ‸x = read_int () in if c then x else 0', undefined);
    inlines('let n = let ‸x = read_int () in print_int 1; x', undefined);
    inlines('let f r = let ‸x = !r in r := 0; x', undefined);
    inlines('let f a = let ‸x = 1 / a in try x with _ -> 0', undefined);
    inlines('let n = let ‸r = { contents = 0 } in incr r; !r', undefined);
    inlines('let b = let ‸l = [1] in l == l', undefined);
  });

  it('copies a value only if nothing can tell the copies apart', () => {
    inlines('let f n = let ‸k = [n] in List.memq k [k]', undefined);
    inlines('let same a b = a == b\nlet f n = let ‸k = [n] in same k k', undefined);
    inlines('let f same n = let ‸k = [n] in same k k', undefined);
    inlines('let f n = let ‸k = [n] in let g () = k in g () == g ()', undefined);
    inlines('let f n = let ‸k = [n] in List.rev k @ k', 'let f n = List.rev [n] @ [n]');
    inlines('let f n = let ‸k = n + 1 in k == k', 'let f n = n + 1 == n + 1');
  });

  it('goes by what a name means, and not by its spelling', () => {
    inlines('let ( + ) a b = print_int a; b\nlet n = let ‸x = 1 + 2 in [x; x]', undefined);
    inlines(
      'let ( && ) a b = a\nlet b = let ‸x = read_int () > 0 in true && x',
      'let ( && ) a b = a\nlet b = true && read_int () > 0',
    );
    inlines('let f r = let ‸x = (match r with { contents } -> contents) in incr r; x', undefined);
    inlines('let l = let ‸x = read_int () in lazy x', undefined);
    inlines('let n = let ‸x = List.length [] in let module List = struct let length _ = 1 end in x', undefined);
  });

  it('takes labelled arguments in the order of the parameters', () => {
    const f = 'let f ~a ~b = a - b\n';
    inlines(
      `${f}let n = let ‸b = read_int () in f ~b ~a:(read_int ())`,
      `${f}let n = f ~b:(read_int ()) ~a:(read_int ())`,
    );
    inlines(`${f}let n = let ‸a = read_int () in f ~b:(read_int ()) ~a`, undefined);
    gives(
      'Extract',
      `${f}let n = f ~b:‸(read_int ())‸ ~a:(read_int ())`,
      `${f}let n = let value = read_int () in f ~b:value ~a:(read_int ())`,
    );
  });

  it('is not offered for a recursive definition', () => {
    inlines('let n = let rec ‸f x = f x in f 1', undefined);
  });
});
