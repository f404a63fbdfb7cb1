import type { Runtime } from '../runtime';
import { encodeUtf8, escapeString } from '../../../../language/values/bytes';
import { isStdlibException } from '../values/exceptions';
import { stringOfFloat } from '../../../../language/values/floats';
import { Block, fieldsOf, Float, nil, Text, truth, Vector, type Value } from '../values/value';
import { maxArrayLength } from './array';
import { outOfReach } from './channels';
import type { Implementation } from './implementation';
import { maxStringLength } from './string';

/** The exceptions that carry a place: the width that OCaml gives it, and their wording. */
const located = [
  ['Match_failure', 5, 'Pattern matching failed'],
  ['Assert_failure', 6, 'Assertion failed'],
  ['Undefined_recursive_module', 6, 'Undefined recursive module'],
] as const;

function describeArgument(value: Value): string {
  if (value instanceof Text) return `"${escapeString(value.bytes)}"`;
  if (value instanceof Float) return stringOfFloat(value.value);
  return typeof value === 'object' ? '_' : String(value);
}

function describe(exception: Block, runtime: Runtime): string {
  if (isStdlibException(exception, 'Out_of_memory')) return 'Out of memory';
  if (isStdlibException(exception, 'Stack_overflow')) return 'Stack overflow';
  for (const [name, width, wording] of located) {
    if (!isStdlibException(exception, name)) continue;
    const [file, line, column] = fieldsOf(exception.first as Block) as [Text, number, number];
    return `File "${file.bytes}", line ${line}, characters ${column}-${Number(column) + width}: ${wording}`;
  }
  const args = fieldsOf(exception).map(describeArgument);
  return runtime.exceptions.nameOf(exception.tag) + (args.length > 0 ? `(${args.join(', ')})` : '');
}

export const printexc: Implementation = {
  source: `
let register_printer printer = printers := printer :: !printers
let to_string e =
  match List.find_map (fun printer -> try printer e with _ -> None) !printers with
  | Some text -> text
  | None -> to_string_default e
let print f x = try f x with e -> prerr_endline ("Uncaught exception: " ^ to_string e); raise e
let record_backtrace wanted = recording := wanted
let backtrace_status () = !recording
let get_backtrace () = ""
let print_backtrace = ignore
`,
  natives: (runtime) => ({
    printers: new Block(0, nil),
    recording: new Block(0, truth(false)),
    to_string_default: (exception: Block) => runtime.text(describe(exception, runtime)),
  }),
};

const stepsPerSecond = 20_000_000;

export const sys: Implementation = {
  source: `
let opaque_identity = Fun.id
let getenv _ = raise Not_found
let getenv_opt _ = None
let rename path _ = remove path
let mkdir path _ = remove path
let getcwd () = remove "."
`,
  natives: ({ machine, terminal }) => ({
    ...Object.fromEntries(
      ['file_exists', 'is_directory', 'is_regular_file', 'remove', 'command', 'chdir', 'rmdir', 'readdir'].map(
        (name) => [name, outOfReach],
      ),
    ),
    argv: new Vector([new Text(encodeUtf8(terminal.file ?? 'weft'))]),
    executable_name: new Text('weft'),
    interactive: new Block(0, truth(!terminal.isQuery && terminal.file === undefined)),
    time: () => new Float(machine.steps / stepsPerSecond),
    os_type: new Text('Unix'),
    unix: truth(true),
    win32: truth(false),
    cygwin: truth(false),
    big_endian: truth(false),
    word_size: 64,
    int_size: 63,
    max_string_length: maxStringLength,
    max_array_length: maxArrayLength,
    ocaml_version: new Text('5.3.0'),
  }),
};
