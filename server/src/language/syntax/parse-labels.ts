/** Labelled and optional arguments, and the parameters that take them. */
import { parseSequence, variableOf } from './parse-expressions';
import { atOperatorName } from './parse-names';
import { parsePattern, parseSimplePattern } from './parse-patterns';
import { closeParenthesis, parseSimple } from './parse-simple';
import { parsePolymorphicType } from './parse-types';
import type { Parser } from './parser';
import type { Token } from './tokens';
import type { Expr, Label, Pattern } from './tree';

/** At `~name` or `?(name`. */
export function atLabel(parser: Parser): boolean {
  if (!parser.is('label')) return false;
  const { kind } = parser.peek();
  return kind === 'name' || (kind === '(' && parser.peek(2).kind === 'name');
}

export const labelOf = ({ text, start, end }: Token, optional: boolean): Label => ({
  name: text,
  start,
  end,
  optional,
});

/** Takes the `~`, and `name:` too unless the label is punned. A space before the colon makes it an annotation's. */
function parseLabel(parser: Parser): { label: Label; punned: boolean } {
  const sign = parser.take();
  const name = parser.is('name') ? parser.token : parser.peek();
  const colon = parser.peek();
  const punned = colon.kind !== ':' || name.start > sign.end || colon.start > name.end;
  if (!punned) {
    parser.take();
    parser.take();
  }
  return { label: labelOf(name, sign.text === '?'), punned };
}

export function parseLabelledArgument(parser: Parser): Expr {
  const { start } = parser.token;
  const { label, punned } = parseLabel(parser);
  let value: Expr;
  if (!punned) value = parseSimple(parser);
  else if (parser.is('name')) value = variableOf(parser.take());
  else {
    const [opener, variable] = [parser.take(), variableOf(parser.take())];
    if (!parser.is(':') && !parser.is(':>')) parser.fail('`:`', ':');
    value = closeParenthesis(parser, opener, variable);
  }
  return { kind: 'labelled', start, end: parser.end, label, value, punned };
}

export function parseLabelledParameter(parser: Parser): Pattern {
  const { start } = parser.token;
  const { label, punned } = parseLabel(parser);
  const opener = parser.token;
  const isBracketed = parser.is('(') && parser.peek().kind !== ')' && parser.peek().kind !== 'module';
  if (!isBracketed || atOperatorName(parser) || !(punned || label.optional)) {
    const inner = parseSimplePattern(parser);
    return { kind: 'labelled', start, end: parser.end, label, inner, punned, fallback: undefined };
  }
  parser.take();
  const pattern = punned ? parseSimplePattern(parser) : parsePattern(parser);
  const annotation = parser.accept(':') ? parsePolymorphicType(parser) : undefined;
  const bare = { start: pattern.start, end: parser.end };
  const fallback = label.optional && parser.accept('=') ? parseSequence(parser) : undefined;
  parser.expect(')', opener);
  // With a fallback, the parentheses are the label's.
  const span = fallback ? bare : { start: opener.start, end: parser.end };
  const plain: Pattern = fallback ? pattern : { kind: 'group', ...span, inner: pattern };
  const inner: Pattern = annotation ? { kind: 'annotated', ...span, inner: pattern, annotation } : plain;
  return { kind: 'labelled', start, end: parser.end, label, inner, punned, fallback };
}
