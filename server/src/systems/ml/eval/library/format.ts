import { Formatter, type BoxKind } from '../print/formatter';
import { unit, type Int, type Text } from '../values/value';
import { ByteBuffer } from './buffer';
import type { Output } from './channels';
import type { Implementation, Native } from './implementation';

const onStandardFormatter = [
  ...['string', 'char', 'int', 'float', 'bool', 'space', 'cut', 'newline', 'flush'].map((what) => `print_${what}`),
  ...['box', 'hbox', 'vbox', 'hvbox', 'hovbox'].map((box) => `open_${box}`),
  ...['print_break', 'force_newline', 'close_box', 'set_margin', 'get_margin'],
];

const source = `
${onStandardFormatter.map((name) => `let ${name} x = pp_${name} std_formatter x`).join('\n')}
let pp_print_char out c = pp_print_string out (String.make 1 c)
let pp_print_int out n = pp_print_string out (string_of_int n)
let pp_print_float out x = pp_print_string out (string_of_float x)
let pp_print_bool out b = pp_print_string out (string_of_bool b)
let pp_print_space out () = pp_print_break out 1 0
let pp_print_cut out () = pp_print_break out 0 0
let pp_print_list print out xs = List.iteri (fun i x -> if i > 0 then pp_print_cut out (); print out x) xs
let pp_print_array print out a = pp_print_list print out (Array.to_list a)
let pp_print_text out text =
  let each_part separator between print s =
    List.iteri (fun i part -> if i > 0 then between out (); print part) (String.split_on_char separator s)
  in
  each_part '\\n' pp_force_newline (each_part ' ' pp_print_space (pp_print_string out)) text
let pp_print_option print out option = Option.iter (print out) option
let print_piece out = function
  | Literal s -> obey out s
  | Converted s -> pp_print_string out s
  | Printer (f, x) -> f out x
  | Action f -> f out
  | Flush -> pp_print_flush out ()
let kfprintf finish out format = Printf.with_pieces format (fun pieces -> List.iter (print_piece out) pieces; finish out)
let fprintf out format = kfprintf ignore out format
let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format
let dprintf format = Printf.with_pieces format (fun pieces out -> List.iter (print_piece out) pieces)
let ifprintf = Printf.ifprintf
let ikfprintf = Printf.ikfprintf
let drain out buffer = pp_print_flush out (); let text = Buffer.contents buffer in Buffer.clear buffer; text
let flush_str_formatter () = drain str_formatter str_buffer
let to_string print finish format =
  Printf.with_pieces format (fun pieces ->
    let buffer = Buffer.create 0 in
    let out = formatter_of_buffer buffer in
    List.iter (print out) pieces;
    finish (drain out buffer))
let print_as_text out = function
  | (Printer _ | Action _) as piece -> pp_print_string out (Printf.text_of piece)
  | piece -> print_piece out piece
let kasprintf finish format = to_string print_piece finish format
let ksprintf finish format = to_string print_as_text finish format
let asprintf format = kasprintf Fun.id format
let sprintf format = ksprintf Fun.id format
`;

const directives =
  /@\[(?:<\s*([a-z]*)\s*(-?\d*)\s*>)?|@;(?:<\s*(-?\d+)\s*(-?\d*)\s*>)?|@<\s*(-?\d+)\s*>|@\{(?:<[^>]*>)?|@[^]?|[^@]+/g;

const boxKinds: readonly string[] = ['h', 'v', 'hv', 'hov', 'b'];

/** The width that `@<n>` has given to the formatter's next text. */
const announcedWidths = new WeakMap<Formatter, number>();

function printText(out: Formatter, text: string): void {
  out.text(text, announcedWidths.get(out));
  announcedWidths.delete(out);
}

/** Prints a format's own text, and does what its `@` directives say. */
function obey(out: Formatter, text: string): void {
  for (const [whole, box = '', indent, spaces = '1', offset, width] of text.matchAll(directives)) {
    const start = whole.slice(0, 2);
    if (start === '@[') out.open(boxKinds.includes(box) ? (box as BoxKind) : 'b', Number(indent ?? 0));
    else if (start === '@]') out.close();
    else if (start === '@ ' || start === '@;') out.break(Number(spaces), Number(offset ?? 0));
    else if (start === '@,') out.break(0);
    else if (start === '@\n') out.newline();
    else if (start === '@.' || start === '@?') out.flush(start === '@.' ? '\n' : '');
    else if (start === '@@' || start === '@%') printText(out, start[1]);
    else if (width !== undefined) announcedWidths.set(out, Number(width));
    else if (start !== '@{' && start !== '@}') printText(out, whole);
  }
}

export const format: Implementation = {
  source,
  natives: (runtime) => {
    const { machine } = runtime;
    const action =
      <Argument>(act: (out: Formatter, argument: Argument) => void): Native =>
      (out: Formatter, argument: Argument) => {
        machine.allocate(1000);
        act(out, argument);
        return unit;
      };
    const opening = (box: BoxKind): Native => action((out, indent: Int) => out.open(box, Number(indent)));
    const ofBuffer = (buffer: ByteBuffer): Formatter => new Formatter((text) => buffer.add(text, machine));
    const ofChannel = (channel: Output): Formatter =>
      new Formatter((text) => (machine.touch(16 * text.length), channel.write(text)));
    const sharedBuffer = new ByteBuffer();
    return {
      std_formatter: runtime.formatter,
      err_formatter: runtime.errorFormatter,
      str_buffer: sharedBuffer,
      str_formatter: ofBuffer(sharedBuffer),
      formatter_of_buffer: ofBuffer,
      formatter_of_out_channel: ofChannel,
      obey: action((out, { bytes }: Text) => (machine.allocate(60 * bytes.length), obey(out, bytes))),
      pp_print_string: action((out, { bytes }: Text) => (machine.touch(16 * bytes.length), printText(out, bytes))),
      pp_print_break: (out: Formatter, spaces: Int, indent: Int) => {
        machine.allocate(1000 + Math.abs(Number(spaces)));
        out.break(Number(spaces), Number(indent));
        return unit;
      },
      pp_force_newline: action((out) => out.newline()),
      pp_print_newline: action((out) => out.flush('\n')),
      pp_print_flush: action((out) => out.flush()),
      pp_open_box: opening('b'),
      pp_open_hbox: opening('h'),
      pp_open_vbox: opening('v'),
      pp_open_hvbox: opening('hv'),
      pp_open_hovbox: opening('hov'),
      pp_close_box: action((out) => out.close()),
      pp_set_margin: action((out, margin: Int) => out.setMargin(Number(margin))),
      pp_get_margin: (out: Formatter, _: Int) => out.margin,
    };
  },
};
