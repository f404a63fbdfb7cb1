/** The three standard channels, which are all that a program can reach. */
import type { Terminal } from '../../../../core/system';
import type { Runtime } from '../runtime';
import { codesOf, encodeUtf8 } from '../../../../language/values/bytes';
import { raised, systemError } from '../values/exceptions';
import { Opaque, unit, type Int, type Text } from '../values/value';
import type { Natives } from './implementation';

abstract class Channel extends Opaque {
  readonly weight = 0;
  closed = false;

  protected demandOpen(): void {
    if (this.closed) throw systemError('Bad file descriptor');
  }
}

/** Holds bytes back until it is flushed, and turns them into text. */
export class Output extends Channel {
  private pending = '';
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  /** Flushed before this one is written, so that the two keep their order. */
  sibling: Output | undefined;

  constructor(
    private readonly terminal: Terminal,
    private readonly stream: 'stdout' | 'stderr',
  ) {
    super();
  }

  write(bytes: string): void {
    this.demandOpen();
    this.append(bytes);
  }

  /** Even if the program has closed the channel. */
  append(bytes: string): void {
    this.sibling?.flush();
    this.pending += bytes;
  }

  get isFlushed(): boolean {
    return this.pending === '';
  }

  flush(most = Infinity): void {
    if (this.isFlushed) return;
    const text = this.decoder.decode(codesOf(this.pending.slice(0, most)), { stream: true });
    this.pending = this.pending.slice(most);
    this.terminal.write(this.stream, text);
  }
}

export class Input extends Channel {
  private line = '';

  constructor(private readonly nextLine: () => string | undefined) {
    super();
  }

  /** At most `most` bytes of the current line, with its ending. */
  read(most: number): string {
    this.demandOpen();
    if (this.line === '') {
      const line = this.nextLine();
      if (line === undefined) throw raised('End_of_file');
      this.line = `${encodeUtf8(line)}\n`;
    }
    const taken = this.line.slice(0, most);
    this.line = this.line.slice(taken.length);
    return taken;
  }
}

export function outOfReach(path: Text): never {
  throw systemError(`${path.bytes}: files and processes are out of reach in Weft`);
}

export const channelNatives = (runtime: Runtime): Natives => ({
  stdin: runtime.stdin,
  stdout: runtime.stdout,
  stderr: runtime.stderr,
  output_string: (channel: Output, { bytes }: Text) => {
    runtime.machine.touch(16 * bytes.length);
    channel.write(bytes);
    return unit;
  },
  output_byte: (channel: Output, code: Int) => {
    channel.write(String.fromCharCode(Number(BigInt.asUintN(8, BigInt(code)))));
    return unit;
  },
  input_byte: (channel: Input) => channel.read(1).charCodeAt(0),
  input_line: (channel: Input) => runtime.text(channel.read(Infinity).slice(0, -1)),
  close: (channel: Channel) => ((channel.closed = true), unit),
  open_in: outOfReach,
  in_channel_length: () => {
    throw systemError('Illegal seek');
  },
});

/** Output is flushed at every pause of the machine, so `flush` has nothing to do. */
export const channelSource = `
let flush = ignore
let flush_all = ignore
let output_char = output_byte
let output_bytes = output_string
let output_substring channel s start length =
  if String.fits s start length then output_string channel (String.sub s start length)
  else invalid_arg "output_substring"
let print_char c = output_char stdout c
let print_string s = output_string stdout s
let print_bytes = print_string
let print_int n = print_string (string_of_int n)
let print_float x = print_string (string_of_float x)
let print_newline () = print_string "\\n"
let print_endline s = print_string s; print_newline ()
let prerr_char c = output_char stderr c
let prerr_string s = output_string stderr s
let prerr_bytes = prerr_string
let prerr_int n = prerr_string (string_of_int n)
let prerr_float x = prerr_string (string_of_float x)
let prerr_newline () = prerr_string "\\n"
let prerr_endline s = prerr_string s; prerr_newline ()
let input_char = input_byte
let really_input_string channel length = String.init length (fun _ -> input_char channel)
let read_line () = input_line stdin
let read_int () = int_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())
let open_in_bin = open_in
let open_out = open_in
let open_out_bin = open_in
let open_in_gen _ _ path = open_in path
let open_out_gen = open_in_gen
let out_channel_length = in_channel_length
let seek_in channel _ = in_channel_length channel
let seek_out = seek_in
let set_binary_mode_in _ _ = ()
let set_binary_mode_out = set_binary_mode_in
let close_in = close
let close_in_noerr = close
let close_out = close
let close_out_noerr = close
`;
