import type { Code } from '../core/diagnostic';

export interface Explanation {
  readonly meaning: string;
  /** A file in which the line marked `(*! code *)` gets the diagnostic. */
  readonly example?: string;
  readonly advice: string;
  /** The same file, mended. */
  readonly mended?: string;
}

const naturals = '#system rewrite\ntype nat\nval Z : nat\nval S : nat -> nat\n';

/** What `weft explain` prints. docs/diagnostics.md is made from this, and its examples run as tests. */
export const explanations: Record<Code, Explanation> = {
  syntax: {
    meaning: 'The text does not follow the grammar, so Weft had to guess what was meant.',
    example: 'let sign n = if n < 0 -1 else 1 (*! syntax *)',
    advice:
      'Look for a missing keyword or bracket at the marked place. Type errors in the item show once it is mended.',
    mended: 'let sign n = if n < 0 then -1 else 1',
  },
  unsupported: {
    meaning: 'This is a part of OCaml that Weft lacks, or a query that this type system does not have.',
    example: 'let colour = `Red (*! unsupported *)',
    advice: 'Write it another way, or use OCaml itself. The rest of the file is still checked.',
    mended: 'type colour = Red | Green\nlet colour = Red',
  },
  unbound: {
    meaning: 'No name like this is defined at this point.',
    example: 'let count n = if n = 0 then 0 else 1 + count (n - 1) (*! unbound *)',
    advice: 'Check the spelling. A name can only be used below its definition, and inside it only with `let rec`.',
    mended: 'let rec count n = if n = 0 then 0 else 1 + count (n - 1)',
  },
  mismatch: {
    meaning: 'Two parts of the program need different types in the same place.',
    example: 'let label n = "item " ^ (n + 1) (*! mismatch *)',
    advice:
      'Weft marks the likeliest cause and links to the others. Annotate what you are sure of, and the error moves closer to the mistake.',
    mended: 'let label n = "item " ^ string_of_int (n + 1)',
  },
  'infinite-type': {
    meaning: "A type would have to contain itself, as in `'a = 'a list`. This is the occurs check of unification.",
    example: 'let rec copy l = match l with [] -> [] | x :: rest -> copy rest :: x (*! infinite-type *)',
    advice: 'Often an element and a list have changed places, or a function is given the wrong number of arguments.',
    mended: 'let rec copy l = match l with [] -> [] | x :: rest -> x :: copy rest',
  },
  escape: {
    meaning: 'A type would be used outside the place where it means something.',
    example: "let first x = let same : 'a. 'a -> 'a = fun _ -> x in same 1 (*! escape *)",
    advice:
      "What is declared to work for every `'a` cannot tie `'a` to a type from outside. In Fω, a hidden type cannot leave the `let` that opens it.",
    mended: "let first x = let same : 'a. 'a -> 'a = fun y -> y in same x",
  },
  arity: {
    meaning: 'A constructor or a type is given the wrong number of arguments.',
    example: 'type shape = Box of int * int\nlet square = Box 2 (*! arity *)',
    advice: 'A constructor takes all its arguments at once, in parentheses and with commas.',
    mended: 'type shape = Box of int * int\nlet square = Box (2, 2)',
  },
  duplicate: {
    meaning:
      'One pattern, record or file introduces the same name twice. In `rewrite` and `equations` this is only a warning.',
    example: 'let twins pair = match pair with (x, x) -> true | _ -> false (*! duplicate *)',
    advice: 'A pattern cannot test that two parts are equal. Use two names and a guard.',
    mended: 'let twins pair = match pair with (x, y) when x = y -> true | _ -> false',
  },
  'bad-record': {
    meaning: 'A record lacks a field, mixes the fields of two types, or changes a field that is not mutable.',
    example: 'type counter = { count : int }\nlet tick c = c.count <- c.count + 1 (*! bad-record *)',
    advice: "Compare it with the type's declaration.",
    mended: 'type counter = { mutable count : int }\nlet tick c = c.count <- c.count + 1',
  },
  'bad-pattern': {
    meaning: 'The pattern is not allowed here, or the sides of a `|` bind different names.',
    example: 'let either pair = match pair with (x, 0) | (0, y) -> x | _ -> 0 (*! bad-pattern *)',
    advice: 'Whichever side matches, the case must get the same names.',
    mended: 'let either pair = match pair with (x, 0) | (0, x) -> x | _ -> 0',
  },
  'bad-recursion': {
    meaning: 'A `let rec` needs its own value in order to compute that value.',
    example: 'let rec total = 1 + total (*! bad-recursion *)',
    advice: 'Define a function, whose body only runs when it is called.',
    mended: 'let rec total n = if n = 0 then 0 else 1 + total (n - 1)',
  },
  'bad-literal': {
    meaning: 'A number is out of range or malformed, or a format string has a conversion that does not exist.',
    example: 'let show n = Printf.sprintf "%d%" n (*! bad-literal *)',
    advice: 'An `int` has 63 bits. In a format, a percent sign is written `%%`.',
    mended: 'let show n = Printf.sprintf "%d%%" n',
  },
  signature: {
    meaning: 'A module does not have what its signature, or the functor that it is given to, asks for.',
    example: 'module Counter : sig val next : int -> int end = struct\n  let next n = n +. 1. (*! signature *)\nend',
    advice:
      'Add the member that is missing, or change the one that is marked. It may be more general than asked, but not less.',
    mended: 'module Counter : sig val next : int -> int end = struct\n  let next n = n + 1\nend',
  },
  label: {
    meaning: 'OCaml accepts these labels, but they seldom do what was meant.',
    example: 'let greet ?(name = "you") = print_string name (*! label *)',
    advice: 'Write the `~` before a labelled argument. After an optional parameter, have one without a label.',
    mended: 'let greet ?(name = "you") () = print_string name',
  },
  kind: {
    meaning: 'In Fω, a type is applied to an argument that it does not take, or lacks one that it needs.',
    example: '#system fomega\nlet empty = λl:List. isnil [Nat] l (*! kind *)',
    advice:
      'Kinds are the types of types: `Nat` has kind `*`, and `List` has kind `* => *`. Only a type of kind `*` has values.',
    mended: '#system fomega\nlet empty = λl:List Nat. isnil [Nat] l',
  },
  untypable: {
    meaning: 'In System D the term has no type, because some way of reducing it never ends.',
    example: '#system intersection\n#check (λx y. y) ((λx. x x) (λx. x x)) (*! untypable *)',
    advice: 'Even an argument that is thrown away needs a type there. System E gives it the type `top`.',
    mended: '#system intersection_top\n#check (λx y. y) ((λx. x x) (λx. x x))',
  },
  undecided: {
    meaning: 'The question is undecidable in general, and the budget of steps ran out before it was settled.',
    example: '#system mycroft\nlet rec eat x = eat (*! undecided *)',
    advice: 'This is no proof that there is no type. In `mycroft`, an annotation takes the place of the search.',
  },
  'bad-rule': {
    meaning:
      'A rewrite rule is not well formed: its left side is a variable, applies one or repeats one, or its right side has a new one.',
    example: `${naturals}val pred : nat -> nat\nrule pred (S x) => y (*! bad-rule *)`,
    advice: 'Only `#system equations` lets a variable repeat on the left.',
    mended: `${naturals}val pred : nat -> nat\nrule pred (S x) => x`,
  },
  'unsafe-rule': {
    meaning: 'Both sides of the rule can get one type, yet rewriting with it can make a term lose its type.',
    example: [
      '#system rewrite',
      "val S : ('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c",
      "val I : 'a -> 'a",
      "val M : (('a -> 'b) -> 'c) -> ('a -> 'b) -> 'b",
      'rule M (S x y) => S I y (*! unsafe-rule *)',
    ].join('\n'),
    advice: 'The message shows such a term. The right side must need no more of the variables than the left side does.',
  },
  overlap: {
    meaning:
      'Two rewrite rules apply to the same term, so its result may depend on which is chosen. This is a warning.',
    example: `${naturals}val pred : nat -> nat\nrule pred x => x\nrule pred (S x) => x (*! overlap *)`,
    advice: 'Make the left sides disjoint.',
    mended: `${naturals}val pred : nat -> nat\nrule pred Z => Z\nrule pred (S x) => x`,
  },
  'needs-annotation': {
    meaning: 'In Fω the term has many types and no most general one, so Weft cannot choose.',
    example: '#system fomega\nlet age = λperson. person.age (*! needs-annotation *)',
    advice: 'Say which type the variable has.',
    mended: '#system fomega\nlet age = λperson:{age : Nat}. person.age',
  },
  assertion: {
    meaning: 'What an `#assert…` query claims does not hold. `weft check` then exits with 1.',
    example: 'let double n = n + 2\n#assert double 5 = 10 (*! assertion *)',
    advice: 'The message shows what was found instead.',
    mended: 'let double n = n * 2\n#assert double 5 = 10',
  },
  'bad-step': {
    meaning:
      'A line of a `#derive` does not follow by its rule, or a term in `#steps` is not one step from the one before.',
    example: '#system untyped\n#steps (λx y. x) y --> λy. y (*! bad-step *)',
    advice: 'The message says what the rule needs there. Hover on the name of a rule shows the rule.',
    mended: '#system untyped\n#steps (λx y. x) y --> λz. y',
  },
  runtime: {
    meaning: 'Evaluating a query ended in an error.',
    example: '#system fomega\n#eval head [Nat] (nil [Nat]) (*! runtime *)',
    advice: 'Types rule out most errors at run time, but not the head of an empty list or a division by zero.',
  },
  'too-large': {
    meaning: "The item is past one of Weft's limits, which the message names.",
    example:
      [
        'let f0 y = (y, y)',
        'let f1 y = f0 (f0 (f0 (f0 (f0 (f0 (f0 (f0 y)))))))',
        ...[2, 3, 4, 5, 6].map((n) => `let f${n} y = ${`f${n - 1} (`.repeat(7)}f${n - 1} y${')'.repeat(7)}`),
      ].join('\n') + ' (*! too-large *)',
    advice: 'Split it into smaller definitions. The rest of the file still answers.',
  },
  hole: {
    meaning: 'An `_` stands for an expression that is still to be written. This is a warning.',
    example: 'let shout word = String.uppercase_ascii _ (*! hole *)',
    advice: 'Hover on it to see its type and the names that fit.',
    mended: 'let shout word = String.uppercase_ascii word',
  },
  'missing-case': {
    meaning: 'Some value matches none of the patterns, and would raise `Match_failure`. This is a warning.',
    example: 'let first l = match l with x :: _ -> Some x (*! missing-case *)',
    advice: 'The message gives an example, and a quick fix adds the cases.',
    mended: 'let first l = match l with x :: _ -> Some x | [] -> None',
  },
  unreachable: {
    meaning: 'The cases above this one match everything that it does. This is a warning.',
    example: 'let name n = match n with _ -> "many" | 1 -> "one" (*! unreachable *)',
    advice:
      'Cases are tried in order, so put the special ones first. A variable in a pattern matches anything: it does not compare.',
    mended: 'let name n = match n with 1 -> "one" | _ -> "many"',
  },
  unused: {
    meaning: 'Nothing uses this name. It is a warning for a local `let`; a parameter or pattern variable only fades.',
    example: 'let area r = let square = r * r in 3 * r (*! unused *)',
    advice: 'Use it, remove it, or start its name with `_`.',
    mended: 'let area r = let square = r * r in 3 * square',
  },
  discarded: {
    meaning: 'What comes before a `;` should have type `unit`, since its value is thrown away. This is a warning.',
    example: 'let greet name = print_string; print_string name (*! discarded *)',
    advice: 'An argument may be missing. If the value really is not needed, pass it to `ignore`.',
    mended: 'let greet name = print_string "Hello, "; print_string name',
  },
  layout: {
    meaning: 'The code is laid out as if it meant one thing, and it is read as another. This is a warning.',
    example: 'let greet loud =\n  if loud then\n    print_string "HELLO";\n    print_string "!" (*! layout *)',
    advice:
      'Indentation means nothing to ML. Add the parentheses or `;;` that say what you mean, or indent it as it is read.',
    mended: 'let greet loud =\n  if loud then\n    (print_string "HELLO";\n    print_string "!")',
  },
  fragile: {
    meaning: 'The code has a type, but what it does depends on something that is easily overlooked. This is a warning.',
    example: 'let agrees answer = answer == "yes" (*! fragile *)',
    advice:
      'The message says what: `==` on data, the text of a `Failure`, an unknown escape, or a guard that sees only one side of a `|`.',
    mended: 'let agrees answer = answer = "yes"',
  },
  'weak-type': {
    meaning:
      "The definition is not a value, so its type is not generalised, and nothing in the file settles its `'_weak` variables. This is a warning.",
    example: 'let lengths = List.map List.length (*! weak-type *)',
    advice: 'Give a function its parameter, or give a mutable value a type annotation.',
    mended: 'let lengths lists = List.map List.length lists',
  },
  redefined: {
    meaning:
      "An assertion uses a comparison that the program has defined itself, in place of the library's. This is a warning.",
    example: 'let ( = ) _ _ = true\n#assert 1 = 2 (*! redefined *)',
    advice: "Give your comparison another name, or write the library's as `Stdlib.( = )`.",
    mended: 'let same _ _ = true\n#assert 1 = 1',
  },
  internal: {
    meaning: 'Weft itself failed on this item.',
    advice: "This is a bug. Please report it with the item's text and the server's log.",
  },
};

/** One code's part of the manual, as Markdown that also reads well as plain text. */
export function explanationOf(code: Code, block: (source: string) => string): string {
  const { meaning, example, advice, mended } = explanations[code];
  return [meaning, example && block(example), advice, mended && block(mended)].filter(Boolean).join('\n\n');
}
