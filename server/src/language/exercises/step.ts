import { shorten } from '../../core/text';
import type { Budget } from '../../core/work';
import { freeNames, hasHole, isHole, open, sameTree, tree, type Tree } from '../derivation/tree';
import { BadStep, sameEntry, usedNames, type Calculus, type Entry, type Judgement } from './calculus';

/** What stands in `other` at the first place where `body` uses the variable with this index. */
function nameAt(body: Tree, other: Tree | undefined, index: number): string | undefined {
  if (!other || body.loose <= index) return undefined;
  if (body.form === 'bound') return body.loose === index + 1 && other.form === 'free' ? other.text : undefined;
  for (const [position, part] of body.parts.entries()) {
    const name = nameAt(part, other.parts[position], body.form === 'scope' ? index + 1 : index);
    if (name) return name;
  }
  return undefined;
}

/** A premise that a rule has asked for. */
export interface Wanted<T> extends Omit<Judgement<T>, 'context'> {
  /** What it assumes beyond the conclusion's context. */
  readonly added: readonly Entry<T>[];
}

/**
 * One use of a rule. A rule is written once, and serves twice: given the student's premises it checks them, and given
 * none it lists those that completion should write, with a hole for whatever the conclusion does not settle.
 */
export class Step<T extends Tree> {
  readonly hole = tree<T>('hole', '_');
  readonly wanted: Wanted<T>[] = [];
  /** How many of the student's premises were about the right term. */
  matched = 0;

  constructor(
    private readonly calculus: Calculus<T>,
    readonly goal: Judgement<T>,
    private readonly ruleName: string,
    private readonly budget: Budget,
    private readonly written?: readonly Judgement<T>[],
  ) {}

  /** The student's premises that no rule has asked for yet. None while premises are only being listed. */
  get remaining(): readonly Judgement<T>[] | undefined {
    return this.written?.slice(this.wanted.length);
  }

  private get next(): Judgement<T> | undefined {
    return this.written?.[this.wanted.length];
  }

  show(node: T): string {
    return `\`${shorten(this.calculus.print(node), 120)}\``;
  }

  /** The message goes on from the rule's name: "`Abs` needs …". */
  fail(need: string, premise?: Judgement<T>): never {
    throw new BadStep(`\`${this.ruleName}\` needs ${need}`, premise);
  }

  /** `found` is the student's type, and `needed` one that other parts of the step settle. */
  require(found: T, needed: T, need: () => string, premise?: Judgement<T>): void {
    if (this.calculus.sameType(found, needed)) return;
    this.fail([need(), this.calculus.remarkOn?.(found, needed, this.goal) ?? []].flat().join('\n'), premise);
  }

  /** For a rule that settles the type of its conclusion. It does not say which type that is. */
  conclude(type: T, need: string): void {
    this.require(this.goal.type, type, () => `${need}, and ${this.show(this.goal.type)} is not that.`);
  }

  /** The parts of a type that must have the shape of `pattern`. If the type is a hole, so are they. */
  partsOf(type: T, pattern: T, shape: string): readonly T[] {
    if (isHole(type)) return pattern.parts;
    this.require(type, pattern, () => `${shape} here, and ${this.show(type)} is not one.`);
    // In an intersection with a hole, it is open which conjunct has that shape.
    return type.form === pattern.form ? type.parts : pattern.parts;
  }

  /** What the next premise calls the variable of a scope. The student may rename it, if nothing is captured. */
  nameFor(scope: T, isOfItsSort: (name: string) => boolean = () => true, besides?: string): string {
    const { next, goal } = this;
    if (!next) return scope.text;
    let [body, index] = [scope.parts[0], 0];
    for (; body.form === 'scope'; index++) body = body.parts[0];
    const isNew = (entry: Entry<T>): boolean =>
      !goal.context.has(entry.name) || !sameEntry(this.calculus, entry, goal.context.get(entry.name)!);
    const added = [...next.context.values()].filter(isNew).map(({ name }) => name);
    const name =
      nameAt(body, next.subject, index) ??
      (added.includes(scope.text)
        ? scope.text
        : added.findLast((one) => one !== besides && isOfItsSort(one) && !freeNames(scope).has(one))) ??
      scope.text;
    if (freeNames(scope).has(name))
      this.fail(`another name for the bound variable: \`${name}\` is free in the term, and would be captured.`, next);
    return name;
  }

  /** A premise about the body of a scope, whose variable has this type. */
  under(scope: T, assumed: T, type: T): Judgement<T> & { readonly name: string } {
    const name = this.nameFor(scope);
    return { ...this.premise(open(scope, name), type, name === '_' ? [] : [{ name, type: assumed }]), name };
  }

  /** Takes the student's next premise, which must be this one, and gives it with its holes as the student filled them. */
  premise(
    subject: T,
    type: T,
    added: readonly Entry<T>[] = [],
    relation: Judgement<T>['relation'] = ':',
  ): Judgement<T> {
    const { next } = this;
    const context = added.length > 0 ? new Map(this.goal.context) : undefined;
    for (const entry of added) context!.set(entry.name, entry);
    const expected = { context: context ?? this.goal.context, subject, relation, type };
    this.wanted.push({ subject, relation, type, added });
    if (!this.written) return expected;

    const about = `a premise about ${this.show(subject)}`;
    if (!next) this.fail(`${about}.\nWrite it on a line below, indented further than this one.`);
    this.budget.charge(next.subject.size + next.type.size + next.context.size);
    if (next.relation !== relation || !sameTree(next.subject, subject))
      this.fail(`${about} here, and not about ${this.show(next.subject)}.`, next);
    this.matched++;
    this.checkContext(next, expected);
    const sort = relation === ':' ? 'type' : 'kind';
    const need = (): string =>
      relation === '≡'
        ? `${this.show(type)} after \`≡\`, and not ${this.show(next.type)}.`
        : `${this.show(subject)} to have ${hasHole(type) ? `a ${sort} of the form` : `the ${sort}`} ${this.show(type)}, but the premise gives it ${this.show(next.type)}.`;
    this.require(next.type, type, need, next);
    return next;
  }

  /** A premise may leave out what it does not use, and hold more than it uses. It may not change an assumption. */
  private checkContext(premise: Judgement<T>, { context }: Judgement<T>): void {
    const used = usedNames(premise);
    const its = `the premise about ${this.show(premise.subject)}`;
    const show = (entry: Entry<T>): string => `\`${shorten(this.calculus.printEntry(entry), 120)}\``;
    for (const name of new Set([...used, ...premise.context.keys()])) {
      const [found, needed] = [premise.context.get(name), context.get(name)];
      if (found && needed && !sameEntry(this.calculus, found, needed))
        this.fail(`${its} to assume ${show(needed)}, and not ${show(found)}.`, premise);
      if (!used.has(name) || !found === !needed) continue;
      if (needed) this.fail(`${its} to assume ${show(needed)}.`, premise);
      this.fail(`${its} to assume nothing of \`${name}\`, since the conclusion does not.`, premise);
    }
  }
}
