/**
 * A weak variable belongs to no one item, but exports never change. So an item that meets one works on a stand-in of
 * its own, and exports what it learnt as a settlement, which the items below look up like a name.
 */
import type { Span } from '../../../../core/span';
import type { Declaration } from '../../../../language/types/declaration';
import { freeze, instantiate } from '../../../../language/types/scheme';
import {
  fileLevel,
  genericLevel,
  resolve,
  unknownName,
  variable,
  weak,
  type Type,
} from '../../../../language/types/type';
import { leavesOf, visit } from '../../../../language/types/walk';
import type { Checker } from './checker';
import { mark, type MlExport, type SharedType } from '../../names/exports';

/** Under this key, each item that makes weak variables lists them. */
export const weakListKey = '#weak';

const originKey = (key: string): string => `${key} origin`;

const noKeys: readonly string[] = [];

export class WeakVariables {
  /** By key: a variable for one that is open, and the type for one that an item above settled. */
  private readonly standIns = new Map<string, { readonly type: Type; readonly isOpen: boolean }>();
  private readonly made: string[] = [];

  constructor(private readonly checker: Checker) {}

  /** An instance of a type from another item. */
  import({ type, weakKeys }: SharedType): Type {
    if (weakKeys.length === 0) return this.checker.instantiate(type);
    const standIns = new Map(weakKeys.map((key) => [key, this.standIn(key)]));
    return instantiate(type, (leaf) =>
      leaf.kind === 'weak' ? standIns.get(leaf.name!)! : this.checker.freshFor(leaf),
    );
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
    const [frozen] = freeze([type], (open) => {
      if (open.name === unknownName) return variable(genericLevel, unknownName);
      this.made.push(this.checker.newKey('weak'));
      return (open.link = weak(this.made.at(-1)!));
    });
    const mayHaveWeak = this.made.length > 0 || this.standIns.size > 0;
    return {
      type: frozen,
      weakKeys: mayHaveWeak ? leavesOf(frozen, ({ kind }) => kind === 'weak').map(({ name }) => name!) : noKeys,
    };
  }

  exportSettlements(exports: Map<string, MlExport>, site: Span): void {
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

  exportNew(exports: Map<string, MlExport>): void {
    if (this.made.length > 0) exports.set(weakListKey, { kind: 'weak', keys: this.made });
    for (const key of this.made) exports.set(originKey(key), mark);
  }

  private declaredAfter(key: string, type: Type): Declaration | undefined {
    const declarations: Declaration[] = [];
    visit(type, ({ declaration }) => {
      if (declaration && declaration.module === undefined && !declaration.manifest) declarations.push(declaration);
      return true;
    });
    const origin = declarations.length > 0 ? this.checker.scope.definition(originKey(key)) : undefined;
    return origin && declarations.find((declaration) => !origin.scope.lookup(declaration.key));
  }
}
