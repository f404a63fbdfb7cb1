/** Joins the checker to the compiler, and keeps the values of the items that have run. */
import { isFromLibrary, symbolKey, type SourceFile } from '../../../../core/symbol';
import type { Work } from '../../../../core/work';
import { latin1Value } from '../../../../language/syntax/literals';
import type { Reference, Term } from '../../../../language/typed/tree';
import type { Constructor } from '../../../../language/types/declaration';
import type { Type } from '../../../../language/types/type';
import { encodeUtf8 } from '../../../../language/values/bytes';
import { checkedItemOf, type MlDefinition } from '../../item/checked-item';
import { isSound } from '../../infer/state/policy';
import type { MlScope } from '../../names/exports';
import { Compiler, type Links, type Origin } from '../compile/compiler';
import { compileTerm } from '../compile/entry';
import { Stopped, type Outcome, type Stop } from '../machine/machine';
import { treeOf, type Tree } from '../print/value-tree';
import { Runtime } from '../runtime';
import { Raised } from '../values/exceptions';
import { Stuck } from '../values/sorts';
import { emptyVector, LinkedStructure, type Closure, type Value, type Vector } from '../values/value';
import { collecting, keyOfItem, lacks, resolve, type ItemCode } from './item-code';
import { Library, memberOf } from './library';
import { nameOfException, surroundingsOf } from './names';
import { placeInEntry, placeInFile } from './places';

export const needsGuards = (definition: MlDefinition): boolean => {
  const policy = checkedItemOf(definition)?.options.policy;
  return policy !== undefined && !isSound(policy);
};

export class Program extends Runtime {
  readonly library: Library = new Library(this);
  /** Why each item that failed has no values, by `keyOfItem`. */
  readonly failures = new Map<string, string>();
  /** The file that `host.terminal.file` names. */
  mainFile: SourceFile | undefined;
  /** Whether anything has depended on where it stands in its file. */
  hasUsedPlaces = false;
  /** See `Links.isLenient`. */
  protected readonly isLenient: boolean = false;
  private readonly latin1Files = new Map<SourceFile, boolean>();
  private readonly values = new Map<string, Value>();

  /** Runs an item, and keeps its names if it ends normally. The value is an array of all that it binds. */
  *define(definition: MlDefinition, { group, sources }: ItemCode): Work<Outcome> {
    if (!group) return { kind: 'value', value: emptyVector };
    if (needsGuards(definition) && !this.machine.isGuarded) {
      const name = definition.scope.identity.file.moduleName;
      return {
        kind: 'missing',
        name,
        reason: `\`${name}\` is in \`#system milner\`, and runs only for a file that is too`,
      };
    }
    const { term, variables } = collecting(group);
    const origins = sources && new Map([...sources].map(([binding, source]) => [binding, this.originOf(source)]));
    const outcome = yield* this.compileAndRun(this.compilerFor(definition, origins), term);
    if (outcome.kind !== 'value') return outcome;
    variables.forEach(({ symbol }, index) => {
      if (!symbol) return;
      const value = (outcome.value as Vector).items[index];
      this.values.set(symbolKey(symbol), value);
      this.machine.roots.push(value);
    });
    return outcome;
  }

  evaluate(definition: MlDefinition, term: Term): Work<Outcome> {
    return this.compileAndRun(this.compilerFor(definition), term);
  }

  callLibrary(module: string, name: string, argument: Value = this.machine.unit): Work<Outcome> {
    return this.run(this.library.value(module, name) as Closure, [argument]);
  }

  /** It throws `Stopped` if there is none. */
  valueIn(scope: MlScope, written: Reference): Value {
    const resolved = resolve(scope, written);
    if ('lacking' in resolved)
      throw new Stopped({ kind: 'missing', name: resolved.lacking, reason: lacks(resolved, written) });
    const { reference, module } = resolved;
    const { variable, members } = reference;
    const { name, symbol } = variable;
    if (module) return new LinkedStructure((key) => this.valueIn(scope, { variable, members: [key] }));
    if (symbol && isFromLibrary(symbol)) return this.library.linked(reference);
    const value = symbol && this.values.get(symbolKey(symbol));
    if (value !== undefined) return memberOf(value, members);
    const isOnlyDeclared = symbol?.file.isInterface && !resolved.definer;
    const reason = isOnlyDeclared
      ? `\`${symbol.file.moduleName}\` has an \`.mli\` file, and no \`.ml\` file that Weft can run`
      : symbol && this.failures.get(keyOfItem(symbol));
    throw new Stopped({ kind: 'missing', name, reason });
  }

  show(value: Value, type: Type, definition: MlDefinition): Tree {
    if (this.misfit(value, type, definition)) return { kind: 'atom', text: '<ill-typed>' };
    return treeOf(value, type, surroundingsOf(definition, !this.host.isQuery), this.machine.isGuarded);
  }

  /** In a guarded run: what is wrong if the part of the value that `show` would print has not this type. */
  misfit(value: Value, type: Type, definition: MlDefinition): Stop | undefined {
    try {
      if (this.machine.isGuarded) treeOf(value, type, surroundingsOf(definition), true);
      return undefined;
    } catch (thrown) {
      if (!(thrown instanceof Stuck)) throw thrown;
      return { kind: 'stuck', reason: `to show its result, ${thrown.reason}` };
    }
  }

  private *compileAndRun(compiler: Compiler, term: Term): Work<Outcome> {
    try {
      return yield* this.run(yield* compileTerm(compiler, term));
    } catch (thrown) {
      if (thrown instanceof Stopped) return thrown.stop;
      if (thrown instanceof Raised) return { kind: 'exception', exception: thrown.exception };
      throw thrown;
    }
  }

  private isLatin1(file: SourceFile): boolean {
    if (!this.latin1Files.has(file)) this.latin1Files.set(file, file.isLatin1?.() ?? false);
    return this.latin1Files.get(file)!;
  }

  private compilerFor(definition: MlDefinition, origins?: Compiler['origins']): Compiler {
    const links: Links = {
      machine: this.machine,
      isLenient: this.isLenient,
      linked: (reference) => this.valueIn(definition.scope, reference),
      undefinedLazy: () => this.library.undefinedLazy(),
    };
    return new Compiler(links, this.originOf(definition), origins);
  }

  private originOf(definition: MlDefinition): Origin {
    const { file } = definition.scope.identity;
    const { host } = this;
    const isMain = file === this.mainFile;
    const isEchoed = isMain && !host.arguments;
    return {
      moduleName: isEchoed && host.terminal.file === undefined ? '//toplevel//' : file.moduleName,
      nameOfException: (variant: Constructor) => encodeUtf8(nameOfException(variant, definition, !isEchoed)),
      siteOf: ({ start, end }) => ({ start, end, item: definition.item }),
      bytesOf: ({ start, end, value }) =>
        /[\x80-\xff]/.test(value) && this.isLatin1(file)
          ? latin1Value(definition.item.text.slice(start, end))
          : undefined,
      placeOf: (offset) => {
        this.hasUsedPlaces = true;
        const isEntry = isMain && host.terminal.file === undefined && !host.isQuery;
        const name = isMain ? (host.terminal.file ?? '//toplevel//') : file.id.replace(/^.*[\\/]/, '');
        return {
          file: encodeUtf8(name),
          ...(isEntry ? placeInEntry : placeInFile)(definition, offset, this.isLatin1(file)),
        };
      },
    };
  }
}
