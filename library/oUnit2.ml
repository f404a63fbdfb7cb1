type outcome = Passed | Skipped of string | Unwritten of string | Failed of string | Raised of string
type test_ctxt = { mutable tear_downs : (test_ctxt -> unit) list; mutable outcomes : outcome list }
type test_fun = test_ctxt -> unit
type test = Case of test_fun | Group of test list | Named of string * test | Later of test ref
type test_length = Immediate | Short | Long | Huge | Custom_length of float

exception OUnit_failure of string
exception Skip of string
exception Todo of string

(* Assertions *)

let assert_failure message = raise (OUnit_failure message)
let assert_bool message holds = if not holds then assert_failure message
let ( @? ) = assert_bool
let assert_string message = assert_bool message (message = "")
let skip_if condition reason = if condition then raise (Skip reason)
let todo reason = raise (Todo reason)
let fail_with lines = assert_failure (String.concat "\n" (List.filter_map Fun.id lines))

let assert_equal ?ctxt:(_ : test_ctxt option) ?(cmp = ( = )) ?printer ?pp_diff ?msg expected actual =
  if not (cmp expected actual) then
    let both show = "expected: " ^ show expected ^ " but got: " ^ show actual in
    let differences print = Format.asprintf "@[differences: %a@]" print (expected, actual) in
    match (printer, pp_diff) with
    | None, None -> fail_with [msg; Some "not equal"]
    | _ -> fail_with [msg; Option.map both printer; Option.map differences pp_diff]

let assert_raises ?msg expected f =
  match f () with
  | _ -> fail_with [msg; Some ("expected exception " ^ Printexc.to_string expected ^ ", but no exception was raised.")]
  | exception actual -> assert_equal ?msg ~printer:Printexc.to_string expected actual

let cmp_float ?(epsilon = 0.00001) a b = abs_float (a -. b) <= epsilon *. max (abs_float a) (abs_float b)

(* Building tests *)

let test_case ?length:(_ : test_length option) body = Case body
let test_list tests = Group tests
let ( >: ) name test = Named (name, test)
let ( >:: ) name body = Named (name, Case body)
let ( >::: ) name tests = Named (name, Group tests)

let bracket set_up tear_down ctxt =
  let fixture = set_up ctxt in
  ctxt.tear_downs <- tear_down fixture :: ctxt.tear_downs;
  fixture

let non_fatal ctxt body =
  let note outcome = ctxt.outcomes <- outcome :: ctxt.outcomes in
  try body ctxt with
  | OUnit_failure message -> note (Failed message)
  | Skip reason -> note (Skipped reason)
  | Todo reason -> note (Unwritten reason)
  | e -> note (Raised (Printexc.to_string e))

(* Running them *)

let fault_of = function
  | Passed | Skipped _ -> None
  | Failed message -> Some message
  | Unwritten reason -> Some ("not yet written: " ^ reason)
  | Raised text -> Some ("uncaught exception: " ^ text)

(* Each case with its path, such as "suite:0:name". *)
let rec cases path = function
  | Case body -> [(String.concat ":" (List.rev path), body)]
  | Named (name, test) -> cases (name :: path) test
  | Group tests -> List.concat (List.mapi (fun i test -> cases (string_of_int i :: path) test) tests)
  | Later made -> cases path !made

(* `weft test` has a test made later, with a budget of its own. If that fails, a case that fails alike stands for it. *)
let unmade = Queue.create ()

let later name make =
  let made = ref (name >:: fun _ -> ignore (make ()); assert_failure "it could not be made") in
  Queue.add (fun () -> made := make ()) unmade;
  Later made

let make_next () = (not (Queue.is_empty unmade)) && (Queue.take unmade (); true)

(* `weft test` calls this and `verdict` in place of `run_test_tt_main`. *)
let listed test = cases [] test

(* The letter that the report has for a case, and what there is to say of it. *)
let verdict body =
  let ctxt = { tear_downs = []; outcomes = [] } in
  non_fatal ctxt body;
  List.iter (non_fatal ctxt) ctxt.tear_downs;
  let outcomes = List.rev ctxt.outcomes in
  let faults = List.filter (fun outcome -> fault_of outcome <> None) outcomes in
  let outcome = List.hd (faults @ outcomes @ [Passed]) in
  let message = String.concat "\n" (List.filter_map fault_of faults) in
  match outcome with
  | Passed -> ('.', "")
  | Skipped reason -> ('S', reason)
  | Unwritten _ -> ('T', message)
  | Failed _ -> ('F', message)
  | Raised _ -> ('E', message)

let run_case (path, body) =
  let letter, message = verdict body in
  print_char letter;
  (path, letter, if letter = '.' || letter = 'S' then None else Some message)

let run_test_tt_main ?(exit = exit) test =
  let started = Sys.time () in
  let results = List.map run_case (listed test) in
  let total = List.length results
  and count letter = List.length (List.filter (fun (_, l, _) -> l = letter) results)
  in
  let show path fault = Printf.printf "%s\nError: %s.\n\n%s\n%s\n" (String.make 78 '=') path fault (String.make 78 '-')
  in
  print_newline ();
  List.iter (fun (path, _, fault) -> Option.iter (show path) fault) results;
  Printf.printf "Ran: %d tests in: %.2f seconds.\n" total (Sys.time () -. started);
  if count '.' = total then print_endline "OK"
  else if count '.' + count 'S' = total then Printf.printf "OK: Cases: %d Skip: %d\n" total (count 'S')
  else (
    Printf.printf
      "FAILED: Cases: %d Tried: %d Errors: %d Failures: %d Skip:  %d Todo: %d Timeouts: 0.\n"
      total
      total
      (count 'E')
      (count 'F')
      (count 'S')
      (count 'T');
    exit 1
  )
