/** Checks items again by the rules of another system with the same syntax. */
import { isError, type Diagnostic } from '../core/diagnostic';
import { nameInKey, type Namespace } from '../core/facts';
import { EmptyScope, type Definition, type Scope, type Unit } from '../core/scope';
import { loneFile, type ItemIdentity } from '../core/symbol';
import type { Item, System } from '../core/system';
import type { Budget } from '../core/work';
import type { ItemSyntax } from './syntax/tree';

/** A check cannot pause, so each gets what takes well under a tenth of a second. */
const steps = { item: 1_000_000, all: 20_000_000 } as const;

export interface Failure {
  readonly error: Diagnostic;
  readonly item: Item;
  /** What the item defines, if anything. */
  readonly name: string | undefined;
}

export interface Rechecked extends Definition {
  /** Why it has no type here: an error of a definition that it uses, or else its own. */
  readonly failure?: Failure;
  /** The item that opens its structure; an opening item is in its own. */
  readonly structure: number | undefined;
  /** For an item that closes a structure: the items directly in it. */
  readonly members?: readonly Rechecked[];
}

const recheckedFile = { ...loneFile };

/** Takes the items one after another, each in the scope of those before it. */
export class Recheck {
  readonly items: Rechecked[] = [];
  /** For each key, the items that export it. */
  readonly definers = new Map<string, number[]>();
  readonly budget: Budget;
  /** The items that have opened the structures around the next one, outermost first. */
  private openers: readonly number[] = [];

  constructor(
    private readonly system: System,
    /** For what other files give. */
    readonly original: Scope,
  ) {
    this.budget = original.budget.part(steps.all, 'steps of type inference in another system');
  }

  /** May throw `TooLarge`. */
  add(item: Item<ItemSyntax>): Rechecked {
    const { items, definers } = this;
    const { kind } = item.syntax.phrase;
    const scope = new RecheckedScope(this, this.openers, kind === 'module-end');
    const members = kind === 'module-end' ? scope.members() : undefined;
    if (kind === 'module-start') this.openers = [...this.openers, items.length];
    if (kind === 'module-end') this.openers = this.openers.slice(0, -1);

    const checked = this.system.check(item, scope);
    const keys = [...checked.exports.keys()];
    for (const key of keys) if (!definers.get(key)?.push(items.length)) definers.set(key, [items.length]);
    const error = item.errors.find(isError) ?? checked.diagnostics.find(isError);
    const name = keys.find((key) => !key.startsWith('#'));
    const failure = scope.failure ?? (error && { error, item: error.item ?? item, name });
    items.push({ item: checked.reread ?? item, checked, scope, failure, structure: this.openers.at(-1), members });
    return items[items.length - 1];
  }
}

class RecheckedScope extends EmptyScope {
  /** That of the first failed definition that has been read. */
  failure: Failure | undefined;

  override readonly atEnd: Scope['atEnd'];
  override readonly budget: Budget;
  private readonly items: readonly Rechecked[];
  private readonly count: number;

  constructor(
    private readonly recheck: Recheck,
    private readonly openers: readonly number[],
    closes: boolean,
  ) {
    super({ file: recheckedFile, item: recheck.items.length });
    this.items = recheck.items;
    this.count = recheck.items.length;
    this.atEnd = closes ? (openers.length > 0 ? 'structure' : 'nothing') : undefined;
    this.budget = recheck.budget.part(steps.item, 'steps of type inference for one item in another system');
  }

  override lookup(key: string, part?: string): unknown {
    const found = this.definition(key);
    if (part) this.failure ??= found?.members?.findLast(({ checked }) => checked.exports.has(part))?.failure;
    return found?.checked.exports.get(key);
  }

  override definition(key: string): Rechecked | undefined {
    const isVisible = ({ structure }: Rechecked): boolean =>
      structure === undefined || this.openers.includes(structure) || key.startsWith('##');
    const index = this.recheck.definers.get(key)?.findLast((at) => at < this.count && isVisible(this.items[at]));
    if (index === undefined) return undefined;
    if (!key.startsWith('#')) this.failure ??= this.items[index].failure;
    return this.items[index];
  }

  override definitionOf(identity: ItemIdentity): Definition | undefined {
    return identity.file === recheckedFile ? this.items[identity.item] : this.recheck.original.definitionOf(identity);
  }

  override opening(): Definition | undefined {
    return this.items[this.openers.at(-1) ?? -1];
  }

  override members(): readonly Rechecked[] {
    const opener = this.openers.at(-1) ?? this.count;
    return this.items.slice(opener + 1, this.count).filter(({ structure }) => structure === opener);
  }

  override unit(name: string, part?: string): Unit | undefined {
    return this.recheck.original.unit(name, part);
  }

  override names(namespace: Namespace): readonly string[] {
    const keys = this.above().flatMap(({ checked }) => [...checked.exports.keys()]);
    return [...new Set(keys.reverse())].flatMap((key) => nameInKey(namespace, key) ?? []);
  }

  override above(): readonly Definition[] {
    return this.items.slice(0, this.count);
  }
}
