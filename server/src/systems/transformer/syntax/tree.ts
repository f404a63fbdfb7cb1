import type { Span } from '../../../core/span';
import type { Token } from '../../../core/system';

export interface Name extends Span {
  readonly name: string;
}

/** A text in quotes. */
export interface Template extends Span {
  /** Its characters, without the spaces, and the names that stand between `<` and `>`. */
  readonly pieces: readonly (string | Name)[];
}

export const namesIn = ({ pieces }: Template): Name[] => pieces.filter((piece) => typeof piece !== 'string');

export interface TypeDeclaration extends Span {
  readonly name?: Name;
  readonly alternatives: readonly Template[];
}

/** The types of a grammar mention each other, so a run of declarations is one item. */
export interface TypeSection extends Span {
  readonly kind: 'types';
  readonly declarations: readonly TypeDeclaration[];
}

export interface VarItem extends Span {
  readonly kind: 'var';
  readonly names: readonly Name[];
  readonly type?: Name;
}

export interface RuleItem extends Span {
  readonly kind: 'rule';
  readonly left?: Template;
  readonly right?: Template;
}

export const queries = ['#solve', '#check'] as const;

export interface Query extends Span {
  readonly kind: (typeof queries)[number];
  readonly expression?: Template;
}

export type Phrase = TypeSection | VarItem | RuleItem | Query;

export const itemKeywords: readonly string[] = ['type', 'var', 'rule'];

export interface Syntax {
  /** None if the item is blank, or does not start with a keyword. A part is missing only after a syntax error. */
  readonly phrase?: Phrase;
  /** With the comments. */
  readonly tokens: readonly Token[];
}

export const templatesOf = (phrase: RuleItem | Query): Template[] =>
  (phrase.kind === 'rule' ? [phrase.left, phrase.right] : [phrase.expression]).filter((side) => side !== undefined);

export const keywordOf = ({ kind, start }: RuleItem | Query): Span => ({ start, end: start + kind.length });
