/** Finds the cheapest edits that make an item parse, cheapest first, as Dijkstra's algorithm finds a path. */
import { partitionPoint } from '../../../core/sorted';
import type { Budget } from '../../../core/work';
import type { ParseFailure } from '../parser';
import { applied, word, type Change, type Move } from './changes';
import { offsideTokens } from './layout';
import { missingOpener } from './module-habits';
import { completion, movesFor } from './moves';
import { endAfter, type Placed } from './token-stream';
import { attempt, type Subject, type Trial } from './trial';

export interface Repair {
  readonly changes: readonly Change[];
  readonly cost: number;
}

/** Tokens that do not parse yet, and the changes that led to them. */
interface State extends Repair {
  readonly tokens: readonly Placed[];
  readonly failure: ParseFailure;
}

/** A move to try. Without one, it is the state's turn to list its moves. */
interface Task {
  readonly cost: number;
  readonly state: State;
  readonly move?: Move;
}

const costs = {
  /** Two mistakes in one item are rarer than their costs alone say. */
  furtherMistake: 2,
  /** Once one token is missing, so are the others that the parser expects there; above all at the item's end. */
  completionAtEnd: 1,
  completion: 2.5,
  firstCompletion: 7,
  offside: 5,
  error: 12,
  cheapestMove: 2.5,
  /** Repairs that cost this much more than the best are still offered as fixes. */
  alternative: 3,
  /** How much dearer a repair may be than the first that works, and still win by its layout. */
  margin: 12,
  most: 45,
};

/** What a trial costs besides the tokens that it reads. */
const stepsPerTrial = 20;
const mostSuspects = 3;
const longestCompletion = 6;

/**
 * The repairs that were found, best first; if there are none, the one that gets the parser furthest.
 * If the tokens are cut short, a parse that gets to their end counts as a success.
 */
export function search(subject: Subject, tokens: readonly Placed[], failure: ParseFailure, budget: Budget): Repair[] {
  const isCut = tokens.at(-1) !== subject.tokens.at(-1);
  const queue: Task[] = [{ cost: 0, state: { tokens, failure, changes: [], cost: 0 } }];
  const repairs: Repair[] = [];
  let furthest: State | undefined;
  let limit = costs.most;
  const schedule = (task: Task): void => {
    if (task.cost > limit) return;
    const place = partitionPoint(queue, ({ cost }) => cost > task.cost);
    queue.splice(place, 0, task);
  };

  for (let task = queue.pop(); task && task.cost <= limit && !budget.exhausted; task = queue.pop()) {
    const { state, move, cost } = task;
    if (!move) {
      const base = state.cost + (state.changes.length > 0 ? costs.furtherMistake : 0);
      const moves = movesFor(state.tokens, state.failure, subject.head);
      if (state.changes.length === 0) moves.push(...unfinishedLines(subject, state.tokens, failure, budget));
      if (subject.headless) moves.push(...missingOpener(state.tokens, subject.headless));
      budget.spend(4 * moves.length);
      for (const next of moves) schedule({ cost: base + next.cost, state, move: next });
      continue;
    }

    const edited = move.changes.reduce(applied, state.tokens);
    const changes = [...state.changes, ...move.changes];
    const trial = attempt(subject, edited);
    budget.spend(trial.steps + stepsPerTrial);
    const { failure: next, stop } = trial;
    if (!next || (isCut && stop.kind === 'end-of-file')) {
      const total = cost + implausibility(subject, edited, trial);
      repairs.push({ changes, cost: total });
      limit = Math.min(limit, total + costs.alternative, cost + costs.margin);
      continue;
    }
    if (stop.supplied || next.tooDeep || stop.start < state.failure.found.start) continue;

    const reached = { tokens: edited, failure: next, changes, cost };
    const [{ at, removed, words }] = move.changes;
    const goesOn =
      stop === at && at === state.failure.found && removed.length === 0 && words[0].kind === state.failure.wanted;
    const isCheap = stop.startsLine || state.changes.at(-1)?.at === at;
    const finish = goesOn && completion(next, isCheap ? costs.completionAtEnd : costs.completion);
    if (finish) schedule({ cost: cost + finish.cost, state: reached, move: finish });
    const isFurther = stop.start > state.failure.found.start;
    if (isFurther || (goesOn && words[0].kind !== '_' && state.changes.length === 0)) {
      schedule({ cost: cost + costs.furtherMistake + costs.cheapestMove, state: reached });
    }
    if (isFurther && (!furthest || promise(reached) > promise(furthest))) furthest = reached;
  }

  repairs.sort((a, b) => a.cost - b.cost);
  if (repairs.length === 0) return furthest ? [furthest] : [];
  const [best] = repairs;
  const places = ({ changes }: Repair): number => new Set(changes.map(({ at }) => at)).size;
  return repairs.filter((other) => other.cost <= best.cost + costs.alternative && places(other) <= places(best));
}

/**
 * A half-typed line takes the lines below it as its missing parts, so the parser may stop much later. Where a line
 * starts too far left for that, or is the one that fails, these moves finish what the line above has begun, as if the item ended there.
 */
function unfinishedLines(subject: Subject, tokens: readonly Placed[], { found }: ParseFailure, budget: Budget): Move[] {
  const read = tokens.slice(0, tokens.indexOf(found as Placed) + 1);
  const offside = offsideTokens(read, subject.head).slice(-mostSuspects);
  const lineStart = read.findLast(({ startsLine }) => startsLine);
  const isSuspect = lineStart && lineStart !== found && lineStart.start > subject.head.start;
  return [...new Set(isSuspect ? [...offside, lineStart] : offside)].flatMap((at) => {
    const end = endAfter(at.previous);
    let above = [...tokens.slice(0, tokens.indexOf(at)), end];
    const parts: Change[] = [];
    const moves: Move[] = [];
    while (parts.length < longestCompletion) {
      const { failure, steps } = attempt(subject, above);
      budget.spend(steps);
      const [change] = (failure && completion(failure, 0)?.changes) ?? [];
      if (change?.at !== end) break;
      parts.push(change);
      above = applied(above, change);
      const cost = costs.firstCompletion + costs.completionAtEnd * parts.length + (offside.includes(at) ? 0 : 1);
      const words = parts.flatMap((part) => part.words);
      if (words.length > 1) moves.push({ cost, changes: [{ ...parts[0], at, words }] });
      if (at.kind === '|' && change.words[0].kind === '=') {
        moves.push({ cost: cost + 2, changes: [{ ...parts[0], at, words: [...words, word('function')] }] });
      }
    }
    return moves;
  });
}

const promise = ({ tokens, failure, cost }: State): number => tokens.indexOf(failure.found as Placed) - cost;

/** What speaks against a reading that parses. */
function implausibility({ head }: Subject, tokens: readonly Placed[], { errors, stop, phrase }: Trial): number {
  const index = tokens.indexOf(stop);
  const next = stop.kind === ';;' ? tokens[index + 1] : stop;
  const endsEarly =
    next.kind === 'end-of-file' || phrase.kind === 'module-start' ? 0 : next.startsLine ? 9 : next === stop ? 5 : 1;
  const losesName = head.kind === 'let' && phrase.kind !== 'definition' ? 3 : 0;
  const offside = offsideTokens(tokens.slice(0, index), head).length;
  return endsEarly + losesName + costs.offside * offside + costs.error * errors.length;
}
