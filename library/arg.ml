type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit
exception Help of string
exception Bad of string

(* Help *)

let with_help specs =
  let help key =
    if List.exists (fun (k, _, _) -> k = key) specs then []
    else [(key, Unit (fun () -> raise (Help "")), " Display this list of options")]
  in
  specs @ help "-help" @ help "--help"

let choices opening separator closing = function
  | [] -> "<none>"
  | names -> opening ^ String.concat separator names ^ closing

let usage_string specs heading =
  let line = function
    | _, _, "" -> ""
    | key, Symbol (names, _), doc -> "  " ^ key ^ " " ^ choices "{" "|" "}" names ^ doc ^ "\n"
    | key, _, doc -> "  " ^ key ^ " " ^ doc ^ "\n"
  in
  String.concat "" (heading :: "\n" :: List.map line (with_help specs))

let usage specs heading = prerr_string (usage_string specs heading)

(* Where the explanation starts: after the first tab, or else after the first word, which names the argument. *)
let explanation_at doc =
  let rec past_spaces i = if i < String.length doc && doc.[i] = ' ' then past_spaces (i + 1) else i in
  match (String.index_opt doc '\t', String.index_opt doc ' ') with
  | Some i, _ | None, Some i -> past_spaces (i + 1)
  | None, None -> String.length doc

let align ?(limit = max_int) specs =
  let specs = with_help specs in
  let width (key, spec, doc) =
    String.length key
    + match spec with
      | Symbol _ -> 0
      | _ -> explanation_at doc
  in
  let column = min limit (List.fold_left max 0 (List.map width specs)) in
  let spaces n = String.make (max 0 n) ' ' in
  let pad (key, spec, doc) =
    let at = explanation_at doc
    and tab = String.index_opt doc '\t'
    in
    let doc = String.mapi (fun i c -> if Some i = tab then ' ' else c) doc in
    match spec with
    | _ when doc = "" -> doc
    | Symbol _ -> "\n   " ^ spaces (column - at) ^ doc
    | _ -> String.sub doc 0 at ^ spaces (column - String.length key - at) ^ String.sub doc at (String.length doc - at)
  in
  List.map (fun ((key, spec, _) as entry) -> (key, spec, pad entry)) specs

(* Parsing. Inside, [Bad] and [Help] carry no usage yet. *)

let current = ref 0

let take_option ~may_expand position argv word spec attached =
  let wrong given expected =
    raise (Bad (Printf.sprintf "wrong argument '%s'; option '%s' expects %s" given word expected))
  in
  let remaining () = Array.length !argv - !position - 1 in
  let no_argument () = Option.iter (fun given -> wrong given "no argument") attached in
  let with_argument use =
    match attached with
    | Some given -> use given
    | None when remaining () > 0 ->
        use !argv.(!position + 1);
        incr position
    | None -> raise (Bad (Printf.sprintf "option '%s' needs an argument" word))
  in
  let reading read expected use =
    with_argument (fun given ->
      match read given with
      | Some x -> use x
      | None -> wrong given expected)
  in
  let rec take = function
    | Unit f ->
        no_argument ();
        f ()
    | Set flag ->
        no_argument ();
        flag := true
    | Clear flag ->
        no_argument ();
        flag := false
    | Bool f -> reading bool_of_string_opt "a boolean" f
    | String f -> with_argument f
    | Int f -> reading int_of_string_opt "an integer" f
    | Float f -> reading float_of_string_opt "a float" f
    | Set_string cell -> take (String (( := ) cell))
    | Set_int cell -> take (Int (( := ) cell))
    | Set_float cell -> take (Float (( := ) cell))
    | Symbol (names, f) -> reading (fun s -> List.find_opt (( = ) s) names) ("one of: " ^ choices "" " " "" names) f
    | Tuple specs ->
        no_argument ();
        List.iter take specs
    | Rest f ->
        no_argument ();
        while remaining () > 0 do
          with_argument f
        done
    | Rest_all f ->
        let rest = ref [] in
        take (Rest (fun s -> rest := s :: !rest));
        f (List.rev !rest)
    | Expand f ->
        if not may_expand then invalid_arg "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic";
        let inserted = ref [||] in
        with_argument (fun given -> inserted := f given);
        let next = !position + 1 in
        argv := Array.concat [Array.sub !argv 0 next; !inserted; Array.sub !argv next (remaining ())]
  in
  take spec

let read_all ~may_expand position argv specs anonymous heading =
  let program = if !position < Array.length !argv then !argv.(!position) else "(?)" in
  let spec_of key = List.find_map (fun (k, spec, _) -> if k = key then Some spec else None) (with_help !specs) in
  let read word =
    let unknown () = raise (Bad (Printf.sprintf "unknown option '%s'" word)) in
    if not (String.starts_with ~prefix:"-" word) then anonymous word
    else
      match (spec_of word, String.split_on_char '=' word) with
      | Some spec, _ -> take_option ~may_expand position argv word spec None
      | None, key :: (_ :: _ as rest) -> (
          match spec_of key with
          | Some spec -> take_option ~may_expand position argv word spec (Some (String.concat "=" rest))
          | None -> unknown ()
        )
      | None, _ -> unknown ()
  in
  incr position;
  while !position < Array.length !argv do
    (try read !argv.(!position) with
     | Bad message -> raise (Bad (program ^ ": " ^ message ^ ".\n" ^ usage_string !specs heading))
     | Help "" -> raise (Help (usage_string !specs heading)));
    incr position
  done

let parse_and_expand_argv_dynamic position argv specs anonymous heading =
  read_all ~may_expand:true position argv specs anonymous heading

let parse_argv_dynamic ?(current = current) argv specs anonymous heading =
  read_all ~may_expand:false current (ref argv) specs anonymous heading

let parse_argv ?current argv specs anonymous heading = parse_argv_dynamic ?current argv (ref specs) anonymous heading

let or_exit read heading =
  try read heading with
  | Bad message ->
      prerr_string message;
      exit 2
  | Help text ->
      print_string text;
      exit 0

let parse_dynamic specs anonymous heading = or_exit (parse_argv_dynamic Sys.argv specs anonymous) heading
let parse specs anonymous heading = parse_dynamic (ref specs) anonymous heading

let parse_expand specs anonymous heading =
  or_exit (parse_and_expand_argv_dynamic (ref !current) (ref Sys.argv) (ref specs) anonymous) heading

(* Files of arguments *)

let read_parts ending path =
  let parts = String.split_on_char ending (In_channel.with_open_bin path In_channel.input_all) in
  Array.of_list (List.rev (match List.rev parts with "" :: rest | rest -> rest))

let write_parts ending path parts =
  Out_channel.with_open_bin path (fun channel -> Array.iter (fun s -> Printf.fprintf channel "%s%c" s ending) parts)

let read_arg path =
  Array.map (fun s -> Option.value (Filename.chop_suffix_opt ~suffix:"\r" s) ~default:s) (read_parts '\n' path)

let read_arg0 path = read_parts '\000' path
let write_arg path parts = write_parts '\n' path parts
let write_arg0 path parts = write_parts '\000' path parts
