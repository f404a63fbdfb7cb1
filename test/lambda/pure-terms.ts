/** Pure terms with names, reduced as in the textbook. They share no code with the product, and so can judge it. */
import fc from 'fast-check';

export type Pure = string | { fun: string; body: Pure } | { callee: Pure; argument: Pure };

export function show(term: Pure, withLet = false): string {
  if (typeof term === 'string') return term;
  if ('fun' in term) return `(fun ${term.fun} -> ${show(term.body, withLet)})`;
  const [callee, argument] = [term.callee, show(term.argument, withLet)];
  return withLet && isFunction(callee)
    ? `(let ${callee.fun} = ${argument} in ${show(callee.body, withLet)})`
    : `(${show(callee, withLet)} ${argument})`;
}

export function parse(text: string): Pure {
  const tokens = text.match(/->|\w+|\S/g)!;
  function term(): Pure {
    if (tokens[0] === 'fun') {
      const parameters = tokens.splice(0, tokens.indexOf('->') + 1).slice(1, -1);
      return parameters.reduceRight<Pure>((body, fun) => ({ fun, body }), term());
    }
    let result = atom();
    while (tokens.length > 0 && tokens[0] !== ')') result = { callee: result, argument: atom() };
    return result;
  }
  function atom(): Pure {
    const token = tokens.shift()!;
    if (token !== '(') return token;
    const inner = term();
    tokens.shift();
    return inner;
  }
  return term();
}

/** The same for terms that differ only in the names of their binders. */
export function nameless(term: Pure, bound: string[] = []): string {
  if (typeof term === 'string') return bound.includes(term) ? String(bound.indexOf(term)) : term;
  if ('fun' in term) return `λ${nameless(term.body, [term.fun, ...bound])}`;
  return `(${nameless(term.callee, bound)} ${nameless(term.argument, bound)})`;
}

let freshNames = 0;

function substitute(term: Pure, name: string, value: Pure): Pure {
  if (typeof term === 'string') return term === name ? value : term;
  if ('callee' in term) {
    return { callee: substitute(term.callee, name, value), argument: substitute(term.argument, name, value) };
  }
  const fun = `v${freshNames++}`;
  return { fun, body: substitute(rename(term.body, term.fun, fun), name, value) };
}

function rename(term: Pure, from: string, to: string): Pure {
  if (typeof term === 'string') return term === from ? to : term;
  if ('fun' in term) return term.fun === from ? term : { fun: term.fun, body: rename(term.body, from, to) };
  return { callee: rename(term.callee, from, to), argument: rename(term.argument, from, to) };
}

const isFunction = (term: Pure): term is { fun: string; body: Pure } => typeof term !== 'string' && 'fun' in term;

/** Every term one β-step away. The step of normal order is the first. */
export function* reducts(term: Pure): Generator<Pure> {
  if (typeof term === 'string') return;
  if ('fun' in term) {
    for (const body of reducts(term.body)) yield { fun: term.fun, body };
    return;
  }
  const { callee, argument } = term;
  if (isFunction(callee)) yield substitute(callee.body, callee.fun, argument);
  for (const next of reducts(callee)) yield { callee: next, argument };
  for (const next of reducts(argument)) yield { callee, argument: next };
}

export function isHeadNormal(term: Pure): boolean {
  while (isFunction(term)) term = term.body;
  while (typeof term !== 'string' && 'callee' in term) term = term.callee;
  return typeof term === 'string';
}

const longest = 600;

/** Follows normal order until `isDone`, or to the normal form. */
export function follow(term: Pure, isDone = (_: Pure) => false): { term: Pure; steps: number } | 'loops' | 'unknown' {
  const seen = new Set<string>();
  for (let key = nameless(term); !seen.has(key); key = nameless(term)) {
    if (key.length > longest || seen.size > 100) return 'unknown';
    const [next] = isDone(term) ? [] : reducts(term);
    if (next === undefined) return { term, steps: seen.size };
    seen.add(key);
    term = next;
  }
  return 'loops';
}

/** What a search of the whole reduction graph finds. */
export function reductionGraph(root: Pure): 'finite and acyclic' | 'cyclic' | 'unknown' {
  const open = new Map<string, boolean>();
  function visit(term: Pure): ReturnType<typeof reductionGraph> {
    const key = nameless(term);
    if (open.has(key)) return open.get(key) ? 'cyclic' : 'finite and acyclic';
    if (key.length > longest || open.size > 300) return 'unknown';
    open.set(key, true);
    for (const next of reducts(term)) {
      const found = visit(next);
      if (found !== 'finite and acyclic') return found;
    }
    open.set(key, false);
    return 'finite and acyclic';
  }
  return visit(root);
}

/** Plain random terms nearly all end at once, so these are mixed in. */
const combinators = ['fun x -> x x', 'fun x y -> x', 'fun x y -> y', 'fun f x -> f (f x)', 'fun x y -> y (x x)'].map(
  parse,
);

function terms(size: number, bound: string[], free: string[]): fc.Arbitrary<Pure> {
  const names = [...bound, ...bound, ...free];
  const leaf = fc.constantFrom<Pure>(...names, ...names, ...combinators, combinators[0]);
  if (size <= 1) return leaf;
  return fc.nat(4).chain((choice): fc.Arbitrary<Pure> => {
    if (choice < 2) {
      return fc
        .constantFrom('x', 'y', 'z')
        .chain((fun) => terms(size - 1, [fun, ...bound], free).map((body) => ({ fun, body })));
    }
    return fc
      .integer({ min: 1, max: size - 1 })
      .chain((left) => fc.record({ callee: terms(left, bound, free), argument: terms(size - left, bound, free) }));
  });
}

export const sample = (count: number, seed: number, free: string[] = []): Pure[] =>
  fc.sample(fc.noBias(fc.integer({ min: 2, max: 10 }).chain((size) => terms(size, [], free))), {
    numRuns: count,
    seed,
  });
