/** What OCaml 5.3 has and Weft leaves out, so that naming it is no spelling mistake. */
import type { Namespace } from '../../../core/facts';

/** The names are split only when one is missed, which a correct program never does. */
const among = (names: string | undefined, name: string): boolean => names?.split(/\s+/).includes(name) ?? false;

const modules = `Atomic Bigarray BytesLabels Callback CamlinternalFormat CamlinternalFormatBasics CamlinternalLazy
  CamlinternalMod CamlinternalOO Condition Digest Domain Dynlink Effect Ephemeron Gc Marshal MoreLabels Mutex Nativeint
  Obj Oo Parsing Semaphore Std_exit StdLabels Str Thread Type Unix UnixLabels Weak Array.Floatarray
  ArrayLabels.Floatarray Float.Array Float.ArrayLabels Printexc.Slot Sys.Immediate64 OUnit OUnitDiff OUnitTest OUnit2.Conf`;

const types = 'nativeint floatarray extension_constructor eff continuation';

const nativeDraws = 'nativeint nativeint_in_range nativebits';

/** By module. scripts/compare-library.ts checks that these and the library's own are all of OCaml's. */
const values = new Map(
  Object.entries({
    Random: nativeDraws,
    'Random.State': nativeDraws,
    Int64: 'of_nativeint to_nativeint',
    Format: 'synchronized_formatter_of_out_channel make_synchronized_formatter',
    Printexc: 'string_of_extension_constructor',
    In_channel: 'input_bigarray really_input_bigarray',
    Out_channel: 'output_bigarray',
    OUnit2: 'assert_command bracket_tmpfile bracket_tmpdir with_bracket_chdir logf in_testdata_dir',
  }),
);

/** `module` is `Stdlib` for the library's outermost names. */
export function isAbsent(module: string, namespace: Namespace, name: string): boolean {
  const path = module === 'Stdlib' ? name : `${module}.${name}`;
  if (namespace === 'value') return among(values.get(module), name);
  return among(namespace === 'module' ? modules : namespace === 'type' ? types : undefined, path);
}

/** Opening one of these gives the library's modules, such as `List`, other members and types. */
export const replacesLibrary = (module: string): boolean =>
  among('StdLabels MoreLabels Base Core Core_kernel Batteries Containers', module);
