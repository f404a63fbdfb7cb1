import { TooLarge } from '../../../core/limits';
import type { Connective } from '../syntax/tree';
import { descend, typeBudget } from './budget';
import { resolveKind, type Kind, type KindUnknown } from './kind';
import { freeNames, resolve } from './substitute';
import type { Binder, Cell, Type, Variable } from './type';

const longestText = 10_000;

/** Types are called `'a`, `'b`, … and kinds `'k`, `'k1`, …, in the order in which they are asked for. */
export class UnknownNames {
  private readonly names = new Map<Cell | KindUnknown, string>();
  private readonly taken = new Set<string>();
  private types = 0;
  private kinds = 0;

  /** No unknown will get this name by itself. */
  reserve(name: string): void {
    this.taken.add(name);
  }

  give(unknown: Cell | KindUnknown, name: string): void {
    this.names.set(unknown, name);
    this.taken.add(name);
  }

  of(unknown: Cell | KindUnknown): string {
    while (!this.names.has(unknown)) {
      const name = 'tag' in unknown ? `'k${this.kinds++ || ''}` : this.nextTypeName();
      if (!this.taken.has(name)) this.give(unknown, name);
    }
    return this.names.get(unknown)!;
  }

  private nextTypeName(): string {
    const letters = 'abcdefghijlmnopqrstuvwxyz';
    const count = this.types++;
    return `'${letters[count % letters.length]}${Math.floor(count / letters.length) || ''}`;
  }
}

/** `(*` would open a comment. */
export const parenthesised = (text: string): string =>
  `(${text.startsWith('*') ? ' ' : ''}${text}${text.endsWith('*') ? ' ' : ''})`;

const tightness: Readonly<Record<Connective | 'application' | 'atom', number>> = {
  '->': 0,
  '+': 1,
  '*': 2,
  application: 3,
  atom: 4,
};

/** Prints the types of one message, so that different variables in it have different names. */
export class Printer {
  private readonly variables = new Map<Variable, string>();
  private readonly freeTaken = new Set<string>();
  private budget = typeBudget();
  private room = 0;
  private isWritable = true;

  constructor(private readonly unknowns = new UnknownNames()) {}

  /** No free variable will be printed with one of these names. */
  reserve(names: Iterable<string>): void {
    for (const name of names) this.freeTaken.add(name);
  }

  type(type: Type): string {
    return this.bounded(() => this.typeAt(type, 0, true));
  }

  /** As it would stand on the left of an arrow. */
  parameter(type: Type): string {
    return this.bounded(() => this.typeAt(type, tightness['+'], false));
  }

  kind(kind: Kind): string {
    return this.bounded(() => this.kindText(kind));
  }

  /** What `print` gives, if a program could hold it. An unknown, a faulty part and one that is cut short cannot be written. */
  ifWritable(print: (printer: this) => string): string | undefined {
    this.isWritable = true;
    const text = print(this);
    return this.isWritable ? text : undefined;
  }

  private unwritable(text: string): string {
    this.isWritable = false;
    return text;
  }

  private bounded(print: () => string): string {
    this.budget = typeBudget();
    this.room = longestText;
    try {
      const text = print();
      return text.length > longestText ? this.unwritable(`${text.slice(0, longestText)} ...`) : text;
    } catch (thrown) {
      if (thrown instanceof TooLarge) return this.unwritable('...');
      throw thrown;
    }
  }

  private kindText(kind: Kind): string {
    const known = resolveKind(kind);
    if (this.room-- < 0) return this.unwritable('...');
    if (known.tag !== 'arrow') return known.tag === 'star' ? '*' : this.unwritable(this.unknowns.of(known));
    return descend(this.budget, () => {
      const from = this.kindText(known.from);
      return `${resolveKind(known.from).tag === 'arrow' ? parenthesised(from) : from} => ${this.kindText(known.to)}`;
    });
  }

  /** A binder reaches as far right as it can, so only a `final` one goes without parentheses. */
  private typeAt(type: Type, context: number, final: boolean): string {
    if (this.room-- < 0) return this.unwritable('...');
    return descend(this.budget, () => this.form(resolve(type, this.budget), context, final));
  }

  private form(type: Type, context: number, final: boolean): string {
    switch (type.tag) {
      case 'faulty':
        return this.unwritable('?');
      case 'constant':
        return type.name;
      case 'unknown':
        return this.unwritable(this.unknowns.of(type.cell));
      case 'variable':
        return this.nameOf(type);
      case 'record':
      case 'variant': {
        const fields = [...type.fields].map(([label, field]) => `${label} : ${this.typeAt(field, 0, true)}`).join(', ');
        return type.tag === 'record' ? `{${fields}}` : `<${fields}>`;
      }
      case 'application': {
        const operator = this.typeAt(type.operator, tightness.application, false);
        const text = `${operator} ${this.typeAt(type.argument, tightness.atom, false)}`;
        return context > tightness.application ? `(${text})` : text;
      }
      case 'connective': {
        const own = tightness[type.connective];
        const enclosed = context > own;
        const left = this.typeAt(type.left, own + 1, false);
        const right = this.typeAt(type.right, type.connective === '->' ? own : own + 1, final || enclosed);
        return enclosed ? `(${left} ${type.connective} ${right})` : `${left} ${type.connective} ${right}`;
      }
      case 'binder':
        return final || type.quantifier === 'exists' ? this.binder(type) : `(${this.binder(type)})`;
    }
  }

  private binder(binder: Binder): string {
    const { quantifier, variable, body } = binder;
    const name = this.uncapturingName(binder);
    const outer = this.variables.get(variable);
    this.variables.set(variable, name);
    const head = resolveKind(variable.kind).tag === 'star' ? name : `${name} :: ${this.kindText(variable.kind)}`;
    const rest = this.typeAt(body, 0, true);
    if (outer === undefined) this.variables.delete(variable);
    else this.variables.set(variable, outer);
    if (quantifier === 'exists') return `{exists ${head}, ${rest}}`;
    return `${quantifier === 'forall' ? 'forall ' : '\\'}${head}. ${rest}`;
  }

  private uncapturingName(binder: Binder): string {
    const free = [...freeNames(binder, this.budget)];
    const taken = new Set(free.map((other) => (other.tag === 'variable' ? this.nameOf(other) : other.name)));
    return primed(binder.variable.name, taken);
  }

  private nameOf(variable: Variable): string {
    if (!this.variables.has(variable)) {
      const name = primed(variable.name, this.freeTaken);
      this.freeTaken.add(name);
      this.variables.set(variable, name);
    }
    return this.variables.get(variable)!;
  }
}

function primed(name: string, taken: ReadonlySet<string>): string {
  while (taken.has(name)) name += "'";
  return name;
}
