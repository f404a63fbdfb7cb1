/** A format is its text. Once it has all its arguments it becomes a list of pieces, which `Printf` or `Format` prints. */
import type { Work } from '../../../../core/work';
import { escapeString } from '../../../../language/values/bytes';
import type { BoxKind } from '../print/formatter';
import { failure, invalidArgument } from '../values/exceptions';
import { expectSort, sorts, type Sort } from '../values/sorts';
import { Block, elementsOf, Float, listOf, Text, type Value } from '../values/value';
import { convert, sortFor } from './conversions';
import { boxKinds } from './format';
import { arityOf, parseFormat, signatureOf, type Directive, type Part } from './format-syntax';
import type { Natives, World } from './native';
import { rewritten } from './pieces';

/** The constructors of `InternalFormat.piece`: those without arguments, and the tags of the others. */
const constants = { flush: 0, closeBox: 1, closeTag: 2, newline: 3, endLine: 4 };
const tags = { text: 0, printer: 1, action: 2, sized: 3, box: 4, tag: 5, break: 6 };

/** The formats that were parsed last, without boxes and with them. No census sees these, so they are few and short. */
const parsedFormats = [new Map<string, Part[]>(), new Map<string, Part[]>()];
const [mostKept, longestKept] = [500, 1000];

/** What a parsed format may take. */
const bytesPerCharacter = 500;

function parsed({ bytes }: Text, hasBoxes: boolean, { machine }: World): Part[] {
  if (bytes.length > longestKept) {
    machine.allocate(bytesPerCharacter * bytes.length);
    return parseFormat(bytes, hasBoxes);
  }
  machine.touch(64 * bytes.length);
  const known = parsedFormats[Number(hasBoxes)];
  if (known.size > mostKept) known.clear();
  if (!known.has(bytes)) known.set(bytes, parseFormat(bytes, hasBoxes));
  return known.get(bytes)!;
}

const isText = (piece: Value): piece is Block => piece instanceof Block && piece.tag === tags.text;

function boxOf(description: string): Block {
  const [, kind, indent] = /^[ \t]*([a-z]*)[ \t]*(-?\d+)?[ \t]*$/.exec(description) ?? [];
  const index = boxKinds.indexOf((kind === '' ? 'b' : kind) as BoxKind);
  if (index < 0) throw failure(`invalid box description "${escapeString(description)}"`);
  return new Block(tags.box, index, Number(indent ?? 0) + 0);
}

/** Gives a format's parts their arguments, which it takes from the end of `args`. */
class Filler {
  readonly pieces: Value[] = [];
  /** The width that `@<n>` has given to the next piece. */
  private announced: number | undefined;

  constructor(
    private readonly world: World,
    private readonly args: Value[],
    private readonly hasBoxes: boolean,
  ) {}

  *fill(parts: readonly Part[]): Work<void> {
    for (const part of parts) {
      yield* this.fillPart(part);
      if (this.world.machine.fuel < 0) yield;
    }
  }

  private *fillPart(part: Part): Work<void> {
    switch (part.kind) {
      case 'text':
        return this.add(this.text(part.text));
      case 'directive':
        return this.add(yield* this.converted(part));
      case 'signature':
        this.args.pop();
        return this.add(this.text(signatureOf(part.inner)));
      case 'substitute':
        return yield* this.fill(parsed(this.take(sorts.string) as Text, this.hasBoxes, this.world));
      case 'box':
        return this.add(boxOf(yield* this.textOf(part.inner)));
      case 'tag':
        return this.add(new Block(tags.tag, new Text(yield* this.textOf(part.inner))));
      case 'break':
        return this.add(new Block(tags.break, part.spaces, part.indent));
      case 'width':
        return void (this.announced = part.width);
      case 'flush':
      case 'closeBox':
      case 'closeTag':
      case 'newline':
      case 'endLine':
        return this.add(constants[part.kind]);
    }
  }

  private take(sort: Sort): Value {
    const value = this.args.pop()!;
    return this.world.machine.isGuarded ? expectSort(value, sort) : value;
  }

  private add(piece: Value): void {
    const width = this.announced;
    this.announced = undefined;
    this.world.machine.allocate(200);
    this.pieces.push(width !== undefined && isText(piece) ? new Block(tags.sized, width, piece.first) : piece);
  }

  private text(bytes: string): Block {
    return new Block(tags.text, this.world.text(bytes));
  }

  private *textOf(parts: readonly Part[]): Work<string> {
    const inner = new Filler(this.world, this.args, false);
    yield* inner.fill(parts);
    if (!inner.pieces.every(isText)) throw invalidArgument('Format: in Weft, %a and %t cannot name a box or a tag');
    return inner.pieces.map(({ first }) => (first as Text).bytes).join('');
  }

  private *converted({ flags, width, precision, size, letter }: Directive): Work<Value> {
    const { args, world } = this;
    if (/^[r[]/.test(letter) || flags.includes('_'))
      throw invalidArgument(`Printf: bad conversion %${flags}${letter[0]}`);
    if (letter === 'a') return new Block(tags.printer, args.pop(), args.pop());
    if (letter === 't') return new Block(tags.action, args.pop());
    const number = (written: string): number => Number(written === '*' ? this.take(sorts.int) : written);
    const columns = number(width);
    const digits = precision === undefined ? undefined : Math.abs(number(precision));
    world.machine.allocate(2000 + Math.abs(columns) + (digits ?? 0));
    let value = this.take(sortFor(letter, size));
    if (value instanceof Float) world.machine.charge(10 + Math.min(digits ?? 0, 1000));
    if (letter === 'S') value = new Text(`"${yield* rewritten(world.machine, value as Text, escapeString)}"`);
    return this.text(convert({ flags, width: columns, precision: digits, letter }, value));
  }
}

export const printfNatives = (world: World): Natives => ({
  arity: (format: Text) => arityOf(parsed(format, false, world)),
  signature: (format: Text) => world.text(signatureOf(parsed(format, false, world))),
  *pieces(hasBoxes: number, format: Text, lastFirst: Value) {
    const filler = new Filler(world, elementsOf(lastFirst), hasBoxes === 1);
    yield* filler.fill(parsed(format, hasBoxes === 1, world));
    return listOf(filler.pieces);
  },
});
