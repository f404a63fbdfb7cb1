/**
 * Hindley's algorithm, as in Puzarenko's lecture. Unlike W it passes no context down: each subterm gets the most general
 * typing that it has on its own, and an application joins those of its two parts.
 */
import { withCommas } from '../../../core/limits';
import { Budget } from '../../../core/work';
import { constantType } from '../../../language/lambda/has-type';
import { extended, nameOf, type Names } from '../../../language/lambda/terms/print-names';
import { isHole, Refusal, type Global, type Term } from '../../../language/lambda/terms/term';
import { isConstant } from '../../../language/syntax/tokens';
import { predefined } from '../../../language/types/predefined';
import { generalise, instantiate } from '../../../language/types/scheme';
import { arrow, fileLevel, groundLevel, named, variable, type Type } from '../../../language/types/type';
import { Unifier, type Conflict } from '../../../language/types/unify';
import { effort } from '../../../language/types/effort';

/** A bound variable is known by how many binders stand around its own, and a free one by its name. */
export type Context = ReadonlyMap<number | string, { readonly name: string; readonly type: Type }>;

export interface Typing {
  readonly context: Context;
  readonly type: Type;
}

export type Equation = readonly [Type, Type];

/** Is told of each step on the term itself, and of none inside the definition of a name. */
export interface Listener {
  typed(term: Term, names: Names, typing: Typing): void;
  equations(term: Term, equations: readonly Equation[]): void;
  /** `replaced` are the variables to which the unifier gives a type. */
  unified(term: Term, replaced: readonly Type[]): void;
}

/** The equations of this application have no unifier. */
export class NoUnifier extends Error {
  constructor(
    readonly term: Term,
    readonly conflict: Conflict,
  ) {
    super('The equations have no unifier.');
  }
}

const limits = { subterms: 1_000, effort: 300_000 } as const;

const fresh = (): Type => variable(fileLevel);

export class Hindley {
  private readonly unifier = new Unifier();
  private readonly schemes = new Map<Global, Type>();
  private readonly subterms = new Budget(limits.subterms);
  private readonly lastEffort = effort.steps + limits.effort;

  /** Throws `NoUnifier` if there is none, and `Refusal` for a term that is not pure or is too large. */
  typingOf(term: Term, listener?: Listener, names?: Names, depth = 0): Typing {
    if (!this.subterms.spend())
      throw new Refusal(`With its names unfolded, the term has more than ${withCommas(limits.subterms)} parts.`);
    const typing = this.byRule(term, listener, names, depth);
    if (effort.steps > this.lastEffort) throw new Refusal('The types of this term are too large to show.');
    listener?.typed(term, names, typing);
    return typing;
  }

  private byRule(term: Term, listener: Listener | undefined, names: Names, depth: number): Typing {
    const { shape, parts } = term;
    if (shape.kind === 'bound' || (shape.kind === 'free' && !isHole(term))) {
      const [key, name] =
        shape.kind === 'bound' ? [depth - 1 - shape.index, nameOf(term, names)!] : [shape.name, shape.name];
      const type = fresh();
      return { context: new Map([[key, { name, type }]]), type };
    }
    if (shape.kind === 'fun' && shape.notation === 'fun') {
      const body = this.typingOf(parts[0], listener, extended(names, [shape.name]), depth + 1);
      const context = new Map([...body.context].filter(([key]) => key !== depth));
      return { context, type: arrow(body.context.get(depth)?.type ?? fresh(), body.type) };
    }
    if (shape.kind === 'apply' && !shape.notation) {
      const [callee, argument] = parts.map((part) => this.typingOf(part, listener, names, depth));
      return this.application(term, callee, argument, listener);
    }
    if (shape.kind === 'global' && !shape.global.recursive)
      return { context: new Map(), type: instantiate(this.schemeOf(shape.global), fresh) };
    const constant = shape.kind === 'literal' || (shape.kind === 'construct' && isConstant(shape.name));
    if (constant) return { context: new Map(), type: named(predefined.get(constantType(term)!)!) };
    throw new Refusal(notPure, shape.source);
  }

  /** The function must take the argument, and a variable that both parts use must have one type. */
  private application(term: Term, callee: Typing, argument: Typing, listener: Listener | undefined): Typing {
    const result = fresh();
    const equations: Equation[] = [[callee.type, arrow(argument.type, result)]];
    for (const [key, { type }] of callee.context)
      if (argument.context.has(key)) equations.push([type, argument.context.get(key)!.type]);
    listener?.equations(term, equations);

    const replaced: Type[] = [];
    this.unifier.onBind = (one) => replaced.push(one);
    for (const [left, right] of equations) {
      const conflict = this.unifier.unify(left, right);
      if (conflict) throw new NoUnifier(term, conflict);
    }
    listener?.unified(term, replaced);
    return { context: new Map([...callee.context, ...argument.context]), type: result };
  }

  /** A top-level name stands for its term, so each use of it has a type of its own. */
  private schemeOf(global: Global): Type {
    if (this.schemes.has(global)) return this.schemes.get(global)!;
    try {
      const { context, type } = this.typingOf(global.term());
      if (context.size > 0) throw new Refusal(notPure);
      generalise(type, groundLevel);
      this.schemes.set(global, type);
      return type;
    } catch (thrown) {
      if (thrown instanceof NoUnifier) throw new Refusal(`The term of \`${global.name}\` has no simple type.`);
      throw thrown;
    }
  }
}

export const notPure =
  'This view is for pure terms: variables, literals, functions and applications, and names for such terms.';
