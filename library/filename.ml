let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"

let concat folder name =
  if folder = "" || String.ends_with ~suffix:"/" folder then folder ^ name else folder ^ "/" ^ name

let is_relative name = not (String.starts_with ~prefix:"/" name)
let is_implicit name = not (List.exists (fun prefix -> String.starts_with ~prefix name) ["/"; "./"; "../"])
let check_suffix name suffix = String.ends_with ~suffix name

let chop_suffix_opt ~suffix name =
  if check_suffix name suffix then Some (String.sub name 0 (String.length name - String.length suffix)) else None

let chop_suffix name suffix =
  match chop_suffix_opt ~suffix name with
  | Some rest -> rest
  | None -> invalid_arg "Filename.chop_suffix"

(* Goes back from [stop] over the characters that pass the test. *)
let rec back_over test name stop = if stop > 0 && test name.[stop - 1] then back_over test name (stop - 1) else stop
let before_slashes name stop = back_over (( = ) '/') name stop
let before_part name stop = back_over (( <> ) '/') name stop

let basename name =
  let stop = before_slashes name (String.length name) in
  let start = before_part name stop in
  if name = "" then "."
  else if stop = 0 then "/"
  else String.sub name start (stop - start)

let dirname name =
  match before_slashes name (before_part name (before_slashes name (String.length name))) with
  | 0 -> if is_relative name then "." else "/"
  | stop -> String.sub name 0 stop

(* The dots that begin a name, as in ".profile", start no extension. *)
let extension name =
  let start = before_part name (String.length name) in
  match String.rindex_opt name '.' with
  | Some dot when back_over (( = ) '.') name dot > start -> String.sub name dot (String.length name - dot)
  | _ -> ""

let remove_extension name = chop_suffix name (extension name)
let chop_extension name = if extension name = "" then invalid_arg "Filename.chop_extension" else remove_extension name
let quote name = "'" ^ String.concat "'\\''" (String.split_on_char '\'' name) ^ "'"

let quote_command command ?stdin ?stdout ?stderr args =
  let redirect sign = function
    | Some file -> sign ^ quote file
    | None -> ""
  in
  let errors = if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr in
  String.concat " " (List.map quote (command :: args)) ^ redirect " <" stdin ^ redirect " >" stdout ^ errors

(* Temporary files *)

let temporary_folder = ref "/tmp"
let get_temp_dir_name () = !temporary_folder
let set_temp_dir_name folder = temporary_folder := folder

let with_fresh_name folder prefix suffix make =
  let generator = Random.State.make_self_init () in
  let rec attempt left =
    let name = Printf.sprintf "%s%06x%s" prefix (Random.State.int generator 0x1000000) suffix in
    let path = concat (Option.value folder ~default:!temporary_folder) name in
    match make path with
    | made -> (path, made)
    | exception Sys_error _ when left > 0 -> attempt (left - 1)
  in
  attempt 20

let open_temp_file ?(mode = [Open_text]) ?(perms = 0o600) ?temp_dir prefix suffix =
  with_fresh_name temp_dir prefix suffix (open_out_gen (Open_wronly :: Open_creat :: Open_excl :: mode) perms)

let temp_file ?temp_dir prefix suffix =
  let path, channel = open_temp_file ?temp_dir prefix suffix in
  close_out channel;
  path

let temp_dir ?temp_dir ?(perms = 0o700) prefix suffix =
  fst (with_fresh_name temp_dir prefix suffix (fun path -> Sys.mkdir path perms))
