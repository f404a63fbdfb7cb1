/** Types as plain trees, which the generator works with. */

/** `head` is `->`, `*`, a type's name, or a variable's with its quote. */
export interface Term {
  readonly head: string;
  readonly args: readonly Term[];
}

export interface Value {
  readonly name: string;
  readonly type: Term;
  readonly quantified: readonly string[];
}

export type Substitution = Map<string, Term>;

export const term = (head: string, ...args: Term[]): Term => ({ head, args });

export const isVariable = ({ head }: Term): boolean => head.startsWith("'");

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
