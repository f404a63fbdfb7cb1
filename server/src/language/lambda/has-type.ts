/**
 * Whether a term has a given intersection type. A β-step keeps a term's types in both directions, so it is enough to
 * reduce the term to its head and compare that with each conjunct. The graph model's elements are such types too.
 */
import { Budget, type Work } from '../../core/work';
import { Machine, type Observer } from './reduction/machine';
import { callByName } from './reduction/strategies';
import { sameTerm } from './terms/equality';
import { usesInnermost } from './terms/substitution';
import { freeNames, type Term } from './terms/term';

/** A type that is no intersection. The empty list of conjuncts is `top`. */
export interface Conjunct {
  /** Equal for the types that the calculus does not tell apart. A constant's is its name. */
  readonly key: string;
  readonly arrow?: { readonly parameter: readonly Conjunct[]; readonly result: readonly Conjunct[] };
  readonly elements?: readonly (readonly Conjunct[])[];
}

/** `undefined` if it is not known. */
export type Truth = boolean | undefined;

/** The types of the bound variables, innermost first. One that is still to be chosen can have a conjunct for each use. */
type Context = { readonly type: readonly Conjunct[] | 'any'; readonly outer: Context } | undefined;

const limits = { work: 1_000_000, depth: 300, steps: 50_000, size: 100_000 } as const;

/** The type of a literal, by name. */
export function constantType({ shape }: Term): string | undefined {
  if (shape.kind === 'construct') return shape.name === '()' ? 'unit' : 'bool';
  return shape.kind === 'literal' ? shape.literal.type : undefined;
}

function* all<Element>(elements: readonly Element[], test: (element: Element) => Work<Truth>): Work<Truth> {
  let truth: Truth = true;
  for (const element of elements) {
    const found = yield* test(element);
    if (found === false) return false;
    truth &&= found;
  }
  return truth;
}

export class TypeCheck {
  private readonly work = new Budget(limits.work);
  /** A goal that is needed for its own proof has none that way. */
  private readonly goals: { readonly term: Term; readonly context: Context; readonly key: string }[] = [];
  /** Set if an answer is unknown only because of a discarded argument. */
  metDiscarded = false;

  constructor(
    private readonly assumptions: ReadonlyMap<string, readonly Conjunct[]>,
    /**
     * Only for System D, which has no `top`, so that even an argument that is discarded needs some type: whether a
     * closed term has one.
     */
    private readonly isTypable?: (closed: Term) => Work<Truth>,
  ) {}

  *has(term: Term, type: readonly Conjunct[], context?: Context): Work<Truth> {
    if (type.length === 0) return true;
    const discarded: Term[] = [];
    const head = yield* this.reduceHead(term, discarded);
    if (!head) return head;
    const truth = yield* all(type, (conjunct) => this.headHas(head, conjunct, context));
    if (truth === false) return false;
    const areTyped = yield* all(discarded, (argument) => this.hasSomeType(argument, context));
    this.metDiscarded ||= truth === true && areTyped === undefined;
    return areTyped === false ? false : truth && areTyped;
  }

  /** The weak head normal form; false if there is none. */
  private *reduceHead(term: Term, discarded: Term[]): Work<Term | false | undefined> {
    if (!this.work.spend() || this.goals.length > limits.depth) return undefined;
    const machine = new Machine(term, callByName, { ...limits, work: this.work.left });
    const noteDiscarded: Observer = ({ parts: [callee, argument] }) => {
      if (callee?.shape.kind !== 'fun') return undefined;
      machine.work.spend(callee.size >> 2);
      if (!usesInnermost(callee.parts[0])) discarded.push(argument);
      return undefined;
    };
    const { kind } = yield* machine.run(this.isTypable && noteDiscarded);
    this.work.spend(machine.work.spent);
    if (this.work.shouldPause(5_000)) yield;
    return kind === 'finished' ? machine.whole() : kind === 'loops' ? false : undefined;
  }

  private *headHas(term: Term, { key, arrow, elements }: Conjunct, context: Context): Work<Truth> {
    const { shape, parts } = term;
    const { goals } = this;
    this.work.spend(goals.length >> 3);
    if (goals.some((goal) => goal.context === context && goal.key === key && sameTerm(goal.term, term))) return false;
    goals.push({ term, context, key });
    let truth: Truth;
    if (shape.kind === 'fun') {
      truth = arrow ? yield* this.has(parts[0], arrow.result, { type: arrow.parameter, outer: context }) : false;
    } else if (shape.kind === 'tuple') {
      const fits = elements?.length === parts.length;
      truth = fits && (yield* all([...parts.keys()], (index) => this.has(parts[index], elements[index], context)));
    } else {
      truth = constantType(term) ? constantType(term) === key : yield* this.applied(term, context, key);
    }
    goals.pop();
    return truth;
  }

  /** For `x a1 … an`: whether a conjunct of `x` takes these arguments and gives the type `key`, or any type. */
  private *applied(term: Term, context: Context, key?: string): Work<Truth> {
    const args: Term[] = [];
    for (; term.shape.kind === 'apply'; term = term.parts[0]) args.unshift(term.parts[1]);
    const { shape } = term;
    let entry = context;
    for (let index = shape.kind === 'bound' ? shape.index : 0; index > 0; index--) entry = entry?.outer;
    const assumed =
      shape.kind === 'bound' ? entry?.type : shape.kind === 'free' ? this.assumptions.get(shape.name) : [];

    if (assumed === 'any') return yield* all(args, (argument) => this.hasSomeType(argument, context));

    let truth: Truth = false;
    const ways = (assumed ?? []).map((conjunct) => ({ conjunct, parameters: [] as (readonly Conjunct[])[] }));
    for (const { conjunct, parameters } of ways) {
      if (parameters.length < args.length) {
        const { arrow } = conjunct;
        for (const result of arrow?.result ?? [])
          ways.push({ conjunct: result, parameters: [...parameters, arrow!.parameter] });
      } else if (key === undefined || conjunct.key === key) {
        const found = yield* all([...args.keys()], (index) => this.has(args[index], parameters[index], context));
        if (found) return true;
        if (found === undefined) truth = undefined;
      }
    }
    return truth;
  }

  private *hasSomeType(term: Term, context: Context): Work<Truth> {
    if (term.reach === 0 && freeNames(term).size === 0) return yield* this.isTypable!(term);
    const discarded: Term[] = [];
    const head = yield* this.reduceHead(term, discarded);
    if (!head) return head;
    const { shape, parts } = head;
    this.goals.push({ term: head, context, key: '' });
    let truth = yield* all([...discarded, ...(shape.kind === 'tuple' ? parts : [])], (one) =>
      this.hasSomeType(one, context),
    );
    if (truth && shape.kind === 'fun') {
      truth = yield* this.hasSomeType(parts[0], { type: 'any', outer: context });
    } else if (truth && shape.kind !== 'tuple' && !constantType(head)) {
      truth = yield* this.applied(head, context);
    }
    this.goals.pop();
    return truth;
  }
}
