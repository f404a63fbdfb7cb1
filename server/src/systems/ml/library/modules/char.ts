import type { LibraryModule } from '../module';

export const charModule: LibraryModule = {
  name: 'Char',
  description: 'Characters, which are single bytes.',
  types: {
    t: ['type t = char', 'Another name for `char`.'],
  },
  values: {
    code: ['char -> int', "The character's code, from 0 to 255."],
    chr: ['int -> char', 'The character with this code; raises `Invalid_argument` outside 0 to 255.'],
    unsafe_chr: ['int -> char', 'The character with this code, which is not checked.'],
    escaped: ['char -> string', 'The character as it would be written between single quotes.'],
    lowercase_ascii: ['char -> char', 'Turns A to Z into small letters, and leaves the rest alone.'],
    uppercase_ascii: ['char -> char', 'Turns a to z into capitals, and leaves the rest alone.'],
    compare: ['Char.t -> Char.t -> int', "The first character's code minus the second's."],
    equal: ['Char.t -> Char.t -> bool', 'Whether two characters are the same.'],
    hash: ['Char.t -> int', '`Hashtbl.hash` for characters.'],
  },
};
