/** `#assert_forall`: tries a function on many inputs, and shrinks the first on which it fails. */
import { isFromLibrary, sameSymbol } from '../../../../core/symbol';
import { limitsAt } from '../../../../core/testing';
import { shorten } from '../../../../core/text';
import type { Work } from '../../../../core/work';
import type { Pattern, Term } from '../../../../language/typed/tree';
import { int } from '../../../../language/types/predefined';
import { printType } from '../../../../language/types/print';
import { expand } from '../../../../language/types/scheme';
import type { Type } from '../../../../language/types/type';
import { copy } from '../../../../language/types/walk';
import type { MlDefinition } from '../../item/checked-item';
import { surroundingsIn } from '../../names/exports';
import { inputsFor, nodesIn, valueOf, type CallLog, type Sample } from '../inputs/samples';
import { NoValues, shapesOf, type Shape } from '../inputs/shapes';
import { simplerInputs } from '../inputs/shrink';
import { codeOf, definerOf, resolve } from '../link/item-code';
import { surroundingsOf } from '../link/names';
import type { Outcome } from '../machine/machine';
import { brandAs } from '../values/sorts';
import type { Closure, Value } from '../values/value';
import { Watcher } from './claims';
import { holds, longestSide, undecided, type Judge, type Verdict } from './verdict';

/** What making one node of an input is charged as, in bytes: a step. */
const bytesPerNode = 256;
const mostShrinks = 2000;
/** A simpler input is dropped once it has taken this part of the budget, since it may be one that never ends. */
const shareOfShrink = 1 / 10;
const mostCallsShown = 6;

function parametersOf(type: Type): Type[] {
  const parameters: Type[] = [];
  for (type = expand(type); type.kind === 'arrow'; type = expand(type.parts[1])) parameters.push(type.parts[0]);
  return parameters;
}

function patternsOf(term: Term): Pattern[] {
  return term.kind === 'function' ? [...term.parameters, ...patternsOf(term.body)] : [];
}

/** For the name of a function of the same file, its code, so that the comparisons in it can be watched too. */
function unfolded(query: MlDefinition, term: Term): { home: MlDefinition; term: Term } {
  const found = term.kind === 'variable' ? resolve(query.scope, term) : undefined;
  const symbol = found && 'reference' in found ? found.reference.variable.symbol : undefined;
  const isOwn = symbol && !isFromLibrary(symbol) && symbol.file === query.scope.identity.file;
  const home = isOwn ? definerOf(query.scope, symbol) : undefined;
  const { value } =
    (home && codeOf(home).group)?.bindings.find(
      ({ pattern }) =>
        pattern.kind === 'bind' && pattern.variable.symbol && sameSymbol(pattern.variable.symbol, symbol!),
    ) ?? {};
  return home && value?.kind === 'function' ? { home, term: value } : { home: query, term };
}

/** The type in a polymorphic function that is tried on integers. */
const onIntegers = (type: Type): Type =>
  copy(
    [type],
    () => true,
    (leaf) => (leaf.kind === 'variable' ? int : leaf),
  )[0];

const isOverBudget = ({ kind }: Outcome): boolean => kind === 'steps' || kind === 'memory';

class Property {
  private readonly watcher = new Watcher(onIntegers);
  private readonly home: MlDefinition;
  private readonly term: Term;
  private callee!: Closure;
  /** In the last trial: its arguments, and what the functions among them were asked and have answered. */
  private args: Value[] = [];
  private readonly calls = new Map<Value, Map<Value, Value>>();

  constructor(
    private readonly judge: Judge,
    term: Term,
    private readonly types: readonly Type[],
  ) {
    ({ home: this.home, term: this.term } = unfolded(judge.query, term));
  }

  *check(shapes: readonly Shape[]): Work<Verdict> {
    const { judge, watcher } = this;
    const made = yield* judge.start(watcher, this.home, this.term, this.types.length);
    if (made.kind !== 'value') return judge.failed(made, watcher, this.home);
    this.callee = made.value as Closure;
    const { trials } = limitsAt(judge.query.scope);
    let tried = 0;
    for (const input of inputsFor(shapes)) {
      const outcome = yield* this.attempt(input);
      if (isOverBudget(outcome)) return this.verdict(input, outcome, tried);
      if (!this.judge.isTrue(outcome)) return yield* this.shrink(input, outcome);
      if (++tried === trials) break;
      yield;
    }
    return { ...holds, remark: `It held for ${tried} different input${tried === 1 ? '' : 's'}.` };
  }

  private attempt(input: readonly Sample[]): Work<Outcome> {
    const { program } = this.judge;
    const { calls } = this;
    const log: CallLog = (callee, argument, result) => {
      if (!calls.has(callee)) calls.set(callee, new Map());
      if (calls.get(callee)!.size <= mostCallsShown) calls.get(callee)!.set(argument, result);
    };
    calls.clear();
    program.machine.touch(bytesPerNode * nodesIn(input));
    this.watcher.current = undefined;
    this.args = input.map((sample, index) => this.branded(valueOf(sample, program.machine, log), this.types[index]));
    return program.run(this.callee, this.args);
  }

  /** For a guarded run. A function that was made as an input holds the results that it chooses from. */
  private branded(value: Value, type: Type): Value {
    if (!this.judge.program.machine.isGuarded) return value;
    const { kind, parts } = expand(type);
    if (kind !== 'arrow') return brandAs(value, type);
    const results = (value as Closure).captured as Value[];
    results.forEach((result, index) => (results[index] = this.branded(result, parts[1])));
    return value;
  }

  /** It has as many steps again as the search had. */
  private *shrink(input: readonly Sample[], outcome: Outcome): Work<Verdict> {
    const { machine } = this.judge.program;
    const { budgets } = machine;
    const end = machine.steps + budgets.steps;
    let verdict = this.verdict(input, outcome);
    let candidates = simplerInputs(input);
    for (let count = 0; count < mostShrinks && machine.steps < end; count++) {
      const { done, value: candidate } = candidates.next();
      if (done) break;
      machine.budgets = { ...budgets, steps: machine.steps + Math.ceil(budgets.steps * shareOfShrink) };
      outcome = yield* this.attempt(candidate);
      machine.budgets = budgets;
      if (!this.judge.isTrue(outcome) && !isOverBudget(outcome))
        [verdict, candidates] = [this.verdict(candidate, outcome), simplerInputs(candidate)];
      yield;
    }
    return verdict;
  }

  /** For the last trial. */
  private verdict(input: readonly Sample[], outcome: Outcome, passed = 0): Verdict {
    const patterns = patternsOf(this.term);
    const { machine } = this.judge.program;
    const shown = input.map((sample, index) => {
      const pattern = patterns.at(index);
      const name = pattern?.kind === 'bind' && pattern.variable.name ? `${pattern.variable.name} = ` : '';
      // The program may have changed its argument, so another is made.
      const value =
        sample.shape.kind === 'function' ? this.args[index] : this.branded(valueOf(sample, machine), this.types[index]);
      return `\`${name}${shorten(this.show(value, this.types[index]), longestSide)}\``;
    });
    const after = passed > 0 ? `, when ${passed} other input${passed === 1 ? '' : 's'} had passed` : '';
    return this.judge.failed(outcome, this.watcher, this.home, ` for ${shown.join(', ')}${after}`);
  }

  /** A function is shown as the calls that it got. */
  private show(value: Value, type: Type): string {
    const { kind, parts } = expand(type);
    if (kind !== 'arrow') return this.judge.show(value, type, longestSide);
    const calls = [...(this.calls.get(value) ?? [])];
    if (calls.length === 0) return '<fun>';
    const cases = calls.map(([argument, result], index) =>
      index < mostCallsShown
        ? `${this.judge.show(argument, parts[0], longestSide)} -> ${this.show(result, parts[1])}`
        : '…',
    );
    return `(function ${[...new Set(cases)].join(' | ')})`;
  }
}

export function* assertForAll(judge: Judge, term: Term, type: Type): Work<Verdict> {
  const types = parametersOf(type);
  let shapes: Shape[];
  try {
    shapes = shapesOf(types, surroundingsOf(judge.query).settlement);
  } catch (thrown) {
    if (!(thrown instanceof NoValues)) throw thrown;
    const written = printType(thrown.type, { viewpoint: surroundingsIn(judge.query.scope) });
    const { text, complaint } = undecided(`no input can be made, because the type \`${written}\` ${thrown.message}`);
    return { text, complaint: `${complaint}\nTake parameters of plainer types, and build the value from them.` };
  }
  return yield* new Property(judge, term, types).check(shapes);
}
