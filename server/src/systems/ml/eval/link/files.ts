/** Runs the other files that an item uses, each once and as a whole, as a compiled program does before its own. */
import { isFromLibrary, type SourceFile } from '../../../../core/symbol';
import { quote } from '../../../../core/text';
import type { Work } from '../../../../core/work';
import type { MlDefinition } from '../../item/checked-item';
import type { MlScope } from '../../names/exports';
import type { Outcome } from '../machine/machine';
import { codeOf, isInFunctor, keyOfItem, type ItemCode } from './item-code';
import { nameOfItem } from './names';
import { placeInFile } from './places';
import type { Program } from './program';
import { nodesOf, referenceIn } from './walk';

export type Failure = Exclude<Outcome, { kind: 'value' }>;

/** The other files whose values the code mentions. */
export function filesUsedBy({ group, elaboration: { item } }: ItemCode): Set<SourceFile> {
  const bindings = group?.bindings.flatMap(({ pattern, value }) => [pattern, value]) ?? [];
  const roots =
    item.kind === 'module-end' ? [...bindings, item.structure] : item.kind === 'terms' ? item.terms : bindings;
  const symbols = nodesOf(roots).flatMap((node) => referenceIn(node)?.variable.symbol ?? []);
  return new Set(
    symbols.flatMap((symbol) => (symbol.namespace === 'module' && !isFromLibrary(symbol) ? symbol.file : [])),
  );
}

function hasError(definition: MlDefinition): string {
  const { line } = placeInFile(definition, definition.item.syntax.phrase.start);
  const file = quote(definition.scope.identity.file.id.replace(/^.*[\\/]/, ''), 60);
  return `${nameOfItem(definition) ?? 'the item'} on line ${line} of ${file} has an error`;
}

export class FileRunner {
  private readonly started = new Set<SourceFile>();

  constructor(
    private readonly program: Program,
    private readonly mayHaveErrors = false,
  ) {}

  /** For a file whose items the caller runs. */
  leave(file: SourceFile): void {
    this.started.add(file);
  }

  /** Gives the first failure, after which the rest of that file never runs. */
  runFiles(scope: MlScope, files: Iterable<SourceFile>): Work<Failure | undefined> {
    const waiting = [...new Set(files)].filter((file) => !this.started.has(file));
    return this.runEach(waiting.flatMap((file) => scope.implementationOf(file) ?? []));
  }

  /** The same, given the items that close the files. */
  *runEach(closers: readonly MlDefinition[]): Work<Failure | undefined> {
    for (const closer of closers) {
      const { scope } = closer;
      if (this.started.has(scope.identity.file)) continue;
      const failure = yield* this.runItems(scope, [...scope.above(), closer]);
      if (failure) return failure;
    }
    return undefined;
  }

  /** Runs the items of a file, after all the files that they use. Its queries do not run. */
  private *runItems(scope: MlScope, items: readonly MlDefinition[]): Work<Failure | undefined> {
    const runnable: (readonly [MlDefinition, ItemCode])[] = [];
    for (const definition of items) {
      this.started.add(definition.scope.identity.file);
      if (!definition.checked.query && !isInFunctor(definition)) runnable.push([definition, codeOf(definition)]);
      yield;
    }
    const failure = yield* this.runFiles(
      scope,
      runnable.flatMap(([, code]) => [...filesUsedBy(code)]),
    );
    if (failure) return failure;
    for (const [definition, code] of runnable) {
      const key = keyOfItem(definition.scope.identity);
      if (code.broken) {
        this.program.failures.set(key, hasError(definition));
        continue;
      }
      const outcome = yield* this.program.define(definition, code);
      // An error spoils only the users of its definition.
      const cause = outcome.kind === 'missing' ? outcome.reason : undefined;
      if (cause !== undefined && this.mayHaveErrors) this.program.failures.set(key, cause);
      else if (outcome.kind !== 'value') return outcome;
    }
    return undefined;
  }
}
