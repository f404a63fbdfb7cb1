import type { Span } from '../../../core/span';
import { partOf, type Position } from './position';
import type { Term, Variable } from './term';

export interface PrintOptions {
  /** The text is cut off with `…` after about this many characters. */
  readonly width?: number;
  readonly nameOf?: (variable: Variable) => string;
}

/** Enough for a term that is quoted in a sentence. */
const defaultWidth = 200;

interface Subterm extends Span {
  readonly at: Position;
  end: number;
}

/** The text, and where in it each subterm stands that starts before the cut, outermost first. */
export function printSubterms(term: Term, options: PrintOptions): { text: string; subterms: readonly Subterm[] } {
  const { width = defaultWidth, nameOf = ({ name }) => name } = options;
  const subterms: Subterm[] = [];
  // A subterm is pushed again below its parts, to learn where it ends.
  const todo: (Position | string | Subterm)[] = [{ term }];
  let text = '';
  for (let next = todo.pop(); next; next = todo.pop()) {
    if (typeof next !== 'string' && 'at' in next) next.end = text.length;
    else if (text.length >= width)
      return { text: `${text}…`, subterms: subterms.map((one) => ({ ...one, end: one.end || text.length })) };
    else if (typeof next === 'string') text += next;
    else {
      const { term } = next;
      subterms.push({ at: next, start: text.length, end: 0 });
      todo.push(subterms.at(-1)!);
      if (term.kind !== 'application') text += term.kind === 'variable' ? nameOf(term) : term.name;
      else if (term.argument.kind === 'application') todo.push(')', partOf(next, 'argument'), ' (', partOf(next, 'fn'));
      else todo.push(partOf(next, 'argument'), ' ', partOf(next, 'fn'));
    }
  }
  return { text, subterms };
}

export const printTerm = (term: Term, options: PrintOptions = {}): string => printSubterms(term, options).text;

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
