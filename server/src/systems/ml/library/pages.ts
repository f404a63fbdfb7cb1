/** The library's interfaces as pages, which is where "go to definition" leads, and their doc comments as descriptions. */
import { texts } from '../../../../../library/interfaces';
import { keyOf, type LibraryTarget, type Namespace } from '../../../core/facts';
import { shift, type Span } from '../../../core/span';
import type { NameSymbol } from '../../../core/symbol';
import type { LibraryPage } from '../../../core/system';
import { docCommentBefore, docText } from '../../../core/trivia';
import { parseLibraryItem } from '../../../language/syntax/parse-item';
import type { Phrase } from '../../../language/syntax/tree';
import { declaredNames, phrasesIn } from '../names/declared-names';
import { fileNameOf } from './library';

/** The types that the checker itself declares. */
const builtIn = `(** A whole number of 63 bits. *)
type int

(** A whole number of 32 bits. *)
type int32

(** A whole number of 64 bits. *)
type int64

(** A floating-point number of 64 bits. *)
type float

(** One byte, such as \`'a'\`. *)
type char

(** A sequence of bytes that cannot be changed. *)
type string

(** A sequence of bytes that can be changed. *)
type bytes

(** A truth value. *)
type bool = false | true

(** The type with one value, \`()\`, for results that carry no information. *)
type unit = ()

(** An exception. Each \`exception\` item adds a constructor to it. *)
type exn

(** A linked list that cannot be changed. *)
type 'a list = [] | ( :: ) of 'a * 'a list

(** A fixed number of cells that can be changed. *)
type 'a array

(** A value that may be missing. *)
type 'a option = None | Some of 'a

(** A value that is computed when it is first needed. *)
type +'a lazy_t

(** A format string, with the types of the arguments that it asks for. *)
type ('a, 'b, 'c, 'd, 'e, 'f) format6

`;

interface Described extends Span {
  readonly description: string | undefined;
}

interface File {
  readonly text: string;
  /** By the module or module type that they are in, such as `Map.S`, and then by key. */
  readonly names: Map<string, Map<string, Described>>;
}

const files = new Map<string, File>();

function read(module: string, source: string): File {
  const text = module === 'Stdlib' ? source.replace('\n\n', () => `\n\n${builtIn}`) : source;
  const names = new Map<string, Map<string, Described>>();
  for (let start = 0; start < text.length;) {
    const { syntax, length } = parseLibraryItem(text, start, true);
    const own = text.slice(start, start + length);
    const add = (within: string, phrase: Phrase): void => {
      if (!names.has(within)) names.set(within, new Map());
      for (const { namespace, name, extent, isPart } of declaredNames(phrase)) {
        const description = isPart
          ? undefined
          : docCommentBefore(own, syntax.comments, own.lastIndexOf('\n', extent.start) + 1);
        names.get(within)!.set(keyOf(namespace, name.name), { ...shift(name, start), description });
      }
      if (phrase.kind === 'module' || phrase.kind === 'module-type')
        for (const inner of phrasesIn(phrase)) add(`${within}.${phrase.name.name}`, inner);
    };
    add(module, syntax.phrase);
    start += length;
  }
  return { text, names };
}

function fileOf(module: string): File | undefined {
  const [outermost] = module.split('.');
  const name = outermost && fileNameOf(outermost);
  if (!files.has(outermost) && Object.hasOwn(texts, name)) files.set(outermost, read(outermost, texts[name]));
  return files.get(outermost);
}

/** Symbols and targets both name a module by its path. A module of the outermost level is its own page. */
export function libraryTargetOf({ path, namespace, name }: NameSymbol): LibraryTarget {
  return { module: path.length > 0 ? path.join('.') : name, namespace, name };
}

export function describeLibraryName(module: string, namespace: Namespace, name: string): string | undefined {
  const file = fileOf(module);
  if (file && namespace === 'module' && name === module)
    return docText(file.text.slice(0, file.text.indexOf('*)') + 2));
  return file?.names.get(module)?.get(keyOf(namespace, name))?.description;
}

export function describeLibrarySymbol(symbol: NameSymbol): string | undefined {
  const { module, namespace, name } = libraryTargetOf(symbol);
  return describeLibraryName(module, namespace, name);
}

export function libraryPage(module: string): LibraryPage | undefined {
  const file = fileOf(module);
  const places = file?.names.get(module);
  return file && places && { module: module.split('.')[0], text: file.text, places };
}
