/** Layout keeps every token, so it works on the tokens, and a comment is just one more word. */
import type { Doc } from 'prettier';
import { builders, printer } from 'prettier/doc';
import type { FormatOptions, Item, Token } from '../../../core/system';
import { leadingText } from '../../../language/leading-text';
import type { Syntax } from './tree';

const { fill, group, indent, line } = builders;

/** The words up to the next `)` or top-level separator, as many on a line as fit. */
function sequence(words: string[], isType: boolean, ends: readonly string[]): Doc {
  const chunks: Doc[][] = [];
  let mayBreak = true;
  let previous = '';
  while (words.length > 0 && !ends.includes(words.at(-1)!)) {
    const word = words.pop()!;
    const doc = word === '(' ? group(['(', indent(sequence(words, isType, [')'])), words.pop()!]) : word;
    const clings = word === ',' || word === '.' || previous === '∀';
    if (chunks.length === 0 || (mayBreak && !clings)) chunks.push([doc]);
    else chunks.at(-1)!.push(clings ? '' : ' ', doc);
    previous = word;
    mayBreak = !isType || word === '->' || word === '→';
  }
  return fill(chunks.flatMap((chunk, index) => (index === 0 ? [chunk] : [line, chunk])));
}

function phraseDoc(keyword: string, rest: readonly string[]): Doc {
  const words = rest.toReversed();
  const separators = { '#unify': ['=', 'and'], '#subst': ['with', 'and'], '#assert_has': ['|-', '⊢'] }[keyword] ?? [
    '=>',
    '⇒',
    ':',
    '=',
  ];
  let isType = keyword === '#unify' || keyword === 'type';
  const parts: Doc[] = [
    keyword,
    separators.includes(rest[0]) || rest.length === 0 ? '' : ' ',
    indent(sequence(words, isType, separators)),
  ];
  for (let separator = words.pop(); separator; separator = words.pop()) {
    isType ||= separator === ':';
    const side = sequence(words, isType, separators);
    parts.push(
      indent(
        separator === 'and' || separator === 'with'
          ? [line, separator, ' ', side]
          : [' ', separator, group([line, side])],
      ),
    );
  }
  return group(parts);
}

export function format({ text, syntax: { phrase, tokens } }: Item<Syntax>, options: FormatOptions): string {
  const spelling = ({ start, end }: Token): string => text.slice(start, end);
  const leading = tokens.filter(({ start }) => !phrase || start < phrase.start);
  if (!phrase) return leadingText(text, leading, false);
  const [keyword, ...rest] = tokens.slice(leading.length).map(spelling);
  const layout = { printWidth: options.width, tabWidth: Math.max(options.indent, 1), useTabs: false };
  const { formatted } = printer.printDocToString(phraseDoc(keyword, rest), layout);
  return leadingText(text.slice(0, phrase.start), leading, true) + formatted;
}
