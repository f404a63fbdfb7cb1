/** The checker's types as trees, so that they can stand beside the types that were written. */
import type { Budget } from '../../../core/work';
import { descend } from '../types/budget';
import { resolveKind, type Kind } from '../types/kind';
import { UnknownNames } from '../types/print';
import { unknownsOf, type Scheme } from '../types/scheme';
import { resolve } from '../types/substitute';
import type { Type, Variable } from '../types/type';
import { bound, hole, joined, quantify, starKind, tree, type Tree } from './tree';

export class TypeTrees {
  constructor(
    private readonly budget: Budget,
    private readonly unknowns = new UnknownNames(),
    private readonly nameOf = (variable: Variable): string => variable.name,
  ) {}

  kind(kind: Kind): Tree {
    const known = resolveKind(kind);
    if (known.tag === 'arrow')
      return descend(this.budget, () => joined(this.kind(known.from), '=>', this.kind(known.to)));
    return known.tag === 'star' ? starKind : tree('free', this.unknowns.of(known));
  }

  type(type: Type, scopes: readonly Variable[] = []): Tree {
    return descend(this.budget, () => this.build(resolve(type, this.budget), scopes));
  }

  /** `Ω 'a. body`, with those of the scheme's variables that the body has. */
  scheme(scheme: Scheme, body: Tree): Tree {
    const variables = scheme.quantified ?? (scheme.polymorphic ? unknownsOf(scheme, this.budget) : []);
    return quantify(
      variables.map((one) => this.unknowns.of(one)),
      body,
    );
  }

  private build(type: Type, scopes: readonly Variable[]): Tree {
    switch (type.tag) {
      case 'faulty':
        return hole;
      case 'constant':
        return tree('builtin', type.name);
      case 'unknown':
        return tree('free', this.unknowns.of(type.cell));
      case 'variable':
        return scopes.includes(type)
          ? bound(scopes.length - 1 - scopes.lastIndexOf(type))
          : tree('free', this.nameOf(type));
      case 'application':
        return tree('application', '', [this.type(type.operator, scopes), this.type(type.argument, scopes)]);
      case 'connective':
        return joined(this.type(type.left, scopes), type.connective, this.type(type.right, scopes));
      case 'record':
      case 'variant':
        return tree(
          'labelled',
          type.tag,
          [...type.fields].map(([label, field]) => tree('field', label, [this.type(field, scopes)])),
        );
      case 'binder': {
        const { quantifier, variable, body } = type;
        const scope = tree('scope', variable.name, [this.type(body, [...scopes, variable])]);
        return tree(quantifier === 'operator' ? 'abstraction' : quantifier, '::', [this.kind(variable.kind), scope]);
      }
    }
  }
}
