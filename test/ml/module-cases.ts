/** Programs with the type of their last name, or the codes of their errors. OCaml 5.3 gives each the same verdict. */
export const moduleCases: Record<string, string[][]> = {
  structures: [
    ['module M = struct type t = A let x = A end let y = M.x', 'M.t'],
    ['module M = struct let x = 1 let x = "a" end let y = M.x', 'string'],
    ['module M = struct let x = 1 end let y = x', '! unbound'],
    ['module M = struct module N = struct type t = A end let a = N.A end let y = M.a', 'M.N.t'],
    ['module M = struct type t = { a : int; b : int } end let y = { M.a = 1; b = 2 }', 'M.t'],
    ['module M = struct type t = A | B end let f = function M.(A) -> 1 | M.B -> 2', 'M.t -> int'],
    ['module M = struct let x = 1 end module L = M let y = L.x', 'int'],
    ['module M = struct let x = "a" end let f x = M.(x)', "'a -> string"],
    ['module M = struct let x = 1 end open M module N = struct open M end let y = N.x', '! unbound'],
    ['module M = struct let x = 1 open struct let x = "a" end let y = x end let z = (M.x, M.y)', 'int * string'],
    ['module M = struct type t = A end module N = struct include M let b = A end let y = [M.A; N.b; N.A]', 'M.t list'],
    ['module M = struct type t = A end module N = struct include M type t = B end let y = N.B', 'N.t'],
    ['module N = struct type t = B include struct type t = A end end', '! duplicate'],
    ['module M = struct end module M = struct end', '! duplicate'],
    ['module M = struct type t = A type t = B end', '! duplicate'],
    ['type t = A module M = struct type t = B let f () = (A, B) end let y = M.f', 'unit -> t * M.t'],
    ['module M = struct let r = ref [] end let () = M.r := [1] let y = M.r', 'int list ref'],
    ['module M = struct exception E of int end let f g = try g () with M.E n -> n', '(unit -> int) -> int'],
    ['module F (X : sig end) = struct end let y = F.x', '! signature'],
  ],
  signatures: [
    [
      'module M = struct type t end module A = M module B : module type of A = M let f (x : B.t) : M.t = x',
      'B.t -> M.t',
    ],
    ['module M = struct type t end module B : module type of M = M let f (x : B.t) : M.t = x', '! mismatch'],
    [
      "module I (S : sig type 'a t end) = S module M : sig type 'a t = private 'a array end = I (struct type 'a t = 'a array end) let y = 1",
      'int',
    ],
    ["type 'a p = unit let f () = let module M = struct type t = A let x : t p = () end in M.x", 'unit -> unit'],
    ['module M = struct type t = A end let rec f () = g A and g (x : M.t) = f () let y = g', "M.t -> 'a"],
    [
      'module M = struct type t = A end let rec f () = g ~a:A () and g ?(a : M.t = M.A) () = f () let y = f',
      "unit -> 'a",
    ],
    ["type ('a, 'b) p = P of 'a * 'b let f = function P (x, y : int * _) -> y", "(int, 'a) p -> 'a"],
    ['module M : sig type t val x : t end = struct type t = int let x = 1 end let y = M.x + 1', '! mismatch'],
    ['module M : sig type t = int val x : t end = struct type t = int let x = 1 end let y = M.x + 1', 'int'],
    ['module M : sig val f : int -> int end = struct let f x = x end let y = M.f', 'int -> int'],
    ["module M : sig val f : 'a -> 'a end = struct let f x = x + 1 end", '! signature'],
    ["module M : sig val f : 'a -> 'b -> 'a end = struct let f x y = if true then x else y end", '! signature'],
    ["module M : sig val r : 'a list ref end = struct let r = ref [] end", '! signature'],
    ['module M : sig val r : int list ref end = struct let r = ref [] end let y = M.r', 'int list ref'],
    ['module M = (struct let r = ref [] end : sig val r : int list ref end) let y = M.r', 'int list ref'],
    ['module M : sig val a : int val b : int type t end = struct end', '! signature'],
    ['module M : sig val a : int val b : int end = struct let a = "" let b = "" end', '! signature signature'],
    ['module M : sig type t = A | B end = struct type t = B | A end', '! signature'],
    ['module M : sig type t = { a : int } end = struct type t = { mutable a : int } end', '! signature'],
    ["module M : sig type 'a t end = struct type t = int end", '! signature'],
    ["module M : sig type +'a t end = struct type 'a t = 'a ref end", '! signature'],
    [
      "module M : sig type +'a t val e : unit -> 'a t end = struct type 'a t = 'a list let e () = [] end let y = M.e ()",
      "'a M.t",
    ],
    ['module M : sig exception E of int end = struct exception E of string end', '! signature'],
    ['module M : sig module N : sig val x : int end end = struct module N = struct let x = "" end end', '! signature'],
    [
      'module M : sig module type S = sig val x : int end end = struct module type S = sig val x : int val y : int end end',
      '! signature',
    ],
    [
      'module type S = sig type t val x : t end module type T = sig include S val y : t end module F (X : T) = struct let l = [X.x; X.y] end let y = 1',
      'int',
    ],
    [
      'module M = struct type t = A let x = A end module N : module type of M = struct type t = A let x = A end let y = [M.x; N.x]',
      '! mismatch',
    ],
    [
      'module M = struct type t = A let x = A end module N : module type of struct include M end = M let y = [M.x; N.x]',
      'M.t list',
    ],
    [
      'module M : sig type t = private A | B val a : t end = struct type t = A | B let a = A end let y = M.B',
      '! mismatch',
    ],
    [
      'module M : sig type t = private A | B end = struct type t = A | B end let f = function M.A -> 1 | M.B -> 2',
      'M.t -> int',
    ],
    [
      'module M : sig type t = private { mutable n : int } end = struct type t = { mutable n : int } end let f r = r.M.n <- 1',
      '! bad-record',
    ],
    [
      'module M : sig type t = private int val l : t list end = struct type t = int let l = [1] end let y = (M.l :> int list)',
      'int list',
    ],
    ['module M = struct type t = A | B end type u = M.t = A | B let y = [M.A; B]', 'M.t list'],
    ['module M = struct type t = A | B end type u = M.t = B | A', '! signature'],
    ['type t = int module M = struct type t = t end', '! infinite-type'],
  ],
  constraints: [
    [
      'module type S = sig type t val x : t end module type T = sig include S include S end module type U = sig include S val y : t include S end',
      '! duplicate',
    ],
    [
      'module type S = sig type t val x : t end module type U = sig include S val y : t include S with type t := t end let y = 1',
      'int',
    ],
    [
      'module type S = sig type t val x : t end module M : S with type t = int = struct type t = int let x = 1 end let y = M.x + 1',
      'int',
    ],
    [
      'module type S = sig type t val x : t end module M : S with type t := int = struct let x = 1 end let y = M.x',
      'int',
    ],
    [
      'module type S = sig type t val x : t end module M : S with type t := int = struct let x = 1 end let y : M.t = 1',
      '! unbound',
    ],
    [
      "module type S = sig type 'a t val x : int t end module M : S with type 'b t := 'b list = struct let x = [1] end let y = M.x",
      'int list',
    ],
    ['module type S = sig type t = int end module type T = S with type t = string', '! signature'],
    ['module type S = sig type t end module type T = S with type u = int', '! signature'],
    [
      'module type S = sig module E : sig type t end val x : E.t end module F (X : S with type E.t = int) = struct let y = X.x + 1 end let y = 1',
      'int',
    ],
    [
      'module type S = sig module E : sig type t end val x : E.t end module M : S with module E = Int = struct module E = Int let x = 1 end let y = M.x + M.E.one',
      'int',
    ],
    [
      'module type S = sig module E : sig type t end val x : E.t end module M : S with module E := Int = struct let x = 1 end let y = M.x + 1',
      'int',
    ],
    [
      'module type S = sig type u := int list val x : u end module M : S = struct let x = [1] end let y = M.x',
      'int list',
    ],
  ],
  functors: [
    [
      'module F (X : sig type t val x : t end) = struct include X let y = [x] end module M = F (struct type t = A let x = A end) let z = M.y',
      'M.t list',
    ],
    [
      'module F (X : sig type t end) = struct type u = A of X.t end module M = F (struct type t = B end) let f (x : M.u) = x',
      'M.u -> M.u',
    ],
    [
      'module F (X : sig type t end) = struct type u = A of X.t end module M = F (struct type t end) let a = M.A',
      '! unbound',
    ],
    [
      'module F (X : sig type t end) (Y : sig val y : X.t end) = struct end module G = F (struct type t end)',
      '! escape',
    ],
    [
      'module G () (X : sig end) = struct type t end module F (Y : sig end) = struct module N = G () end',
      '! signature',
    ],
    ['module M = struct let r = ref [] end module type S = module type of M', '! signature'],
    [
      'module M = struct let r = ref [] let () = r := [1] end module N : module type of M = M let r = N.r',
      'int list ref',
    ],
    ["module M : sig type !'a t end = struct type 'a t = 'a list end let f (x : int M.t) = x", 'int M.t -> int M.t'],
    ["module M : sig type !'a t end = struct type 'a t = int end", '! signature'],
    ["type !'a t = int", '! mismatch'],
    [
      'module F (X : sig type t val x : t end) = struct let l = [X.x] end module A = F (struct type t = int let x = 1 end) let y = A.l',
      'int list',
    ],
    [
      'module F (X : sig end) = struct type t = A end module E = struct end module A = F (E) module B = F (E) let y = [A.A; B.A]',
      'A.t list',
    ],
    [
      'module F (X : sig end) = struct type t = A end module A = F (struct end) module B = F (struct end) let y = [A.A; B.A]',
      '! mismatch',
    ],
    [
      'module F (X : sig end) = struct type t = A end module E = struct end module D = E module A = F (E) let y : F(D).t = A.A',
      'F(E).t',
    ],
    ['module F () = struct type t = A end module A = F () module B = F () let y = [A.A; B.A]', '! mismatch'],
    ['module F () = struct type t end module G (X : sig end) = F ()', '! signature'],
    ['module F (X : sig val x : int end) = struct end module A = F (struct end)', '! signature'],
    ['module F (X : sig val x : int end) = struct type t end type u = F(Int).t', '! signature'],
    ['module M = struct end module A = M (M)', '! signature'],
    [
      'module F (X : Set.OrderedType) = struct module S = Set.Make (X) let e = S.empty end module A = F (Int) module B = Set.Make (Int) let y = B.add 1 A.e',
      'B.t',
    ],
    [
      'module F (X : Set.OrderedType) (Y : Set.OrderedType) = struct type t = X.t * Y.t end module G = F (Int) module A = G (String) let y : A.t = (1, "")',
      'A.t',
    ],
    [
      'module type O = Set.OrderedType module Twice (F : functor (X : O) -> O) (X : O) = F (F (X)) module Id (X : O) = X module A = Twice (Id) (Int) let y : A.t = 1',
      'A.t',
    ],
    [
      'module type MAKE = functor (X : sig type t end) -> sig val id : X.t -> X.t end module F : MAKE = functor (X : sig type t end) -> struct let id x = x end module A = F (Int) let y = A.id 1 + 1',
      'int',
    ],
    ['module F : functor (X : sig end) -> sig end = functor (X : sig val x : int end) -> struct end', '! signature'],
    [
      'module F (X : sig type t val x : t end) = struct let x = X.x end module A = F (struct type t = A let x = A end)',
      '! escape',
    ],
    ['module S = Set.Make (struct type t = A | B let compare = compare end) let y = S.empty', 'S.t'],
    [
      'module F (X : sig type t val x : t end) = struct let r = ref [] let () = r := [X.x] end module A = F (struct type t = int let x = 1 end) let y = A.r',
      'int list ref',
    ],
    ['module H = Hashtbl.Make (String) let y = H.find (H.create 1) "a" + 1', 'int'],
  ],
  'local modules': [
    ['let y = let module M = struct let id x = x end in (M.id 1, M.id "")', 'int * string'],
    ['let f x = let module M = struct let y = x end in M.y', "'a -> 'a"],
    ['let y = let module M = struct type t = int let x : t = 1 end in M.x', 'int'],
    ['let y = let module M = struct type t = A end in M.A', '! escape'],
    ['let f r = let module M = struct type t = A end in r := M.A', '! escape'],
    ['let y = let module S = Set.Make (Int) in S.empty', 'Set.Make(Int).t'],
    [
      'let uniq (type a) (l : a list) = let module S = Set.Make (struct type t = a let compare = compare end) in S.elements (S.of_list l)',
      "'a list -> 'a list",
    ],
    ['let y = let open struct let x = 1 end in x', 'int'],
  ],
};
