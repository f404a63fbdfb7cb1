/** Lays a type out in the toplevel's boxes. */
import {
  describeType,
  nameable,
  nameOfType,
  parameterOf,
  type TypeNames,
  type Viewpoint,
  type WeakView,
} from '../../../../language/types/print';
import type { Type } from '../../../../language/types/type';
import { encodeUtf8 } from '../../../../language/values/bytes';
import type { Formatter } from './formatter';
import { settled } from './value-tree';
import { bracketed, separated } from './values';

export class TypeLayout {
  constructor(
    private readonly out: Formatter,
    private readonly names: Pick<TypeNames, 'of'>,
    private readonly weak: WeakView,
    private readonly viewpoint: Viewpoint,
  ) {}

  /** A type that is too large to write out is left to the checker's printer, which abridges it. */
  print(type: Type, inside?: 'tuple'): void {
    const { text, isWhole } = describeType(type, {
      names: this.names,
      weak: this.weak,
      viewpoint: this.viewpoint,
      inside,
    });
    if (!isWhole) this.out.text(encodeUtf8(text));
    else if (inside) this.simple(type);
    else this.loose(type);
  }

  private view(type: Type): Type {
    return nameable(settled(nameable(type, this.viewpoint), this.weak.settlement), this.viewpoint);
  }

  private loose(written: Type): void {
    const { out } = this;
    const type = this.view(written);
    const { kind, parts, label } = type;
    if (kind !== 'arrow' && kind !== 'forall') return this.product(written);
    if (kind === 'forall') {
      out.open('hov', 2);
      separated(out, parts.slice(0, -1), '', (bound) => this.simple(bound));
      out.text('.');
    } else {
      out.open();
      if (label) out.text(`${encodeUtf8(label)}:`);
      this.product(parameterOf(type));
      out.text(' ->');
    }
    out.break();
    this.loose(parts.at(-1)!);
    out.close();
  }

  private product(written: Type): void {
    const { kind, parts } = this.view(written);
    if (kind !== 'tuple') return this.simple(written);
    this.out.open();
    separated(this.out, parts, ' *', (part) => this.simple(part));
    this.out.close();
  }

  private simple(written: Type): void {
    const { out } = this;
    const type = this.view(written);
    const { kind, parts, declaration } = type;
    if (kind === 'weak') return out.text(`'_weak${this.weak.number(type.name!)}`);
    if (kind === 'variable' || kind === 'rigid') return out.text(encodeUtf8(this.names.of(type)));
    if (!declaration) return bracketed(out, '(', ')', () => this.loose(type));
    out.open();
    if (parts.length === 1) this.simple(parts[0]);
    else if (parts.length > 1) bracketed(out, '(', ')', () => separated(out, parts, ',', (part) => this.loose(part)));
    if (parts.length > 0) out.break();
    out.text(encodeUtf8(nameOfType(declaration, this.viewpoint)));
    out.close();
  }
}
