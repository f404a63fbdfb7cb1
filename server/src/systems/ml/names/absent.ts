/** What OCaml 5.3 has and Weft leaves out, so that naming it is no spelling mistake. */
import type { Namespace } from '../../../core/facts';

/** The names are split only when one is missed, which a correct program never does. */
const among = (names: string | undefined, name: string): boolean => names?.split(/\s+/).includes(name) ?? false;

const modules = `Arg ArrayLabels Atomic Bigarray Bytes BytesLabels Callback Complex Condition Digest Domain Dynarray
  Effect Ephemeron Filename Gc In_channel Int32 Int64 LargeFile Lazy Lexing ListLabels Map Marshal MoreLabels Mutex
  Nativeint Obj Oo Out_channel Parsing Scanf Semaphore Seq Set StdLabels Str StringLabels Type Uchar Unit Unix Weak
  Array.Floatarray Float.Array Float.ArrayLabels Hashtbl.Make Hashtbl.MakeSeeded Printexc.Slot Sys.Immediate64`;

const types = 'int32 int64 nativeint lazy_t floatarray';

/** By module. scripts/compare-library.ts checks that these and the library's own are all of OCaml's. */
const values = new Map(
  Object.entries({
    Stdlib: `__LOC__ __FILE__ __LINE__ __MODULE__ __POS__ __FUNCTION__ __LOC_OF__ __LINE_OF__ __POS_OF__ output
      output_binary_int output_value pos_out input really_input input_binary_int input_value pos_in
      valid_float_lexem unsafe_really_input do_at_exit do_domain_local_at_exit`,
    List: 'to_seq of_seq',
    String: `blit starts_with ends_with to_seq to_seqi of_seq get_utf_8_uchar is_valid_utf_8 get_utf_16be_uchar
      is_valid_utf_16be get_utf_16le_uchar is_valid_utf_16le get_uint8 get_int8 get_uint16_ne get_uint16_be
      get_uint16_le get_int16_ne get_int16_be get_int16_le get_int32_ne seeded_hash get_int32_be get_int32_le
      get_int64_ne get_int64_be get_int64_le unsafe_blit`,
    Char: 'seeded_hash',
    Array: 'shuffle to_seq to_seqi of_seq',
    Option: 'value fold to_result to_seq',
    Result: 'value fold equal compare to_seq',
    Either: 'map fold iter for_all equal compare',
    Fun: 'protect',
    Bool: '&& || seeded_hash',
    Int: 'seeded_hash',
    Float: 'fma signaling_nan quiet_nan erf erfc next_after min_max_num seeded_hash',
    Hashtbl: `randomize is_randomized rebuild stats to_seq to_seq_keys to_seq_values add_seq replace_seq of_seq
      seeded_hash_param`,
    Buffer: `blit add_utf_8_uchar add_utf_16le_uchar add_utf_16be_uchar add_subbytes add_substitute to_seq
      to_seqi add_seq of_seq add_uint8 add_int8 add_uint16_ne add_uint16_be add_uint16_le add_int16_ne add_int16_be
      add_int16_le add_int32_ne add_int32_be add_int32_le add_int64_ne add_int64_be add_int64_le`,
    Queue: 'to_seq add_seq of_seq',
    Stack: 'to_seq add_seq of_seq',
    Random: `int_in_range int32 int32_in_range nativeint nativeint_in_range int64 int64_in_range bits32 bits64
      nativebits`,
    'Random.State': `int_in_range int32 int32_in_range nativeint nativeint_in_range int64 int64_in_range bits32
      bits64 nativebits to_binary_string of_binary_string`,
    Printf: 'ikbprintf',
    Format: `pp_print_substring print_substring pp_print_bytes print_bytes pp_print_as print_as
      pp_print_substring_as print_substring_as pp_print_nothing pp_print_custom_break pp_print_if_newline
      print_if_newline pp_infinity pp_set_max_indent set_max_indent pp_get_max_indent get_max_indent check_geometry
      pp_set_geometry set_geometry pp_safe_set_geometry safe_set_geometry pp_update_geometry update_geometry
      pp_get_geometry get_geometry pp_set_max_boxes set_max_boxes pp_get_max_boxes get_max_boxes pp_over_max_boxes
      over_max_boxes pp_open_tbox open_tbox pp_close_tbox close_tbox pp_set_tab set_tab pp_print_tab print_tab
      pp_print_tbreak print_tbreak pp_set_ellipsis_text set_ellipsis_text pp_get_ellipsis_text get_ellipsis_text
      pp_open_stag open_stag pp_close_stag close_stag pp_set_tags set_tags pp_set_print_tags set_print_tags
      pp_set_mark_tags set_mark_tags pp_get_print_tags get_print_tags pp_get_mark_tags get_mark_tags
      pp_set_formatter_out_channel set_formatter_out_channel pp_set_formatter_output_functions
      set_formatter_output_functions pp_get_formatter_output_functions get_formatter_output_functions
      pp_set_formatter_out_functions set_formatter_out_functions pp_get_formatter_out_functions
      get_formatter_out_functions pp_set_formatter_stag_functions set_formatter_stag_functions
      pp_get_formatter_stag_functions get_formatter_stag_functions synchronized_formatter_of_out_channel
      get_std_formatter get_err_formatter stdbuf get_stdbuf get_str_formatter make_formatter
      make_synchronized_formatter formatter_of_out_functions make_symbolic_output_buffer
      clear_symbolic_output_buffer get_symbolic_output_buffer flush_symbolic_output_buffer add_symbolic_output_item
      formatter_of_symbolic_output_buffer pp_print_iter pp_print_seq pp_print_result pp_print_either kdprintf`,
    Printexc: `catch use_printers raw_backtrace_entries get_raw_backtrace print_raw_backtrace
      raw_backtrace_to_string raise_with_backtrace get_callstack default_uncaught_exception_handler
      set_uncaught_exception_handler backtrace_slots backtrace_slots_of_raw_entry raw_backtrace_length
      get_raw_backtrace_slot convert_raw_backtrace_slot get_raw_backtrace_next_slot exn_slot_id exn_slot_name
      string_of_extension_constructor`,
    Sys: `backend_type max_floatarray_length runtime_variant runtime_parameters poll_actions signal set_signal
      sigabrt sigalrm sigfpe sighup sigill sigint sigkill sigpipe sigquit sigsegv sigterm sigusr1 sigusr2 sigchld
      sigcont sigstop sigtstp sigttin sigttou sigvtalrm sigprof sigbus sigpoll sigsys sigtrap sigurg sigxcpu sigxfsz
      catch_break development_version ocaml_release enable_runtime_warnings runtime_warnings_enabled`,
  }),
);

/** `module` is `Stdlib` for the library's outermost names. */
export function isAbsent(module: string, namespace: Namespace, name: string): boolean {
  const path = module === 'Stdlib' ? name : `${module}.${name}`;
  if (namespace === 'value') return among(values.get(module), name);
  return among(namespace === 'module' ? modules : namespace === 'type' ? types : undefined, path);
}
