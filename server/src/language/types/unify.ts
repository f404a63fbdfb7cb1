import type { Span } from '../../core/span';
import { expand, openForall } from './scheme';
import { genericLevel, groundLevel, guessedName, isFixed, resolve, rigid, unknownName, type Type } from './type';
import { injective } from './variance';
import { costs, effort } from './effort';
import { copy, leavesOf, visit, visitPartsFirst } from './walk';

/** Why two types cannot be made equal. It holds the parts that disagree, and knows nothing of the program. */
export interface Conflict {
  readonly kind: 'mismatch' | 'infinite' | 'escape' | 'polymorphic';
  readonly expected: Type;
  readonly found: Type;
}

interface Change {
  readonly type: Type;
  readonly level: number;
  readonly name: string | undefined;
}

/** An occurs check that would visit more nodes than this is put off, so that n of them do not cost n². */
const occursCheckPatience = 48;

/** On the stack of pending pairs: the parts of the pair below this have been unified. */
const partsDone = rigid(groundLevel);

/** An occurs check that was put off would have failed. */
export class CyclicType extends Error {}

export class Unifier {
  /** Called for each variable that gets a value, for those who watch the algorithm at work. */
  onBind: ((variable: Type, value: Type) => void) | undefined;
  /** Called for each pair of types that is about to be compared. */
  onStep: ((expected: Type, found: Type) => void) | undefined;
  private readonly trail: Change[] = [];
  private readonly unchecked: Type[] = [];
  private readonly pending: Type[] = [];
  private trials = 0;
  private mayUndoLinks = true;
  private site: Span | undefined;
  /** Pairs of nodes that are known to be equal but cannot be linked. */
  private equal: Map<Type, Set<Type>> | undefined;

  /** Unless it is `patient`, the caller must ask `allFinite` in the end; if not, or on `CyclicType`, it starts again. */
  constructor(
    private readonly patient = true,
    /** Asked now and then in a long unification, and may end it by throwing. */
    private readonly owner?: { ensureWithinLimit(): void },
  ) {}

  /** Makes the types equal, or changes nothing and says why not. `site` is noted as the origin of each new link. */
  unify(expected: Type, found: Type, site?: Span): Conflict | undefined {
    const { pending, trail } = this;
    const start = trail.length;
    this.site = site;
    this.equal = undefined;
    // A first step that links a variable is also the last, so nothing can fail after it.
    this.mayUndoLinks = this.trials > 0;
    let conflict = this.step(expected, found);
    this.mayUndoLinks = true;
    for (let steps = 1, nextCheck = 1024; !conflict && pending.length > 0; steps++) {
      const next = pending.pop()!;
      if (next === partsDone) this.join(resolve(pending.pop()!), resolve(pending.pop()!));
      else conflict = this.step(next, pending.pop()!);
      if (steps === nextCheck) {
        if (!this.allFinite()) throw new CyclicType();
        nextCheck *= 2;
      }
      if (steps % 1024 === 0) this.owner?.ensureWithinLimit();
    }
    if (conflict) {
      pending.length = 0;
      conflict = { kind: conflict.kind, expected: snapshot(conflict.expected), found: snapshot(conflict.found) };
      this.undo(start);
    }
    while (this.trials === 0 && trail.length > 0) trail.pop();
    return conflict;
  }

  /** Runs `experiment`, and then undoes the unifications that it made. */
  trial<Result>(experiment: () => Result): Result {
    const start = this.trail.length;
    this.trials++;
    try {
      return experiment();
    } finally {
      this.trials--;
      this.undo(start);
    }
  }

  /** Does all the occurs checks that were put off, in one walk. */
  allFinite(): boolean {
    return (
      this.unchecked.length === 0 ||
      visitPartsFirst(
        this.unchecked,
        (type) => !type.frozen,
        () => undefined,
      )
    );
  }

  private step(expected: Type, found: Type): Conflict | undefined {
    this.onStep?.(expected, found);
    const a = resolve(expected);
    const b = resolve(found);
    if (a === b) return undefined;
    effort.steps++;
    let failure: Conflict['kind'] | undefined;
    if (a.kind === 'variable' && b.kind === 'variable') this.merge(a, b);
    else if (a.kind === 'variable') failure = this.bind(a, b);
    else if (b.kind === 'variable') failure = this.bind(b, a);
    else if (a.declaration?.manifest || b.declaration?.manifest) this.unfold(a, b);
    else if (a.kind !== b.kind || a.kind === 'rigid' || a.declaration !== b.declaration) failure = 'mismatch';
    else if (a.parts.length !== b.parts.length || a.label !== b.label) failure = 'mismatch';
    else if (a.kind === 'forall') this.openBoth(a, b);
    else if (a.parts.length > 0) this.decompose(a, b);
    return failure && { kind: failure, expected, found };
  }

  private merge(a: Type, b: Type): void {
    const kept = a.rank < b.rank ? b : a;
    const linked = kept === a ? b : a;
    if (this.mayUndoLinks) this.remember(kept);
    kept.level = Math.min(a.level, b.level);
    if (kept.name === undefined || (kept.name === unknownName && linked.name)) kept.name = linked.name;
    this.link(linked, kept);
    this.onBind?.(linked, kept);
  }

  private bind(variable: Type, type: Type): Conflict['kind'] | undefined {
    if (type.kind === 'forall') return 'polymorphic';
    let failure = type.level < variable.level ? undefined : this.admit(variable, type);
    if (failure === 'infinite') {
      // An abbreviation may ignore the argument that holds the variable.
      type = withoutAbbreviations(type);
      if (type === variable) return undefined;
      failure = this.admit(variable, type);
    }
    if (failure) return failure;
    this.link(variable, type);
    this.onBind?.(variable, type);
    return undefined;
  }

  /** The occurs check. It also lowers the levels in `type`, since whoever sees the variable will now see the type. */
  private admit(variable: Type, type: Type): Conflict['kind'] | undefined {
    const { level } = variable;
    let failure: Conflict['kind'] | undefined;
    let patience = this.patient ? Infinity : occursCheckPatience;
    visit(type, (node) => {
      if (node === variable) failure = 'infinite';
      if (node.level < level || failure) return false;
      if (node.level === level) return --patience > 0;
      if (node.kind === 'rigid') failure = 'escape';
      this.remember(node);
      node.level = level;
      return true;
    });
    if (patience <= 0) this.unchecked.push(type);
    return failure;
  }

  private decompose(a: Type, b: Type): void {
    if (isFixed(a) && isFixed(b) && this.alreadyMet(a, b)) return;
    this.pending.push(b, a, partsDone);
    for (let index = a.parts.length - 1; index >= 0; index--) this.pending.push(b.parts[index], a.parts[index]);
  }

  private unfold(a: Type, b: Type): void {
    if (this.alreadyMet(a, b)) return;
    // Writing an abbreviation out can double a type at each step, and is needless if it keeps its arguments apart.
    if (a.declaration === b.declaration && a.declaration!.variances.every((own) => own & injective)) {
      for (let index = a.parts.length - 1; index >= 0; index--) this.pending.push(b.parts[index], a.parts[index]);
    } else {
      effort.steps += costs.unfolding;
      this.pending.push(b, a, partsDone, expand(b), expand(a));
    }
  }

  /** Links two nodes that have become equal, so that they are not compared again. An abbreviation's name is kept. */
  private join(a: Type, b: Type): void {
    // What is known takes the place of a guess.
    const prefersB = a.name === b.name ? b.rank <= a.rank : b.name === guessedName;
    const from = canBeLinked(b) && (!canBeLinked(a) || prefersB) ? b : a;
    const to = from === a ? b : a;
    if (from === to || !canBeLinked(from)) return;
    let isInside = false;
    if (to.declaration?.manifest) visit(to, (node) => !(isInside ||= node === from) && !node.frozen);
    if (isInside) return;
    this.link(from, to);
  }

  /** Two polymorphic types are equal if their bodies are, for the same variables, which must not leak out. */
  private openBoth(a: Type, b: Type): void {
    const shared = a.parts.slice(0, -1).map(({ name }) => rigid(genericLevel - 1, name));
    this.pending.push(
      openForall(b, (_, index) => shared[index]),
      openForall(a, (_, index) => shared[index]),
    );
  }

  private alreadyMet(a: Type, b: Type): boolean {
    this.equal ??= new Map();
    const partners = this.equal.get(a) ?? new Set();
    return partners.has(b) || (this.equal.set(a, partners.add(b)), false);
  }

  private link(from: Type, to: Type): void {
    if (this.mayUndoLinks) this.remember(from);
    from.link = to;
    if (from.kind === 'variable') from.origin = this.site;
    if (to.rank <= from.rank && !to.frozen) to.rank = from.rank + 1;
  }

  private remember(type: Type): void {
    this.trail.push({ type, level: type.level, name: type.name });
  }

  private undo(start: number): void {
    while (this.trail.length > start) {
      const { type, level, name } = this.trail.pop()!;
      type.link = type.origin = undefined;
      type.level = level;
      type.name = name;
    }
  }
}

const canBeLinked = (type: Type): boolean =>
  !isFixed(type) && (type.declaration ? !type.declaration.manifest : type.parts.length > 0);

function withoutAbbreviations(type: Type): Type {
  for (let rounds = 0; rounds < 8; rounds++) {
    const abbreviations: Type[] = [];
    visit(type, (node) =>
      node.declaration?.manifest && node.level !== groundLevel ? !abbreviations.push(node) : true,
    );
    if (abbreviations.length === 0) break;
    const expansions = new Map(abbreviations.map((node) => [node, expand(node)]));
    for (const [node, expansion] of expansions) node.image = expansion;
    type = copy(
      [type],
      (node) => !expansions.has(node),
      (leaf) => leaf,
    )[0];
    for (const node of abbreviations) node.image = undefined;
  }
  return type;
}

/** Stands for the type as it is in the middle of a failed unification, and keeps the origin of its shape. */
function snapshot(type: Type): Type {
  return {
    ...type,
    kind: 'variable',
    parts: [],
    declaration: undefined,
    link: resolve(type),
    origin: originOf(type),
    frozen: false,
  };
}

/** The code that gave the type its outermost shape, if a variable was bound there. */
export function originOf(type: Type): Span | undefined {
  let origin: Span | undefined;
  for (; type.link; type = type.link) {
    if (type.kind === 'variable' && type.link.kind !== 'variable') origin = type.origin;
  }
  return origin;
}

export const mentions = (type: Type, leaves: readonly Type[]): boolean =>
  leavesOf(type, (leaf) => leaves.includes(leaf)).length > 0;
