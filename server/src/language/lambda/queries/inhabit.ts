/**
 * `#inhabit`: the η-long normal terms of a simple type. By Curry and Howard they are its proofs. A term of an arrow is
 * a function, and one of a product a tuple; a term of a variable applies and projects an assumption that ends in it.
 */
import { error } from '../../../core/diagnostic';
import { limits, tooDeep, TooLarge } from '../../../core/limits';
import type { Span } from '../../../core/span';
import type { Finished } from '../../../core/system';
import { Budget, type Work } from '../../../core/work';
import type { TypeExpr } from '../../syntax/tree';
import { ungrouped } from '../../syntax/walk';
import { printTerm } from '../terms/print';
import { apply, boolean, bound, node, Refusal, type Pattern, type Term } from '../terms/term';

const mostTerms = 10;
const searchSteps = 1_000_000;

/** Equal types are one object. */
interface Type {
  readonly id: number;
  readonly kind: 'variable' | 'arrow' | 'tuple';
  readonly parts: readonly Type[];
}

/** What is done to an assumption: it gets an argument of this type, or one of its parts is taken. */
type Elimination = Type | { readonly index: number; readonly of: number };

/** A type to find a term for, with the set of types that may be assumed. There are finitely many. */
interface Goal {
  readonly type: Type;
  readonly assumed: readonly Type[];
  readonly ways: Way[];
  /** The size of its smallest term. */
  least: number;
}

interface Way {
  readonly subgoals: readonly Goal[];
  /** The nodes that it adds to those of its subgoals. */
  readonly size: number;
  readonly head?: { readonly type: Type; readonly eliminations: readonly Elimination[] };
}

type List<Element> = { readonly first: Element; readonly rest: List<Element> } | undefined;

/** A term with holes. `chosen` has the latest choice first, and `size` counts each hole at its least. */
interface Draft {
  readonly holes: List<{ readonly goal: Goal; readonly context: List<Type> }>;
  readonly chosen: List<{
    readonly goal: Goal;
    readonly way: Way;
    readonly variable: number;
    readonly context: List<Type>;
  }>;
  readonly size: number;
}

const sizeBy = ({ size, subgoals }: Way): number => subgoals.reduce((sum, { least }) => sum + least, size);

function elementsOf<Element>(list: List<Element>): Element[] {
  const elements: Element[] = [];
  for (; list; list = list.rest) elements.push(list.first);
  return elements;
}

/** Functions are `f`, `g`, `h`; tuples `p`, `q`; the rest `x`, `y`, `z`. */
function nameFor({ kind }: Type, context: List<Type>): string {
  const letters = { arrow: 'fgh', tuple: 'pq', variable: 'xyz' }[kind];
  const count = elementsOf(context).filter((other) => other.kind === kind).length;
  return letters[count % letters.length] + (Math.floor(count / letters.length) || '');
}

function projection(tuple: Term, index: number, of: number): Term {
  if (of === 2) return apply(node({ kind: 'primitive', name: index === 0 ? 'fst' : 'snd' }), tuple);
  const parts = Array.from({ length: of }, (_, at): Pattern =>
    at === index ? { kind: 'bind', index: 0 } : { kind: 'any' },
  );
  const cases = [{ pattern: { kind: 'tuple', parts } as const, names: ['part'] }];
  return apply(node({ kind: 'cases', cases, notation: 'let' }, [boolean(true), bound(0)]), tuple);
}

/** The choices were made from the root and the left, so the latest is a leaf. */
function termOf({ chosen }: Draft): Term {
  const made: Term[] = [];
  for (const { goal, way, variable, context } of elementsOf(chosen)) {
    const { kind, parts } = goal.type;
    if (kind === 'arrow')
      made.push(node({ kind: 'fun', name: nameFor(parts[0], context), notation: 'fun' }, [made.pop()!]));
    else if (kind === 'tuple') made.push(node({ kind }, made.splice(-parts.length).reverse()));
    else {
      const eliminate = (term: Term, how: Elimination): Term =>
        'index' in how ? projection(term, how.index, how.of) : apply(term, made.pop()!);
      made.push(way.head!.eliminations.reduce(eliminate, bound(variable)));
    }
  }
  return made[0];
}

class Search {
  private readonly types = new Map<string, Type>();
  private readonly goals = new Map<string, Goal>();
  private readonly work = new Budget(searchSteps, 'steps of the search for terms');

  typeOf(written: TypeExpr, depth = 0): Type {
    const bare = ungrouped(written);
    if (depth > limits.nesting) throw tooDeep();
    if (bare.kind === 'forall' && depth === 0) return this.typeOf(bare.body, depth + 1);
    if (bare.kind === 'variable') return this.intern('variable', [], bare.name);
    const inside = (parts: readonly TypeExpr[]): Type[] => parts.map((part) => this.typeOf(part, depth + 1));
    if (bare.kind === 'tuple') return this.intern('tuple', inside(bare.elements));
    if (bare.kind === 'arrow' && !bare.label) return this.intern('arrow', inside([bare.parameter, bare.result]));
    throw new Refusal('`#inhabit` takes a type that is made of type variables, `->` and `*`.', bare);
  }

  /** Up to `most` terms, the smallest first. Each draft can be completed, so the search ends if the terms do. */
  *termsOf(type: Type, most: number): Work<Term[]> {
    const goal = this.goalFor(type, []);
    yield* this.measure();
    const drafts = new Map<number, Draft[]>();
    const add = (draft: Draft): void => {
      if (draft.size < Infinity && !drafts.get(draft.size)?.push(draft)) drafts.set(draft.size, [draft]);
    };
    add({ holes: { first: { goal, context: undefined }, rest: undefined }, chosen: undefined, size: goal.least });
    const terms: Term[] = [];
    while (terms.length < most && drafts.size > 0) {
      const size = Math.min(...drafts.keys());
      const draft = drafts.get(size)!.pop()!;
      if (drafts.get(size)!.length === 0) drafts.delete(size);
      if (draft.holes) this.fillings(draft).reverse().forEach(add);
      else terms.push(termOf(draft));
      if (this.work.shouldPause(5_000)) yield;
    }
    return terms;
  }

  private intern(kind: Type['kind'], parts: readonly Type[], name = ''): Type {
    const key = `${kind} ${name}${parts.map(({ id }) => id).join()}`;
    if (!this.types.has(key)) this.types.set(key, { id: this.types.size, kind, parts });
    return this.types.get(key)!;
  }

  private goalFor(type: Type, assumed: readonly Type[]): Goal {
    this.work.charge(1 + assumed.length);
    const key = `${assumed.map(({ id }) => id).join()}⊢${type.id}`;
    if (!this.goals.has(key)) this.goals.set(key, { type, assumed, ways: [], least: Infinity });
    return this.goals.get(key)!;
  }

  private waysTo({ type, assumed }: Goal): Way[] {
    const [parameter, result] = type.parts;
    if (type.kind === 'tuple') return [{ size: 1, subgoals: type.parts.map((part) => this.goalFor(part, assumed)) }];
    if (type.kind === 'arrow') {
      const more = [...new Set([...assumed, parameter])].sort((a, b) => a.id - b.id);
      return [{ size: 1, subgoals: [this.goalFor(result, more)] }];
    }
    const ways: Way[] = [];
    const uses = assumed.map((head) => ({ head, now: head, eliminations: [] as Elimination[] }));
    for (const { head, now, eliminations } of uses) {
      this.work.charge(1 + eliminations.length);
      const then = (next: Type, how: Elimination): number =>
        uses.push({ head, now: next, eliminations: [...eliminations, how] });
      if (now.kind === 'arrow') then(now.parts[1], now.parts[0]);
      if (now.kind === 'tuple') now.parts.forEach((part, index) => then(part, { index, of: now.parts.length }));
      if (now !== type) continue;
      const subgoals = eliminations.flatMap((how) => ('index' in how ? [] : this.goalFor(how, assumed)));
      ways.push({ size: 1 + 2 * eliminations.length - subgoals.length, subgoals, head: { type: head, eliminations } });
    }
    return ways;
  }

  /** Finds every goal that the first leads to, and then lowers their sizes until none changes. */
  private *measure(): Work<void> {
    for (const goal of this.goals.values()) {
      for (const way of this.waysTo(goal)) goal.ways.push(way);
      if (this.work.shouldPause(5_000)) yield;
    }
    const goals = [...this.goals.values()].reverse();
    for (let changed = true; changed; yield) {
      changed = false;
      for (const goal of goals) {
        this.work.charge(1 + goal.ways.length);
        const least = goal.ways.reduce((best, way) => Math.min(best, sizeBy(way)), goal.least);
        changed ||= least < goal.least;
        goal.least = least;
      }
    }
  }

  /** Each way to fill the first hole, with the outermost variables first. */
  private fillings({ holes, chosen, size }: Draft): Draft[] {
    const { goal, context } = holes!.first;
    const inScope = elementsOf(context);
    const inner = goal.type.kind === 'arrow' ? { first: goal.type.parts[0], rest: context } : context;
    return goal.ways.flatMap((way) => {
      this.work.charge(1 + inScope.length);
      const variables = way.head ? [...inScope.keys()].filter((index) => inScope[index] === way.head!.type) : [0];
      return variables.reverse().map((variable) => ({
        holes: way.subgoals.reduceRight(
          (rest, subgoal) => ({ first: { goal: subgoal, context: inner }, rest }),
          holes!.rest,
        ),
        chosen: { first: { goal, way, variable, context }, rest: chosen },
        size: size - goal.least + sizeBy(way),
      }));
    });
  }
}

export function* inhabit(query: Span, written: TypeExpr): Work<Finished> {
  try {
    const search = new Search();
    const terms = yield* search.termsOf(search.typeOf(written), mostTerms + 1);
    const text = terms.slice(0, mostTerms).map((term) => printTerm(term, { length: 400 }));
    const note =
      terms.length === 0
        ? 'No closed term has this type: read as a formula, it has no intuitionistic proof.'
        : terms.length > mostTerms
          ? `These are the ${mostTerms} smallest η-long normal terms of the type. There are more.`
          : 'The type has no other η-long normal term.';
    return { diagnostics: [], answer: { text: text.join('; ') || 'none', notes: [note] } };
  } catch (thrown) {
    if (thrown instanceof TooLarge) return { diagnostics: [error('too-large', query, thrown.message)] };
    if (thrown instanceof Refusal) return { diagnostics: [error('unsupported', thrown.source!, thrown.message)] };
    throw thrown;
  }
}
