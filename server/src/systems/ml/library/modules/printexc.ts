import type { LibraryModule } from '../module';

export const printexcModule: LibraryModule = {
  name: 'Printexc',
  description: 'Exceptions as text.',
  values: {
    to_string: ['exn -> string', "The exception's name and its simple arguments."],
    to_string_default: ['exn -> string', '`Printexc.to_string` without the registered printers.'],
    register_printer: ['(exn -> string option) -> unit', 'Adds a function that `Printexc.to_string` asks first.'],
    print: [
      "('a -> 'b) -> 'a -> 'b",
      'Calls the function; if it raises, reports that on `stderr` and raises it again.',
    ],
    record_backtrace: ['bool -> unit', 'Sets the flag that `backtrace_status` reads; Weft records no backtraces.'],
    backtrace_status: ['unit -> bool', 'Whether backtraces have been asked for.'],
    get_backtrace: ['unit -> string', 'The empty string, since Weft records no backtraces.'],
    print_backtrace: ['out_channel -> unit', 'Prints nothing, since Weft records no backtraces.'],
  },
};
