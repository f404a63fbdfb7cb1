/**
 * Reconstruction keeps every type in normal form, but a derivation has the types as they were written. These are trees
 * in which nothing is reduced or unfolded, and in which the kinds that were left out are filled in.
 */
import { applyEdits, encloses, shift, type Span } from '../../../core/span';
import type { Source } from '../eval/sources';
import { unknownNames } from '../facts/display';
import type { Reconstruction } from '../infer/item';
import { builtins } from '../library';
import type { Entry } from '../reduction/context';
import { fromSyntax, outerName } from '../reduction/from-syntax';
import { TypeTrees } from '../reduction/from-type';
import { hole, tree, type Tree } from '../reduction/tree';
import { isTypeName, type Binding, type Name, type Node, type TypeExpr } from '../syntax/tree';
import { nodesOf } from '../syntax/walk';
import { typeBudget } from '../types/budget';
import type { Type } from '../types/type';

export class WrittenTypes {
  readonly trees: TypeTrees;
  /** The kind of each use of a name. Two uses of one definition may differ in kind. */
  readonly kindOfUse = new WeakMap<Tree, Tree>();
  /** A type variable that hides another name gets a new one, since types in the context may mention both. */
  private readonly newNames = new Map<Binding, string>();
  private readonly renamed: (Span & { text: string })[] = [];
  readonly budget = typeBudget();

  constructor(
    private readonly reconstruction: Reconstruction,
    private readonly source: Source,
  ) {
    const { item, context, imports } = reconstruction.inference;
    const variableNames = new Map<Type, string>();
    const open: Binding[] = [];
    const taken = new Set<string>();
    const written = new Set(item.syntax.bindings.map(({ name }) => name));
    for (const binding of item.syntax.bindings.filter(({ name }) => isTypeName(name))) {
      while (open.length > 0 && open.at(-1)!.visible.end <= binding.visible.start)
        taken.delete(this.nameOf(open.pop()!));
      let { name } = binding;
      while (taken.has(name) || imports.has(name) || builtins.has(name) || (name !== binding.name && written.has(name)))
        name += "'";
      if (name !== binding.name) this.newNames.set(binding, name);
      if (binding.origin !== 'definition' && context.has(binding)) variableNames.set(context.get(binding)!.type, name);
      taken.add(name);
      open.push(binding);
    }
    const uses = this.newNames.size > 0 ? nodesOf(item.syntax.phrase!) : [];
    for (const use of uses) if (use.tag === 'typeName' && use.binding) this.noteRenamed(use, use.binding);
    for (const binding of this.newNames.keys()) this.noteRenamed(binding, binding);
    this.trees = new TypeTrees(this.budget, unknownNames(reconstruction), (one) => variableNames.get(one) ?? one.name);
  }

  private noteRenamed({ start, end }: Name, binding: Binding): void {
    if (this.newNames.has(binding)) this.renamed.push({ start, end, text: this.nameOf(binding) });
  }

  nameOf(binding: Binding): string {
    return this.newNames.get(binding) ?? binding.name;
  }

  /** The source of a term, with the new names. */
  text(span: Span): string {
    const edits = this.renamed
      .filter((edit) => encloses(span, edit))
      .map((edit) => ({ ...edit, ...shift(edit, -span.start) }));
    return applyEdits(this.reconstruction.inference.item.text.slice(span.start, span.end), edits);
  }

  /** With `fills`, a kind that was left out is the one that reconstruction found. */
  of(type: TypeExpr, fills = true): Tree {
    const { judged } = this.reconstruction.inference;
    const result = fromSyntax(type, this.source, {
      kind: fills ? (binding) => this.entryOf(binding).type : undefined,
      name: (use) => {
        const node = use as TypeExpr;
        if (node.tag === 'typeUnknown') return this.normal(node);
        const leaf = use.binding ? tree('free', this.nameOf(use.binding)) : outerName(use.name, this.source);
        if (judged.has(node)) this.kindOfUse.set(leaf, this.trees.kind(judged.get(node)!.kind));
        return leaf;
      },
    });
    this.budget.charge(result.size);
    return result;
  }

  /** The type that reconstruction found for a term, or the normal form of a type. */
  normal(node: Node): Tree {
    const found = this.reconstruction.inference.judged.get(node);
    return found ? this.trees.type(found.type) : hole;
  }

  /** What reconstruction assumed of a local name. */
  entryOf(binding: Binding): Entry {
    const scheme = this.reconstruction.inference.context.get(binding);
    if (!scheme) return { name: this.nameOf(binding), type: hole };
    const body = isTypeName(binding.name) ? this.trees.kind(scheme.kind) : this.trees.type(scheme.type);
    return { name: this.nameOf(binding), type: this.trees.scheme(scheme, body) };
  }

  /** Pays for a tree that was built from others. */
  charged(built: Tree): Tree {
    this.budget.charge(1 + (built.size >> 4));
    return built;
  }
}
