import type { Definition, Scope } from '../../core/scope';
import type { Span } from '../../core/span';
import { isFromLibrary, sameSymbol, symbolKey, type ItemIdentity, type NameSymbol } from '../../core/symbol';
import type { Binding, Expr, ItemSyntax } from '../syntax/tree';
import { lowerPhrase } from '../typed/lower';
import type * as typed from '../typed/tree';
import { isBuiltIn, Library, libraryVariable } from './reduction/library';
import { lowerSubject, plainResolution, type Elaborator } from './resolution';
import { Converter, type Use } from './terms/convert';
import { convertPattern } from './terms/convert-pattern';
import { free, node, Refusal, type Global, type Term } from './terms/term';

type Defined = Definition<ItemSyntax>;

const symbolIn = ({ file, item }: ItemIdentity, name: string): NameSymbol => ({
  file,
  item,
  path: [],
  namespace: 'value',
  name,
  occurrence: 0,
});

/** For a system without modules or inference of its own. Its library is what reduction knows. */
export const plainElaborator: Elaborator = {
  resolution({ item, scope }) {
    const outer = (name: string): typed.Variable => {
      const identity = scope.definition(name)?.scope.identity;
      return identity ? { name, symbol: symbolIn(identity, name) } : isBuiltIn(name) ? libraryVariable(name) : { name };
    };
    return plainResolution(item, outer, (name) => ({ name, symbol: symbolIn(scope.identity, name) }));
  },
  typedItem: (definition) => lowerPhrase(plainElaborator.resolution(definition), definition.item.syntax.phrase),
};

/** A key is a name, after its namespace if it is no value's. */
const nameIn = (key: string): string => key.slice(key.indexOf(' ') + 1);

const variablesIn = (pattern: typed.Pattern): readonly typed.Variable[] =>
  convertPattern(pattern, () => undefined).variables;

function bindingOf(item: typed.TypedItem, symbol: NameSymbol): readonly [typed.Binding, typed.Variable] | undefined {
  for (const binding of item.kind === 'definition' ? item.bindings.toReversed() : []) {
    const variable = variablesIn(binding.pattern).find((one) => one.symbol && sameSymbol(one.symbol, symbol));
    if (variable) return [binding, variable];
  }
  return undefined;
}

/** Reads the top-level names of a program as terms, whatever its system. Each is read when needed. */
export class TopLevel {
  private readonly globals = new Map<string, Global>();
  private readonly items = new Map<Defined['item'], typed.TypedItem>();
  private readonly library: Library;

  constructor(
    private readonly elaborator: Elaborator,
    private readonly use: Use,
  ) {
    this.library = new Library(use);
  }

  /** The terms of some parts of the definition. Their variables that are bound around them become free. */
  termsOf(definition: Defined, subjects: readonly (Expr | Binding)[]): Term[] {
    const names = this.elaborator.resolution(definition);
    return subjects.map((subject) => this.converter(definition, true).convert(lowerSubject(names, subject)));
  }

  /** The top-level value that has this name here. */
  named(scope: Scope<ItemSyntax>, name: string): Global | undefined {
    const definition = scope.definition(name);
    if (definition?.item.syntax.phrase.kind !== 'definition') return undefined;
    return this.globalOf(definition, symbolIn(definition.scope.identity, name));
  }

  private converter(definition: Defined, keepsSources: boolean): Converter {
    const { use } = this;
    return new Converter((reference, source) => this.outer(definition, reference, source), { keepsSources, use });
  }

  private typedItem(definition: Defined): typed.TypedItem {
    if (!this.items.has(definition.item)) this.items.set(definition.item, this.elaborator.typedItem(definition));
    return this.items.get(definition.item)!;
  }

  /** Follows the members of a reference through structures and aliases, to the definition of its value. */
  private outer(user: Defined, reference: typed.Reference, source: Span | undefined): Term {
    const written = [reference.variable.name, ...reference.members.map(nameIn)].join('.');
    for (let { variable, members } = reference; ;) {
      const { symbol, traits } = variable;
      if (!symbol) return free(written, source);
      if (isFromLibrary(symbol)) {
        const changesData = traits !== undefined && traits.writes && traits.states.length === 0;
        return this.library.termOf(symbol, members.map(nameIn), changesData, source);
      }
      const { file, item } = user.scope.identity;
      const definition = symbol.file === file && symbol.item === item ? user : user.scope.definitionOf(symbol);
      if (!definition) return free(written, source);
      if (members.length === 0) return node({ kind: 'global', global: this.globalOf(definition, symbol), source });

      const made = this.typedItem(definition);
      if (made.kind === 'module-start') return free(written, source);
      let module = made.kind === 'module-end' ? made.structure : bindingOf(made, symbol)?.[0].value;
      if (module?.kind === 'operation' && module.operation.name === 'structure') {
        module = module.args[module.operation.keys.indexOf(members[0])];
        members = members.slice(1);
      }
      if (module?.kind !== 'variable') {
        const why = 'which is the result of a functor, or a structure inside another phrase';
        throw new Refusal(`Reduction cannot look for \`${written}\` in its module, ${why}.`, source);
      }
      [user, variable, members] = [definition, module.variable, [...module.members, ...members]];
    }
  }

  private globalOf(definition: Defined, symbol: NameSymbol): Global {
    const key = symbolKey(symbol);
    if (!this.globals.has(key)) {
      const { phrase } = definition.item.syntax;
      const name = [...symbol.path, symbol.name].join('.');
      const recursive = phrase.kind === 'definition' && phrase.recursive;
      let term: Term | undefined;
      this.globals.set(key, { name, recursive, term: () => (term ??= this.read(definition, symbol, name)) });
    }
    return this.globals.get(key)!;
  }

  private read(definition: Defined, symbol: NameSymbol, name: string): Term {
    if (definition.item.errors.length > 0)
      throw new Refusal(`The definition of \`${name}\` has a syntax error.`, undefined, true);
    try {
      const found = bindingOf(this.typedItem(definition), symbol);
      if (!found) throw new Refusal('It has no definition of its own.');
      return this.converter(definition, false).convertPart(...found);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      throw new Refusal(`\`${name}\` cannot be unfolded. ${thrown.message}`);
    }
  }
}
