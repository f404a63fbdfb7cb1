/** Beginners' mistakes that span several tokens. Each is known by the token at which the parser stopped. */
import { quote } from '../../../core/text';
import type { ParseFailure } from '../parser';
import type { TokenKind } from '../tokens';
import { guessed, insertion, placeholder, replaced, word, type Change, type Move } from './changes';
import { closingBrackets, isOpeningBracket, keywordForms, operandEnds, operandStarts } from './grammar';
import {
  constraintWithoutType,
  moduleAsType,
  smallModuleName,
  bareFunctorArgument,
  definitionInSignature,
  halfTypedEnd,
  parameterWithoutSignature,
} from './module-habits';
import { annotatedParts, commaInType, foreignRecord } from './punctuation-habits';
import type { Placed } from './token-stream';

type Habit = (tokens: readonly Placed[], stop: number, failure: ParseFailure) => Move[];

/** The index after the brackets that open at `index`; with a `step` of -1, before those that close there. */
function skipOperand(tokens: readonly Placed[], index: number, step: 1 | -1): number {
  let depth = 0;
  do {
    const { kind } = tokens[index];
    depth += step * (Number(isOpeningBracket(kind)) - Number(closingBrackets.has(kind)));
    index += step;
  } while (depth > 0 && index >= 0 && index < tokens.length - 1);
  return index;
}

/** The first index from `from` on that is past the end of its line, or that holds one of the kinds. */
function endOnLine(tokens: readonly Placed[], from: number, ...kinds: TokenKind[]): number {
  let index = from;
  while (!kinds.includes(tokens[index].kind) && index < tokens.length - 1 && !tokens[++index].startsLine);
  return index;
}

/** `let f x = | [] -> …`. The last parameter is the likeliest subject. */
const missingMatch: Habit = (tokens, stop) => {
  if (tokens[stop].kind !== '|' || tokens[stop - 1]?.kind !== '=') return [];
  const reason = 'The cases that follow need `match … with` or `function` before them.';
  const moves: Move[] = [];
  for (let index = stop - 2; tokens[index]?.kind === 'name' && tokens[index - 1]?.kind === 'name'; index--) {
    const words = [word('match'), guessed(tokens[index].text), word('with')];
    moves.push({ cost: 7 + moves.length, changes: [insertion(tokens[stop], words, reason)] });
  }
  return moves.slice(0, 3);
};

/** `| n < 0 -> …` */
const missingGuard: Habit = (tokens, stop) => {
  const name = tokens[stop - 1];
  if (name?.kind !== 'name' || name.supplied || !['|', 'with'].includes(tokens[stop - 2]?.kind)) return [];
  if (!/^([<>=]|!=|mod)/.test(tokens[stop].text)) return [];
  const reason = `A pattern cannot hold a condition: that goes after \`when\`, as in \`n when n > 0\`.`;
  return [{ cost: 8, changes: [insertion(tokens[stop], [word('when'), guessed(name.text)], reason)] }];
};

/** `| f x -> …`, or `| f x` without a pattern at all. */
const expressionAsPattern: Habit = (tokens, stop) => {
  let start = stop;
  for (; !['|', 'with', 'function'].includes(tokens[start - 1]?.kind); start--) {
    if (start === 0 || tokens[start].startsLine || ['->', 'when'].includes(tokens[start - 1].kind)) return [];
  }
  if (start === stop || tokens[start].supplied) return [];
  const end = endOnLine(tokens, start, '->');
  if (tokens[end].kind !== '->')
    return [
      { cost: 9.5, changes: [{ ...insertion(tokens[start], [placeholder, word('->')]), expected: 'a pattern' }] },
    ];
  const reason = 'This is not a pattern: a pattern is made of names, constants and constructors, and computes nothing.';
  return [
    { cost: 13, changes: [{ at: tokens[start], removed: tokens.slice(start, end), words: [placeholder], reason }] },
  ];
};

/** `Node l x r`, or `Some f x`. */
const curriedConstructor: Habit = (tokens, stop, { wanted }) => {
  if (!operandStarts.has(tokens[stop].kind) || tokens[stop].startsLine || stop < 2) return [];
  const before = skipOperand(tokens, stop - 1, -1);
  if (tokens[before]?.kind !== 'capitalised' || !operandStarts.has(tokens[before + 1].kind)) return [];
  const commas: Change[] = [];
  let end = stop;
  for (; operandStarts.has(tokens[end].kind) && !tokens[end].startsLine; end = skipOperand(tokens, end, 1)) {
    commas.push(insertion(tokens[end], [word(',')]));
  }
  const name = quote(tokens[before].text);
  const reason = `A constructor's arguments go in one pair of parentheses after ${name}, with commas between them.\nIf it is meant as a function, its name must start with a small letter.`;
  const [open, close] = [insertion(tokens[before + 1], [word('(')], reason), insertion(tokens[end], [word(')')])];
  if (wanted !== '->' && ['Some', 'Ok', 'Error'].includes(tokens[before].text)) {
    const single = `${name} takes one argument, so a call after it needs parentheses.`;
    return [
      { cost: 7, changes: [{ ...open, reason: single }, close] },
      { cost: 7.5, changes: [{ ...open, reason: single }, ...commas, close] },
    ];
  }
  const moves = [{ cost: 7, changes: [open, ...commas, close] }];
  return wanted === '->' ? moves : [...moves, { cost: 7.5, changes: [open, close] }];
};

/** `List.map fun x -> …` */
const bareArgument: Habit = (tokens, stop) => {
  const at = tokens[stop];
  if (!keywordForms.has(at.kind) || at.kind === 'let' || at.startsLine) return [];
  if (!operandEnds.has(tokens[stop - 1]?.kind)) return [];
  const last = endOnLine(tokens, stop, 'in', ';');
  let end = stop;
  while (end < last && !closingBrackets.has(tokens[end].kind)) end = skipOperand(tokens, end, 1);
  const reason = `An argument that starts with \`${at.text}\` needs parentheses around it.`;
  return [{ cost: 10, changes: [insertion(at, [word('(')], reason), insertion(tokens[end], [word(')')])] }];
};

/** `if c then a; b else …` */
const bareStatements: Habit = (tokens, stop) => {
  if (tokens[stop].kind !== 'else') return [];
  const then = tokens.findLastIndex(({ kind }, index) => index < stop && kind === 'then');
  if (then < 0 || !tokens.slice(then, stop - 1).some(({ kind }) => kind === ';')) return [];
  const reason = 'A `;` ends the `if`, so several statements before `else` need `begin` and `end` around them.';
  const changes = [insertion(tokens[then + 1], [word('begin')], reason), insertion(tokens[stop], [word('end')])];
  return [{ cost: 7, changes }];
};

/** `if c then [] ⏎ f x`. A constant or a name is no statement, so a `;` would make little sense after it. */
const missingElse: Habit = (tokens, stop) => {
  const then = tokens.findLastIndex(({ kind }, index) => index < stop && kind === 'then');
  if (then < 0 || !operandStarts.has(tokens[then + 1].kind) || tokens[then + 1].kind === '(') return [];
  const at = tokens[skipOperand(tokens, then + 1, 1)];
  if (tokens[then + 1].kind === 'begin' || !at.startsLine || at.start > tokens[stop].start) return [];
  const starts = operandStarts.has(at.kind) || keywordForms.has(at.kind);
  return starts ? [{ cost: 8, changes: [insertion(at, [word('else')])] }] : [];
};

/** `c ? a : b` */
const questionMark: Habit = (tokens, stop) => {
  const mark = tokens.findLastIndex(({ kind, text }, index) => index <= stop && kind === 'label' && text === '?');
  const colon = mark > 0 ? endOnLine(tokens, mark, ':') : -1;
  if (colon < stop || tokens[colon].kind !== ':') return [];
  let before = mark - 1;
  while (before >= 0 && /^(infix|[-+*])$/.test(tokens[before].kind) !== operandEnds.has(tokens[before].kind)) {
    before = skipOperand(tokens, before, -1);
  }
  const reason = 'A choice is written `if c then a else b`, not `c ? a : b`.';
  const changes = [
    insertion(tokens[before + 1], [word('if')], reason),
    replaced(tokens[mark], 'then'),
    replaced(tokens[colon], 'else'),
  ];
  return [{ cost: 5, changes }];
};

/** `if c then { f x }` */
const bracedBlock: Habit = (tokens, stop) => {
  const open = tokens.findLastIndex(({ kind }, index) => index < stop && kind === '{');
  if (open < 0 || tokens.slice(open, open + 4).some(({ kind }) => ['=', ':', 'with'].includes(kind))) return [];
  const close = skipOperand(tokens, open, 1) - 1;
  if (close < stop || close === open + 1 || tokens[close].kind !== '}') return [];
  const reason = 'Braces are only for records. Expressions are grouped with parentheses, or `begin` and `end`.';
  return [{ cost: 7, changes: [replaced(tokens[open], '(', reason), replaced(tokens[close], ')')] }];
};

/** `// a remark`, which is an operator here. */
const lineComment: Habit = (tokens, stop) => {
  let start = stop;
  while (start > 0 && tokens[start].text !== '//' && !(tokens[start].startsLine && start < stop)) start--;
  if (tokens[start].text !== '//' || tokens[start].kind !== 'infix') return [];
  const removed = tokens.slice(start, endOnLine(tokens, start));
  const rewrite = (old: string): string => `(* ${old.slice(2).trim()} *)`;
  const reason = 'A comment is written `(* like this *)`, not with `//`.';
  return [{ cost: 4, changes: [{ at: tokens[start], removed, words: [], reason, rewrite }] }];
};

/** `let f (~x : int)`, or `~x:int -> int` as a type. */
const misplacedLabel: Habit = (tokens, stop, { expected }) => {
  const [before, at] = [tokens[stop - 1], tokens[stop]];
  if (at.kind !== 'label' || tokens[stop + 1].kind !== 'name') return [];
  if (expected === 'a type') {
    const reason = 'In a type, a label has no `~`: it is written as in `x:int -> int`.';
    return [{ cost: 5, changes: [{ at, removed: [at], words: [], reason }] }];
  }
  if (before?.kind !== '(' || expected !== 'a pattern') return [];
  const reason = `The \`${at.text}\` of a label goes before the parenthesis.`;
  const words = [word('label', at.text), word('(')];
  return [{ cost: 5, changes: [{ at: before, removed: [before, at], words, rewrite: () => `${at.text}(`, reason }] }];
};

/** `f x:1`. Without a space on either side, the `:` is no `::`. */
const labelWithoutTilde: Habit = (tokens, stop) => {
  const [callee, name, colon, value] = [-2, -1, 0, 1].map((step) => tokens[stop + step]);
  if (colon.kind !== ':' || name?.kind !== 'name' || name.end !== colon.start || colon.end !== value.start) return [];
  if (!operandEnds.has(callee?.kind)) return [];
  const words = [word('label', '~'), word('name', name.text)];
  const reason = `A label starts with \`~\`, as in \`~${name.text}:\`.`;
  return [{ cost: 4, changes: [{ at: name, removed: [name], words, rewrite: (old) => `~${old}`, reason }] }];
};

/** `a[i] <- x`. Where it is only read, `a[i]` parses, as a call. */
const bracketedIndex: Habit = (tokens, stop) => {
  if (tokens[stop].kind !== '<-') return [];
  const changes: Change[] = [];
  const reason = 'An array is indexed with `.(i)`.';
  for (let close = stop - 1; tokens[close]?.kind === ']';) {
    const before = skipOperand(tokens, close, -1);
    if (tokens[before + 1].kind !== '[' || !operandEnds.has(tokens[before]?.kind)) return [];
    const [at, words] = [tokens[before + 1], [word('.'), word('(')]];
    changes.unshift({ at, removed: [at], words, rewrite: () => '.(', reason }, replaced(tokens[close], ')'));
    close = before;
  }
  return changes.length > 0 ? [{ cost: 2, changes }] : [];
};

/** `for x in l do … done` */
const loopOverList: Habit = (tokens, stop) => {
  const [keyword, name, at] = [-2, -1, 0].map((step) => tokens[stop + step]);
  const opener = endOnLine(tokens, stop, 'do');
  if (at.kind !== 'in' || keyword?.kind !== 'for' || tokens[opener].kind !== 'do') return [];
  let closer = opener;
  for (let depth = 1; depth > 0; depth += Number(tokens[closer].kind === 'do') - Number(tokens[closer].kind === 'done'))
    if (++closer === tokens.length) return [];
  const reason = 'A `for` only counts, as in `for i = 1 to n do`. To go through a list, use `List.iter`.';
  const words = [word('infix', '|>'), placeholder, word('('), word('fun'), word('name', name.text), word('->')];
  const changes = [
    { at: keyword, removed: [keyword, name, at], words: [], reason, title: 'Use `List.iter`' },
    { at: tokens[opener], removed: [tokens[opener]], words, rewrite: () => `|> List.iter (fun ${name.text} ->` },
    replaced(tokens[closer], ')'),
  ];
  return [{ cost: 4, changes }];
};

/** `λx:τ. e`, as the textbooks have it. Whoever writes one writes them all so. */
const bareAnnotation: Habit = (tokens, stop) => {
  const isAfterParameter = (index: number): boolean =>
    tokens[index].kind === ':' && tokens[index - 1]?.kind === 'name' && ['λ', '\\'].includes(tokens[index - 2]?.kind);
  if (!isAfterParameter(stop)) return [];
  const reason = 'A parameter with a type needs parentheses, as in `λ(x : int). x`.';
  const changes = [...tokens.keys()].filter(isAfterParameter).flatMap((colon) => {
    const dot = tokens[endOnLine(tokens, colon, '.')];
    return dot.kind === '.' ? [insertion(tokens[colon - 1], [word('(')], reason), insertion(dot, [word(')')])] : [];
  });
  return changes.length > 0 ? [{ cost: 2, changes }] : [];
};

/** The last resort: what is left of the line makes no sense. */
const garbledLine: Habit = (tokens, stop) => {
  const removed = tokens.slice(stop, endOnLine(tokens, stop, 'in'));
  if (removed.length < 2) return [];
  return [[], [placeholder]].map((words) => ({ cost: 24, changes: [{ at: tokens[stop], removed, words }] }));
};

const habits = [
  missingMatch,
  missingGuard,
  expressionAsPattern,
  curriedConstructor,
  bareArgument,
  bareStatements,
  missingElse,
  questionMark,
  bracedBlock,
  commaInType,
  annotatedParts,
  foreignRecord,
  lineComment,
  definitionInSignature,
  halfTypedEnd,
  bareFunctorArgument,
  parameterWithoutSignature,
  misplacedLabel,
  labelWithoutTilde,
  constraintWithoutType,
  moduleAsType,
  smallModuleName,
  bracketedIndex,
  loopOverList,
  bareAnnotation,
  garbledLine,
];

/** What an earlier move supplied is not changed again. */
export const habitualMoves: Habit = (tokens, stop, failure) =>
  habits
    .flatMap((habit) => habit(tokens, stop, failure))
    .filter(({ changes }) => changes.every(({ at, removed }) => ![at, ...removed].some(({ supplied }) => supplied)));
