/** Two words unify if their parse trees do. Where the grammar is ambiguous, every pair of parses is tried. */
import { limits, TooLarge, withCommas } from '../../../core/limits';
import type { Budget } from '../../../core/work';
import { Chart, wordOf, type Phrase } from './chart';
import { isVariable, type Variable, type Word } from './grammar';

/** No value mentions a variable that has a value. */
export type Substitution = ReadonlyMap<Variable, Word>;

export const longestWord = 20_000;

export function substitute(word: Word, substitution: Substitution, budget: Budget): Word {
  const result: (string | Variable)[] = [];
  for (const symbol of word) {
    const value = isVariable(symbol) && substitution.get(symbol);
    if (value) for (const part of value) result.push(part);
    else result.push(symbol);
    if (result.length > longestWord) throw new TooLarge(`the word grew past ${withCommas(longestWord)} symbols`);
  }
  budget.charge(1 + (result.length >> 3));
  return result;
}

const sameWord = (a: Word, b: Word): boolean =>
  a.length === b.length && a.every((symbol, index) => symbol === b[index]);

const loneVariable = ({ chart, start, end }: Phrase): Variable | undefined => {
  const symbol = chart.word[start];
  return end === start + 1 && isVariable(symbol) ? symbol : undefined;
};

export const isLoneVariable = (phrase: Phrase): boolean => loneVariable(phrase) !== undefined;

/** The pairs of phrases that are being unified further out. A grammar with a cycle would lead back to them. */
interface Path {
  readonly pair: readonly [Phrase, Phrase];
  readonly depth: number;
  readonly outer: Path | undefined;
}

const sameExtent = (a: Phrase, b: Phrase): boolean => a.chart === b.chart && a.start === b.start && a.end === b.end;

function isOnPath(a: Phrase, b: Phrase, path: Path | undefined): boolean {
  for (; path && sameExtent(path.pair[0], a) && sameExtent(path.pair[1], b); path = path.outer) {
    if (path.pair[0].type === a.type) return true;
  }
  return false;
}

export class Unifier {
  constructor(
    private readonly budget: Budget,
    /** To match and not unify, say which variables may get a value. */
    private readonly mayBind: (variable: Variable) => boolean = () => true,
  ) {}

  /** The unifiers of the phrases pair by pair, which may repeat. The phrases of a pair have one type. */
  *all(
    as: readonly Phrase[],
    bs: readonly Phrase[],
    given: Substitution = new Map(),
    path?: Path,
  ): Generator<Substitution, void, void> {
    if (as.length === 0) return yield given;
    for (const found of this.one(this.under(given, as[0]), this.under(given, bs[0]), given, path)) {
      yield* this.all(as.slice(1), bs.slice(1), found, path);
    }
  }

  private *one(
    a: Phrase,
    b: Phrase,
    given: Substitution,
    outer: Path | undefined,
  ): Generator<Substitution, void, void> {
    this.budget.charge(1 + ((a.end - a.start) >> 3));
    if (sameWord(wordOf(a), wordOf(b))) return yield given;
    const [x, y] = [loneVariable(a), loneVariable(b)];
    if (x || y) {
      // Of two variables the older is kept if it can be, so that answers use the names in the query.
      const [first, second] = x && y && y.birth > x.birth ? [b, a] : [a, b];
      const bound = this.bind(first, second, given) ?? this.bind(second, first, given);
      if (bound) yield bound;
      return;
    }
    if (isOnPath(a, b, outer)) return;
    const path = { pair: [a, b] as const, depth: (outer?.depth ?? 0) + 1, outer };
    if (path.depth > limits.nesting) throw new TooLarge(`phrases are nested more than ${limits.nesting} deep`);
    for (const production of a.type.productions) {
      this.budget.charge();
      for (const left of a.chart.splits(production, a)) {
        for (const right of b.chart.splits(production, b)) yield* this.all(left, right, given, path);
      }
    }
  }

  /** A variable takes only a value of its own type. */
  private bind(target: Phrase, value: Phrase, given: Substitution): Substitution | undefined {
    const variable = loneVariable(target);
    if (!variable || !this.mayBind(variable) || !value.chart.phrase(variable.type, value.start, value.end))
      return undefined;
    const word = wordOf(value);
    if (word.includes(variable)) return undefined;
    const added = new Map([[variable, word]]);
    return new Map([
      ...[...given].map(([other, old]) => [other, substitute(old, added, this.budget)] as const),
      ...added,
    ]);
  }

  /** A value has the type of its variable, so the phrase keeps its type. */
  private under(substitution: Substitution, phrase: Phrase): Phrase {
    const word = wordOf(phrase);
    if (!word.some((symbol) => isVariable(symbol) && substitution.has(symbol))) return phrase;
    return new Chart(substitute(word, substitution, this.budget), [phrase.type], this.budget).phrase(phrase.type)!;
  }
}
