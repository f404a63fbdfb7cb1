/** Layout keeps every token, so it works on the tokens and needs no tree. */
import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import type { FormatOptions, Item } from '../../../core/system';
import type { Lexeme } from '../../../language/tokens/cursor';
import { formatStably, leadingText, printed, sourceOf } from '../../../language/tokens/formatting';
import type { TokenSource } from '../../../language/tokens/token-source';
import { parseItem } from './parser';
import type { Syntax } from './tree';

type Source = TokenSource<Lexeme>;

const { fill, group, indent, line } = builders;

/** The words up to the next `)` or top-level separator, as many on a line as fit. */
function sequence(source: Source, isType: boolean, ends: readonly string[]): Doc {
  const parts: Doc[][] = [];
  while (!source.is('end-of-file') && !ends.includes(source.next.text)) {
    const previous = source.previous!.text;
    const clings = source.is(',') || source.is('.') || previous === '∀';
    const mayBreak = !isType || previous === '->' || previous === '→';
    if (parts.length === 0) parts.push([]);
    else if (mayBreak && !clings) parts.push([source.gap(line)], []);
    else if (!clings) parts.at(-1)!.push(source.gap(' '));
    parts
      .at(-1)!
      .push(
        source.is('(') ? group([source.take(), indent(sequence(source, isType, [')'])), source.take()]) : source.take(),
      );
  }
  return fill(parts);
}

const separatorsIn: Readonly<Record<string, readonly string[] | undefined>> = {
  '#unify': ['=', 'and'],
  '#subst': ['with', 'and'],
  '#assert_has': ['|-', '⊢'],
};

function phraseDoc(source: Source): Doc {
  const keyword = source.next.text;
  const separators = separatorsIn[keyword] ?? ['=>', '⇒', ':', '='];
  let isType = keyword === '#unify' || keyword === 'type';
  const parts = [source.take()];
  if (!source.is('end-of-file') && !separators.includes(source.next.text))
    parts.push(source.gap(' '), indent(sequence(source, isType, separators)));
  while (!source.is('end-of-file')) {
    const { text } = source.next;
    isType ||= text === ':';
    const side = (): Doc => sequence(source, isType, separators);
    const startsClause = text === 'and' || text === 'with';
    parts.push(
      indent(
        startsClause
          ? [source.gap(line), source.take(), source.gap(' '), side()]
          : [source.word(), group([source.gap(line), side()])],
      ),
    );
  }
  return group(parts);
}

function layOut({ text, syntax: { phrase, tokens } }: Item<Syntax>, options: FormatOptions): string {
  if (!phrase) return leadingText(text, tokens, false);
  const leading = tokens.filter(({ start }) => start < phrase.start);
  return (
    leadingText(text.slice(0, phrase.start), leading, true) +
    printed(phraseDoc(sourceOf(text, tokens, phrase)), options)
  );
}

export const format = (item: Item<Syntax>, options: FormatOptions): string | undefined =>
  formatStably(
    item,
    (current) => layOut(current, options),
    (text) => parseItem(text, 0),
  );
