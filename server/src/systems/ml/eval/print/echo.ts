/** What the toplevel says of each item. */
import { standalone } from '../../../../language/syntax/tokens';
import type { Constructor, Declaration, RecordField } from '../../../../language/types/declaration';
import { printTypeHead, TypeNames, type Viewpoint } from '../../../../language/types/print';
import { fileLevel, type Type } from '../../../../language/types/type';
import { leavesOf } from '../../../../language/types/walk';
import { encodeUtf8 } from '../../../../language/values/bytes';
import type { ItemOutline, TypeOutline } from '../../signatures/print';
import type { Formatter } from './formatter';
import { TypeLayout } from './types';
import type { Settlements, Tree } from './value-tree';
import { printValue, separated } from './values';

export interface Declared {
  readonly item: ItemOutline;
  /** For a value. */
  readonly tree?: Tree;
}

/** A session numbers its weak variables in the order in which it first prints them. */
export class WeakNumbers {
  private readonly numbers = new Map<string | Type, number>();

  of(variable: string | Type): number {
    if (!this.numbers.has(variable)) this.numbers.set(variable, this.numbers.size + 1);
    return this.numbers.get(variable)!;
  }
}

/** An expression exports nothing, so its weak variables have no keys. */
const isWeak = ({ kind, level }: Type): boolean => kind === 'variable' && level <= fileLevel;

export class Echo {
  constructor(
    private readonly out: Formatter,
    private readonly weakNumbers: WeakNumbers,
    private readonly settlement: Settlements,
  ) {}

  result(type: Type, tree: Tree, viewpoint: Viewpoint): void {
    this.out.open();
    this.out.text('- : ');
    this.layout([type], viewpoint).print(type);
    this.words('', '=', '');
    printValue(this.out, tree);
    this.out.close();
    this.out.flush('\n');
  }

  line(text: string): void {
    this.out.text(text);
    this.out.flush('\n');
  }

  exception(tree: Tree): void {
    this.out.open();
    this.words('Exception:', '');
    printValue(this.out, tree);
    this.out.text('.');
    this.out.close();
    this.out.flush('\n');
  }

  /** With what a printer given to `Printexc.register_printer` has said. */
  describedException(bytes: string): void {
    this.out.open();
    this.words('Exception:', bytes);
    this.out.close();
    this.out.flush('\n');
  }

  /** A line of `#trace`. */
  traced(head: string, label: string | undefined, tree: Tree): void {
    this.out.open('b', 2);
    this.words(encodeUtf8(head), label === undefined ? '' : `${encodeUtf8(label)}:`);
    printValue(this.out, tree);
    this.out.close();
    this.out.flush('\n');
  }

  declarations(declared: readonly Declared[]): void {
    if (declared.length === 0) return;
    this.out.open('v');
    separated(this.out, declared, '', ({ item, tree }) => {
      if (!tree) return this.item(item);
      this.indented(() => {
        this.item(item);
        this.words(' =', '');
        printValue(this.out, tree);
      });
    });
    this.out.close();
    this.out.flush('\n');
  }

  private item(item: ItemOutline): void {
    const { out } = this;
    out.open('b', 2);
    switch (item.kind) {
      case 'value': {
        const { symbol, type } = item.member;
        this.words(`val ${encodeUtf8(standalone(symbol.name))} :`, '');
        this.layout([type], item.viewpoint).print(type);
        break;
      }
      case 'type':
        out.open('hv', 2);
        out.text(`${item.keyword} `);
        this.declaration(item.declaration, item.viewpoint);
        out.close();
        break;
      case 'exception':
        out.text('exception ');
        this.variant(item.variant, this.layout([], item.viewpoint));
        break;
      case 'module':
        out.text(encodeUtf8(item.head));
        if (item.type) out.break();
        if (item.type) this.moduleType(item.type);
    }
    out.close();
  }

  private moduleType(type: TypeOutline): void {
    const { out } = this;
    if (type.kind === 'name') return out.text(encodeUtf8(type.text));
    if (type.kind === 'functor') return this.indented(() => this.functor(type));
    if (type.items.length === 0 && !type.isCut) return out.text('sig end');
    out.open('hv', 2);
    this.words('sig', '');
    separated(out, type.items, '', (item) => this.item(item));
    if (type.isCut) this.words('', '...');
    out.break(1, -2);
    out.text('end');
    out.close();
  }

  /** `(X : S) (Y : T) -> R`, where a parameter without a name is `S -> R`. */
  private functor(first: TypeOutline): void {
    const { out } = this;
    for (let type = first; ; type = type.result) {
      if (type.kind !== 'functor') return this.moduleType(type);
      const { parameter, result } = type;
      if (!parameter) out.text('()');
      else if (parameter.name === '_' && parameter.type.kind !== 'functor') this.moduleType(parameter.type);
      else {
        out.text(parameter.name === '_' ? '(' : `(${encodeUtf8(parameter.name)} : `);
        this.moduleType(parameter.type);
        out.text(')');
      }
      const goesOn = parameter?.name !== '_' && result.kind === 'functor' && result.parameter?.name !== '_';
      if (!goesOn) out.text(' ->');
      out.break();
    }
  }

  private declaration(declaration: Declaration, viewpoint: Viewpoint): void {
    const { out } = this;
    const { parameters, manifest, representation, constructors, fields, isPrivate } = declaration;
    const layout = this.layout(parameters, viewpoint);
    const equals = isPrivate || representation ? ' = private' : ' =';
    out.text(encodeUtf8(printTypeHead(declaration, new TypeNames(parameters))));
    if (manifest ?? representation) {
      out.text(manifest ? ' =' : equals);
      out.break(1, constructors || fields ? 0 : 2);
      layout.print((manifest ?? representation)!);
    }
    if (constructors) {
      out.text(equals);
      out.break(1, 2);
      if (constructors.size === 0) out.text('|');
      [...constructors.values()].forEach((constructor, index) => {
        if (index > 0) this.words('', '| ');
        this.variant(constructor, layout);
      });
    } else if (fields) {
      out.text(`${equals} `);
      this.record(declaration, layout);
    }
    if (declaration.isUnboxed && (constructors || fields)) out.text(' [@@unboxed]');
  }

  private variant({ name, args, inline }: Constructor, layout: TypeLayout): void {
    const written = name === '::' ? '(::)' : encodeUtf8(name);
    if (args.length === 0) return this.out.text(written);
    this.indented(() => {
      this.words(`${written} of`, '');
      if (inline) this.record(inline, layout);
      else separated(this.out, args, ' *', (arg) => layout.print(arg, 'tuple'));
    });
  }

  private record({ fields }: Declaration, layout: TypeLayout): void {
    this.out.text('{');
    for (const field of fields!.values()) this.field(field, layout);
    this.out.break(1, -2);
    this.out.text('}');
  }

  private field({ name, mutable, type }: RecordField, layout: TypeLayout): void {
    this.out.break();
    this.indented(() => {
      this.words(`${mutable ? 'mutable ' : ''}${encodeUtf8(name)} :`, '');
      layout.print(type);
    });
    this.out.text(';');
  }

  private layout(types: readonly Type[], viewpoint: Viewpoint): TypeLayout {
    const { weakNumbers, settlement } = this;
    const letters = new TypeNames(leavesOf(types, (leaf) => !isWeak(leaf)));
    const of = (variable: Type): string =>
      isWeak(variable) ? `'_weak${weakNumbers.of(variable)}` : letters.of(variable);
    return new TypeLayout(this.out, { of }, { settlement, number: (key) => weakNumbers.of(key) }, viewpoint);
  }

  /** With a break between each two. */
  private words(...words: string[]): void {
    words.forEach((word, index) => {
      if (index > 0) this.out.break();
      if (word !== '') this.out.text(word);
    });
  }

  private indented(print: () => void): void {
    this.out.open('b', 2);
    print();
    this.out.close();
  }
}
