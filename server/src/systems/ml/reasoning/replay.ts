/** Plays a run again on copies of its types, so that each can be printed as it was at the time. */
import { messageOf } from '../../../core/diagnostic';
import type { Step } from '../../../core/reasoning';
import type { Span } from '../../../core/span';
import type { Problem } from '../infer/state/problems';
import { resolve, type Type } from '../../../language/types/type';
import type { Conflict } from '../../../language/types/unify';
import type { Assumption, Scheme } from './contexts';
import type { Comparison, Equation, Event } from './log';
import type { Run } from './run';
import { errorOf } from './subject';
import type { Letters, Writer } from './wording';

const mostBindingsShown = 20;
/** A printed type has no more parts than this. */
const mostVariablesShown = 2_000;

/** A node without the link that it got. Its parts are copied only when they are printed, since a type can be huge. */
class Copy implements Type {
  readonly kind: Type['kind'];
  readonly declaration: Type['declaration'];
  readonly label: Type['label'];
  level: number;
  name: Type['name'];
  link: Type['link'];
  origin: Type['origin'];
  image: Type['image'];
  rank = 0;
  frozen = false;
  mark = 0;
  private copiedParts: readonly Type[] | undefined;

  constructor(
    readonly original: Type,
    private readonly copyOf: (part: Type) => Type,
  ) {
    this.kind = original.kind;
    this.declaration = original.declaration;
    this.label = original.label;
    this.level = original.level;
    this.name = original.name;
  }

  get parts(): readonly Type[] {
    return (this.copiedParts ??= this.original.parts.map(this.copyOf));
  }
}

const originalOf = (type: Type): Type => (type instanceof Copy ? type.original : type);

export class Replay {
  private readonly write: Writer;
  private readonly copies = new Map<Type, Type>();
  private readonly copier = (type: Type): Type => this.copyOf(type);
  private readonly names: Letters = { of: (copy) => this.run.letters.of(originalOf(copy)) };
  /** The copies of the variables that have been given a value. */
  private readonly assigned: Type[] = [];
  /** What has been printed since the substitution last changed. */
  private lines: string[] | undefined;
  private readonly schemes = new Map<Scheme, string>();

  constructor(private readonly run: Run) {
    this.write = run.subject.write;
    for (const event of run.before) {
      if (event.kind === 'unify' && !event.conflict) for (const comparison of event.comparisons) this.apply(comparison);
    }
    this.assigned.length = 0;
  }

  /** The type under the substitution so far. */
  now(type: Type): Type {
    return resolve(this.copyOf(type));
  }

  show(type: Type): string {
    return this.write.type(this.copyOf(type), this.names);
  }

  showEquation([left, right]: Equation): string {
    return `${this.show(left)} = ${this.show(right)}`;
  }

  showScheme(scheme: Scheme): string {
    let text = this.schemes.get(scheme);
    if (text !== undefined) return text;
    const quantified = scheme.quantified.slice(0, mostVariablesShown).map((leaf) => this.now(leaf));
    this.schemes.set(
      scheme,
      (text = this.write.scheme({ ...scheme, type: this.copyOf(scheme.type), quantified }, this.names)),
    );
    return text;
  }

  showAssumption(assumption: Assumption): string {
    return `${this.write.name(assumption.name.name)} : ${this.showScheme(assumption)}`;
  }

  showRestriction({ node, variables }: Event & { readonly kind: 'restrict' }): string {
    const { subject, checker } = this.run;
    const why =
      checker.policy.valueRestriction === 'stateless' ? 'is no value and may make mutable state' : 'is no value';
    const letters = variables.slice(0, mostBindingsShown).map((variable) => this.show(variable));
    const listed = letters.join(', ') + (variables.length > letters.length ? ', …' : '');
    return `${subject.write.source(node)} ${why}, so ${listed} ${variables.length === 1 ? 'is' : 'are'} not generalised`;
  }

  /** The variable that the comparison replaces, and its value. Of two variables, the one with the lasting letter stays. */
  assignmentOf({ assigned }: Comparison): Equation | undefined {
    if (!assigned) return undefined;
    const [variable, value] = assigned.map((side) => originalOf(this.now(side)));
    if (variable === value) return undefined;
    const isTurned = this.now(value).kind === 'variable' && this.run.letters.outlasts(variable, value);
    return isTurned ? [value, variable] : [variable, value];
  }

  /** Adds to the substitution what the comparison found. */
  apply(comparison: Comparison): void {
    const assignment = this.assignmentOf(comparison);
    if (!assignment) return;
    const [variable, value] = assignment.map((side) => this.copyOf(side));
    variable.link = value;
    this.assigned.push(variable);
    this.lines = undefined;
    this.schemes.clear();
  }

  /** Of a long one, the latest bindings. */
  substitution(): string[] {
    const line = (variable: Type): string => `${this.names.of(variable)} := ${this.write.type(variable, this.names)}`;
    const hidden = this.assigned.length - mostBindingsShown;
    return (this.lines ??= [...(hidden > 0 ? ['…'] : []), ...this.assigned.slice(-mostBindingsShown).map(line)]);
  }

  /** Why the last comparison of a unification failed. */
  whyNot({ kind }: Conflict, { sides }: Comparison): string {
    const [inner, outer] = this.now(sides[0]).kind === 'variable' ? sides : sides.toReversed();
    const [variable, type] = [inner, outer].map((side) => `\`${this.show(side)}\``);
    switch (kind) {
      case 'mismatch':
        return `\`${this.show(sides[0])}\` and \`${this.show(sides[1])}\` are different types.`;
      case 'infinite':
        return `${variable} occurs in ${type}, so no finite type is both.`;
      case 'escape':
        return `${variable} cannot be ${type}: a variable that stands for every type would leave its scope.`;
      case 'polymorphic':
        return `${variable} cannot stand for the polymorphic type ${type}.`;
    }
  }

  /** The step for an error that is not a failed unification. */
  failureOf(problem: Problem): Pick<Step, 'failure'> & { readonly source: Span } {
    if (problem.kind === 'not-a-function') {
      const failure = `A term of type \`${this.show(problem.type)}\` cannot take this many arguments.`;
      return { source: problem.call, failure };
    }
    const error = errorOf(problem, this.run.subject);
    return { source: error, failure: messageOf(error) };
  }

  private copyOf(type: Type): Type {
    // Once its check is over, a rigid variable goes on as an ordinary one.
    if (type.kind === 'rigid' && type.link) type = type.link;
    let copy = this.copies.get(type);
    if (!copy) this.copies.set(type, (copy = new Copy(type, this.copier)));
    return copy;
  }
}
