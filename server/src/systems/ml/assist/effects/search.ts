/** Questions about all the code that a term may run. Calls of the user's own functions count by what their bodies do. */
import { sameSymbol } from '../../../../core/symbol';
import { descendants } from '../../../../language/syntax/walk';
import type { Term, TermOf, Variable } from '../../../../language/typed/tree';
import { subterms, variablesOf } from '../../../../language/typed/walk';
import { actsItself, dividesSafely, isInert, isTotal, patternsOf } from './effects';
import { isPlainData } from './plain-data';
import type { Program } from './program';

const mostDefinitions = 20;

/** What a search lets pass. */
interface Tolerance {
  term(program: Program, term: Term): boolean;
  libraryValue(name: TermOf<'variable'>): boolean;
}

/** Follows the names of a term into their definitions. A function that it cannot follow fails the search. */
class Search {
  private readonly entered = new Set<unknown>();
  /** The variables of the definitions being searched. They can only be given values that the search has seen. */
  private readonly bound: Set<Variable>[] = [];

  constructor(private readonly tolerates: Tolerance) {}

  passes(program: Program, root: Term): boolean {
    const terms = descendants([root], (term) =>
      term.kind === 'apply' && dividesSafely(term) ? term.args : subterms(term),
    );
    this.bound.push(new Set(terms.flatMap(patternsOf).flatMap(variablesOf)));
    const passes = terms.every((term) =>
      term.kind === 'variable' ? this.namePasses(program, term) : this.tolerates.term(program, term),
    );
    this.bound.pop();
    return passes;
  }

  private namePasses(program: Program, name: TermOf<'variable'>): boolean {
    const { variable, members, type } = name;
    if (type && isPlainData(type, true)) return true;
    if (variable.traits) return this.tolerates.libraryValue(name);
    if (members.length > 0) return false;
    if (this.bound.some((variables) => variables.has(variable))) return true;

    const { symbol } = variable;
    const identity = symbol ?? variable;
    if (this.entered.has(identity)) return true;
    if (this.entered.add(identity).size > mostDefinitions) return false;
    const own = program.definitions.get(variable);
    if (own) return this.passes(program, own.value);
    const other = symbol && program.programOf(symbol);
    const found = [...(other?.definitions ?? [])].find(([one]) => one.symbol && sameSymbol(one.symbol, symbol!));
    return found !== undefined && this.passes(other!, found[1].value);
  }
}

const harmless: Tolerance = {
  term: (program, term) => !actsItself(program, term),
  libraryValue: (name) => name.variable.traits!.calls || isTotal(name),
};

/** It does nothing but give its value, if it ends at all. */
export const isHarmless = (program: Program, term: Term): boolean =>
  isInert(program, term) || new Search(harmless).passes(program, term);

/** Whether it makes no difference which runs first, given that all end. */
export const commute = (program: Program, moved: Term, passed: readonly Term[]): boolean =>
  passed.every((term) => isHarmless(program, term)) || isHarmless(program, moved);

const blind: Tolerance = {
  term: (_, { kind }) => kind !== 'broken',
  libraryValue: ({ variable }) => !variable.traits!.identity,
};

/** Whether the term may tell two copies of a value apart, as `==` and `List.memq` do. */
export const seesIdentity = (program: Program, term: Term): boolean => !new Search(blind).passes(program, term);
