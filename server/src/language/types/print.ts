import { withCommas } from '../../core/limits';
import { isAbstract, type Constructor, type Declaration, type RecordField } from './declaration';
import type { Hiders } from './hiders';
import { needsNoPath, qualified, stdlibPath, type Nest } from './path';
import { predefined } from './predefined';
import { expand, unfold } from './scheme';
import { isOptional, resolve, unknownName, type Type } from './type';
import { givesOut, injective, takesIn } from './variance';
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
  constructor(types: readonly Type[] = [], mostVisited = Infinity) {
    const variables = leavesOf(types, ({ kind }) => kind === 'variable' || kind === 'rigid', mostVisited);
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

/** How types are spelt depends on where one stands. */
export interface Viewpoint {
  readonly nest: Nest;
  readonly hiders: Hiders;
}

export interface PrintOptions {
  /** By default, the variables are named afresh. */
  readonly names?: Pick<TypeNames, 'of'>;
  readonly weak?: WeakView;
  readonly viewpoint?: Viewpoint;
  /** How tightly the surroundings bind, so that parentheses are added if needed. */
  readonly inside?: 'arrow' | 'tuple';
  /** A part to put between ⟦ and ⟧. */
  readonly marked?: Type;
  /** Writes weak variables as `_`, as an annotation must. */
  readonly asAnnotation?: boolean;
}

/** A type's text, and what the printer noticed on the way. */
export interface Printed {
  readonly text: string;
  /** Nothing was cut, or given a name such as `T1`. */
  readonly isWhole: boolean;
  /** It has a weak variable that is still open. */
  readonly isWeak: boolean;
  /** A part of it is polymorphic. */
  readonly hasInnerScheme: boolean;
  /** The `marked` part is in the text. */
  readonly isMarked: boolean;
  /** A type in it whose name now means another, so that no annotation can name it. */
  readonly hidden: Declaration | undefined;
}

const tightness = { top: 0, arrow: 1, tuple: 2 };

/** A type is written out in full up to this many nodes. Past that, shared parts get names and the rest is cut. */
const mostNodes = 2000;
const mostNodesWhenCut = 120;
const deepest = 300;
const mostNamedParts = 8;
/** So that a line of bounded length takes bounded work, however large the type. */
const mostLookedAt = 10_000;

export const qualifiedName = ({ name, home }: Pick<Constructor, 'name' | 'home'>, nest?: Nest): string =>
  qualified(home, name, nest);

function isHidden(declaration: Declaration, viewpoint: Viewpoint | undefined): boolean {
  const hider = viewpoint?.hiders.get(declaration.name);
  return hider !== undefined && hider !== declaration && needsNoPath(declaration.home, viewpoint!.nest);
}

/** As in `type nonrec t = t`, after which either name will do. */
function isRepeatedBy({ parameters, manifest }: Declaration, declaration: Declaration): boolean {
  const parts = manifest?.declaration === declaration ? manifest.parts : undefined;
  return parts?.length === parameters.length && parts.every((part, index) => part === parameters[index]);
}

/** As OCaml writes a type whose name now means another: `list/2`, or `Stdlib.ref` for one that has a path. */
export function nameOfType(declaration: Declaration, viewpoint: Viewpoint | undefined): string {
  const { name, home } = declaration;
  if (!isHidden(declaration, viewpoint)) return qualifiedName(declaration, viewpoint?.nest);
  if (isRepeatedBy(viewpoint!.hiders.get(name)!, declaration)) return name;
  return home === stdlibPath && !predefined.has(name) ? `Stdlib.${name}` : `${name}/2`;
}

/** The type with the abbreviations at its root written out, as far as they have no name here. */
export function nameable(type: Type, viewpoint: Viewpoint | undefined): Type {
  for (type = resolve(type); type.declaration?.manifest; type = unfold(type)) {
    const { declaration } = type;
    const hider = isHidden(declaration, viewpoint) && viewpoint!.hiders.get(declaration.name);
    if (!declaration.isRemoved && (!hider || declaration.home === stdlibPath || isRepeatedBy(hider, declaration)))
      break;
  }
  return type;
}

/** An optional parameter is written without its `option`. */
export function parameterOf({ parts: [parameter], label }: Type): Type {
  return isOptional(label) ? (expand(parameter).parts.at(0) ?? parameter) : parameter;
}

const bracketed = (text: string, isNeeded: boolean): string => (isNeeded ? `(${text})` : text);

class Printer {
  nodesLeft = mostNodes;
  isWeak = false;
  hasInnerScheme = false;
  isMarked = false;
  hidden: Declaration | undefined;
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
      type = nameable(type, this.options.viewpoint);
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
    if (!this.options.marked || type !== this.view(this.options.marked) || depth === 0) return text;
    this.isMarked = true;
    return `⟦${text}⟧`;
  }

  printNode(type: Type, around: number, depth: number): string {
    const { parts } = type;
    switch (type.kind) {
      case 'variable':
      case 'rigid':
        return (this.names ??= new TypeNames([this.root], mostLookedAt)).of(type);
      case 'weak':
        this.isWeak = true;
        return this.options.asAnnotation ? '_' : `'_weak${this.weakNumber(type.name!)}`;
      case 'arrow': {
        const parameter = (type.label ? `${type.label}:` : '') + this.print(parameterOf(type), tightness.arrow, depth);
        return bracketed(`${parameter} -> ${this.print(parts[1], tightness.top, depth - 0.8)}`, around > tightness.top);
      }
      case 'tuple':
        return bracketed(this.printAll(parts, ' * ', tightness.tuple, depth), around > tightness.arrow);
      case 'forall': {
        this.hasInnerScheme ||= depth > 1;
        const bound = this.printAll(parts.slice(0, -1), ' ', tightness.top, depth);
        return bracketed(
          `${bound}. ${this.print(parts[parts.length - 1], tightness.top, depth)}`,
          around > tightness.top,
        );
      }
      case 'named': {
        const declaration = type.declaration!;
        const name = nameOfType(declaration, this.options.viewpoint);
        if (name === `${declaration.name}/2`) this.hidden ??= declaration;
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

/** The compound nodes that are a part of more than one node, or twice of one. Of a huge type, those near the root. */
function sharedParts(root: Type, printer: Printer): { shared: Set<Type>; isAll: boolean } {
  const seen = new Set<Type>();
  const shared = new Set<Type>();
  const pending = [root];
  for (const part of pending) {
    if (seen.size === mostLookedAt) return { shared, isAll: false };
    const type = printer.view(part);
    if (type.parts.length === 0) continue;
    if (seen.has(type)) shared.add(type);
    else for (const inner of type.parts) pending.push(inner);
    seen.add(type);
  }
  return { shared, isAll: true };
}

/** One line of bounded length, as OCaml writes it. A huge type comes out as `'a -> T1 * T1 where T1 = T2 * T2, …`. */
export const printType = (type: Type, options?: PrintOptions): string => describeType(type, options).text;

export function describeType(type: Type, options: PrintOptions = {}): Printed {
  const around = tightness[options.inside ?? 'top'];
  const printer = new Printer(type, options);
  const whole = printer.print(type, around, 0);
  const { isWeak, hasInnerScheme, isMarked, hidden } = printer;
  const isWhole = printer.nodesLeft >= 0;
  return {
    text: isWhole ? whole : printAbridged(type, around, options),
    isWhole,
    isWeak,
    hasInnerScheme,
    isMarked,
    hidden,
  };
}

function printAbridged(type: Type, around: number, options: PrintOptions): string {
  const printer = new Printer(type, options);
  const { shared, isAll } = sharedParts(type, printer);
  printer.shared = shared;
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
  const more = shared.size - definitions.length;
  const rest = more === 0 ? '' : isAll ? `, … (${withCommas(more)} more)` : ', …';
  return `${outline} where ${definitions.join(', ')}${rest}`;
}

/** `A of int * int`, or with an inline record `A of { x : int; }`. */
export function printConstructor({ name, args, inline }: Constructor, options: PrintOptions = {}): string {
  const own = { ...options, names: options.names ?? new TypeNames(args) };
  const written = name === '::' ? '(::)' : name;
  if (inline) return `${written} of ${printFields(inline, own)}`;
  const types = args.map((arg) => printType(arg, { ...own, inside: 'tuple' }));
  return args.length === 0 ? written : `${written} of ${types.join(' * ')}`;
}

export const printField = ({ name, mutable, type }: RecordField, options: PrintOptions): string =>
  `${mutable ? 'mutable ' : ''}${name} : ${printType(type, options)}`;

function some<Member>(members: ReadonlyMap<string, Member>, most: number, print: (member: Member) => string): string[] {
  return [...[...members.values()].slice(0, most).map(print), ...(members.size > most ? ['…'] : [])];
}

const printFields = ({ fields }: Declaration, options: PrintOptions, most = Infinity): string =>
  `{ ${some(fields!, most, (field) => printField(field, options)).join('; ')}; }`;

/** `('a, 'b) t`. Only a type whose definition does not show its variances has them written. */
export function printTypeHead(declaration: Declaration, names: TypeNames, name = declaration.name): string {
  const showsVariance = isAbstract(declaration) || declaration.representation !== undefined;
  const parameters = declaration.parameters.map((parameter, index) => {
    const variance = declaration.variances[index];
    const sign = !takesIn(variance) ? '+' : !givesOut(variance) ? '-' : '';
    const mark = isAbstract(declaration) && variance & injective ? '!' : '';
    return (showsVariance ? sign + mark : '') + names.of(parameter);
  });
  return parameters.length === 0 ? name : `${bracketed(parameters.join(', '), parameters.length > 1)} ${name}`;
}

/** `'a tree = Leaf | Node of …`, without the keyword, and with at most `most` constructors or fields. */
export function printDeclaration(declaration: Declaration, most = 200, options: PrintOptions = {}): string {
  const { parameters, manifest, representation, constructors, fields, isPrivate } = declaration;
  const names = new TypeNames(parameters);
  const own = { ...options, names };
  const body = constructors
    ? some(constructors, most, (variant) => printConstructor(variant, own)).join(' | ') || '|'
    : fields
      ? printFields(declaration, own, most)
      : representation && printType(representation, own);
  const definitions = [manifest && printType(manifest, own), body && (isPrivate ? `private ${body}` : body)];
  const attribute = body && declaration.isUnboxed ? ' [@@unboxed]' : '';
  return [printTypeHead(declaration, names), ...definitions.filter(Boolean)].join(' = ') + attribute;
}
