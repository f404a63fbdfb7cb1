(** Unit tests, as the library `ounit2` writes them. *)

(** What a running test is given. *)
type test_ctxt

(** The body of a test. *)
type test_fun = test_ctxt -> unit

(** A test, or a named or unnamed group of tests. *)
type test

(** How long a test is expected to take; Weft does not time tests. *)
type test_length = Immediate | Short | Long | Huge | Custom_length of float

(** Fails the test with this message. *)
val assert_failure : string -> 'a

(** Fails the test with this message unless the condition holds. *)
val assert_bool : string -> bool -> unit

(** `message @? condition` is `assert_bool message condition`. *)
val ( @? ) : string -> bool -> unit

(** Fails the test with the string as its message, unless the string is empty. *)
val assert_string : string -> unit

(** `assert_equal expected actual` fails the test unless they are equal; with `~printer`, it shows both. *)
val assert_equal :
  ?ctxt:test_ctxt -> ?cmp:('a -> 'a -> bool) -> ?printer:('a -> string) ->
  ?pp_diff:(Format.formatter -> 'a * 'a -> unit) -> ?msg:string -> 'a -> 'a -> unit

(** Fails the test unless the function raises just this exception. *)
val assert_raises : ?msg:string -> exn -> (unit -> 'a) -> unit

(** If the condition holds, ends the test here and counts it as skipped, for this reason. *)
val skip_if : bool -> string -> unit

(** Ends the test here and counts it as not yet written, which fails the suite. *)
val todo : string -> unit

(** Whether two floats differ by no more than the share `~epsilon` of either, by default 0.00001. *)
val cmp_float : ?epsilon:float -> float -> float -> bool

(** Calls the first function now, and gives its result to the second when the test has ended. *)
val bracket : (test_ctxt -> 'a) -> ('a -> test_ctxt -> unit) -> test_ctxt -> 'a [@@writes]

(** Calls the function; if that fails, the test goes on, and fails at its end. *)
val non_fatal : test_ctxt -> (test_ctxt -> unit) -> unit [@@writes]

(** Gives a test or a group a name. *)
val ( >: ) : string -> test -> test

(** A test with this name and body. *)
val ( >:: ) : string -> test_fun -> test

(** A group with this name and these tests. *)
val ( >::: ) : string -> test list -> test

(** A test without a name. *)
val test_case : ?length:test_length -> test_fun -> test

(** A group without a name. *)
val test_list : test list -> test

(** Runs the tests in order and prints a report; if one did not pass, exits with status 1. *)
val run_test_tt_main : ?exit:(int -> unit) -> test -> unit
