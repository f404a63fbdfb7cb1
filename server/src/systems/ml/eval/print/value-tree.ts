/** What the toplevel shows of a value: its type says what the blocks and integers mean, and limits cut it short. */
import type { Constructor, Declaration, RecordField } from '../../../../language/types/declaration';
import { stdlibPath } from '../../../../language/types/path';
import { int, string } from '../../../../language/types/predefined';
import { resolve, tuple, type Type } from '../../../../language/types/type';
import { encodeUtf8, escapeCharacter, escapeControls } from '../../../../language/values/bytes';
import { showFloat } from '../../../../language/values/floats';
import { Bytes, type Int32, type Int64 } from '../values/boxes';
import { argumentsOf, identityOf, type ExceptionIdentity } from '../values/exceptions';
import { constructorOf, LazyState } from '../values/layout';
import { abstractSort, expectSort, sortOfType, unbranded, type Typed } from '../values/sorts';
import { Block, blockOf, Float, Text, type Value, type Vector } from '../values/value';

export type Settlements = (key: string) => Type | undefined;

/** Follows what the items so far have settled about a weak variable. */
export function settled(type: Type, settlement: Settlements): Type {
  for (;;) {
    type = resolve(type);
    const found = type.kind === 'weak' ? settlement(type.name!) : undefined;
    if (!found) return type;
    type = found;
  }
}

/** What the printer needs to know of the place where the value is shown. */
export interface Surroundings {
  readonly settlement: Settlements;
  knowsArgumentsOf(exception: ExceptionIdentity): boolean;
  /** With its module, unless the name alone means it there. */
  nameOf(member: Constructor | RecordField): string;
}

export type Tree =
  /** `bracketed` if it needs parentheses as a constructor's argument. */
  | { readonly kind: 'atom'; readonly text: string; readonly bracketed?: boolean }
  | { readonly kind: 'ellipsis' }
  | { readonly kind: 'list' | 'array' | 'tuple'; readonly parts: readonly Tree[] }
  | { readonly kind: 'construct'; readonly name: string; readonly parts: readonly Tree[] }
  | { readonly kind: 'record'; readonly fields: readonly (readonly [string, Tree])[] };

const mostNodes = 300;
const greatestDepth = 100;

const atom = (text: string): Tree => ({ kind: 'atom', text, bracketed: /^-|^neg_/.test(text) });
const ellipsis: Tree = { kind: 'ellipsis' };
const cycle = atom('<cycle>');

/** The first field of an inline record has the module of its constructor. */
function withModuleOf(constructor: string, record: Tree): Tree {
  if (record.kind !== 'record') return record;
  const [[label, first], ...others] = record.fields;
  return { ...record, fields: [[constructor.slice(0, constructor.lastIndexOf('.') + 1) + label, first], ...others] };
}

/** In a guarded run, it throws `Stuck` if the value has not this type. */
export const treeOf = (value: Value, type: Type, surroundings: Surroundings, isGuarded: boolean): Tree =>
  new Reader(surroundings, isGuarded).nested(value, { type }, greatestDepth);

class Reader {
  private nodesLeft = mostNodes;
  private readonly enclosing = new Set<Value>();

  constructor(
    private readonly surroundings: Surroundings,
    private readonly isGuarded: boolean,
  ) {}

  nested(value: Value, typed: Typed, depth: number): Tree {
    if (this.enclosing.has(value)) return cycle;
    if (typeof value === 'object') this.enclosing.add(value);
    const tree = this.read(value, typed, depth);
    this.enclosing.delete(value);
    return tree;
  }

  private read(value: Value, typed: Typed, depth: number): Tree {
    if (--this.nodesLeft < 0 || depth < 0) return ellipsis;
    while (typed.parameters?.has(resolve(typed.type))) typed = typed.parameters.get(resolve(typed.type))!;
    const own = settled(typed.type, this.surroundings.settlement);
    const sort = this.isGuarded ? sortOfType(own) : undefined;
    if (sort && sort !== abstractSort) value = expectSort(value, sort);
    const { kind, parts, declaration } = own;
    const args = parts.map((type) => ({ type, parameters: typed.parameters }));
    if (kind === 'arrow') return atom('<fun>');
    if (kind === 'forall') return this.read(value, args.at(-1)!, depth);
    if (kind === 'tuple') return { kind, parts: this.fields(value, args, depth) };
    if (!declaration) return atom('<poly>');
    const predefined =
      declaration.home === stdlibPath ? this.predefined(value, declaration.name, args, depth) : undefined;
    return predefined ?? this.declared(value, declaration, args, depth);
  }

  private predefined(value: Value, name: string, [element]: readonly Typed[], depth: number): Tree | undefined {
    switch (name) {
      case 'int':
        return atom(String(value));
      case 'int32':
        return atom(`${(value as Int32).value}l`);
      case 'int64':
        return atom(`${(value as Int64).value}L`);
      case 'float':
        return atom(showFloat((value as Float).value));
      case 'char':
        return atom(`'${escapeCharacter(value as number)}'`);
      case 'string':
        return atom(this.quoted(value as Text));
      case 'bytes':
        return { kind: 'atom', text: `Bytes.of_string ${this.quoted(value as Bytes)}`, bracketed: true };
      case 'list':
        return { kind: 'list', parts: this.cells(value, element, depth) };
      case 'array':
        return { kind: 'array', parts: this.elements(value as Vector, element, depth) };
      case 'lazy_t':
        if ((value as Block).tag !== LazyState.Forced) return atom('<lazy>');
        return { kind: 'construct', name: 'lazy', parts: this.fields(value, [element], depth) };
      case 'exn':
        return this.exception(value as Block, depth);
    }
  }

  private exception(exception: Block, depth: number): Tree {
    const { name, variant } = identityOf(exception);
    const args = argumentsOf(exception);
    if (!this.surroundings.knowsArgumentsOf(identityOf(exception)))
      return { kind: 'construct', name, parts: args.map((arg) => this.untyped(unbranded(arg))) };
    // A predefined exception carries a message or a place.
    const types = variant?.args ?? args.map((arg) => (arg instanceof Text ? string : tuple([string, int, int])));
    return {
      kind: 'construct',
      name,
      parts: this.fields(
        blockOf(0, args),
        types.map((type) => ({ type })),
        depth,
      ),
    };
  }

  private untyped(value: Value): Tree {
    if (value instanceof Text || value instanceof Bytes) return atom(this.quoted(value));
    return atom(value instanceof Float ? showFloat(value.value) : typeof value === 'object' ? '_' : String(value));
  }

  private declared(value: Value, declaration: Declaration, args: readonly Typed[], depth: number): Tree {
    const parameters = new Map(declaration.parameters.map((parameter, index) => [resolve(parameter), args[index]]));
    const { constructors, fields, manifest = declaration.representation } = declaration;
    if (constructors) {
      const constructor = constructorOf(declaration, value);
      const types = constructor.args.map((type) => ({ type, parameters }));
      const name = encodeUtf8(this.surroundings.nameOf(constructor));
      const parts = this.fields(value, types, depth);
      const isInline = types.length === 1 && resolve(types[0].type).declaration?.isInline;
      return { kind: 'construct', name, parts: isInline ? [withModuleOf(name, parts[0])] : parts };
    }
    if (fields) {
      const read = (type: Type, at: number): Tree =>
        this.nested((value as Block).get(at), { type, parameters }, depth - 1);
      const label = (field: RecordField): string =>
        encodeUtf8(field.index === 0 && !declaration.isInline ? this.surroundings.nameOf(field) : field.name);
      return {
        kind: 'record',
        fields: [...fields.values()].map((field) => [label(field), read(field.type, field.index)]),
      };
    }
    return manifest ? this.read(value, { type: manifest, parameters }, depth) : atom('<abstr>');
  }

  private fields(value: Value, types: readonly Typed[], depth: number): Tree[] {
    return types.map((typed, index) => this.nested((value as Block).get(index), typed, depth - 1));
  }

  private quoted(value: Text | Bytes): string {
    const { length } = value;
    const shown = Math.min(Math.max(this.nodesLeft, 8), length);
    const note = length > shown ? `... (* string length ${length}; truncated *)` : '';
    return `"${escapeControls(value.slice(0, shown))}"${note}`;
  }

  private cells(list: Value, element: Typed, depth: number): Tree[] {
    const trees: Tree[] = [];
    const entered: Value[] = [];
    for (let cell = list; cell instanceof Block;) {
      trees.push(this.nested(cell.first!, element, depth - 1));
      cell = cell.second!;
      const ending = this.enclosing.has(cell) ? cycle : this.nodesLeft < 0 ? ellipsis : undefined;
      if (ending) trees.push(ending);
      if (ending || !(cell instanceof Block)) break;
      this.enclosing.add(cell);
      entered.push(cell);
    }
    for (const cell of entered) this.enclosing.delete(cell);
    return trees;
  }

  private elements({ items }: Vector, element: Typed, depth: number): Tree[] {
    const trees: Tree[] = [];
    for (const item of items) {
      trees.push(this.nested(item, element, depth - 1));
      if (this.nodesLeft < 0) return [...trees, ellipsis];
    }
    return trees;
  }
}
