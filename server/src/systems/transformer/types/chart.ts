/** Earley's parser. It takes any grammar, also an ambiguous or left-recursive one, and keeps every parse. */
import type { Budget } from '../../../core/work';
import { isVariable, type Nonterminal, type Production, type Word } from './grammar';

/** A production that has been read from `origin` up to its `dot`. */
interface Progress {
  readonly production: Production;
  readonly dot: number;
  readonly origin: number;
}

/** What is known at one place in the word. */
class Column {
  readonly items: Progress[] = [];
  /** The items that want a nonterminal next. */
  readonly waiting = new Map<Nonterminal, Progress[]>();
  /** Where each nonterminal that ends here can start. */
  readonly starts = new Map<Nonterminal, Set<number>>();
  private readonly seen = new Map<Production, Set<number>>();

  has({ production, dot, origin }: Progress): boolean {
    return this.seen.get(production)?.has(origin * (production.symbols.length + 1) + dot) ?? false;
  }

  add(item: Progress): void {
    if (this.has(item)) return;
    const { production, dot, origin } = item;
    if (!this.seen.has(production)) this.seen.set(production, new Set());
    this.seen.get(production)!.add(origin * (production.symbols.length + 1) + dot);
    this.items.push(item);
  }
}

/** A part of a word that a type derives. */
export interface Phrase {
  readonly chart: Chart;
  readonly type: Nonterminal;
  readonly start: number;
  readonly end: number;
}

export const wordOf = ({ chart, start, end }: Phrase): Word => chart.word.slice(start, end);

const advanced = ({ production, dot, origin }: Progress): Progress => ({ production, dot: dot + 1, origin });

export class Chart {
  private readonly columns: Column[] = [new Column()];

  /** Parses the word as each of the `types`. */
  constructor(
    readonly word: Word,
    types: readonly Nonterminal[],
    private readonly budget: Budget,
  ) {
    for (const type of types) this.predict(type, 0);
    for (let at = 0; at < this.columns.length; at++) {
      const { items, waiting } = this.columns[at];
      for (let index = 0; index < items.length; index++) this.process(items[index], at);
      // A variable is a finished phrase of its own type.
      const symbol = word[at];
      if (isVariable(symbol) && waiting.has(symbol.type)) this.complete(symbol.type, at, at + 1);
    }
  }

  /** How many symbols of the word can start a word of the types. */
  get reach(): number {
    return this.columns.length - 1;
  }

  /** What can come after those symbols. */
  expected(): string[] {
    const next = this.columns.at(-1)!.items.map(({ production, dot }) => production.symbols[dot]);
    return [...new Set(next.filter((symbol) => typeof symbol === 'string'))];
  }

  /** For a type that can stand at `start`. */
  phrase(type: Nonterminal, start = 0, end = this.word.length): Phrase | undefined {
    return this.columns[end]?.starts.get(type)?.has(start) ? { chart: this, type, start, end } : undefined;
  }

  /** Each way in which the production derives the phrase, as a phrase for each of its nonterminals. */
  *splits(production: Production, { start, end }: Phrase): Generator<Phrase[], void, void> {
    const whole = { production, dot: production.symbols.length, origin: start };
    const todo = this.columns[end].has(whole) ? [{ item: whole, at: end, parts: [] as Phrase[] }] : [];
    for (let next = todo.pop(); next; next = todo.pop()) {
      if (next.item.dot === 0) yield next.parts;
      for (const { item, at, part } of this.stepsBack(next.item, next.at)) {
        this.budget.charge(next.parts.length);
        todo.push({ item, at, parts: part ? [part, ...next.parts] : next.parts });
      }
    }
  }

  /** The phrases of every parse of `whole`, which is the first. */
  phrasesIn(whole: Phrase): Phrase[] {
    const phrases: Phrase[] = [];
    const visited = this.columns.map(() => new Column());
    const todo: { item: Progress; at: number }[] = [];
    const enter = (phrase: Phrase): void => {
      const { type, start, end } = phrase;
      if (!addStart(visited[end], type, start)) return;
      phrases.push(phrase);
      for (const production of type.productions) {
        const item = { production, dot: production.symbols.length, origin: start };
        if (this.budget.spend() && this.columns[end].has(item)) todo.push({ item, at: end });
      }
    };
    enter(whole);
    for (let next = todo.pop(); next; next = todo.pop()) {
      if (visited[next.at].has(next.item)) continue;
      visited[next.at].add(next.item);
      for (const back of this.stepsBack(next.item, next.at)) {
        if (back.part) enter(back.part);
        todo.push(back);
      }
    }
    this.budget.charge();
    return phrases;
  }

  /** Where the item can have been before its last symbol, and the phrase that this symbol then derives. */
  private stepsBack(
    { production, dot, origin }: Progress,
    end: number,
  ): { item: Progress; at: number; part?: Phrase }[] {
    this.budget.charge();
    if (dot === 0) return [];
    const [type, item] = [production.symbols[dot - 1], { production, dot: dot - 1, origin }];
    if (typeof type === 'string') return [{ item, at: end - 1 }];
    const starts = [...this.columns[end].starts.get(type)!];
    this.budget.charge(starts.length);
    return starts
      .filter((start) => this.columns[start].has(item))
      .map((start) => ({ item, at: start, part: { chart: this, type, start, end } }));
  }

  private process(item: Progress, at: number): void {
    this.budget.charge();
    const { production, dot, origin } = item;
    const symbol = production.symbols.at(dot);
    if (symbol === undefined) return this.complete(production.of, origin, at);
    if (typeof symbol === 'string') {
      if (symbol === this.word[at]) this.column(at + 1).add(advanced(item));
      return;
    }
    this.predict(symbol, at).push(item);
    if (this.phrase(symbol, at, at)) this.columns[at].add(advanced(item));
  }

  private predict(type: Nonterminal, at: number): Progress[] {
    const column = this.columns[at];
    if (!column.waiting.has(type)) {
      column.waiting.set(type, []);
      for (const production of type.productions) column.add({ production, dot: 0, origin: at });
    }
    return column.waiting.get(type)!;
  }

  private complete(type: Nonterminal, start: number, end: number): void {
    const column = this.column(end);
    if (!addStart(column, type, start)) return;
    const waiting = this.columns[start].waiting.get(type)!;
    this.budget.charge(waiting.length);
    for (const item of waiting) column.add(advanced(item));
  }

  private column(at: number): Column {
    return (this.columns[at] ??= new Column());
  }
}

/** False if it was there already. */
function addStart({ starts }: Column, type: Nonterminal, start: number): boolean {
  const known = starts.get(type) ?? starts.set(type, new Set()).get(type)!;
  return known.size < known.add(start).size;
}

/** Whether every word of `inner` is one of `outer`, because `outer` derives `inner` alone. */
export const isSubtype = (inner: Nonterminal, outer: Nonterminal, budget: Budget): boolean =>
  new Chart([{ name: '', type: inner, birth: 0 }], [outer], budget).phrase(outer) !== undefined;
