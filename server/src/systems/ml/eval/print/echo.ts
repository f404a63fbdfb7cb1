/** What the toplevel says of each item. */
import type { PhraseOf, TypeDefinition } from '../../../../language/syntax/tree';
import type { Constructor, Declaration, RecordField } from '../../../../language/types/declaration';
import { TypeNames } from '../../../../language/types/print';
import { fileLevel, type Type } from '../../../../language/types/type';
import { leavesOf } from '../../../../language/types/walk';
import { encodeUtf8 } from '../../../../language/values/bytes';
import type { Formatter } from './formatter';
import { TypeLayout } from './types';
import type { Settlements, Tree } from './value-tree';
import { printValue, separated } from './values';

export interface NamedValue {
  readonly name: string;
  readonly type: Type;
  readonly tree: Tree;
}

const asWritten = (name: string): string =>
  /^[\p{L}_]/u.test(name) && !/^(or|mod|land|lor|lxor|lsl|lsr|asr)$/.test(name) ? encodeUtf8(name) : `( ${name} )`;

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
    private readonly hiddenTypes: ReadonlySet<string> | undefined,
  ) {}

  result(type: Type, tree: Tree): void {
    this.out.open();
    this.out.text('- : ');
    this.layout([type]).print(type);
    this.words('', '=', '');
    printValue(this.out, tree);
    this.out.close();
    this.out.flush('\n');
  }

  line(text: string): void {
    this.out.text(text);
    this.out.flush('\n');
  }

  uncaught(tree: Tree): void {
    this.out.open();
    this.words('Exception:', '');
    printValue(this.out, tree);
    this.out.text('.');
    this.out.close();
    this.out.flush('\n');
  }

  values(values: readonly NamedValue[]): void {
    this.lines(values, ({ name, type, tree }) =>
      this.indented(() => {
        this.indented(() => {
          this.words(`val ${asWritten(name)} :`, '');
          this.layout([type]).print(type);
        });
        this.words(' =', '');
        printValue(this.out, tree);
      }),
    );
  }

  exception(declared: Constructor): void {
    this.lines([declared], () =>
      this.indented(() => {
        this.out.text('exception ');
        this.variant(declared, this.layout([]));
      }),
    );
  }

  types(declarations: readonly Declaration[], { definitions, recursive }: PhraseOf<'types'>): void {
    this.lines([...declarations.entries()], ([index, declaration]) =>
      this.indented(() => {
        this.out.open('hv', 2);
        this.out.text(index > 0 ? 'and ' : recursive ? 'type ' : 'type nonrec ');
        this.head(definitions[index]);
        this.definition(declaration);
        this.out.close();
      }),
    );
  }

  private head({ name, parameters, manifest, constructors, fields }: TypeDefinition): void {
    const { out } = this;
    const isAbstract = !manifest && !constructors && !fields;
    const written = parameters.map(
      ({ name, variance = '' }) => `${isAbstract ? variance : ''}${name === '_' ? '_' : `'${encodeUtf8(name)}`}`,
    );
    out.open();
    if (written.length > 1) {
      out.text('(');
      out.open();
      separated(out, written, ',', (parameter) => out.text(parameter));
      out.text(')');
      out.close();
    } else if (written.length === 1) out.text(written[0]);
    if (written.length > 0) out.break();
    out.text(encodeUtf8(name.name));
    out.close();
  }

  private definition({ parameters, manifest, constructors, fields }: Declaration): void {
    const { out } = this;
    const layout = this.layout(parameters);
    if (manifest) {
      out.text(' =');
      out.break(1, constructors || fields ? 0 : 2);
      layout.print(manifest);
    }
    if (constructors) {
      out.text(' =');
      out.break(1, 2);
      if (constructors.size === 0) out.text('|');
      [...constructors.values()].forEach((constructor, index) => {
        if (index > 0) this.words('', '| ');
        this.variant(constructor, layout);
      });
    } else if (fields) {
      out.text(' = {');
      for (const field of fields.values()) this.field(field, layout);
      out.break(1, -2);
      out.text('}');
    }
  }

  private variant({ name, args }: Constructor, layout: TypeLayout): void {
    const written = name === '::' ? '(::)' : encodeUtf8(name);
    if (args.length === 0) return this.out.text(written);
    this.indented(() => {
      this.words(`${written} of`, '');
      separated(this.out, args, ' *', (arg) => layout.print(arg, 'tuple'));
    });
  }

  private field({ name, mutable, type }: RecordField, layout: TypeLayout): void {
    this.out.break();
    this.indented(() => {
      this.words(`${mutable ? 'mutable ' : ''}${encodeUtf8(name)} :`, '');
      layout.print(type);
    });
    this.out.text(';');
  }

  private layout(types: readonly Type[]): TypeLayout {
    const { weakNumbers, settlement } = this;
    const letters = new TypeNames(leavesOf(types, (leaf) => !isWeak(leaf)));
    const of = (variable: Type): string =>
      isWeak(variable) ? `'_weak${weakNumbers.of(variable)}` : letters.of(variable);
    return new TypeLayout(this.out, { of }, { settlement, number: (key) => weakNumbers.of(key) }, this.hiddenTypes);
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

  private lines<T>(items: readonly T[], print: (item: T) => void): void {
    if (items.length === 0) return;
    this.out.open('v');
    separated(this.out, items, '', print);
    this.out.close();
    this.out.flush('\n');
  }
}
