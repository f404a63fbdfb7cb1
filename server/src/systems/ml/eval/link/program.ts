/** Joins the checker to the compiler, and keeps the values of the items that have run. */
import { isFromLibrary, symbolKey, type ItemIdentity, type SourceFile } from '../../../../core/symbol';
import type { Work } from '../../../../core/work';
import type { Reference, Term } from '../../../../language/typed/tree';
import type { Constructor } from '../../../../language/types/declaration';
import type { Type } from '../../../../language/types/type';
import { encodeUtf8 } from '../../../../language/values/bytes';
import type { MlDefinition } from '../../item/checked-item';
import type { MlScope } from '../../names/exports';
import { Compiler, type Links, type Origin } from '../compile/compiler';
import { compileTerm } from '../compile/entry';
import { Stopped, type Outcome } from '../machine/machine';
import { treeOf, type Tree } from '../print/value-tree';
import { Runtime } from '../runtime';
import { Raised } from '../values/exceptions';
import { emptyVector, LinkedStructure, unit, type Closure, type Value, type Vector } from '../values/value';
import { collecting, resolve, type ItemCode } from './item-code';
import { Library, memberOf } from './library';
import { nameOfException, surroundingsOf } from './names';
import { placeInEntry, placeInFile } from './places';

export const keyOfItem = ({ file, item }: ItemIdentity): string => `${item} ${file.id}`;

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
  private readonly values = new Map<string, Value>();

  /** Runs an item, and keeps its names if it ends normally. The value is an array of all that it binds. */
  *define(definition: MlDefinition, { group, sources }: ItemCode): Work<Outcome> {
    if (!group) return { kind: 'value', value: emptyVector };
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

  callLibrary(module: string, name: string, argument: Value = unit): Work<Outcome> {
    return this.run(this.library.value(module, name) as Closure, [argument]);
  }

  /** It throws `Stopped` if there is none. */
  valueIn(scope: MlScope, written: Reference): Value {
    const resolved = resolve(scope, written);
    if ('lacking' in resolved) throw new Stopped({ kind: 'missing', name: resolved.lacking });
    const { reference, module } = resolved;
    const { variable, members } = reference;
    const { name, symbol } = variable;
    if (module) return new LinkedStructure((key) => this.valueIn(scope, { variable, members: [key] }));
    if (symbol && isFromLibrary(symbol)) return this.library.linked(reference);
    const value = symbol && this.values.get(symbolKey(symbol));
    if (value !== undefined) return memberOf(value, members);
    throw new Stopped({ kind: 'missing', name, reason: symbol && this.failures.get(keyOfItem(symbol)) });
  }

  show(value: Value, type: Type, definition: MlDefinition): Tree {
    return treeOf(value, type, surroundingsOf(definition));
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
      placeOf: (offset) => {
        this.hasUsedPlaces = true;
        const isEntry = isMain && host.terminal.file === undefined && !host.isQuery;
        const name = isMain ? (host.terminal.file ?? '//toplevel//') : file.id.replace(/^.*[\\/]/, '');
        return { file: encodeUtf8(name), ...(isEntry ? placeInEntry : placeInFile)(definition, offset) };
      },
    };
  }
}
