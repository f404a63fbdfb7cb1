/** A format is its text. Once it has all its arguments it becomes a list of pieces, which `Printf` or `Format` prints. */
import type { Work } from '../../../../core/work';
import type { Shape } from '../compile/meanings';
import type { Runtime } from '../runtime';
import { escapeString } from '../../../../language/values/bytes';
import { invalidArgument } from '../values/exceptions';
import { Block, elementsOf, listOf, Text, type Value } from '../values/value';
import { convert } from '../natives/conversions';
import type { Implementation } from './implementation';
import { rewritten } from '../natives/pieces';

export const pieceShapes = {
  /** Text of the format itself, in which `Format` obeys `@`. */
  Literal: { tag: 0, size: 1 },
  Converted: { tag: 1, size: 1 },
  /** `%a` */
  Printer: { tag: 2, size: 2 },
  /** `%t` */
  Action: { tag: 3, size: 1 },
  /** `%!` */
  Flush: { constant: 0 },
} satisfies Record<string, Shape>;

interface Directive {
  readonly flags: string;
  readonly width: string;
  readonly precision: string | undefined;
  readonly letter: string;
}

interface Parsed {
  readonly parts: readonly (Directive | Block)[];
  readonly arity: number;
}

const syntax = /%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?(?:[lnL](?=[diuxXo]))?([^]?)|(?:@%%|@@|[^%])+/g;

const argumentsOf = ({ width, precision, letter }: Directive): number =>
  Number(width === '*') + Number(precision === '*') + (letter === 'a' ? 2 : letter === '!' ? 0 : 1);

function parse(format: string): Parsed {
  const parts: (Directive | Block)[] = [];
  let arity = 0;
  for (const [whole, flags, width, precision, letter] of format.matchAll(syntax)) {
    if (letter === undefined) parts.push(new Block(pieceShapes.Literal.tag, new Text(whole.replace(/@%%/g, '@%'))));
    else if (letter === '%' || letter === '@') parts.push(new Block(pieceShapes.Converted.tag, new Text(letter)));
    else if (letter !== ',') {
      if (!/[diuxXolnLNsScCfFeEgGhHbBat!]/.test(letter)) throw invalidArgument(`Printf: bad conversion %${letter}`);
      const directive = { flags, width, precision, letter };
      parts.push(directive);
      arity += argumentsOf(directive);
    }
  }
  return { parts, arity };
}

const parsedFormats = new WeakMap<Text, Parsed>();

function parsed(format: Text, { machine }: Runtime): Parsed {
  machine.touch(64 * format.bytes.length);
  if (!parsedFormats.has(format)) parsedFormats.set(format, parse(format.bytes));
  return parsedFormats.get(format)!;
}

/** Takes the directive's arguments from the end of `args`. */
function* pieceOf({ flags, width, precision, letter }: Directive, args: Value[], runtime: Runtime): Work<Value> {
  if (letter === '!') return pieceShapes.Flush.constant;
  if (letter === 'a') return new Block(pieceShapes.Printer.tag, args.pop(), args.pop());
  if (letter === 't') return new Block(pieceShapes.Action.tag, args.pop());
  const number = (written: string): number => Number(written === '*' ? args.pop() : written);
  const columns = number(width);
  const digits = precision === undefined ? undefined : Math.abs(number(precision));
  runtime.machine.allocate(2000 + Math.abs(columns) + (digits ?? 0));
  let value = args.pop()!;
  if (letter === 'S') value = new Text(`"${yield* rewritten(runtime.machine, (value as Text).bytes, escapeString)}"`);
  const text = convert({ flags, width: columns, precision: digits, letter }, value);
  return new Block(pieceShapes.Converted.tag, runtime.text(text));
}

export const printf: Implementation = {
  source: `
let rec gather count args finish = if count = 0 then finish args else fun arg -> gather (count - 1) (arg :: args) finish
let with_pieces format finish = gather (arity format) [] (fun args -> finish (pieces format args))
let print_to write finish target format =
  let print = function
    | Literal s | Converted s -> write target s
    | Printer (f, x) -> f target x
    | Action f -> f target
    | Flush -> ()
  in
  with_pieces format (fun pieces -> List.iter print pieces; finish target)
let kfprintf finish channel format = print_to output_string finish channel format
let kbprintf finish buffer format = print_to Buffer.add_string finish buffer format
let fprintf channel format = kfprintf ignore channel format
let bprintf buffer format = kbprintf ignore buffer format
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let ikfprintf finish target format = gather (arity format) [] (fun _ -> finish target)
let ifprintf target format = ikfprintf ignore target format
let ibprintf = ifprintf
let text_of = function Literal s | Converted s -> s | Printer (f, x) -> f () x | Action f -> f () | Flush -> ""
let ksprintf finish format = with_pieces format (fun pieces -> finish (List.fold_left (fun s piece -> s ^ text_of piece) "" pieces))
let kprintf = ksprintf
let sprintf format = ksprintf Fun.id format
`,
  natives: (runtime) => ({
    arity: (format: Text) => parsed(format, runtime).arity,
    *pieces(format: Text, lastFirst: Value) {
      const args = elementsOf(lastFirst);
      const { parts } = parsed(format, runtime);
      const pieces: Value[] = [];
      for (const part of parts) pieces.push(part instanceof Block ? part : yield* pieceOf(part, args, runtime));
      return listOf(pieces);
    },
  }),
};
