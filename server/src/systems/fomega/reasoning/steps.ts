import type { ReasoningOptions, RuleNote, Step, StepsView } from '../../../core/reasoning';
import { spanOf } from '../../../core/span';
import { Budget, type Work } from '../../../core/work';
import { roomFor } from '../../../language/derivation/cut';
import type { Source } from '../eval/sources';
import { ifSmallEnough } from '../facts/display';
import { fromSyntax } from '../reduction/from-syntax';
import { printSubterms, printTerm } from '../reduction/print';
import { contract, contractEta, type Contraction } from '../reduction/rules';
import { callByValue, isValue, normalOrderWithEta, reduce, type Redex, type Strategy } from '../reduction/strategies';
import type { Tree } from '../reduction/tree';
import type { Term, TypeExpr } from '../syntax/tree';

const mostSteps = 300;
/** A term that grows for ever fills every step. Past this many characters in all, a step gets little room. */
const mostCharacters = 500_000;
const leastRoom = 200;
/** A redex is offered as a choice once it has been contracted. This many nodes may be built for that in one step. */
const mostBuiltForChoices = 100_000;

export const stepNotes: Record<string, RuleNote> = Object.fromEntries(
  Object.entries({
    β: 'The argument replaces the parameter in the body.',
    'type β': 'The type argument replaces the type variable in the body.',
    η: 'A function that only passes its parameter on is the function that it passes it to.',
    unfold: 'A top-level name is replaced by its definition.',
    fix: 'The whole `fix` term replaces its name in the body.',
    let: 'The term replaces the name in the body.',
    tlet: 'The type replaces the name in the body.',
    as: 'An annotation is dropped.',
    sequence: 'The first term is `unit`, so the second is next.',
    'if true': 'The condition is `true`, so the first branch is taken.',
    'if false': 'The condition is `false`, so the second branch is taken.',
    projection: 'The part is taken out of the pair or record.',
    unpack: 'The hidden type and the contents replace their names in the body.',
    case: 'The arm with this label is taken, and the contents replace its name.',
    succ: 'The next number.',
    pred: 'The number before, or 0.',
    iszero: 'Whether the number is 0.',
    isnil: 'Whether the list is empty.',
    head: 'The first element of the list.',
    tail: 'The list without its first element.',
    value: 'Call by value ends here.',
    'normal form': 'There is no redex left.',
    stuck: 'This is not a value, and no rule applies to it.',
  }).map(([rule, text]) => [rule, { text }]),
);

/** Each step shows a term with the redex marked that its rule contracts. The last shows where that leads. */
export function* stepsView(
  subject: Term | TypeExpr,
  source: Source,
  strategy: Strategy,
  options: ReasoningOptions,
): Work<StepsView> {
  const [id, title] = strategy === callByValue ? ['call-by-value', 'Call by value'] : ['normal-order', 'Normal order'];
  const choices = options.choice?.view === id ? options.choice.redexes : [];
  const room = roomFor(2000, options);
  const steps: Step[] = [];
  const characters = new Budget(mostCharacters);

  function show(term: Tree, due: Redex): Redex | undefined {
    const { text, subterms } = printSubterms(term, { room: characters.exhausted ? leastRoom : room });
    characters.spend(text.length);
    const dueNode = due.path.reduceRight((node, index) => node.parts[index], term);
    const ownPlace = subterms.find((at) => at.node === dueNode && at.path().join() === due.path.join());
    const work = new Budget(mostBuiltForChoices);
    const contracted = (node: Tree): Contraction | undefined => {
      if (work.exhausted) return undefined;
      const found = ifSmallEnough(
        () => contract(node) ?? (strategy === normalOrderWithEta ? contractEta(node) : undefined),
      );
      if (found) work.spend(found.result.size);
      return found;
    };
    const redexes = subterms.flatMap((at) => {
      const found = at === ownPlace ? due : contracted(at.node);
      return found ? { rule: found.rule, result: found.result, ...spanOf(at), at } : [];
    });
    const own = redexes.find(({ at }) => at === ownPlace);
    const taken = redexes[choices[steps.length] ?? -1] ?? own;
    const listed = redexes.map((redex) => ({ ...spanOf(redex), rule: redex.rule }));
    steps.push({ rule: (taken ?? due).rule, text, marked: taken && spanOf(taken), redexes: listed });
    return !taken || taken === own ? undefined : { ...taken, path: taken.at.path() };
  }

  const ending = yield* reduce(() => fromSyntax(subject, source), strategy, mostSteps, show);
  const view = { kind: 'steps', id, title, steps, rules: stepNotes } as const;
  // Only a loop of normal order proves that there is no normal form.
  if (ending.tag === 'loops' && strategy === callByValue)
    return { ...view, outcome: 'The term returns to itself, so call by value never ends.' };
  if (ending.tag !== 'done') return { ...view, outcome: `${ending.text[0].toUpperCase()}${ending.text.slice(1)}.` };
  const text = printTerm(ending.term, { room });
  if (strategy === callByValue && !isValue(ending.term)) {
    steps.push({ rule: 'stuck', text, failure: stepNotes.stuck.text });
    return { ...view, outcome: stepNotes.stuck.text };
  }
  const rule = strategy === callByValue ? 'value' : 'normal form';
  steps.push({ rule, text });
  return { ...view, outcome: `The ${rule} is \`${text}\`.` };
}
