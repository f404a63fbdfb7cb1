import { error, type Diagnostic } from '../core/diagnostic';
import { limits } from '../core/limits';
import type { System } from '../core/system';
import { unreadable } from '../document/containment';
import { capitalised } from './paths';

/** A `library`, `executable(s)` or `test(s)` in a dune file. */
export interface Stanza {
  /** For a library: its name, and then its public name if it has one. */
  readonly libraryNames: readonly string[];
  readonly libraries: readonly string[];
  readonly isWrapped: boolean;
  /** Whether a module of its folder belongs to it. */
  has(module: string): boolean;
}

type Sexp = string | readonly Sexp[];

const token = /\s+|;.*|#\|[^]*?\|#|#;|[()]|"\\[|>].*|"(?:[^"\\]|\\[^])*"|[^\s();"]+/y;

function parse(text: string): Sexp[] | Diagnostic {
  const open = [{ start: 0, elements: [] as Sexp[], commentedOut: 0 }];
  const add = (element: Sexp): void => {
    const list = open.at(-1)!;
    if (list.commentedOut > 0) list.commentedOut--;
    else list.elements.push(element);
  };
  const failure = (start: number, message: string): Diagnostic => error('syntax', { start, end: start + 1 }, message);
  for (let start = 0; start < text.length; start = token.lastIndex) {
    token.lastIndex = start;
    const word = token.exec(text)?.[0];
    if (word === undefined) return failure(start, 'This string is not closed.');
    if (word === '(') {
      if (open.push({ start, elements: [], commentedOut: 0 }) > limits.nesting)
        return failure(start, 'This `(` is nested too deep.');
    } else if (word === ')') {
      if (open.length === 1) return failure(start, 'This `)` closes nothing.');
      add(open.pop()!.elements);
    } else if (word === '#;') open.at(-1)!.commentedOut++;
    else if (word.startsWith('#|') && !word.endsWith('|#')) return failure(start, 'This comment is not closed.');
    else if (!/^(\s|;|#\|)/.test(word)) add(word.replace(/^"([^]*)"$/, '$1'));
  }
  return open.length > 1 ? failure(open.at(-1)!.start, 'This `(` is not closed.') : open[0].elements;
}

/** Dune's ordered sets: `a b`, `:standard`, and `x \ y`. */
function isIn(set: Sexp, module: string): boolean {
  if (typeof set === 'string') return set === ':standard' || capitalised(set) === module;
  const minus = set.indexOf('\\');
  const position = set.findLastIndex((part) => isIn(part, module));
  return position >= 0 && (minus < 0 || position < minus);
}

const isAtom = (sexp: Sexp): sexp is string => typeof sexp === 'string';

function stanzaOf([kind, ...fields]: readonly Sexp[]): Stanza[] {
  if (!isAtom(kind) || !/^(library|executables?|tests?)$/.test(kind)) return [];
  const field = (name: string): readonly Sexp[] | undefined =>
    fields.find((one): one is readonly Sexp[] => !isAtom(one) && one[0] === name)?.slice(1);
  const names = [...(field('name') ?? []), ...(field('public_name') ?? [])].filter(isAtom);
  const libraries = (field('libraries') ?? []).flatMap((one) =>
    isAtom(one) ? one : one[0] === 're_export' ? one.slice(1) : [],
  );
  const modules = field('modules') ?? ':standard';
  return [
    {
      libraryNames: kind === 'library' ? names : [],
      libraries: libraries.filter(isAtom),
      isWrapped: field('wrapped')?.[0] !== 'false',
      has: (module) => isIn(modules, module),
    },
  ];
}

/** The stanzas of a dune file, or its first syntax error. */
export function readDune(text: string): Stanza[] | Diagnostic {
  const parsed = parse(text);
  return Array.isArray(parsed) ? parsed.flatMap((sexp) => (isAtom(sexp) ? [] : stanzaOf(sexp))) : parsed;
}

/** For a dune file that an editor has opened: it is one item, which can only have a syntax error. */
export const duneSyntax: System = {
  ...unreadable,
  name: 'dune',
  parseItem(text, start) {
    const parsed = parse(text.slice(start));
    const length = text.length - start;
    return { syntax: null, length, reach: length + 1, errors: Array.isArray(parsed) ? [] : [parsed] };
  },
};
