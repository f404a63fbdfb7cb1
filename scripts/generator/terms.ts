/** Types as plain trees. They share only the parser with the checker, so they can be used to judge it. */
import { Lexer } from '../../server/src/language/syntax/lexer';
import { parseType } from '../../server/src/language/syntax/parse-types';
import { Parser } from '../../server/src/language/syntax/parser';
import type { TypeExpr } from '../../server/src/language/syntax/tree';

/** `head` is `->`, `*`, a type's name, or a variable's with its quote. */
export interface Term {
  readonly head: string;
  readonly args: readonly Term[];
}

export type Substitution = Map<string, Term>;

export const term = (head: string, ...args: Term[]): Term => ({ head, args });

export const isVariable = ({ head }: Term): boolean => head.startsWith("'");

function convert(node: TypeExpr): Term {
  switch (node.kind) {
    case 'variable':
      return term(`'${node.name}`);
    case 'group':
      return convert(node.inner);
    case 'arrow':
      return term('->', convert(node.parameter), convert(node.result));
    case 'tuple':
      return term('*', ...node.elements.map(convert));
    case 'named':
      return term((node.path.module ? `${node.path.module.name}.` : '') + node.path.name, ...node.args.map(convert));
    default:
      throw new Error(`a ${node.kind} is not expected in a signature`);
  }
}

export const readTerm = (text: string): Term => convert(parseType(new Parser(new Lexer(text, 0))));

export function showTerm({ head, args }: Term): string {
  if (head === '->' || head === '*') return `(${args.map(showTerm).join(` ${head} `)})`;
  return args.length === 0 ? head : `(${args.map(showTerm).join(', ')}) ${head}`;
}

export const apply = (substitution: Substitution, type: Term): Term =>
  substitution.get(type.head) ?? term(type.head, ...type.args.map((arg) => apply(substitution, arg)));

export const variablesOf = (type: Term): string[] => (isVariable(type) ? [type.head] : type.args.flatMap(variablesOf));

/** Extends the substitution, for the `open` variables of the pattern, so that the pattern equals the type. */
export function matches(pattern: Term, type: Term, open: readonly string[], substitution: Substitution): boolean {
  if (open.includes(pattern.head)) {
    if (!substitution.has(pattern.head)) substitution.set(pattern.head, type);
    return showTerm(substitution.get(pattern.head)!) === showTerm(type);
  }
  return (
    pattern.head === type.head &&
    pattern.args.length === type.args.length &&
    pattern.args.every((arg, index) => matches(arg, type.args[index], open, substitution))
  );
}

export interface Abbreviation {
  readonly parameters: readonly string[];
  readonly body: Term;
}

export function expanded(type: Term, abbreviations: ReadonlyMap<string, Abbreviation>): Term {
  const args = type.args.map((arg) => expanded(arg, abbreviations));
  const abbreviation = abbreviations.get(type.head);
  if (!abbreviation) return term(type.head, ...args);
  const body = expanded(abbreviation.body, abbreviations);
  return apply(new Map(abbreviation.parameters.map((name, index) => [name, args[index]])), body);
}
