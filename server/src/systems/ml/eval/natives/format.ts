/** The commands of a formatter's layout. library/format.ml passes what they lay out to the formatter's functions. */
import { Formatter, type BoxKind, type Gap, type Output } from '../print/formatter';
import { maxInt } from '../values/integers';
import { Block, listOf, pair, Text, unit, type Int, type Value } from '../values/value';
import type { Native, Natives, World } from './native';

/** In the order of the constructors of `InternalFormat.box`. */
export const boxKinds: readonly BoxKind[] = ['h', 'v', 'hv', 'hov', 'b'];

/** The tags of the constructors of `ready`. */
const tags = { text: 0, spaces: 1, indent: 2, openMark: 3, closeMark: 4 };

function valueOf(output: Output): Value {
  if (output.kind === 'newline') return 0;
  return new Block(tags[output.kind], 'count' in output ? output.count : new Text(output.text));
}

/** No line is wider than this, and sums of such widths stay exact. */
const columns = (count: Value): number => Math.max(-(2 ** 31), Math.min(Number(count), 2 ** 31));

const gapOf = ({ first, second, third }: Block): Gap => [
  (first as Text).bytes,
  columns(second!),
  (third as Text).bytes,
];

export function formatNatives(world: World): Natives {
  const run = (layout: Formatter, command: () => void): Value => {
    const outputs = layout.collect(command);
    world.machine.allocate(500 + 200 * outputs.length);
    world.machine.touch(16 * layout.tabStops);
    return listOf(outputs.map(valueOf));
  };
  const simple =
    (method: 'close' | 'newline' | 'ifNewline' | 'openTable' | 'closeTable' | 'tabStop' | 'flush'): Native =>
    (layout: Formatter) =>
      run(layout, () => layout[method]());
  return {
    create: () => (world.machine.allocate(1000), new Formatter(() => {})),
    standard: (descriptor: number) => (descriptor === 1 ? world.formatter : world.errorFormatter),
    text: (layout: Formatter, width: Int, { bytes }: Text) => run(layout, () => layout.text(bytes, columns(width))),
    open: (layout: Formatter, box: number, indent: Int) =>
      run(layout, () => layout.open(boxKinds[box], columns(indent))),
    close: simple('close'),
    break: (layout: Formatter, fits: Block, breaks: Block) =>
      run(layout, () => layout.customBreak(gapOf(fits), gapOf(breaks))),
    newline: simple('newline'),
    if_newline: simple('ifNewline'),
    open_table: simple('openTable'),
    close_table: simple('closeTable'),
    tab_stop: simple('tabStop'),
    tab: (layout: Formatter, spaces: Int, indent: Int) =>
      run(layout, () => layout.tab(columns(spaces), columns(indent))),
    mark: (layout: Formatter, tag: Value) =>
      run(layout, () => layout.markTag(tag instanceof Block ? (tag.first as Text).bytes : undefined)),
    flush: simple('flush'),
    geometry: (layout: Formatter) => pair(layout.maxIndent, layout.margin),
    set_margin: (layout: Formatter, margin: Int) => (layout.setMargin(Number(margin)), unit),
    set_max_indent: (layout: Formatter, column: Int) => (layout.setMaxIndent(Number(column)), unit),
    max_boxes: ({ maxBoxes }: Formatter) => (Number.isSafeInteger(maxBoxes) ? maxBoxes : maxInt),
    set_max_boxes: (layout: Formatter, depth: Int) => ((layout.maxBoxes = Number(depth)), unit),
    depth: (layout: Formatter) => layout.depth,
    ellipsis: (layout: Formatter) => new Text(layout.ellipsis),
    set_ellipsis: (layout: Formatter, { bytes }: Text) => ((layout.ellipsis = bytes), unit),
  };
}
