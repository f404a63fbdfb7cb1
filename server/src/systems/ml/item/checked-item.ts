import { error, warning, type Diagnostic } from '../../../core/diagnostic';
import { noFacts, type Facts, type Namespace } from '../../../core/facts';
import { asTooLarge, TooLarge } from '../../../core/limits';
import { unitKey, type Definition, type FileView } from '../../../core/scope';
import { spanOf } from '../../../core/span';
import type { Checked, Finished, Item, OutlineEntry, Query } from '../../../core/system';
import type { Work } from '../../../core/work';
import { isAboutType, untypedQueries } from '../../../language/syntax/queries';
import type { ItemSyntax, Name, Phrase, QuerySyntax } from '../../../language/syntax/tree';
import { Hiders } from '../../../language/types/hiders';
import { describeType, type Viewpoint } from '../../../language/types/print';
import { analyse, type Analysis } from '../analysis/analysis';
import { inferPhrase, unknownExports } from '../analysis/inference';
import { weakViewOf } from '../analysis/naming';
import type { Options } from '../infer/state/checker';
import type { Policy } from '../infer/state/policy';
import { library } from '../library/library';
import { describeAll, describePlainly, needsTypes } from '../messages/messages';
import { headerKey, surroundingsIn, surroundingsKey, type MlExport, type MlScope } from '../names/exports';
import { printSignature } from '../signatures/print';
import { withWarnings } from '../warnings';
import { entryOf, listNames, Outline, type Listed } from './outline';
import { answerByInference } from './queries';

export type MlDefinition = Definition<ItemSyntax, MlExport>;

/** What the search for the causes of an item's errors comes to. */
export interface Refined {
  readonly diagnostics: readonly Diagnostic[];
  /** It cuts the blamed expressions loose, so that inference gives the types that the messages speak of. */
  readonly intercept?: Options['intercept'];
}

/** The work on an item that needs more than inference. The system supplies it. */
export interface Finishers {
  /** For an item with errors. */
  refine(definition: MlDefinition): Work<Refined>;
  /** For a query that inference does not answer. */
  answer(definition: MlDefinition, query: QuerySyntax): Work<Finished>;
  /** Hovers and hints show the types of `shown`. */
  facts(analysis: Analysis, shown?: () => Analysis): Facts;
}

/** Shared, because a large file keeps thousands of items. */
const none: readonly never[] = [];
const noExports: ReadonlyMap<string, MlExport> = new Map();

/** The result of checking an item. Only its exports and diagnostics are kept; the rest is inferred again on demand. */
export class CheckedItem implements Checked<ItemSyntax, MlExport> {
  exports: ReadonlyMap<string, MlExport> = noExports;
  diagnostics: readonly Diagnostic[] = none;
  /** Where the item stands, which decides how its types are spelt. */
  readonly viewpoint: Viewpoint;
  isDetached = false;
  query: Query | undefined = undefined;
  finish: Checked<ItemSyntax, MlExport>['finish'] = undefined;
  lateDiagnostics: Checked<ItemSyntax, MlExport>['lateDiagnostics'] = undefined;
  /** With these, the engine repeats the run that gave this result. */
  options: Options;
  isTooLarge = false;
  private readonly names: readonly Listed[];
  private readonly kind: Phrase['kind'];

  constructor(
    readonly item: Item<ItemSyntax>,
    scope: MlScope,
    policy: Policy,
    private readonly finishers: Finishers,
    errorsOnly: boolean,
  ) {
    const { phrase } = item.syntax;
    const broken = item.errors.length > 0;
    this.options = { policy, library, broken, quiet: broken || errorsOnly, patient: false };
    this.viewpoint = surroundingsIn(scope);
    this.names = listNames(phrase);
    this.kind = phrase.kind;
    if (phrase.kind === 'query') this.query = { start: phrase.start, end: phrase.end, keyword: phrase.keyword };
    try {
      if (phrase.kind === 'query' && !broken) this.checkQuery(phrase, scope);
      else this.checkPhrase(scope);
    } catch (thrown) {
      const refusal = asTooLarge(thrown);
      if (!refusal) throw thrown;
      this.giveUp(refusal, scope);
    }
    this.isDetached = phrase.kind !== 'query' && phrase.kind !== 'module-end' && !broken && !this.finish;
  }

  analyse(scope: MlScope, file?: FileView<MlExport>): Analysis {
    return analyse(this.item, scope, this.options, file);
  }

  outline(file: FileView<MlExport>, length = this.item.text.length, exports = this.exports): readonly OutlineEntry[] {
    const own = this.kind === 'types' ? this.exports.get(surroundingsKey) : undefined;
    const isRecursive =
      own?.kind === 'surroundings' && this.item.syntax.phrase.kind === 'types' && this.item.syntax.phrase.recursive;
    const outline = new Outline(isRecursive ? own : this.viewpoint, weakViewOf(file), length);
    if (this.kind === 'module-start')
      return this.names.flatMap((listed) => (listed.name.name ? entryOf(listed, 'module', '') : []));
    if (this.kind === 'include' || this.kind === 'include-signature')
      return outline.included(this.item.syntax.phrase, this.exports);
    if (this.kind !== 'module-end') return outline.entries(this.names, (key) => exports.get(key));

    const { phrase } = this.item.syntax;
    const outside = new Outline(
      { ...this.viewpoint, nest: this.viewpoint.nest.outer ?? this.viewpoint.nest },
      weakViewOf(file),
      length,
    );
    return [...this.exports].flatMap(([key, member]) =>
      member.kind === 'module' && key[0] !== '#'
        ? outside.entry(
            { namespace: 'module', name: { ...spanOf(phrase), name: member.symbol.name }, extent: phrase },
            member,
          )
        : [],
    );
  }

  facts(scope: MlScope, file: FileView<MlExport>): Facts {
    return this.isTooLarge ? noFacts : this.finishers.facts(this.analyse(scope, file));
  }

  /** For the item that closes a file: the text of `weft interface`. */
  interface(file: FileView<MlExport>): string {
    const unit = this.exports.get(unitKey);
    const type = unit?.kind === 'module' ? unit.module.type : undefined;
    return type?.kind === 'signature'
      ? printSignature(type, { ...this.viewpoint, hiders: Hiders.none }, { weak: weakViewOf(file) })
      : '';
  }

  private checkPhrase(scope: MlScope): void {
    const { phrase } = this.item.syntax;
    let inference = inferPhrase(phrase, scope, this.options);
    if (inference.checker.failures > 0 && inference.checker.environment.usedDoubtful) {
      this.options = { ...this.options, distrustful: true };
      inference = inferPhrase(phrase, scope, this.options);
    }
    const { checker, exports } = inference;
    if (checker.options.patient) this.options = { ...this.options, patient: true };
    this.exports = exports;
    // What a GADT's constructor tells about types is unknown, so no clash near one can be trusted.
    if (this.options.broken || checker.usedUnsupported) return;

    const { problems } = checker;
    if (problems.length > 0)
      this.diagnostics = problems.some(needsTypes) ? describeAll(this.analyse(scope)) : describePlainly(problems);
    if (checker.met)
      this.diagnostics = withWarnings(this.diagnostics, this.item, checker.met, () => this.analyse(scope));
    if (checker.failures > 0) this.finish = (later) => this.refine(later);
    else if (
      this.kind === 'definition' &&
      checker.values.some(({ weakKeys, doubtful }) => weakKeys.length > 0 && !doubtful)
    )
      this.lateDiagnostics = (file) => this.weakWarnings(file);
  }

  private *refine(scope: MlScope): Work<Finished> {
    const { item, finishers } = this;
    const { diagnostics, intercept } = yield* finishers.refine({ item, checked: this, scope });
    if (!intercept) return { diagnostics };
    const options = { ...this.options, intercept };
    const { exports } = inferPhrase(item.syntax.phrase, scope, options);
    const facts = (later: MlScope, file: FileView<MlExport>): Facts =>
      finishers.facts(this.analyse(later, file), () => analyse(item, later, options, file));
    return {
      diagnostics,
      retold: { facts, outline: (file: FileView<MlExport>) => this.outline(file, item.text.length, exports) },
    };
  }

  private checkQuery(query: QuerySyntax, scope: MlScope): void {
    const needsNoType = untypedQueries.includes(query.name) && !isAboutType(query);
    if (!needsNoType) this.checkPhrase(scope);
    const verdict = needsNoType ? undefined : answerByInference(query, this.analyse(scope));
    if (verdict) {
      this.diagnostics = verdict.diagnostics;
      this.query = { ...this.query!, answer: verdict.answer };
      if (query.name !== 'check') this.finish = undefined;
    } else {
      this.finish ??= (later) => this.finishers.answer({ item: this.item, checked: this, scope: later }, query);
    }
    // The features still show what the names mean, so the item must notice when that changes.
    if (needsNoType) this.readScope(scope);
  }

  private readScope(scope: MlScope): void {
    try {
      inferPhrase(this.item.syntax.phrase, scope, { ...this.options, quiet: true });
    } catch (thrown) {
      if (!(thrown instanceof TooLarge)) throw thrown;
      this.isTooLarge = true;
    }
  }

  /** The item's names stay bound, to things of unknown type, so that the rest of the file still answers. */
  private giveUp({ message }: TooLarge, scope: MlScope): void {
    const { phrase } = this.item.syntax;
    this.isTooLarge = true;
    this.finish = undefined;
    const header = phrase.kind === 'module-end' ? scope.lookup(headerKey) : undefined;
    const named = (wanted: Namespace): Name[] =>
      this.names.flatMap(({ namespace, name }) => (namespace === wanted ? name : []));
    const modules = header?.kind === 'header' ? [{ ...spanOf(phrase), name: header.symbol.name }] : named('module');
    const opensUnknown = phrase.kind === 'open' || phrase.kind === 'include' || phrase.kind === 'module-type';
    const unknown = {
      modules,
      values: named('value'),
      types: named('type'),
      constructors: named('constructor'),
      opensUnknown,
      parts: [],
    };
    this.exports = unknownExports({ kind: 'unsupported', ...spanOf(phrase), ...unknown }, scope, this.options);
    const site = this.names.at(0)?.name ??
      this.query?.keyword ?? { start: phrase.start, end: Math.min(phrase.start + 1, phrase.end) };
    this.diagnostics = [error('too-large', site, message)];
  }

  private weakWarnings(file: FileView<MlExport>): Diagnostic[] {
    return this.names.flatMap(({ name }) => {
      const value = this.exports.get(name.name);
      const type =
        value?.kind === 'value'
          ? describeType(value.type, { weak: weakViewOf(file), viewpoint: this.viewpoint })
          : undefined;
      if (!type?.isWeak) return [];
      const why = 'Its definition is not a value, so it is not polymorphic: its first use will settle the type.';
      return warning('weak-type', name, `\`${name.name}\` has the weak type \`${type.text}\`.\n${why}`);
    });
  }
}

/** Every item of an ML system is checked by `CheckedItem`, unless a bug stopped it. */
export const checkedItemOf = ({ checked }: Pick<MlDefinition, 'checked'>): CheckedItem | undefined =>
  checked instanceof CheckedItem ? checked : undefined;
