import type { Definition, Scope } from '../../core/scope';
import type { Item } from '../../core/system';
import type { Binding, Expr, ItemSyntax } from '../syntax/tree';
import { boundNames } from '../syntax/walk';
import { Library } from './reduction/library';
import { Converter, qualifiedName, type Resolve } from './terms/convert';
import { free, node, Refusal, type Global, type Term } from './terms/term';

function bindingOf({ syntax: { phrase } }: Item<ItemSyntax>, name: string): Binding | undefined {
  if (phrase.kind !== 'definition') return undefined;
  return phrase.bindings.findLast(({ pattern }) => boundNames(pattern).some((bound) => bound.name === name));
}

const isRecursive = ({ syntax: { phrase } }: Item<ItemSyntax>): boolean =>
  phrase.kind === 'definition' && phrase.recursive;

/** After `open List`, `map` is `List.map`. */
function libraryName(scope: Scope<ItemSyntax>, name: string): string {
  const phrase = scope.definition(name)?.item.syntax.phrase;
  return phrase?.kind === 'open' && phrase.module.kind === 'path'
    ? qualifiedName({ name, module: phrase.module.path })
    : name;
}

/** Reads the top-level names of a file in the core's syntax as terms, whatever its system. Each is read when needed. */
export class TopLevel {
  private readonly globals = new Map<Item<ItemSyntax>, Map<string, Global>>();
  private readonly library = new Library();

  /** The term of a part of the definition. Its variables that are bound around it become free. */
  termOf(definition: Definition<ItemSyntax>, subject: Expr | Binding, local?: ReadonlySet<string>): Term {
    const resolve = this.resolverIn(definition);
    return new Converter((name, source) => (local?.has(name) ? free : resolve)(name, source), true).convert(subject);
  }

  global(scope: Scope<ItemSyntax>, name: string): Global | undefined {
    const definition = scope.definition(name);
    return definition && definition.item.syntax.phrase.kind !== 'open' ? this.globalOf(definition, name) : undefined;
  }

  private resolverIn(definition: Definition<ItemSyntax>): Resolve {
    const { item, scope } = definition;
    return (name, source) => {
      const isOwn = isRecursive(item) && bindingOf(item, name);
      const global = isOwn ? this.globalOf(definition, name) : this.global(scope, name);
      return global ? node({ kind: 'global', global, source }) : this.library.termOf(libraryName(scope, name), source);
    };
  }

  private globalOf(definition: Definition<ItemSyntax>, name: string): Global {
    const { item } = definition;
    if (!this.globals.has(item)) this.globals.set(item, new Map());
    const ofItem = this.globals.get(item)!;
    let term: Term | undefined;
    if (!ofItem.has(name)) {
      ofItem.set(name, { name, recursive: isRecursive(item), term: () => (term ??= this.read(definition, name)) });
    }
    return ofItem.get(name)!;
  }

  private read(definition: Definition<ItemSyntax>, name: string): Term {
    const binding = bindingOf(definition.item, name);
    if (!binding || definition.item.errors.length > 0) {
      throw new Refusal(`The definition of \`${name}\` has a syntax error.`, undefined, true);
    }
    try {
      return new Converter(this.resolverIn(definition), false).convertName(binding, name);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      throw new Refusal(`\`${name}\` cannot be unfolded. ${thrown.message}`);
    }
  }
}
