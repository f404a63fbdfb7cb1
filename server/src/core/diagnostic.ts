import type { Span } from './span';
import type { Item } from './system';

/** Stable names that tools may rely on. `weft explain CODE` describes each. */
export const codes = [
  'syntax',
  'unsupported',
  'unbound',
  'mismatch',
  'infinite-type',
  'escape',
  'arity',
  'duplicate',
  'bad-record',
  'bad-pattern',
  'bad-recursion',
  'bad-literal',
  'signature',
  'label',
  'kind',
  'untypable',
  'undecided',
  'bad-rule',
  'unsafe-rule',
  'overlap',
  'needs-annotation',
  'assertion',
  'bad-step',
  'runtime',
  'too-large',
  'hole',
  'missing-case',
  'unreachable',
  'unused',
  'discarded',
  'layout',
  'fragile',
  'weak-type',
  'redefined',
  'internal',
] as const;

export type Code = (typeof codes)[number];

/** A hint is only faded in an editor, and `weft check` does not print it. */
export type Severity = 'error' | 'warning' | 'hint';

/** A span in `item`; without one, in the item that is being checked. */
export interface Place extends Span {
  readonly item?: Item;
}

export interface Related extends Place {
  readonly message: string;
}

export interface Edit extends Place {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** It throws code away, so it is not offered first, even if the fixes before it fail their trial. */
  readonly onlyFollows?: boolean;
}

/** Plain text, with code in `backticks`. */
export interface Wording {
  /** One sentence that stands alone. */
  readonly title: string;
  /** The lines below it. */
  readonly details: readonly string[];
}

/** From a title with any details on the lines below it, which is the easiest way to write them in the source. */
export function wording(text: string): Wording {
  const [title, ...details] = text.split('\n');
  return { title, details };
}

export const messageOf = ({ title, details }: Wording): string => [title, ...details].join('\n');

export interface Diagnostic extends Place, Wording {
  readonly code: Code;
  readonly severity: Severity;
  readonly related?: readonly Related[];
  /** Other places that may be the cause, likeliest first. Editors also get them as related places. */
  readonly suspects?: readonly Place[];
  /** Candidates, best first. Each is tried on the whole file before it is offered. */
  readonly fixes?: readonly Fix[];
}

export function error(code: Code, { start, end }: Span, message: string): Diagnostic {
  return { code, severity: 'error', start, end, ...wording(message) };
}

export function warning(code: Code, { start, end }: Span, message: string): Diagnostic {
  return { code, severity: 'warning', start, end, ...wording(message) };
}

export const isError = (diagnostic: { readonly severity: Severity }): boolean => diagnostic.severity === 'error';

export function replacement(title: string, { start, end }: Span, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}

/** Adds "Did you mean …?" to the first sentence, and a fix for each name. */
export function withSuggestions(diagnostic: Diagnostic, names: readonly string[], at: Span = diagnostic): Diagnostic {
  if (names.length === 0) return diagnostic;
  const question = `Did you mean ${names.map((name) => `\`${name}\``).join(' or ')}?`;
  return {
    ...diagnostic,
    title: `${diagnostic.title} ${question}`,
    fixes: [...(diagnostic.fixes ?? []), ...names.map((name) => replacement(`Change to \`${name}\``, at, name))],
  };
}
