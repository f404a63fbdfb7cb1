/** The kinds and the equivalence of the types that a student has written. Nothing is reconstructed here. */
import { shorten } from '../../../core/text';
import type { Budget } from '../../../core/work';
import { instantiate, isHole, matchScheme, sameTree } from '../../../language/derivation/tree';
import { BadStep, type Entry } from '../../../language/exercises/calculus';
import type { FileScope } from '../infer/inference';
import { builtins, keyFor } from '../library';
import { TypeTrees } from '../reduction/from-type';
import { printTerm } from '../reduction/print';
import { normalOrder, rewrite } from '../reduction/strategies';
import { hole, joined, mapNames, omitted, starKind, tree, type Tree } from '../reduction/tree';
import { isTypeName } from '../syntax/tree';
import type { Scheme } from '../types/scheme';
import { typeBudget } from '../types/budget';

export type Context = ReadonlyMap<string, Entry<Tree>>;

const show = (node: Tree): string => `\`${shorten(printTerm(node), 120)}\``;

/** In a type, a kind that is left out is `*`. */
export function withStars(type: Tree): Tree {
  return type === omitted
    ? starKind
    : type.parts.length === 0
      ? type
      : tree(type.form, type.text, type.parts.map(withStars));
}

export class Types {
  constructor(
    private readonly scope: FileScope,
    private readonly budget: Budget,
  ) {}

  isDefined(name: string): boolean {
    return this.scope.lookup(keyFor(name)) !== undefined;
  }

  private outer(name: string, isBuiltin = false): Scheme | undefined {
    const exported = isBuiltin ? undefined : this.scope.lookup(keyFor(name));
    if (exported?.tainted) throw new BadStep(`This cannot be checked: the definition of \`${name}\` has an error.`);
    return exported ?? builtins.get(name);
  }

  /** The type of a top-level or built-in term, or the kind of such a type. It may be a scheme. */
  classifierOf(name: string, isBuiltin = false): Tree | undefined {
    const scheme = this.outer(name, isBuiltin);
    const trees = new TypeTrees(typeBudget());
    return scheme && trees.scheme(scheme, isTypeName(name) ? trees.kind(scheme.kind) : trees.type(scheme.type));
  }

  /** A type variable that the context does not have is a type. */
  kindOfName({ form, text }: Tree, context: Context): Tree {
    return form === 'free' ? (context.get(text)?.type ?? starKind) : this.classifierOf(text, form === 'builtin')!;
  }

  /** Throws `BadStep` if it has none. A hole in the kind is where any kind will do. */
  kindOf(type: Tree, context: Context, scopes: readonly Tree[] = []): Tree {
    this.budget.charge();
    const { form, parts } = type;
    if (form === 'hole') return hole;
    if (form === 'bound') return scopes[scopes.length - type.loose];
    if (form === 'abstraction')
      return joined(parts[0], '=>', this.kindOf(parts[1].parts[0], context, [...scopes, parts[0]]));
    if (form === 'forall' || form === 'exists')
      return this.proper(parts[1].parts[0], context, [...scopes, parts[0]], type);
    if (form === 'labelled' && new Set(parts.map(({ text }) => text)).size < parts.length)
      throw new BadStep(`${show(type)} has a label twice.`);
    if (form === 'connective' || form === 'labelled') {
      for (const part of parts) this.proper(part.form === 'field' ? part.parts[0] : part, context, scopes, type);
      return starKind;
    }

    const args: Tree[] = [];
    let head = type;
    for (; head.form === 'application'; head = head.parts[0]) args.unshift(this.kindOf(head.parts[1], context, scopes));
    const isName = ['free', 'builtin', 'definition'].includes(head.form);
    const scheme = isName ? this.kindOfName(head, context) : this.kindOf(head, context, scopes);
    const values = matchScheme(
      scheme,
      args.reduceRight((to, from) => joined(from, '=>', to), hole),
    );
    if (!values)
      throw new BadStep(
        `${type.loose > 0 ? 'An application in a type' : show(type)} is ill-kinded: the operator does not take such an argument.`,
      );
    return args.reduce(
      (kind) => (isHole(kind) ? kind : kind.parts[1]),
      instantiate(scheme, (index) => values[index] ?? hole),
    );
  }

  isProper(type: Tree, context: Context): boolean {
    try {
      return sameTree(this.kindOf(type, context), starKind);
    } catch (thrown) {
      if (thrown instanceof BadStep) return false;
      throw thrown;
    }
  }

  proper(type: Tree, context: Context, scopes: readonly Tree[] = [], whole = type): Tree {
    if (sameTree(this.kindOf(type, context, scopes), starKind)) return starKind;
    const culprit = type.loose === 0 ? show(type) : whole.loose === 0 ? `A part of ${show(whole)}` : 'A part of a type';
    throw new BadStep(`${culprit} is an operator, where a type of the kind \`*\` is needed.`);
  }

  /** A top-level name stands for the normal form that checking found. Its kind variables fit any kind. */
  private unfolded(type: Tree, context: Context, depth = 0): Tree {
    return mapNames(type, (name) => {
      this.budget.charge(1 + depth);
      const local = name.form === 'free' ? context.get(name.text)?.definition : undefined;
      if (local) return this.unfolded(local, context, depth + 1);
      if (name.form !== 'definition') return name;
      const normal = new TypeTrees(typeBudget()).type(this.outer(name.text)!.type);
      return mapNames(normal, (inner) => (inner.form === 'free' ? hole : inner));
    });
  }

  /** Only for a type that has a kind. */
  normal(type: Tree, context: Context): Tree {
    let result = this.unfolded(type, context);
    for (let redex = normalOrder(result); redex; redex = normalOrder(result)) {
      this.budget.charge(redex.result.size + redex.path.length);
      result = rewrite(result, redex);
    }
    return result;
  }

  equivalent(a: Tree, b: Tree, context: Context): boolean {
    return sameTree(this.normal(a, context), this.normal(b, context));
  }

  /** An assumption may use only the type names before it, so no definition can lead back to itself. */
  checkContext(context: Context): void {
    const later = new Set(context.keys());
    for (const { name, type, definition } of context.values()) {
      const body = instantiate(type, (_, variable) => tree('free', variable));
      mapNames(definition ?? body, (used) => {
        if (used.form !== 'free' || !later.has(used.text)) return used;
        throw new BadStep(`The assumption about \`${name}\` uses \`${used.text}\`, which must then come before it.`);
      });
      later.delete(name);
      if (!isTypeName(name)) this.proper(body, context);
      else if (definition && !sameTree(this.kindOf(definition, context), body))
        throw new BadStep(`${show(definition)} does not have the kind that the context gives \`${name}\`.`);
    }
  }
}
