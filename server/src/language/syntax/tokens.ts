import type { Span } from '../../core/span';

/** The keywords that a course meets late. */
export const laterKeywords = ['functor', 'include', 'lazy', 'module', 'private', 'sig', 'struct', 'val'] as const;

export const keywords = [
  'and',
  'as',
  'assert',
  'begin',
  'do',
  'done',
  'downto',
  'else',
  'end',
  'exception',
  'false',
  'for',
  'fun',
  'function',
  'if',
  'in',
  'let',
  'match',
  'mutable',
  'nonrec',
  'of',
  'open',
  'rec',
  'then',
  'to',
  'true',
  'try',
  'type',
  'when',
  'while',
  'with',
  ...laterKeywords,
] as const;

/** OCaml's keywords for what Weft lacks. They cannot be names here either. */
export const foreignKeywords = [
  'class',
  'constraint',
  'effect',
  'external',
  'inherit',
  'initializer',
  'method',
  'new',
  'object',
  'virtual',
] as const;

export const wordOperators = ['mod', 'land', 'lor', 'lxor', 'lsl', 'lsr', 'asr', 'or'] as const;

export type TokenKind =
  | (typeof keywords)[number]
  | (typeof foreignKeywords)[number]
  | (
      | '('
      | ')'
      | '['
      | ']'
      | '[|'
      | '[%%'
      | '[@@unboxed]'
      | '|]'
      | '{'
      | '}'
      | ','
      | ';'
      | ';;'
      | '.'
      | '..'
      | '_'
      | '|'
      | '->'
      | '<-'
      | '`'
      | '#'
    )
  | (':' | '::' | ':>' | 'λ' | '\\' | '∀')
  /** Operators that the grammar also uses as punctuation. */
  | ('=' | '*' | '-' | '+')
  | ('infix' | 'prefix' | 'name' | 'capitalised' | 'type-variable' | 'int' | 'float' | 'char' | 'string')
  /** `~` or `?` before a name; `#name`; `let*`. */
  | ('label' | 'query' | 'binding-operator')
  /** Its text says what is wrong. */
  | 'invalid'
  | 'end-of-file';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** As written; for a literal, the `value` of its `Constant`, and any `l` or `L`. */
  readonly text: string;
}

/** In a type, a name that starts with a Greek letter is a variable. */
export const isTypeVariable = ({ kind, text }: Token): boolean =>
  kind === 'type-variable' || (kind === 'name' && /^[α-ωϱ]/.test(text));

/** How tightly the infix operators bind, loosest first. */
export const precedence = {
  none: 0,
  assignment: 1,
  comma: 2,
  or: 3,
  and: 4,
  comparison: 5,
  append: 6,
  cons: 7,
  additive: 8,
  multiplicative: 9,
  power: 10,
} as const;

export const groupsRight = (level: number): boolean =>
  level !== precedence.comparison && level !== precedence.additive && level !== precedence.multiplicative;

/** An operator's first characters decide its precedence. */
export function precedenceOf(operator: string): number {
  switch (operator) {
    case ':=':
    case '<-':
      return precedence.assignment;
    case '||':
    case 'or':
      return precedence.or;
    case '&&':
    case '&':
      return precedence.and;
    case '::':
      return precedence.cons;
    case 'lsl':
    case 'lsr':
    case 'asr':
      return precedence.power;
  }
  switch (operator[0]) {
    case '@':
    case '^':
      return precedence.append;
    case '+':
    case '-':
      return precedence.additive;
    case '*':
      return operator[1] === '*' ? precedence.power : precedence.multiplicative;
    case '/':
    case '%':
    case 'm':
    case 'l':
      return precedence.multiplicative;
    default:
      return precedence.comparison;
  }
}

export const isOperatorName = (name: string): boolean =>
  !/^[\p{L}_]/u.test(name) ||
  /^(let|and)[$&*+\-/<=>@^|]/.test(name) ||
  (wordOperators as readonly string[]).includes(name);

/** A value's name as it is written on its own: `map`, or `( * )` with spaces, so that no comment opens. */
export const standalone = (name: string): string => (isOperatorName(name) ? `( ${name} )` : name);

/** Constructors to the parser, but literals to a reader. */
export const isConstant = (name: string): boolean => name === 'true' || name === 'false' || name === '()';

/** Whether two characters side by side would be parts of one token. */
export const wouldJoin = (left = ' ', right = ' '): boolean =>
  [/[\w']/, /[!$%&*+\-./:<=>?@^|~]/].some((sort) => sort.test(left) && sort.test(right));
