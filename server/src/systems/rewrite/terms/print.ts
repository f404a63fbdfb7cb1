import type { Span } from '../../../core/span';
import type { Side, Term, Variable } from './term';

export interface PrintOptions {
  /** The text is cut off with `…` after about this many characters. */
  readonly width?: number;
  readonly nameOf?: (variable: Variable) => string;
  /** The way from the root to a subterm whose place in the text is wanted. */
  readonly path?: readonly Side[];
}

/** Enough for a term that is quoted in a sentence. */
const defaultWidth = 200;

interface Task {
  readonly term: Term;
  /** How much of the path leads here; none off the path. */
  readonly followed: number | undefined;
}

export function printMarked(term: Term, options: PrintOptions): { text: string; marked?: Span } {
  const { width = defaultWidth, nameOf = ({ name }) => name, path } = options;
  const endOfMark = Symbol();
  const todo: (Task | string | typeof endOfMark)[] = [{ term, followed: path && 0 }];
  let text = '';
  let start: number | undefined;
  let end: number | undefined;
  while (todo.length > 0 && text.length < width) {
    const next = todo.pop()!;
    if (next === endOfMark) end = text.length;
    else if (typeof next === 'string') text += next;
    else {
      const { term, followed } = next;
      if (path && followed === path.length) {
        start = text.length;
        todo.push(endOfMark);
      }
      if (term.kind !== 'application') {
        text += term.kind === 'variable' ? nameOf(term) : term.name;
        continue;
      }
      const part = (side: Side): Task => ({
        term: term[side],
        followed: followed !== undefined && path![followed] === side ? followed + 1 : undefined,
      });
      if (term.argument.kind === 'application') todo.push(')', part('argument'), ' (', part('fn'));
      else todo.push(part('argument'), ' ', part('fn'));
    }
  }
  const marked = start === undefined ? undefined : { start, end: end ?? text.length };
  return { text: todo.some((task) => task !== endOfMark) ? `${text}…` : text, marked };
}

export const printTerm = (term: Term, options: PrintOptions = {}): string => printMarked(term, options).text;

/**
 * Gives different variables different names, none of them `taken`: `x1`, `x2`, and so on after the rule's `x`.
 * With `plainFirst`, the first `x` keeps its name.
 */
export function numberedNames(taken: Iterable<string>, plainFirst = false): (variable: Variable) => string {
  const used = new Set(taken);
  const names = new Map<Variable, string>();
  const counts = new Map<string, number>();
  const invent = (wanted: string): string => {
    const stem = wanted === '_' ? 'v' : wanted.replace(/[\d']+$/, '');
    let name = plainFirst ? wanted : undefined;
    while (name === undefined || (used.has(name) && name !== '_')) {
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      name = `${stem}${counts.get(stem)}`;
    }
    used.add(name);
    return name;
  };
  return (variable) => {
    if (!names.has(variable)) names.set(variable, invent(variable.name));
    return names.get(variable)!;
  };
}
