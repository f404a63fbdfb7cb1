import type { LibraryModule } from '../module';

export const bufferModule: LibraryModule = {
  name: 'Buffer',
  description: 'Strings that are built piece by piece.',
  types: {
    t: ['type t', 'Text that can grow at its end.'],
  },
  values: {
    create: ['int -> Buffer.t', 'An empty buffer; the number is a guess at its size, and it grows as needed.'],
    contents: ['Buffer.t -> string', 'The text so far.'],
    to_bytes: ['Buffer.t -> bytes', 'The text so far, as bytes.'],
    sub: ['Buffer.t -> int -> int -> string', '`sub b start length` is that part of the text.'],
    nth: ['Buffer.t -> int -> char', 'The character at this position, counting from 0.'],
    length: ['Buffer.t -> int', 'How many bytes the buffer holds.'],
    clear: ['Buffer.t -> unit', 'Empties the buffer.'],
    reset: ['Buffer.t -> unit', 'Empties the buffer, as `Buffer.clear` does.'],
    truncate: ['Buffer.t -> int -> unit', 'Keeps only the first `n` bytes.'],
    output_buffer: ['out_channel -> Buffer.t -> unit', 'Writes the text so far to the channel.'],
    add_char: ['Buffer.t -> char -> unit', 'Appends a character.'],
    add_string: ['Buffer.t -> string -> unit', 'Appends a string.'],
    add_bytes: ['Buffer.t -> bytes -> unit', 'Appends bytes.'],
    add_substring: [
      'Buffer.t -> string -> int -> int -> unit',
      'Appends part of a string, given by its start and length.',
    ],
    add_channel: ['Buffer.t -> in_channel -> int -> unit', 'Reads so many bytes from the channel, and appends them.'],
    add_buffer: ['Buffer.t -> Buffer.t -> unit', "Appends the second buffer's text to the first."],
  },
};
