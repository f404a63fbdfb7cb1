import { error, withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import { plural } from '../../../core/text';
import { typeVariableName } from '../../../language/notation';
import type { Declaration } from '../../../language/types/declaration';
import { arrows, named, tuple, unknownName, variable, type Type } from '../../../language/types/type';
import type { Name, NamedType, TypeNode } from '../syntax/tree';
import { typeNamed, type RewriteScope } from './exports';

/** Turns the types that are written in one item into type graphs. A part with an error becomes unknown. */
export class TypeReader {
  readonly diagnostics: Diagnostic[] = [];
  readonly variables = new Map<string, Type>();
  /** The names that were read, in source order, for the editor. */
  readonly variableUses: Name[] = [];
  readonly typeUses: { readonly name: Name; readonly declaration: Declaration | undefined }[] = [];

  constructor(
    private readonly scope: RewriteScope,
    private readonly level: number,
  ) {}

  read(node: TypeNode): Type {
    switch (node.kind) {
      case 'name':
        return this.variable(node);
      case 'named':
        return this.named(node);
      case 'parens':
        return this.read(node.inner);
      case 'missing':
        return this.unknown();
      case 'tuple':
        return tuple(this.readAll(node.parts));
      case 'arrow': {
        const parts = this.readAll(node.parts);
        return arrows(parts.slice(0, -1), parts.at(-1)!);
      }
    }
  }

  readAll(nodes: readonly TypeNode[]): Type[] {
    return nodes.map((node) => this.read(node));
  }

  unknown(): Type {
    return variable(this.level, unknownName);
  }

  private variable(name: Name): Type {
    this.variableUses.push(name);
    if (!this.variables.has(name.text))
      this.variables.set(name.text, variable(this.level, typeVariableName(name.text)));
    return this.variables.get(name.text)!;
  }

  private named(node: NamedType): Type {
    const { name } = node;
    const args = this.readAll(node.args);
    const declaration = typeNamed(name.text, this.scope);
    this.typeUses.push({ name, declaration });
    if (!declaration) {
      const message = `The type \`${name.text}\` is not declared.\nNo type is predefined: write \`type ${name.text}\` above.`;
      this.diagnostics.push(
        withSuggestions(error('unbound', name, message), this.scope.similarNames('type', name.text)),
      );
    } else if (args.length === declaration.parameters.length) {
      return named(declaration, args);
    } else if (!declaration.broken) {
      const wanted = plural(declaration.parameters.length, 'argument');
      this.diagnostics.push(error('arity', node, `The type \`${name.text}\` takes ${wanted}, not ${args.length}.`));
    }
    return this.unknown();
  }
}
