/**
 * Names the variables of a run. One that is still open in the end has the letter that hovers show for it; those that
 * unification replaces on the way are `'t1`, `'t2`, and so on.
 */
import type { Work } from '../../../core/work';
import type { Checker } from '../infer/state/checker';
import type { Recording } from '../analysis/recording';
import { expand } from '../../../language/types/scheme';
import { resolve, unknownName, type Type } from '../../../language/types/type';
import type { Log } from './log';
import type { Subject } from './subject';

const slice = 2_000;

/** Walks the types that the two runs gave to the same nodes, to find which variable is which. */
function* hoverLetters(log: Log, checker: Checker, { analysis, node }: Subject): Work<Map<Type, string>> {
  const pending: [Type, Type | undefined][] = [];
  const pair = <Key>(tableOf: (recording: Recording) => ReadonlyMap<Key, Type>): void =>
    tableOf(log).forEach((type, key) => pending.push([type, tableOf(analysis.recording).get(key)]));
  for (const [name, { type }] of checker.typeVariables)
    pending.push([type, analysis.inference.checker.typeVariables.get(name)?.type]);
  pair((recording) => recording.patterns);
  pair((recording) => recording.types);

  const letters = new Map<Type, string>();
  const taken = new Set<string>();
  const seen = new Set<Type>();
  for (const [own, hovered] of pending) {
    if (!hovered || seen.has(resolve(own))) continue;
    if (seen.add(resolve(own)).size % slice === 1) yield;
    const [mine, theirs] = [expand(own), expand(hovered)];
    if (mine.kind === theirs.kind) mine.parts.forEach((part, index) => pending.push([part, theirs.parts[index]]));
    if (!isOpen(mine) || !isOpen(theirs)) continue;
    const letter = analysis.naming.print(theirs, node);
    if (!/^'\S+$/.test(letter) || taken.has(letter) || letters.has(mine)) continue;
    letters.set(mine, letter);
    taken.add(letter);
  }
  return letters;
}

const isOpen = ({ kind }: Type): boolean => kind === 'variable' || kind === 'weak';

const afterAllLettered = 1e9;

export class RunLetters {
  private readonly letters = new Map<Type, string>();
  /** Of two variables that are made equal, the one that comes first here stays. */
  private readonly seniority = new Map<Type, number>();
  private readonly taken = new Set<string>();
  private numbered = 0;

  private constructor(private readonly hovered: Map<Type, string>) {}

  static *of(log: Log, checker: Checker, subject: Subject): Work<RunLetters> {
    const letters = new RunLetters(yield* hoverLetters(log, checker, subject));
    yield* letters.claimAll(log, checker);
    return letters;
  }

  private *claimAll(log: Log, checker: Checker): Work<void> {
    for (const letter of this.hovered.values()) this.taken.add(letter);
    const written = [...checker.typeVariables].map(([name, { type }]) => [type, `'${name}`] as const);
    for (const [type, letter] of written) if (this.hovered.get(resolve(type)) === letter) this.claim(type);
    for (const [type, letter] of written) {
      if (this.hovered.has(resolve(type))) this.claim(type);
      else if (!this.taken.has(letter)) this.give(type, letter);
    }
    const fresh = new Set<Type>();
    for (const event of log.events) if (event.kind === 'fresh' && fresh.add(event.variable).size % slice === 1) yield;
    // The variables of a polymorphic annotation keep their names too.
    for (const [variable, letter] of this.hovered)
      if (letter === `'${variable.name}` && !fresh.has(variable)) this.claim(variable);
    for (const variable of fresh) {
      this.claim(variable);
      if (this.seniority.size % slice === 0) yield;
    }
  }

  of(variable: Type): string {
    this.claim(variable);
    let letter = this.letters.get(variable);
    if (letter) return letter;
    if (variable.name === unknownName) return unknownName;
    if (variable.kind === 'rigid' && variable.name) return `'${variable.name}`;
    do letter = `'t${++this.numbered}`;
    while (this.taken.has(letter));
    this.letters.set(variable, letter);
    return letter;
  }

  outlasts(a: Type, b: Type): boolean {
    const rank = (variable: Type): number => (this.claim(variable), this.seniority.get(variable)!);
    return rank(a) < rank(b);
  }

  /** Of the variables that end up equal, the first takes the letter of the hovers. */
  private claim(variable: Type): void {
    if (this.seniority.has(variable)) return;
    const letter = this.hovered.get(resolve(variable));
    this.hovered.delete(resolve(variable));
    if (letter) this.give(variable, letter);
    else this.seniority.set(variable, this.seniority.size + afterAllLettered);
  }

  private give(variable: Type, letter: string): void {
    this.letters.set(variable, letter);
    this.taken.add(letter);
    this.seniority.set(variable, this.seniority.size);
  }
}
