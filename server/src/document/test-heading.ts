import { error, type Diagnostic } from '../core/diagnostic';
import { noFacts } from '../core/facts';
import { withCommas } from '../core/limits';
import type { Span } from '../core/span';
import type { Parsed, System, Token } from '../core/system';
import { defaultTestLimits, testKey, type TestLimits } from '../core/testing';
import { quote } from '../core/text';
import { codeStart } from '../core/trivia';
import { checkedWith } from './containment';
import { tokensBefore } from './directive-tokens';
import type { Slot } from './slot';

/** `#test "NAME" [POINTS] [steps N] [trials N]`, on one line. */
export interface Heading extends Span {
  readonly name: string;
  readonly points: number;
  readonly limits: Partial<TestLimits>;
  readonly tokens: readonly Token[];
}

const keyword = /#test(?![\w'])/y;

export function startsWithTest(text: string, start: number): boolean {
  keyword.lastIndex = codeStart(text, start);
  return keyword.test(text);
}

/** A string or a word. A comment, `;;` or another directive ends the heading. */
const nextWord = /[ \t]*("(?:[^"\\\r\n]|\\.)*"|(?:(?!\(\*|;;)[^\s#])+)/y;

const example = 'as in `#test "reverse" 2`';

const numberIn = (word = ''): number => (/^\d[\d_]*(\.\d*)?$/.test(word) ? Number(word.replaceAll('_', '')) : NaN);

function parseHeading(text: string, itemStart: number): Parsed<Heading> {
  const start = codeStart(text, itemStart) - itemStart;
  const words: (Span & { readonly text: string })[] = [{ start, end: start + '#test'.length, text: '#test' }];
  nextWord.lastIndex = itemStart + words[0].end;
  for (let match; (match = nextWord.exec(text));) {
    const end = nextWord.lastIndex - itemStart;
    words.push({ start: end - match[1].length, end, text: match[1] });
  }

  const errors: Diagnostic[] = [];
  const complain = (at: Span, message: string): void =>
    void (errors.length > 0 || errors.push(error('syntax', at, message)));
  const rest = words.slice(1);
  const quoted = /^".*"$/.test(rest.at(0)?.text ?? '') ? rest.shift()!.text.slice(1, -1) : undefined;
  const quotes = /^[“”„]/.test(rest.at(0)?.text ?? '') ? 'straight double quotes, not curly ones' : 'double quotes';
  if (quoted === undefined) complain(rest.at(0) ?? words[0], `\`#test\` needs a name in ${quotes}, ${example}.`);
  const points = Number.isFinite(numberIn(rest.at(0)?.text)) ? numberIn(rest.shift()!.text) : 1;
  const limits: Partial<Record<keyof TestLimits, number>> = {};
  for (let at = 0; at < rest.length; at += 2) {
    const [word, amount] = [rest[at].text, numberIn(rest.at(at + 1)?.text)];
    if (word !== 'steps' && word !== 'trials') {
      const shape = 'After its name, a test may have its points, then `steps` and `trials`, each with a number.';
      complain(rest[at], `${quote(word)} cannot stand here.\n${shape}`);
    } else if (Number.isSafeInteger(amount) && amount > 0) limits[word] = amount;
    else complain(rest.at(at + 1) ?? rest[at], `\`${word}\` needs a whole number above 0, as in \`${word} 1000\`.`);
  }

  const { end } = words.at(-1)!;
  const tokens = words.map(({ start, end, text }): Token => {
    return { start, end, kind: text[0] === '"' ? 'string' : /\d/.test(text[0]) ? 'number' : 'keyword' };
  });
  const name = quoted?.replace(/\\(["\\])/g, '$1') ?? '';
  const lineEnd = text.indexOf('\n', itemStart + end);
  const reach = (lineEnd < 0 ? text.length : lineEnd) + 1 - itemStart;
  return { syntax: { start, end, name, points, limits, tokens }, length: end, reach, errors };
}

/** A `#test` line is an item in a tiny language of its own, like the `#system` line, so that every system has it. */
export const testHeading: System<Heading> = {
  name: 'test',
  description: '',
  keywords: [],
  parseItem: parseHeading,
  tokens: ({ text, syntax }) => [...tokensBefore(text, syntax.start), ...syntax.tokens],
  check({ syntax }, scope) {
    const limits: TestLimits = { ...(scope.testing?.limits ?? defaultTestLimits), ...syntax.limits };
    const about = {
      ...syntax.tokens[0],
      type: () => '#test "NAME" [POINTS] [steps N] [trials N]',
      notes: () => [
        'The test earns its points if all the assertions up to the next `#test` hold.',
        `Each may take ${withCommas(limits.steps)} steps, and \`#assert_forall\` tries ${limits.trials} inputs.`,
      ],
    };
    return { ...checkedWith([]), exports: new Map([[testKey, limits]]), facts: () => ({ ...noFacts, types: [about] }) };
  },
  sameExport: () => false,
  refuseName: () => undefined,
  complete: () => [],
};

export const headingOf = ({ system, item }: Slot): Heading | undefined =>
  system === testHeading ? (item.syntax as Heading) : undefined;
