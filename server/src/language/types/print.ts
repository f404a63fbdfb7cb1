import { withCommas } from '../../core/limits';
import type { Constructor, Declaration, RecordField } from './declaration';
import { predefined } from './predefined';
import { named, resolve, unknownName, type Type } from './type';
import { leavesOf } from './walk';

/** What is known about weak variables, by their keys. */
export interface WeakView {
  settlement(key: string): Type | undefined;
  number(key: string): number;
}

/** Gives each variable one name, however many types it is printed in. */
export class TypeNames {
  private readonly names = new Map<Type, string>();
  private readonly taken = new Set<string>();
  private letters = 0;

  /** Names the variables of `types` in order of appearance. A name that the user wrote is kept. */
  constructor(types: readonly Type[] = []) {
    const variables = leavesOf(types, ({ kind }) => kind === 'variable' || kind === 'rigid');
    for (const variable of variables) if (variable.name !== undefined) this.of(variable);
    for (const variable of variables) this.of(variable);
  }

  of(variable: Type): string {
    const written = variable.name;
    if (written === unknownName) return unknownName;
    let name = this.names.get(variable);
    if (name !== undefined) return name;
    // The variables that a `forall` binds are local to it, so two of them can share a name.
    const isBound = variable.kind === 'rigid' && variable.level === 0;
    name = written !== undefined && (isBound || !this.taken.has(`'${written}`)) ? `'${written}` : this.nextLetter();
    this.names.set(variable, name);
    this.taken.add(name);
    return name;
  }

  private nextLetter(): string {
    for (;;) {
      const count = this.letters++;
      const name = `'${String.fromCharCode(97 + (count % 26))}${count < 26 ? '' : Math.floor(count / 26)}`;
      if (!this.taken.has(name)) return name;
    }
  }
}

export interface PrintOptions {
  /** By default, the variables are named afresh. */
  readonly names?: Pick<TypeNames, 'of'>;
  readonly weak?: WeakView;
  /** The names of the library's types that the user has declared anew. */
  readonly hidden?: ReadonlySet<string>;
  /** How tightly the surroundings bind, so that parentheses are added if needed. */
  readonly inside?: 'arrow' | 'tuple';
  /** A part to put between ⟦ and ⟧. */
  readonly marked?: Type;
}

const tightness = { top: 0, arrow: 1, tuple: 2 };

/** A type is written out in full up to this many nodes. Past that, shared parts get names and the rest is cut. */
const mostNodes = 2000;
const mostNodesWhenCut = 120;
const deepest = 300;
const mostNamedParts = 8;

export const qualifiedName = ({ name, module }: { name: string; module: string | undefined }): string =>
  module === undefined || module === 'Stdlib' ? name : `${module}.${name}`;

/** As OCaml writes a type whose name now means another: `list/2`, or `Stdlib.ref` for one that has a path. */
export function nameOfType(declaration: Declaration, hidden: PrintOptions['hidden']): string {
  const { name, module } = declaration;
  if (module !== 'Stdlib' || !hidden?.has(name)) return qualifiedName(declaration);
  return predefined.has(name) ? `${name}/2` : `Stdlib.${name}`;
}

const bracketed = (text: string, isNeeded: boolean): string => (isNeeded ? `(${text})` : text);

class Printer {
  nodesLeft = mostNodes;
  /** Nodes that are printed as a name, and the names given so far. */
  shared: ReadonlySet<Type> | undefined;
  sharedNames: Map<Type, string> | undefined;
  private readonly weakNumbers: string[] = [];
  private names: PrintOptions['names'];

  constructor(
    private readonly root: Type,
    private readonly options: PrintOptions,
  ) {
    this.names = options.names;
  }

  view(type: Type): Type {
    for (;;) {
      type = resolve(type);
      const settlement = type.kind === 'weak' ? this.options.weak?.settlement(type.name!) : undefined;
      if (!settlement) return type;
      type = settlement;
    }
  }

  print(part: Type, around: number, depth: number): string {
    const type = this.view(part);
    if (this.shared?.has(type)) {
      this.sharedNames ??= new Map();
      if (!this.sharedNames.has(type)) this.sharedNames.set(type, `T${this.sharedNames.size + 1}`);
      return this.sharedNames.get(type)!;
    }
    if (depth > deepest) this.nodesLeft = 0;
    if (--this.nodesLeft < 0 && type.parts.length > 0) return '…';
    const text = this.printNode(type, around, depth + 1);
    return this.options.marked && type === this.view(this.options.marked) && depth > 0 ? `⟦${text}⟧` : text;
  }

  printNode(type: Type, around: number, depth: number): string {
    const { parts } = type;
    switch (type.kind) {
      case 'variable':
      case 'rigid':
        return (this.names ??= new TypeNames([this.root])).of(type);
      case 'weak':
        return `'_weak${this.weakNumber(type.name!)}`;
      case 'arrow':
        return bracketed(
          `${this.print(parts[0], tightness.arrow, depth)} -> ${this.print(parts[1], tightness.top, depth - 0.8)}`,
          around > tightness.top,
        );
      case 'tuple':
        return bracketed(this.printAll(parts, ' * ', tightness.tuple, depth), around > tightness.arrow);
      case 'forall': {
        const bound = this.printAll(parts.slice(0, -1), ' ', tightness.top, depth);
        return bracketed(
          `${bound}. ${this.print(parts[parts.length - 1], tightness.top, depth)}`,
          around > tightness.top,
        );
      }
      case 'named': {
        const name = nameOfType(type.declaration!, this.options.hidden);
        if (parts.length === 0) return name;
        if (parts.length === 1) return `${this.print(parts[0], tightness.tuple, depth)} ${name}`;
        return `(${this.printAll(parts, ', ', tightness.top, depth)}) ${name}`;
      }
    }
  }

  private printAll(parts: readonly Type[], separator: string, around: number, depth: number): string {
    let text = this.print(parts[0], around, depth);
    for (let index = 1; index < parts.length; index++) {
      if (this.nodesLeft < 0 && index > 1) return `${text}${separator}…`;
      text += separator + this.print(parts[index], around, depth);
    }
    return text;
  }

  private weakNumber(key: string): number {
    if (this.options.weak) return this.options.weak.number(key);
    return this.weakNumbers.indexOf(key) + 1 || this.weakNumbers.push(key);
  }
}

/** The compound nodes that are a part of more than one node, or twice of one. */
function sharedParts(root: Type, printer: Printer): Set<Type> {
  const seen = new Set<Type>();
  const shared = new Set<Type>();
  const pending = [root];
  while (pending.length > 0) {
    const type = printer.view(pending.pop()!);
    if (type.parts.length === 0) continue;
    if (seen.has(type)) shared.add(type);
    else for (const part of type.parts) pending.push(part);
    seen.add(type);
  }
  return shared;
}

/** One line of bounded length, as OCaml writes it. A huge type comes out as `'a -> T1 * T1 where T1 = T2 * T2, …`. */
export function printType(type: Type, options: PrintOptions = {}): string {
  const around = tightness[options.inside ?? 'top'];
  const plain = new Printer(type, options);
  const whole = plain.print(type, around, 0);
  if (plain.nodesLeft >= 0) return whole;

  const printer = new Printer(type, options);
  const shared = (printer.shared = sharedParts(type, printer));
  const printPart = (part: Type, tight: number): string => {
    printer.nodesLeft = mostNodesWhenCut;
    return printer.printNode(printer.view(part), tight, 0);
  };
  const outline = printPart(type, around);
  const definitions: string[] = [];
  for (const [part, name] of printer.sharedNames ?? []) {
    if (definitions.length === mostNamedParts) break;
    definitions.push(`${name} = ${printPart(part, tightness.top)}`);
  }
  if (definitions.length === 0) return outline;
  const rest = shared.size > definitions.length ? `, … (${withCommas(shared.size - definitions.length)} more)` : '';
  return `${outline} where ${definitions.join(', ')}${rest}`;
}

/** Whether `printType` gave all of the type, in syntax that can be read back. */
export const isWhole = (printed: string): boolean => !/…| where /.test(printed);

export function printConstructor({ name, args }: Constructor, names = new TypeNames(args)): string {
  return args.length === 0
    ? name
    : `${name} of ${args.map((arg) => printType(arg, { names, inside: 'tuple' })).join(' * ')}`;
}

export const printField = ({ name, mutable, type }: RecordField, names: TypeNames): string =>
  `${mutable ? 'mutable ' : ''}${name} : ${printType(type, { names })}`;

/** `'a tree = Leaf | Node of …`, without the keyword, and with at most `most` constructors or fields. */
export function printDeclaration(declaration: Declaration, most = 200): string {
  const { parameters, manifest, constructors, fields } = declaration;
  const names = new TypeNames(parameters);
  const head = printType(named(declaration, parameters), { names });
  const some = <Member>(
    members: ReadonlyMap<string, Member>,
    print: (member: Member, names: TypeNames) => string,
  ): string[] => [
    ...[...members.values()].slice(0, most).map((member) => print(member, names)),
    ...(members.size > most ? ['…'] : []),
  ];
  if (manifest) return `${head} = ${printType(manifest, { names })}`;
  if (fields && !constructors) return `${head} = { ${some(fields, printField).join('; ')}; }`;
  return constructors ? `${head} = ${some(constructors, printConstructor).join(' | ') || '|'}` : head;
}
