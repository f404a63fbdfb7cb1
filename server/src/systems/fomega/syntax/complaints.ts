import { error, replacement, withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import { closestNames } from '../../../core/spelling';
import { describeCharacter } from '../../../core/trivia';
import { isQueryOfSomeSystem } from '../../../language/syntax/queries';
import type { Lexeme, Lexer } from './lexer';

export const queryKeywords = [
  '#check',
  '#eval',
  '#reduce',
  '#reduce_eta',
  '#free',
  '#subst',
  '#unify',
  '#assert',
  '#assert_type',
  '#assert_has',
  '#assert_untypable',
  '#assert_beta',
  '#assert_beta_eta',
  '#derive',
  '#steps',
  '#assert_derived',
  '#assert_steps',
] as const;

const kindComment = '`(*` always opens a comment, so a parenthesis next to the kind `*` takes a space: `( * => * )`.';
const looksLikeKind = (comment: string): boolean => /^\(\*\s*(=>|⇒)/.test(comment);

/** The error for the lexeme at `index`, where something else was wanted. */
export function unexpected(lexer: Lexer, index: number, wanted: string, atItemEnd: boolean): Diagnostic {
  const found = lexer.at(index);
  const previous = lexer.at(index - 1);
  const swallowedKind = found.comments.find((comment) => looksLikeKind(lexer.slice(comment)));
  if (swallowedKind) return error('syntax', swallowedKind, `This kind is read as a comment.\n${kindComment}`);
  if (atItemEnd) return error('syntax', previous, `Expected ${wanted} after \`${previous.text}\`.`);
  const sentence = `Expected ${wanted}, but found \`${found.text}\`.`;
  const advice = adviceAt(lexer, index, wanted);
  return unreadable(found) ?? error('syntax', found, advice ? `${sentence}\n${advice}` : sentence);
}

/** How Fω writes what somebody used to OCaml or to a textbook may have meant. */
function adviceAt(lexer: Lexer, index: number, wanted: string): string | undefined {
  const { kind } = lexer.at(index);
  if (kind === "'name")
    return 'Type variables are capital names bound by `λX` or `∀X`. Leave an annotation out to have it found.';
  const before = lexer.at(index - 1);
  if (before.text === 'rec') return 'Recursion is written `let f = fix f. λx. …`.';
  if (before.kind === 'fix') return '`fix` binds a name, as in `fix f. λx. …`.';
  if (before.kind === '\\' && kind === '(') return 'A parameter has no parentheses: `λx:T. …`.';
  if (before.kind === '(' && kind === ')' && wanted === 'a term') return 'The value of `Unit` is written `unit`.';
  if (kind === 'exists') return 'An existential type is written `{∃X, T}`.';
  if (wanted === '`=>`') return 'An arm is written `inl x => …` or `<label = x> => …`.';
  if (kind === '->' || (wanted === '`=`' && kind === 'name')) return 'A function is written `λx. …` or `\\x. …`.';
  if (wanted === '`=`' && kind === 'Name') return 'A parameter that is a type is written `λX. …` or `\\X. …`.';
  if (wanted === '`.`' && (kind === ':' || kind === '::')) {
    return 'Each annotated name has its own binder: `λx:T.` for a term, and `λX::K.` for a type.';
  }
  if (kind === ':') return 'A term is given a type with `as`, and the fields of a record with `=`.';
  if (kind === ',' && wanted === '`)`') return 'A pair has two parts. Nest pairs, or use a record.';
  if (kind === 'Name' && wanted !== 'a kind')
    return 'A capital name is a type. A type argument stands in brackets: `f [T]`.';
  if (kind === 'name' && wanted === 'a type') return 'The name of a type starts with a capital letter.';
  if (kind === 'in')
    return '`let … in` is a term. It needs `#eval` or `#check` before it, or parentheses if it is an argument.';
  if (kind === 'if' || kind === 'case' || kind === 'tlet') return `As an argument, \`${kind} …\` needs parentheses.`;
  return undefined;
}

function unreadable(found: Lexeme): Diagnostic | undefined {
  if (found.kind === 'open comment') {
    const advice = looksLikeKind(found.text) ? `\n${kindComment}` : '';
    return error('syntax', { start: found.start, end: found.start + 2 }, `This comment is not closed.${advice}`);
  }
  if (found.kind !== 'stray') return undefined;
  if (/^[!-_a-~]$/.test(found.text)) return error('syntax', found, `\`${found.text}\` has no meaning in Fω.`);
  const { message, meant } = describeCharacter(found.text);
  const fixes = meant === undefined ? [] : [replacement('Replace the pasted character', found, meant)];
  return { ...error('syntax', found, message), fixes };
}

/** The error for a lexeme with which no item starts. */
export function badStart(found: Lexeme): Diagnostic {
  const { kind, text } = found;
  if (text === '#system') return error('syntax', found, '`#system` must be the first item of the file.');
  if (isQueryOfSomeSystem(text)) {
    return error('unsupported', found, `\`${text}\` is not a query of \`#system fomega\`.`);
  }
  if (kind === '#name') {
    return withSuggestions(error('syntax', found, `There is no query \`${text}\`.`), closestNames(text, queryKeywords));
  }
  const message = `Expected \`let\`, \`type\` or a query such as \`#eval\`, but found \`${text}\`.`;
  return unreadable(found) ?? withSuggestions(error('syntax', found, message), closestNames(text, ['let', 'type']));
}
