import { error, warning, type Diagnostic } from '../../../core/diagnostic';
import { noFacts, type Facts } from '../../../core/facts';
import { TooLarge } from '../../../core/limits';
import type { Definition, FileView } from '../../../core/scope';
import type { Span } from '../../../core/span';
import type { Checked, Finished, Item, OutlineEntry, Query } from '../../../core/system';
import type { Work } from '../../../core/work';
import { onDemand } from '../../../core/on-demand';
import { declaredIn, extentsOf, outlineOf, type Declared } from './outline';
import type { ItemSyntax, Name, QuerySyntax } from '../../../language/syntax/tree';
import { boundNames } from '../../../language/syntax/walk';
import { printType } from '../../../language/types/print';
import { genericLevel, unknownName, variable } from '../../../language/types/type';
import { analyse, type Analysis } from '../analysis/analysis';
import type { MlExport, MlScope } from '../names/exports';
import { describeAll, describePlainly, needsTypes } from '../messages/messages';
import { weakViewOf } from '../analysis/naming';
import { inferPhrase, type PhraseOptions } from '../infer/phrases';
import type { Policy } from '../infer/state/policy';
import { answerByInference } from './queries';

const facts = onDemand<typeof import('../facts/facts')>(() => require('../facts/facts'));

export type MlDefinition = Definition<ItemSyntax, MlExport>;

/** The slow work on an item, which the system supplies. */
export interface Finishers {
  /** For an item with errors. */
  refine(definition: MlDefinition): Work<Finished>;
  /** For a query that inference does not answer. */
  answer(definition: MlDefinition, query: QuerySyntax): Work<Finished>;
}

/** These queries are about terms that need have no type. */
const untypedQueries = new Set<QuerySyntax['name']>(['reduce', 'reduce_eta', 'assert_beta', 'compare']);

/** Shared, because a large file keeps thousands of items. */
const none: readonly never[] = [];
const noExports: ReadonlyMap<string, MlExport> = new Map();

let identities = 0;

/** The result of checking an item. Only its exports and diagnostics are kept; the rest is inferred again on demand. */
export class CheckedItem implements Checked<ItemSyntax, MlExport> {
  exports: ReadonlyMap<string, MlExport> = noExports;
  diagnostics: readonly Diagnostic[] = none;
  /** The top-level values. */
  names: readonly Name[] = none;
  /** For a definition: the text of each binding, with the keyword in the first. */
  bindings: readonly Span[] | undefined = undefined;
  /** For a `type` item: each declaration's text and name. */
  declared: readonly Declared[] | undefined = undefined;
  hiddenTypes: ReadonlySet<string> | undefined = undefined;
  isDetached = false;
  query: Query | undefined = undefined;
  finish: Checked<ItemSyntax, MlExport>['finish'] = undefined;
  lateDiagnostics: Checked<ItemSyntax, MlExport>['lateDiagnostics'] = undefined;
  /** With these, the engine repeats the run that gave this result. */
  options: PhraseOptions;
  private isTooLarge = false;

  constructor(
    readonly item: Item<ItemSyntax>,
    scope: MlScope,
    policy: Policy,
    finishers: Finishers,
    errorsOnly: boolean,
  ) {
    const { phrase } = item.syntax;
    const broken = item.errors.length > 0;
    this.options = { policy, identity: String(identities++), broken, quiet: broken || errorsOnly, patient: false };
    if (phrase.kind === 'query') this.query = { start: phrase.start, end: phrase.end, keyword: phrase.keyword };
    if (phrase.kind === 'definition') this.bindings = extentsOf(phrase, phrase.bindings);
    if (phrase.kind === 'types') this.declared = declaredIn(phrase);
    try {
      if (phrase.kind === 'query' && !broken) this.checkQuery(phrase, scope, finishers);
      else this.checkPhrase(scope, finishers);
    } catch (thrown) {
      if (!(thrown instanceof TooLarge)) throw thrown;
      this.giveUp(thrown);
    }
    this.isDetached = (phrase.kind === 'definition' || phrase.kind === 'types') && !broken && !this.finish;
  }

  analyse(scope: MlScope, file?: FileView<MlExport>): Analysis {
    return analyse(this.item, scope, this.options, file);
  }

  outline(file: FileView<MlExport>): readonly OutlineEntry[] {
    return outlineOf(this, file);
  }

  facts(scope: MlScope, file: FileView<MlExport>): Facts {
    return this.isTooLarge ? noFacts : facts().factsOf(this.analyse(scope, file));
  }

  private checkPhrase(scope: MlScope, finishers: Finishers): void {
    const { phrase } = this.item.syntax;
    let inference = inferPhrase(phrase, scope, this.options);
    if (inference.checker.failures > 0 && inference.checker.environment.usedDoubtful) {
      this.options = { ...this.options, distrustful: true };
      inference = inferPhrase(phrase, scope, this.options);
    }
    if (inference.checker.failures === 0 && inference.checker.unifier.metAbbreviation) {
      this.options = { ...this.options, spreadsAbbreviations: true };
      inference = inferPhrase(phrase, scope, this.options);
    }
    const { checker, exports, locals } = inference;
    if (checker.options.patient) this.options = { ...this.options, patient: true };
    this.exports = exports;
    this.hiddenTypes = checker.hiddenTypes;
    this.names = locals.map(({ name }) => name);
    if (this.options.broken) return;

    const { problems } = checker;
    if (problems.length > 0)
      this.diagnostics = problems.some(needsTypes) ? describeAll(this.analyse(scope)) : describePlainly(problems);
    if (checker.failures > 0)
      this.finish = (later) => finishers.refine({ item: this.item, checked: this, scope: later });
    else if (this.names.some(({ name }) => this.weakKeysOf(name).length > 0))
      this.lateDiagnostics = (file) => this.weakWarnings(file);
  }

  private checkQuery(query: QuerySyntax, scope: MlScope, finishers: Finishers): void {
    const needsNoType = untypedQueries.has(query.name);
    if (!needsNoType) this.checkPhrase(scope, finishers);
    const verdict = needsNoType ? undefined : answerByInference(query, this.analyse(scope));
    if (verdict) {
      this.diagnostics = verdict.diagnostics;
      this.query = { ...this.query!, answer: verdict.answer };
      if (query.name !== 'check') this.finish = undefined;
    } else {
      this.finish ??= (later) => finishers.answer({ item: this.item, checked: this, scope: later }, query);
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

  /** The item's names stay bound, so that the rest of the file still answers. */
  private giveUp({ message }: TooLarge): void {
    const { phrase } = this.item.syntax;
    this.isTooLarge = true;
    this.finish = undefined;
    this.names = phrase.kind === 'definition' ? phrase.bindings.flatMap(({ pattern }) => boundNames(pattern)) : [];
    const unknown: MlExport = {
      kind: 'value',
      type: variable(genericLevel, unknownName),
      weakKeys: [],
      doubtful: true,
    };
    this.exports = new Map(this.names.map(({ name }) => [name, unknown]));
    const site = this.names.at(0) ?? this.query?.keyword ?? { start: phrase.start, end: phrase.start + 1 };
    this.diagnostics = [error('too-large', site, message)];
  }

  private weakKeysOf(name: string): readonly string[] {
    const value = this.exports.get(name);
    return value?.kind === 'value' && !value.doubtful ? value.weakKeys : [];
  }

  private weakWarnings(file: FileView<MlExport>): Diagnostic[] {
    return this.names.flatMap((name) => {
      const value = this.exports.get(name.name);
      const type =
        value?.kind === 'value' ? printType(value.type, { weak: weakViewOf(file), hidden: this.hiddenTypes }) : '';
      if (!type.includes("'_weak")) return [];
      const why = 'Its definition is not a value, so it is not polymorphic: its first use will settle the type.';
      return warning('weak-type', name, `\`${name.name}\` has the weak type \`${type}\`.\n${why}`);
    });
  }
}

/** Every item of an ML system is checked by `CheckedItem`, unless a bug stopped it. */
export const checkedItemOf = ({ checked }: MlDefinition): CheckedItem | undefined =>
  checked instanceof CheckedItem ? checked : undefined;
