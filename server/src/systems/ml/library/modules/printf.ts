import type { LibraryModule } from '../module';

export const printfModule: LibraryModule = {
  name: 'Printf',
  description: 'Printing by format strings such as `"%d items\\n"`.',
  values: {
    printf: [
      "('a, out_channel, unit) format -> 'a",
      'Prints the format, with each `%` conversion filled by an argument.',
    ],
    eprintf: ["('a, out_channel, unit) format -> 'a", '`printf` to `stderr`.'],
    fprintf: ["out_channel -> ('a, out_channel, unit) format -> 'a", '`printf` to a channel.'],
    sprintf: ["('a, unit, string) format -> 'a", 'Fills in the format and gives the text as a string.'],
    bprintf: ["Buffer.t -> ('a, Buffer.t, unit) format -> 'a", 'Fills in the format and appends the text to a buffer.'],
    ifprintf: ["'a -> ('b, 'a, 'c, unit) format4 -> 'b", 'Takes the arguments of `fprintf` and prints nothing.'],
    ibprintf: [
      "Buffer.t -> ('a, Buffer.t, unit) format -> 'a",
      'Takes the arguments of `bprintf` and appends nothing.',
    ],
    kfprintf: [
      "(out_channel -> 'a) -> out_channel -> ('b, out_channel, unit, 'a) format4 -> 'b",
      '`fprintf`, which then passes the channel to the function.',
    ],
    ikfprintf: [
      "('a -> 'b) -> 'a -> ('c, 'a, 'd, 'b) format4 -> 'c",
      'Takes the arguments of `kfprintf`, prints nothing, and calls the function.',
    ],
    ksprintf: [
      "(string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b",
      '`sprintf`, which then passes the string to the function.',
    ],
    kprintf: ["(string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b", 'An older name for `ksprintf`.'],
    kbprintf: [
      "(Buffer.t -> 'a) -> Buffer.t -> ('b, Buffer.t, unit, 'a) format4 -> 'b",
      '`bprintf`, which then passes the buffer to the function.',
    ],
  },
};
