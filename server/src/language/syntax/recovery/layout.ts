/** People indent what they mean, so a reading of the tokens that goes against the indentation is less likely. */
import type { TokenKind } from '../tokens';
import { closerOf, continuations, keywordForms, operandEnds, operandStarts } from './grammar';
import type { Placed } from './token-stream';

interface Open {
  readonly closer: TokenKind | undefined;
  readonly indent: number;
  /** The indentation of the line on which the current application began. */
  calleeIndent: number;
  isOffside: boolean;
  /** It is a structure or a signature. */
  readonly hasMembers?: boolean;
}

/** The tokens that start a line further left than this reading allows; one for each construct that they are inside. */
export function offsideTokens(tokens: readonly Placed[], head: Placed): Placed[] {
  const offside: Placed[] = [];
  const stack: Open[] = [{ closer: undefined, indent: -1, calleeIndent: -1, isOffside: false }];
  let afterOperand = false;
  let previous: TokenKind | undefined;
  let lineTaken = false;
  for (const token of tokens) {
    const { kind, indent } = token;
    if (kind === 'end-of-file') break;
    const top = stack[stack.length - 1];
    const isArgument = afterOperand && operandStarts.has(kind);
    if (token.startsLine && !lineTaken) {
      const isOutside = indent < top.indent || (indent === top.indent && !mayLineUp(kind, top));
      if (isOutside ? !top.isOffside : isArgument && indent <= top.calleeIndent) offside.push(token);
      top.isOffside ||= isOutside;
    }
    if (!isArgument && operandStarts.has(kind)) top.calleeIndent = indent;
    if (kind === top.closer) stack.pop();
    const closer = closerOf[kind];
    const isMember = kind === 'let' && top.hasMembers && (afterOperand || previous === 'struct' || previous === ';;');
    const hasMembers = kind === 'struct' || kind === 'sig';
    if (closer && token !== head && !isMember)
      stack.push({ closer, indent, calleeIndent: -1, isOffside: false, hasMembers });
    previous = kind;
    afterOperand = operandEnds.has(kind);
    lineTaken = token.startsLine && token.start === token.end;
  }
  return offside;
}

/** Whether a line inside the construct may start as far left as the line that opened it. */
function mayLineUp(kind: TokenKind, { closer, hasMembers }: Open): boolean {
  if (hasMembers) return true;
  if (closer === 'in') return kind === 'in' || kind === 'and';
  if (closer === ')' && (kind === 'else' || kind === 'then')) return false;
  return continuations.has(kind) || (closer === 'end' && keywordForms.has(kind));
}
