/**
 * In `milner`, a program with a type can still go wrong (Leiß, 6.3.4). The evaluator trusts types and would take `true`
 * for `1`. So a program that a sound rule for `let` rejects is first reduced as a term, where every value says what it
 * is, and runs only if no step of that is faulty.
 */
import { error, isError, type Diagnostic } from '../../../core/diagnostic';
import { TooLarge } from '../../../core/limits';
import { isFromLibrary } from '../../../core/symbol';
import type { Checked, System } from '../../../core/system';
import type { Work } from '../../../core/work';
import { Machine, type Ending, type Limits } from '../../../language/lambda/reduction/machine';
import { whyStopped } from '../../../language/lambda/reduction/normalise';
import type { Store } from '../../../language/lambda/reduction/outcome';
import { callByValue } from '../../../language/lambda/reduction/strategies';
import { quoteTerm } from '../../../language/lambda/terms/print';
import { Refusal, type Term } from '../../../language/lambda/terms/term';
import { TopLevel } from '../../../language/lambda/top-level';
import { Recheck } from '../../../language/recheck';
import { evaluatedTerm } from '../../../language/syntax/walk';
import type { Variable } from '../../../language/typed/tree';
import { printType } from '../../../language/types/print';
import { nodesOf } from '../../../language/types/walk';
import { inferPhrase } from '../analysis/inference';
import type { Observer } from '../infer/state/observer';
import { checkedItemOf, type MlDefinition } from '../item/checked-item';
import { elaborate } from '../item/elaborate';
import { elaborator } from '../item/elaborator';
import type { ValueMember } from '../signatures/signature';
import { misfit, type Typed } from './misfit';

const limits: Limits = { steps: 200_000, size: 100_000, work: 5_000_000 };

const cause =
  'The program has a type only because `let` generalises here even where its right side makes mutable state. ' +
  'The value restriction, as in `#system wright`, rejects it.';

interface Traits {
  /** A sound `let` would generalise less in it. */
  readonly isRisky: boolean;
  readonly usesState: boolean;
  /** It uses a top-level name, and so may see what other items did. */
  readonly usesNames: boolean;
  /** Later items may see what it did: it defines a name, or may assign to what one holds. */
  readonly leavesMark: boolean;
}

const knownTraits = new WeakMap<Checked, Traits>();

const mayAssign = ({ symbol, traits, isStateless, type }: ValueMember): boolean =>
  isFromLibrary(symbol)
    ? traits?.writes === true
    : !isStateless && nodesOf([type]).some(({ kind }) => kind === 'arrow');

function traitsOf(definition: MlDefinition): Traits {
  const { item, scope } = definition;
  const { phrase } = item.syntax;
  const checked = checkedItemOf(definition);
  const runs = phrase.kind !== 'query' || evaluatedTerm(phrase) !== undefined;
  if (!runs || !checked || checked.isTooLarge || item.errors.length > 0 || checked.diagnostics.some(isError))
    return { isRisky: false, usesState: false, usesNames: false, leavesMark: false };
  if (knownTraits.has(checked)) return knownTraits.get(checked)!;

  let isRisky = false;
  const used: ValueMember[] = [];
  const observer: Observer = {
    restricted: () => (isRisky = true),
    meaning: (_, meaning) => meaning.kind === 'value' && used.push(meaning.value),
  };
  const policy = { ...checked.options.policy, valueRestriction: 'stateless' } as const;
  const { checker } = inferPhrase(phrase, scope, { ...checked.options, policy, observer, quiet: true });
  const usesNames = used.some(({ symbol }) => !isFromLibrary(symbol));
  const leavesMark = checker.values.length > 0 || (usesNames && used.some(mayAssign));
  const traits = { isRisky, usesState: checker.stateMakers > 0, usesNames, leavesMark };
  knownTraits.set(checked, traits);
  return traits;
}

/** The items that use the store and can bear on the last, if the sound system rejects one of them. */
function* suspectProgram(last: MlDefinition, sound: System): Work<MlDefinition[]> {
  const own = traitsOf(last);
  if (!own.usesState) return [];
  const items = [...last.scope.above(), last];
  const program = new Set<MlDefinition>();
  for (const one of own.usesNames ? items : []) {
    const { usesState, leavesMark } = traitsOf(one);
    if (usesState && leavesMark) program.add(one);
    yield;
  }
  program.add(last);
  if (![...program].some((one) => traitsOf(one).isRisky)) return [];

  const recheck = new Recheck(sound, last.scope);
  for (const one of items) {
    const isNeeded = one.item.syntax.phrase.kind !== 'query' || program.has(one);
    if (isNeeded && recheck.add(one.item).failure && program.has(one)) return [...program];
    yield;
  }
  return [];
}

function unchecked(why: string): Refusal {
  return new Refusal(`This is not run: it may go wrong, and Weft cannot check each of its steps.\n${why}`);
}

function faultOf(ending: Ending): Refusal | undefined {
  if (ending.kind === 'stopped') return unchecked(whyStopped(ending.limit, limits));
  if (ending.kind !== 'stuck') return undefined;
  const { redex, isFaulty } = ending;
  return isFaulty
    ? new Refusal(
        `The run has come to the faulty step ${quoteTerm(redex)}, to which no rule applies.`,
        redex.shape.source,
      )
    : unchecked(`Reduction has no rule for ${quoteTerm(redex)}.`);
}

/** The value of an expression, or the part that each name of a definition stands for, with the type that it has. */
function expectedTypes(definition: MlDefinition, value: Term, variables: readonly Variable[]): Typed[] {
  const type = variables.length === 0 ? elaborate(definition).type : undefined;
  if (type) return [[value, type]];
  return variables.flatMap(({ name }, index): Typed[] => {
    const member = definition.checked.exports.get(name);
    return member?.kind === 'value' ? [[value.parts[index], member.type]] : [];
  });
}

class Reduction {
  private readonly topLevel = new TopLevel(elaborator, 'with store');
  private store: Store = [];

  /** Only the last item can point into its own text. */
  *faultIn(definition: MlDefinition, isLast: boolean): Work<Refusal | undefined> {
    try {
      for (const { term, settle } of this.topLevel.computationsOf(definition, isLast)) {
        const machine = new Machine(term, callByValue, limits);
        machine.store = this.store;
        const ending = yield* machine.run();
        this.store = machine.store;
        if (ending.kind !== 'finished') return faultOf(ending);
        const value = machine.whole();
        const wrong = misfit(expectedTypes(definition, value, settle(value)), this.store);
        if (wrong)
          return new Refusal(
            `The run has given ${quoteTerm(wrong[0])} for a value of type \`${printType(wrong[1])}\`.`,
          );
      }
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Refusal) return unchecked(thrown.message);
      throw thrown;
    }
  }
}

/** Why the item must not be run, if it must not. `sound` is the same system with a value restriction. */
export function* runtimeError(definition: MlDefinition, sound: System): Work<Diagnostic | undefined> {
  const { phrase } = definition.item.syntax;
  const reduction = new Reduction();
  try {
    for (const one of yield* suspectProgram(definition, sound)) {
      const fault = yield* reduction.faultIn(one, one === definition);
      if (!fault) continue;
      const above = `This is not run, because it needs the effects of an item above that could not run.\n${fault.message}`;
      return one === definition
        ? error('runtime', fault.source ?? phrase, `${fault.message}\n${cause}`)
        : error('runtime', phrase, above);
    }
    return undefined;
  } catch (thrown) {
    if (thrown instanceof TooLarge) return error('too-large', phrase, thrown.message);
    throw thrown;
  }
}
