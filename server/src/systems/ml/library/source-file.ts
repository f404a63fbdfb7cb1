/** One file of the library. An item is parsed and checked only when a name that it defines is first needed. */
import { keyOf } from '../../../core/facts';
import { withoutLooking } from '../../../core/memory';
import { EmptyScope } from '../../../core/scope';
import { libraryFile } from '../../../core/symbol';
import { parseLibraryItem } from '../../../language/syntax/parse-item';
import type { ItemSyntax, Phrase } from '../../../language/syntax/tree';
import { Hiders } from '../../../language/types/hiders';
import type { Ident } from '../../../language/types/path';
import { findDeclaration } from '../../../language/types/scheme';
import type { Type } from '../../../language/types/type';
import { effort } from '../../../language/types/effort';
import { inferPhrase, type Inference } from '../analysis/inference';
import { traitsOf } from '../infer/declarations/values';
import type { Options } from '../infer/state/checker';
import { ml } from '../infer/state/policy';
import { describePlainly } from '../messages/messages';
import {
  asEntry,
  memberOf,
  runTimeKey,
  surroundingsKey,
  type Exports,
  type MlExport,
  type Surroundings,
} from '../names/exports';
import { exceptionKey, isExceptionKey, isItemKey, type Member, type ModuleMember } from '../signatures/signature';
import { Resolutions } from '../typed/resolutions';

/** The library's files start each item in column 0, so the names can be found without parsing. */
const itemStart =
  /^(val|external|let|and|type|exception|module type|module) (?:(?:non)?rec )?(?:[+!-]*'\w+ |\([+!-]*'[^)]*\) )?(?:\( (\S+) \)|([\w']+))/gm;

function keyFor(keyword: string, name: string): string {
  if (keyword === 'exception') return exceptionKey(name);
  return keyword === 'type'
    ? keyOf('type', name)
    : keyword.startsWith('module')
      ? keyOf(keyword === 'module' ? 'module' : 'module-type', name)
      : name;
}

export interface LibraryItem {
  readonly phrase: Phrase;
  readonly inference: Inference;
  readonly seen: Resolutions | undefined;
}

export class LibrarySource {
  /** Where the item that defines each key starts. Constructors and fields are not listed. */
  readonly starts = new Map<string, number>();
  private readonly items = new Map<number, LibraryItem>();
  private readonly surroundings: Surroundings;

  /** `outer` gives what its items see beside `library` and each other. */
  constructor(
    private readonly text: string,
    path: Ident,
    private readonly isInterface: boolean,
    private readonly library: ModuleMember,
    private readonly outer: (key: string) => Member | undefined,
  ) {
    this.surroundings = {
      kind: 'surroundings',
      nest: { path, outer: undefined },
      hiders: Hiders.none,
      modules: [path.name],
    };
    let [keyword, start] = ['', 0];
    for (const { 1: word, 2: operator, 3: name, index } of text.matchAll(itemStart)) {
      if (word !== 'and') [keyword, start] = [word, index];
      this.starts.set(keyFor(keyword, operator ?? name), start);
    }
  }

  /** The item that defines the key, if it starts before `limit`. */
  itemWith(key: string, limit = Infinity): LibraryItem | undefined {
    const start = this.starts.get(key.replace(/^constructor /, 'exception '));
    if (start !== undefined && start < limit) return this.itemAt(start);
    return isItemKey(key) ? undefined : this.typeItems(limit).findLast(({ inference }) => inference.exports.has(key));
  }

  member(key: string, limit?: number): Member | undefined {
    const entry = asEntry(this.itemWith(key, limit)?.inference.exports.get(key));
    return entry && memberOf(entry);
  }

  /** With the keys of constructors and fields. */
  keys(): string[] {
    return [...this.starts].flatMap(([key, start]) => {
      if (isExceptionKey(key)) return [key, runTimeKey(key)];
      const parts = key.startsWith('type ')
        ? [...this.itemAt(start).inference.exports.keys()].filter((own) => !isItemKey(own))
        : [];
      return [key, ...parts];
    });
  }

  private typeItems(limit: number): LibraryItem[] {
    this.typeStarts ??= [...this.starts].flatMap(([key, start]) => (key.startsWith('type ') ? start : []));
    return this.typeStarts.filter((start) => start < limit).map((start) => this.itemAt(start));
  }

  private typeStarts: number[] | undefined;

  private itemAt(start: number): LibraryItem {
    if (!this.items.has(start))
      this.items.set(
        start,
        withoutLooking(() => this.check(start)),
      );
    return this.items.get(start)!;
  }

  private check(start: number): LibraryItem {
    const { steps } = effort;
    const { syntax, errors, length } = parseLibraryItem(this.text, start, this.isInterface);
    const { phrase } = syntax;
    const scope = new EmptyScope<ItemSyntax, MlExport>({ file: libraryFile, item: 0 });
    scope.lookup = (key) =>
      key === surroundingsKey
        ? this.surroundings
        : key[0] === '#'
          ? undefined
          : (this.member(key, start) ?? this.outer(key));
    const seen = this.isInterface ? undefined : new Resolutions();
    const options: Options = { policy: ml, library: this.library, observer: seen, quiet: true };
    const inference = inferPhrase(phrase, scope, options);
    const [failure] = [...errors, ...describePlainly(inference.checker.problems)];
    if (failure || inference.checker.failures > 0) {
      const place = this.text.slice(start + (failure ?? phrase).start).split('\n', 1)[0];
      throw new Error(
        `The library's ${this.surroundings.modules[0]} does not check at ${place}: ${failure?.title ?? 'a type error'}`,
      );
    }
    if (this.isInterface) applyAttributes(inference.exports, this.text.slice(start + phrase.end, start + length));
    // A program's budget must not depend on which parts of the library earlier programs have loaded.
    effort.steps = steps;
    return { phrase, inference, seen };
  }
}

/** `[@@pure]` and its kin, which library/README.md describes. */
function applyAttributes(exports: Exports, attributes: string): void {
  const has = (name: string): boolean => attributes.includes(`[@@${name}]`);
  for (const exported of exports.values()) {
    if (exported.kind === 'type') exported.declaration.immutable = has('immutable');
    if (exported.kind !== 'value') continue;
    const states = [...attributes.matchAll(/\[@@state "(\w+)"\]/g)].map(([, name]) => name);
    const effects = {
      pure: has('pure'),
      compares: has('compares'),
      calls: has('calls'),
      identity: has('identity'),
      writes: has('writes'),
      states,
    };
    exported.traits = { ...(exported.traits ?? traitsOf(exported.type)), ...effects };
    exported.isStateless = states.length === 0 && !givesMutable(exported.type);
  }
}

/** Whether a value of this type may make something that can keep a value of a variable's type, as `ref` does. */
function givesMutable(type: Type): boolean {
  while (type.kind === 'arrow') type = type.parts[1];
  return findDeclaration(type, ({ risky }) => risky.includes(true)) !== undefined;
}
