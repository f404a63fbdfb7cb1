/**
 * A weak variable is the `'_weak1` in `let cell = ref []`: one type, not yet known, that a later item may decide. Exports
 * never change, so that item works on a stand-in variable of its own. If the stand-in gets a value, the item exports it as
 * a settlement, under the weak variable's key, and the items below look that up like a name.
 */
import type { Code } from '../../../../core/diagnostic';
import type { Span } from '../../../../core/span';
import type { Declaration } from '../../../../language/types/declaration';
import { effort } from '../../../../language/types/effort';
import { freeze, instantiate } from '../../../../language/types/scheme';
import {
  fileLevel,
  genericLevel,
  resolve,
  unknownForAll,
  unknownName,
  variable,
  weak,
  type Type,
} from '../../../../language/types/type';
import { leavesOf, visit } from '../../../../language/types/walk';
import { mark, type Exports, type MlScope } from '../../names/exports';
import type { SharedType } from '../../signatures/signature';

/** Under this key, each item that makes weak variables lists them. */
export const weakListKey = '##weak';

const originKey = (key: string): string => `${key} origin`;

/** Marks an item that declares types, so that a later one can tell which of two items comes first. */
export const declaringKey = (item: number): string => `##declares ${item}`;

export const noKeys: readonly string[] = [];

const costWorthChecking = 10_000;

interface Inferring {
  readonly scope: MlScope;
  instantiate(scheme: Type): Type;
  freshFor(quantified: Type): Type;
  ensureWithinLimit(ahead: number): void;
  error(code: Code, span: Span, message: string): void;
}

export class WeakVariables {
  /** By key: a variable for one that is open, and the type for one that an item above settled. */
  private readonly standIns = new Map<string, { readonly type: Type; readonly isOpen: boolean }>();
  private readonly made: string[] = [];

  constructor(private readonly checker: Inferring) {}

  /** An instance of a type from another item. */
  import(shared: SharedType): Type {
    if (shared.cost && shared.cost > costWorthChecking) this.checker.ensureWithinLimit(shared.cost);
    return shared.weakKeys.length === 0
      ? this.checker.instantiate(shared.type)
      : this.importWith(shared, this.checker.freshFor);
  }

  importWith({ type, weakKeys }: SharedType, replace: (quantified: Type) => Type): Type {
    const standIns = new Map(weakKeys.map((key) => [key, this.standIn(key)]));
    return instantiate(type, (leaf) => (leaf.kind === 'weak' ? standIns.get(leaf.name!)! : replace(leaf)));
  }

  /** The stand-ins so far. */
  get types(): Type[] {
    return [...this.standIns.values()].map(({ type }) => type);
  }

  private standIn(key: string): Type {
    let known = this.standIns.get(key);
    if (!known) {
      const settlement = this.checker.scope.lookup(key);
      const isOpen = settlement?.kind !== 'settlement';
      this.standIns.set(key, (known = { type: isOpen ? variable(fileLevel) : this.import(settlement), isOpen }));
    }
    return known.type;
  }

  /** Call once inference is over, before `share`: the stand-ins that are still open become weak variables again. */
  release(): void {
    this.standIns.forEach(({ type, isOpen }, key) => {
      if (isOpen && resolve(type).kind === 'variable') resolve(type).link = weak(key);
    });
  }

  /** The type as other items will see it. A variable that was not generalised becomes weak. */
  share(type: Type): SharedType {
    const { steps } = effort;
    const [frozen] = freeze([type], (open) => {
      if (open.name === unknownName) return unknownForAll();
      const { file, item } = this.checker.scope.identity;
      this.made.push(`${weakListKey} ${item}.${this.made.length} ${file.id}`);
      return (open.link = weak(this.made.at(-1)!));
    });
    const mayHaveWeak = this.made.length > 0 || this.standIns.size > 0;
    return {
      type: frozen,
      cost: frozen.level === genericLevel ? Math.floor((effort.steps - steps) / 4) : 0,
      weakKeys: mayHaveWeak ? leavesOf(frozen, ({ kind }) => kind === 'weak').map(({ name }) => name!) : noKeys,
    };
  }

  exportSettlements(exports: Exports, site: Span): void {
    if (this.standIns.size === 0) return;
    for (const [key, { type, isOpen }] of this.standIns) {
      if (!isOpen || resolve(type).name === key) continue;
      const later = this.declaredAfter(key, type);
      if (later) {
        const message = `The type \`${later.name}\` is declared after the weak type that it would settle.`;
        this.checker.error('escape', type.origin ?? site, `${message}\nMove the declaration further up.`);
      } else {
        exports.set(key, { kind: 'settlement', ...this.share(type) });
      }
    }
  }

  exportNew(exports: Exports): void {
    if (this.made.length > 0) exports.set(weakListKey, { kind: 'list', names: this.made });
    for (const key of this.made) exports.set(originKey(key), mark);
  }

  private declaredAfter(key: string, type: Type): Declaration | undefined {
    const { scope } = this.checker;
    const declarations: Declaration[] = [];
    visit(type, ({ declaration }) => {
      if (declaration?.symbol.file === scope.identity.file && !declaration.manifest) declarations.push(declaration);
      return true;
    });
    const origin = declarations.length > 0 ? scope.definition(originKey(key)) : undefined;
    const isLater = ({ symbol: { item } }: Declaration): boolean =>
      item !== origin!.scope.identity.item && !origin!.scope.lookup(declaringKey(item));
    return origin && declarations.find(isLater);
  }
}
