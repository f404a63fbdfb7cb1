import type { FileView } from '../../../core/scope';
import { partitionPoint } from '../../../core/sorted';
import type { Span } from '../../../core/span';
import type { Phrase } from '../../../language/syntax/tree';
import {
  describeType,
  printType,
  TypeNames,
  type Printed,
  type PrintOptions,
  type WeakView,
} from '../../../language/types/print';
import type { Type } from '../../../language/types/type';
import { weakListKey } from '../infer/state/weak';
import type { MlExport } from '../names/exports';
import type { Inference } from './inference';
import type { Recording } from './recording';

const weakViews = new WeakMap<object, WeakView>();

/** The weak variables as they are at the end of the file. Those still open are numbered through the whole of it. */
export function weakViewOf(file: FileView<MlExport>): WeakView {
  let view = weakViews.get(file.version);
  if (view) return view;
  let numbers: Map<string, number> | undefined;
  const settlement = (key: string): Type | undefined => {
    const found = file.exportsOf(key).at(0);
    return found?.kind === 'settlement' ? found.type : undefined;
  };
  const number = (key: string): number => {
    const keys = (): string[] =>
      file.exportsOf(weakListKey).flatMap((made) => (made.kind === 'list' ? made.names : []));
    numbers ??= new Map(
      keys()
        .filter((own) => !settlement(own))
        .map((own, index) => [own, index + 1]),
    );
    return numbers.get(key) ?? numbers.size + 1;
  };
  weakViews.set(file.version, (view = { settlement, number }));
  return view;
}

/**
 * Prints an item's types so that one variable has one letter throughout a definition. The letters follow the
 * definition's own type and then the source, so they do not depend on what is printed first.
 */
export class Naming {
  private readonly regions: readonly Span[];
  private names: TypeNames[] | undefined;

  constructor(
    phrase: Phrase,
    private readonly inference: Inference,
    private readonly recording: Recording,
    readonly file?: FileView<MlExport>,
  ) {
    this.regions = phrase.kind === 'definition' ? phrase.bindings : [phrase];
  }

  /** For the definition that has the place `at`. */
  print(type: Type, at: Span, options?: PrintOptions): string {
    return this.describe(type, at, options).text;
  }

  describe(type: Type, at: Span, options?: PrintOptions): Printed {
    return describeType(type, { names: this.namesAt(at), ...this.surroundings, ...options });
  }

  /** For a type from another item, whose variables have letters of their own. */
  printForeign(type: Type): string {
    return printType(type, this.surroundings);
  }

  get surroundings(): PrintOptions {
    return { weak: this.file && weakViewOf(this.file), viewpoint: this.inference.checker.environment.surroundings };
  }

  namesAt(at: Span): TypeNames {
    this.names ??= this.nameAll();
    return this.names[this.regionOf(at)];
  }

  private regionOf(at: Span): number {
    return Math.max(partitionPoint(this.regions, ({ start }) => start <= at.start) - 1, 0);
  }

  private nameAll(): TypeNames[] {
    const { checker, locals } = this.inference;
    const { recording } = this;
    const types = this.regions.map((): Type[] => []);
    const add = (own: Type, at: Span): void => void types[this.regionOf(at)].push(own);
    types[0] = [...(checker.environment.assumptions?.values() ?? []), ...this.inference.types];
    for (const local of locals) add(local.type, local.name);
    for (const problem of checker.problems) {
      if (problem.kind === 'clash') for (const own of [problem.found, problem.expected.type]) add(own, problem.node);
    }
    for (const { local } of recording.locals.values()) add(local.type, local.name);
    for (const table of [recording.patterns, recording.types, recording.annotations, recording.instances])
      table.forEach(add);
    return types.map((own) => new TypeNames(own));
  }
}
