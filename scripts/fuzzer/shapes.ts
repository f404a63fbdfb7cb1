/**
 * Inputs that grow: double this, chain that, nest the other. What stands between « and » is repeated, with § for 0, 1, …
 * and ¶ for the number after it. Outside, § is the number of repeats.
 */
export function grown(shape: string, count: number): string {
  const numbered = (part: string, index: number): string =>
    part.replaceAll('§', String(index)).replaceAll('¶', String(index + 1));
  const repeated = (_: string, part: string): string =>
    Array.from({ length: count }, (_, index) => numbered(part, index)).join('');
  return numbered(shape.replace(/«([^»]*)»/g, repeated), count);
}

const pairs = `let x0 = fun x -> x\n${grown('«let x¶ = (x§, x§)\n»', 14)}`;

const expressions = {
  'doubled values': 'let x0 = fun x -> x\n«let x¶ = (x§, x§)\n»',
  'doubled functions': 'let f0 x = (x, x)\n«let f¶ x = f§ (f§ x)\n»',
  'doubled locals': 'let it = let x0 = fun x -> x in «let x¶ = (x§, x§) in »x§',
  'doubled ground types': 'let x0 = 1\n«let x¶ = (x§, x§)\n»let e = x§ + 1\n#eval x§',
  'copies of a large type': `${pairs}«let y§ = x14\n»`,
  'uses of a large ground type': `let x0 = 1\n${grown('«let x¶ = (x§, x§)\n»', 40)}«let y§ = x40\n»`,
  'identities applied': 'let id x = x\nlet it = «id »1',
  'a type that deepens': 'let x0 = 1\n«let x¶ = [x§]\n»',
  'a scheme that deepens': 'let f0 x = x\n«let f¶ x = [f§ x]\n»',
  'a local type that deepens': 'let f x0 = «let x¶ = [x§] in »x§',
  definitions: 'let f0 x = x\n«let f¶ x = f§ x\n»',
  'one name defined again': 'let x = 0\n«let x = x + 1\n»',
  'let in': 'let f x0 = «let x¶ = x§ + 1 in\n»x§',
  'unused locals': 'let f y = «let x§ = y in\n»y',
  'let in right sides': 'let x = «let y§ = »1« in y0»',
  'let rec in right sides': 'let f = «let rec g§ x = »1« in 1»',
  'let rec and': 'let rec «f§ x = f¶ x\nand »f§ x = f0 x',
  'recursive values': 'let rec «l§ = 1 :: l¶\nand »l§ = 1 :: l0',
  parameters: 'let f «x§ »= x0\nlet y = f «§ »',
  'nested functions': 'let f = «fun x§ -> »x0',
  'nested calls': 'let f g x = «g (»x«)»',
  pipeline: 'let f x = x «|> succ »',
  tuple: 'let t = («§, »0)\nlet («x§, »_) = t',
  list: 'let f x = [«x; »x]',
  sequence: 'let f x = «print_int x;\n»x',
  'else if': 'let f x = «if x = § then 1 else\n»0',
  cases: 'let f x = match x with «§ -> x\n| »_ -> 0',
  'nested matches': 'let f x0 = «match x§ with [] -> 0 | _ :: x¶ ->\n»1',
  'or-patterns': 'let f = function «§ | »0 -> 1 | _ -> 0',
  'list pattern': 'let f = function [«x§; »_] -> x0 | _ -> 0',
  'pairs of or-patterns': 'let f = function («(true | false), »_) -> 1',
  aliases: 'let f = function («(»x« as y§)») -> x',
  labels: 'let f «~l§ »() = l0\nlet y = f () «~l§:§ »',
  'optional labels': 'let f «?(l§ = §) »() = l0\n«let y§ = f ~l§:1 ()\n»',
  'binding operators': 'let ( let* ) = Option.bind\nlet f x0 = «let* x¶ = x§ in\n»x§',
  'format string': 'let f = Printf.sprintf "«%d »"',
  'weak variables': '«let r§ = ref []\n»«let () = r§ := [§]\n»',
  'chained weak variables': 'let r0 = ref []\n«let r¶ = ref []\nlet () = r§ := !r¶\n»',
  'type variables': "let f (x : «'a§ * »int) = x",
  holes: 'let f x = [«_; »x]',
  'holes in many items': '«let f§ x = x + _\n»',
  'local opens': 'let f x = «let open List in »x',
  comments: '«(* a comment *)\n»let x = «(* (* in *) *) »1',
  'doc comment': '(** «[a] {b b} »*)\nlet x = 1\nlet y = x',
  'long name': 'let x«yz» = 1\nlet y = x«yy»',
};

const declarations = {
  'doubled abbreviations': "type 'a t0 = 'a * 'a\n«type 'a t¶ = 'a t§ t§\n»let f (x : int t§) : bool t§ = x",
  'doubled ground abbreviations':
    'type t0 = int\n«type t¶ = t§ * t§\n»let f (x : t§) = x = x\n#assert_forall fun (x : t§) -> true',
  'chained abbreviations': "type 'a t0 = 'a list\n«type 'a t¶ = 'a t§\nlet f (x : int t§) = 1 :: x\n»",
  'deepening abbreviations': 'type t0 = int\n«type t¶ = t§ list\n»let f (x : t§) = x + 1',
  'types together': "type «'a t§ = A§ of 'a t¶\nand »'a t§ = Z of ('a -> int)",
  'abbreviations together': "type «'a t§ = 'a t¶ list\nand »'a t§ = 'a",
  'type parameters': "type («'a§, »'z) t = A of «'a§ * »'z\nlet f (A _ as x) = x",
  constructors: 'type t = «C§ of int | »Z\nlet f = function «C§ x -> x\n| »Z -> 0',
  'missing constructors': 'type t = «C§ | »Z\n«let f§ = function C§ -> 0\n»',
  fields: 'type r = { «f§ : int; »z : int }\nlet r = { «f§ = §; »z = 0 }\nlet g { «f§; »z } = z',
  'uses of a wide record': 'type r = { «f§ : int; »z : int }\n«let g§ r = { r with f§ = r.z }\n»',
  'records that share a field': '«type t§ = { x : int; y§ : int }\nlet r§ = { x = 1; y§ = 2 }\n»',
  'one type declared again': '«type t = A | B§\nlet x§ = A\n»',
  exceptions: '«exception E§\n»let f g = try g () with «E§ -> § | »_ -> 0',
};

const modules = {
  'doubled signatures': 'module type S0 = sig type t end\n«module type S¶ = sig module A : S§ module B : S§ end\n»',
  'doubled structures':
    'module M0 = struct let x = 1 end\n«module M¶ = struct module A = M§ module B = M§ end\n»module type S = module type of M§',
  'doubled functors':
    'module F0 (X : sig end) = struct type t end\n«module F¶ (X : sig end) = struct module A = F§ (X) module B = F§ (X) end\n»',
  'doubled applications':
    'module type S = sig type t end\nmodule F0 (X : S) = struct type t = X.t list end\n«module F¶ (X : S) = F§ (F§ (X))\n»',
  'doubled paths':
    'module type S = sig type t end\nmodule P (X : S) (Y : S) = struct type t = A end\nmodule M0 = Int\n«module M¶ = P (M§) (M§)\n»let y = M§.A',
  'nested structures': '«module M = struct let x = §\n»«end\n»let y = «M.»x',
  'nested signatures': 'module type S = «sig module M : »sig end« end»',
  'nested applications':
    'module F (X : sig type t end) = struct type t = X.t list end\nmodule M = «F (»Int«)»\nlet f (x : M.t) = x',
  'functor parameters': 'module F «(X§ : sig type t end) »= struct type t = X0.t end\nmodule M = F «(Int) »',
  'chained includes': 'module M0 = struct let x = 1 end\n«module M¶ = struct include M§ let x§ = x end\n»',
  'chained aliases': 'module M0 = struct type t = A let x = A end\n«module M¶ = M§\nlet y§ = M§.x\n»',
  opens: '«module M§ = struct let x§ = 1 end\nopen M§\nlet y§ = x0 + succ 1\n»',
  'opens of a wide module': 'module M = struct «let x§ = 1\n»end\n«let y§ = M.(x§)\n»',
  'a wide signature':
    'module M : sig «type t§ val x§ : t§\n»end = struct «type t§ = int let x§ = 1\n»end\nlet y = M.x0',
  'missing members': 'module M : sig «val x§ : int\n»end = struct «let y§ = 1\n»end',
  constraints: 'module type S = sig «type t§\n»type z end\nmodule type T = S with «type t§ := int and »type z = int',
  'library functors': '«module M§ = Map.Make (Int)\nlet m§ = M§.add 1 2 M§.empty\n»',
  'local modules': 'let f x = «let module M§ = struct let y = x end in\n»M0.y',
  'chained files': '=== m0.ml\nlet x = 1«\n=== m¶.ml\nlet x = M§.x + 1»\n=== main.ml\nlet y = M§.x',
  'many files': '«\n=== m§.ml\nlet x = 1»\n=== main.ml\n«let y§ = M§.x\n»',
  'a cycle of files': '«\n=== m§.ml\nlet x = M¶.x»\n=== m§.ml\nlet x = M0.x',
  'a wide interface': '=== a.mli\n«val x§ : int\n»\n=== main.ml\n«let y§ = A.x§\n»\n=== a.ml\n«let x§ = 1\n»',
  'doubled inclusions': '=== u0.ml\nlet x = 1«\n=== u¶.ml\n#use "u§.ml"\n#use "u§.ml"»',
};

const mistakes = {
  'failing items': '«let x§ = § + "a"\n»',
  'errors in one item': 'let f x = [«x + "a"; »1]',
  'one error in a long item': 'let f x0 = «let x¶ = x§ + 1 in\n»x§ ^ "a"',
  'an error far from its cause': 'let f0 x = x + 1\n«let f¶ x = f§ x\n»let y = f§ "a"',
  'unbound names': '«let value§ = valeu§\n»',
  'unbound names in one item': 'let f «value§ »= [«valeu§; »1]',
  'infinite types': 'let f «x§ »= [«x§ x§; »1]',
  'too many arguments': 'let f x = x + 1\nlet y = f «§ »',
  'unclosed brackets': 'let x = «(1 + »1\nlet y = 2',
  'unclosed brackets in many items': '«let x§ = (1 + [2\n»',
  'unopened brackets': 'let x = 1« )»\nlet y = 2',
  'unclosed comments': '«let x§ = 1 (* a\n»',
  'unclosed strings': '«let x§ = {a§|a\n»',
  'unclosed structures': '«module M§ = struct let x = 1\n»',
  'missing in': 'let f x =\n«  let y§ = x\n»  x',
  'missing arrows': 'let f x = match x with «| § x\n»',
  'bare expressions': '«print_int §\n»',
  keywords: '«let if then match »',
  'unsupported forms': '«class c§ = object method m = `A end\n»',
};

const queries = {
  'queries in turn': 'let c = ref 0\nlet next () = incr c; !c\n«#assert next () = ¶\n»',
  'queries on a chain': 'let f0 x = x\n«let f¶ x = if x > 0 then x else f§ x\n#assert f¶ 1 = 1\n»',
  'a wide value': 'let l = [«§; »0]\n#eval l',
  tests: 'let f x = x\n«#test "t§" 1\n#assert f § = §\n#assert_avoids f : List\n»',
  equations: "#unify «'a§ = 'a¶ list and »int = int",
  'doubled equations': "#unify «'a§ = 'a¶ * 'a¶ and »int = int",
  instances: "#instance «'a§ »'z. «'a§ -> »'z > «int -> »int",
  inhabitants: "#inhabit «('a§ -> 'a¶) -> »'a0 -> 'a§",
  'type substitutions': "#subst 'a0 «with 'a§ := 'a¶ * 'a¶ »",
  'term substitutions': '#subst x0 «with x§ := x¶ x¶ »',
  'bracket abstraction': '#ski λ«x§ »y. y« x§»',
  comparisons: '#compare λf x. «f (»x«)»',
  'compared lets': '#compare let x0 = λx. x in «let x¶ = λf. f x§ x§ in »x§',
  'a long derivation': '#system milner\n#derive\n  |- f : int   by App\n«    x§ : int |- x§ : int   by Var\n»',
  'a wide context': "#system milner\n#derive «x§ : 'a§, »y : int |- y : int   by Var",
  'many derivations': "#system simple\n«#derive\n  |- λx. x : 'a -> 'a   by Abs\n    x : 'a |- x : 'a   by Var\n»",
  'many steps': '#steps (λx. x x) (λx. x x)«\n  --> (λx. x x) (λx. x x)»',
  'a step among many': '#steps f« ((λx. x) y)» --> f« y»',
};

/** For each system that has λ-terms. */
const terms = {
  'doubled terms': 'let t0 = λx. x\n«let t¶ = λf. f t§ t§\n»#reduce t§',
  'doubled calls': 'let t0 = λf x. f (f x)\n«let t¶ = λf. t§ (t§ f)\n»#assert_beta t§ = t0',
  'chained terms': 'let t0 = λx. x\n«let t¶ = λx. t§ x\n»#reduce t§',
  'a numeral': 'let n = λf. λx. «f (»x«)»\n#reduce n',
  'a spine': 'let s = λf. λx. f« x»\n#reduce s',
  binders: 'let k = «λx§. »x0\n#reduce k',
  redexes: 'let i = λx. x\n#reduce «i »i',
  'local terms': 'let t = λx0. «let x¶ = x§ in »x§',
  towers: 'let two = λf. λx. f (f x)\nlet t = «two »two\n#reduce t',
  'nested recursion': 'let f = «let rec g§ = λx. let u = g§ x in »λy. y« in λy. y»',
};

const fomega = {
  'doubled types': 'type T0 = Nat\n«type T¶ = T§ -> T§\n»let f = λx:T§. x as T§',
  'doubled operators':
    'type F0 = λX. X -> X\n«type F¶ = λX. F§ (F§ X)\n»let f = λx:F§ Nat. x as F§ Bool\n#reduce F§ Nat',
  'doubled pairs': 'let x0 = λx. x\n«let x¶ = (x§, x§)\n»#eval x§',
  'chained types': 'type T0 = Nat\n«type T¶ = T§\nlet f§ = λx:T§. succ x\n»',
  quantifiers: 'let f = «λX§. »λx:X0. x\nlet y = f« [Nat]»',
  fields: 'let r = {«f§ = §, »z = 0}\n«let y§ = r.f§\n»',
  kinds: 'type T = «λX§::* => *. »Nat',
  'let in': 'let it = let x0 = 0 in «let x¶ = succ x§ in\n»x§',
  errors: '«let x§ = succ true\nlet y§ = (λx:. \n»',
};

const naturals = 'type nat\nval Z : nat\nval S : nat -> nat\n';

const rewriting = {
  symbols: `${naturals}val f0 : nat -> nat\n«val f¶ : nat -> nat\nrule f¶ x => f§ x\n»#reduce f§ Z`,
  'rules of one symbol': `${naturals}val f : nat -> nat\n«val C§ : nat\nrule f C§ => Z\n»#reduce f C0\n#confluent`,
  'overlapping rules': `${naturals}val f : nat -> nat\n«rule f x => x\n»#solve f y\n#confluent`,
  'doubled terms': `${naturals}val P : nat -> nat -> nat\nval d : nat -> nat\nrule d x => P x x\n#reduce «d (»Z«)»`,
  'doubled types': `type ('a, 'b) p\nval D : 'a -> ('a, 'a) p\n#check «D (»x«)»`,
  arguments: `${naturals}val f : «nat -> »nat\nrule f «x§ »=> x0\n#solve f« y§»`,
  identities: "val I : 'a -> 'a\nrule I x => x\n#reduce «I »x",
};

const grammar = 'type nat = "s(<nat>)" | "+(<nat>, <nat>)" | "0"\nvar x, y : nat\n';

const transformer = {
  'a deep word': `${grammar}rule "+(0, <x>)" => "<x>"\n#solve "«+(0, »0«)»"`,
  'an ambiguous word': 'type e = "<e>+<e>" | "1"\n#check "1«+1»"',
  'chained types': '«type t§ = "<t¶>" | "a§"\n»type t§ = "z"\n#check "z"',
  alternatives: 'type t = «"a§" | »"z"\n«#check "a§"\n»',
  rules: `${grammar}«rule "+(<x>, 0)" => "<x>"\n»#solve "+(0, 0)"`,
};

type Shapes = Record<string, string>;

const inSystems = (names: string, group: Shapes): [string, string][] =>
  names
    .split(' ')
    .flatMap((system) =>
      Object.entries(group).map(([name, shape]): [string, string] => [
        `${system}: ${name}`,
        `#system ${system}\n${shape}`,
      ]),
    );

const aboutLet = Object.fromEntries(Object.entries(expressions).filter(([name]) => /doubled|let/.test(name)));

const conjuncts = {
  conjuncts: "#subtype «'a§ & »int <= «'a§ & »int",
  'a given type': "#assert_has λx. x : «('a§ -> 'a§) & »(int -> int)",
};

export const shapes: Shapes = Object.fromEntries([
  ...Object.entries({ expressions, declarations, modules, mistakes, queries }).flatMap(([kind, group]) =>
    Object.entries(group).map(([name, shape]): [string, string] => [`${kind}: ${name}`, shape]),
  ),
  ...inSystems('simple milner wright mycroft', aboutLet),
  ...inSystems('ml mycroft untyped intersection intersection_top fomega', terms),
  ...inSystems('intersection intersection_top', conjuncts),
  ...inSystems('fomega', fomega),
  ...inSystems('rewrite equations', rewriting),
  ...inSystems('transformer', transformer),
]);
