/** Constants, and the operations that build and read data. */
import { librarySymbol } from '../../../../core/symbol';
import type { Constant as ConstantTerm } from '../../../../language/syntax/tree';
import type { ConstructorUse, Term, TermOf } from '../../../../language/typed/tree';
import type { RecordField } from '../../../../language/types/declaration';
import { parseFloat } from '../../../../language/values/floats';
import { LazyState, shapeOf } from '../values/layout';
import { Constant, js, literal, type Operand } from '../machine/js';
import { Int32, Int64 } from '../values/boxes';
import { ExceptionIdentity } from '../values/exceptions';
import { integerLiteral } from '../values/integers';
import { declaredSort } from '../values/sorts';
import { blockOf, emptyVector, Float, Text, Vector } from '../values/value';
import type { Compiler } from './compiler';
import type { Deep } from './deep';
import { branded, constantConstructor, noteSite } from './guards';
import { locationOf } from './locations';
import { applyPrimitive, fieldOf, newBlock, primitiveNamed } from './primitives';
import { CompiledStructure } from './structures';
import { branch, operands } from './terms';

function exactInteger(text: string): bigint {
  const magnitude = BigInt(text.replace(/^[-+]/, ''));
  return text.startsWith('-') ? -magnitude : magnitude;
}

export function literalOf({ origin }: Compiler, term: ConstantTerm): Constant {
  const { type, value } = term;
  switch (type) {
    case 'int':
      return literal(integerLiteral(value));
    case 'int32':
      return literal(new Int32(Number(BigInt.asIntN(32, exactInteger(value)))));
    case 'int64':
      return literal(new Int64(BigInt.asIntN(64, exactInteger(value))));
    case 'float':
      return literal(new Float(parseFloat(value)!));
    case 'char':
      return literal(value.charCodeAt(0));
    case 'string':
      return literal(new Text(origin.bytesOf?.(term) ?? value));
  }
}

/** For a term of the type `bool`: its value, if it is written out. */
export function truthOf(term: Term): boolean | undefined {
  if (term.kind !== 'operation' || term.operation.name !== 'construct') return undefined;
  return term.operation.constructor.variant!.index === 1;
}

const isLiteral = (field: Operand): field is Constant => field instanceof Constant && field.isLiteral;

function immutableBlock({ code }: Compiler, tag: number, fields: readonly Operand[]): Operand {
  if (!fields.every(isLiteral)) return code.keep(newBlock(tag, fields));
  return literal(
    blockOf(
      tag,
      fields.map((field) => field.value),
    ),
  );
}

function construct(compiler: Compiler, { variant, exception }: ConstructorUse, args: readonly Operand[]): Operand {
  if (exception) {
    const identity = compiler.read(exception);
    return compiler.code.keep(args.length === 0 ? js`${identity}.constant` : newBlock(0, [identity, ...args]));
  }
  const shape = shapeOf(variant!);
  if ('constant' in shape) return constantConstructor(compiler, shape.constant, variant!);
  return branded(compiler, immutableBlock(compiler, shape.tag, args), variant!.owner);
}

function record(compiler: Compiler, fields: readonly RecordField[], args: readonly Operand[]): Operand {
  const isMutable = fields.some(({ mutable }) => mutable);
  const block = isMutable ? compiler.code.keep(newBlock(0, args)) : immutableBlock(compiler, 0, args);
  return branded(compiler, block, fields[0].owner);
}

const fieldIn = ({ code }: Compiler, record: Operand, { owner, index }: RecordField): Operand =>
  fieldOf(code.expect(record, declaredSort(owner)), index);

/** The library's function for each, and the primitive that it is. */
const indexings = {
  'array-get': ['Array', 'get', '%array_safe_get'],
  'array-set': ['Array', 'set', '%array_safe_set'],
  'string-get': ['String', 'get', '%string_safe_get'],
} as const;

export function* compileOperation(compiler: Compiler, term: TermOf<'operation'>): Deep<Operand> {
  const { code, origin } = compiler;
  const { operation } = term;
  if (operation.name === 'assert') {
    const holds = code.block();
    yield* branch(compiler, term.args[0], true, holds);
    compiler.raiseAt('Assert_failure', term);
    code.close(holds);
    return code.unit;
  }
  const args = yield* operands(compiler, term.args);
  noteSite(compiler, term);
  const bytes = 96 + 8 * args.length;
  switch (operation.name) {
    case 'tuple':
      return immutableBlock(compiler, 0, args);
    case 'array':
      return args.length === 0 ? literal(emptyVector) : code.keep(js`(m.allocate(${bytes}),new ${Vector}([${args}]))`);
    case 'array-get':
    case 'array-set':
    case 'string-get': {
      const [module, name, primitive] = indexings[operation.name];
      if (!code.machine.isGuarded) return applyPrimitive(compiler, primitiveNamed(primitive)!, args);
      const variable = { name, symbol: librarySymbol([module], 'value', name) };
      return code.call(compiler.read({ variable, members: [] }), args);
    }
    case 'lazy': {
      // As in OCaml, what needs no evaluation is forced already.
      const [delayed] = term.args;
      const body = delayed.kind === 'function' ? delayed.body : undefined;
      const isConstant = body?.kind === 'operation' && body.operation.name === 'construct' && body.args.length === 0;
      if (!isConstant && body?.kind !== 'constant' && body?.kind !== 'function') {
        return code.keep(newBlock(LazyState.Delayed, args));
      }
      return code.keep(newBlock(LazyState.Forced, [code.call(args[0], [code.unit])]));
    }
    case 'construct':
      return construct(compiler, operation.constructor, args);
    case 'record':
      return record(compiler, operation.fields, args);
    case 'get-field':
      return code.keep(fieldIn(compiler, args[0], operation.field));
    case 'set-field':
      code.do(js`${fieldIn(compiler, args[0], operation.field)}=${args[1]}`);
      return code.unit;
    case 'new-exception': {
      const { variant } = operation;
      const name = origin.nameOfException(variant);
      return code.keep(js`(m.allocated+=160,${() => new ExceptionIdentity(name, variant)}())`);
    }
    case 'structure': {
      const indexes = new Constant(new Map(operation.keys.map((key, index) => [key, index])));
      return code.keep(js`(m.allocate(${bytes}),new ${CompiledStructure}(${indexes},[${args}]))`);
    }
    case 'location': {
      const location = literal(locationOf(origin, operation, term.args[0] ?? term));
      return args.length === 0 ? location : immutableBlock(compiler, 0, [location, ...args]);
    }
  }
}
