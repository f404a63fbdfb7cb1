/** A format's text, cut into the parts that printing treats differently. */
import { invalidArgument } from '../values/exceptions';

export interface Directive {
  readonly kind: 'directive';
  readonly flags: string;
  readonly width: string;
  readonly precision: string | undefined;
  /** The `l` or `L` of `%ld` and `%Ld`. */
  readonly size: string;
  readonly letter: string;
}

export type Part =
  | Directive
  | { readonly kind: 'text'; readonly text: string }
  /** `%{…%}` prints the type of the inner format; `%(…%)` takes a format of that type, and then its arguments. */
  | { readonly kind: 'signature' | 'substitute'; readonly inner: readonly Part[] }
  /** `@[` and `@{`, with what stands between their `<` and `>`. */
  | { readonly kind: 'box' | 'tag'; readonly inner: readonly Part[] }
  | { readonly kind: 'break'; readonly spaces: number; readonly indent: number }
  /** `@<n>` gives the next text this width. */
  | { readonly kind: 'width'; readonly width: number }
  | { readonly kind: 'flush' | 'closeBox' | 'closeTag' | 'newline' | 'endLine' };

const directive = /%([-+ #0_]*)(\*|\d*)(?:\.(\*|\d*))?([lnL](?=[diuxXo]))?(\[\^?[^][^\]]*\]|[^]?)/y;
const plainText = /(?:@%%|@@|[^%])+/y;
const textBetweenCommands = /[^%@]+/y;
const command = /@(?:([[{])(?:<([^>]*)>)?|;(?:<\s*(-?\d+)\s*(-?\d*)\s*>)?|<\s*(-?\d+)\s*>|%%|[\]}\n.?, @])?/y;

const commands: Readonly<Record<string, Part>> = {
  '@]': { kind: 'closeBox' },
  '@}': { kind: 'closeTag' },
  '@\n': { kind: 'newline' },
  '@.': { kind: 'endLine' },
  '@?': { kind: 'flush' },
  '@,': { kind: 'break', spaces: 0, indent: 0 },
  '@%%': { kind: 'text', text: '%' },
  '@@': { kind: 'text', text: '@' },
  '@': { kind: 'text', text: '@' },
};

function commandOf([whole, opening, inside = '', spaces = '1', indent = '', width]: RegExpExecArray): Part {
  if (opening) return { kind: opening === '[' ? 'box' : 'tag', inner: parseFormat(inside, false) };
  if (width) return { kind: 'width', width: Number(width) };
  return commands[whole] ?? { kind: 'break', spaces: Number(spaces), indent: Number(indent) };
}

/** Formats may nest this deep, so that what walks them needs little stack. */
const deepest = 100;

/** Only with `hasBoxes` does `@` start a command. */
export function parseFormat(format: string, hasBoxes: boolean): Part[] {
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(format);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const until = (closing: string | undefined, depth: number): Part[] => {
    const parts: Part[] = [];
    while (at < format.length) {
      const match = take(directive);
      if (!match) {
        const text = take(hasBoxes ? textBetweenCommands : plainText)?.[0].replaceAll('@%%', '@%');
        parts.push(text === undefined ? commandOf(take(command)!) : { kind: 'text', text });
        continue;
      }
      const [whole, flags, width, precision, size = '', letter] = match;
      if (letter === closing) return parts;
      if (letter === '{' && depth < deepest) parts.push({ kind: 'signature', inner: until('}', depth + 1) });
      else if (letter === '(' && depth < deepest) parts.push({ kind: 'substitute', inner: until(')', depth + 1) });
      else if (letter === '%' || letter === '@') parts.push({ kind: 'text', text: letter });
      else if (letter === '!') parts.push({ kind: 'flush' });
      else if (/^([diuxXolnLNsScCfFeEgGhHbBatr]$|\[.)/s.test(letter))
        parts.push({ kind: 'directive', flags, width, precision, size, letter });
      else if (letter !== ',') throw invalidArgument(`Printf: bad conversion ${whole}`);
    }
    if (closing) throw invalidArgument(`Printf: the format has no %${closing}`);
    return parts;
  };
  return until(undefined, 0);
}

const stars = ({ width, precision }: Directive): number => Number(width === '*') + Number(precision === '*');

export function arityOf(parts: readonly Part[]): number {
  let count = 0;
  for (const part of parts) {
    if (part.kind === 'directive') count += stars(part) + (part.letter === 'a' ? 2 : 1);
    else if (part.kind === 'signature') count += 1;
    else if ('inner' in part) count += arityOf(part.inner) + Number(part.kind === 'substitute');
  }
  return count;
}

/** The first letter of each group stands for the type that they share. */
const sameType = ['iduxXolnLN', 'sS[', 'cC', 'fFeEgGhH', 'Bb', 'a', 't', 'r'];

/** A format that stands for the type of this one. */
export function signatureOf(parts: readonly Part[]): string {
  const signature = (part: Part): string => {
    if (part.kind === 'signature') return `%{${signatureOf(part.inner)}%}`;
    if (part.kind === 'substitute') return `%(${signatureOf(part.inner)}%)`;
    if (part.kind !== 'directive') return 'inner' in part ? signatureOf(part.inner) : '';
    if (part.flags.includes('_')) return part.letter === 'r' ? '%_r' : '';
    return `${'%i'.repeat(stars(part))}%${part.size}${sameType.find((group) => group.includes(part.letter[0]))![0]}`;
  };
  return parts.map(signature).join('');
}
