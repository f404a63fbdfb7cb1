import { styleText } from 'node:util';

export type Style = 'bold' | 'dim' | 'red' | 'yellow' | 'blue' | 'green';

export type Painter = (style: Style, text: string) => string;

export function painterFor(stream: NodeJS.WriteStream): Painter {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const coloured = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY && !NO_COLOR && TERM !== 'dumb';
  return coloured ? (style, text) => styleText(style, text, { validateStream: false }) : (_, text) => text;
}

/** Replaces the characters that a terminal would obey, one for one, so that a file cannot control it. */
export const harmless = (text: string): string =>
  text.replace(/[^\n\t -~\xa0-\u2029\u202f-\u2065\u206a-\uffff]/g, '\ufffd');

export function complain(message: string): void {
  process.stderr.write(`weft: ${harmless(message)}\n`);
}
