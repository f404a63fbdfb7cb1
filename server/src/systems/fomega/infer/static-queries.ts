/** The queries that are answered by reconstruction alone. Each gives its answer, or reports an error. */
import { error } from '../../../core/diagnostic';
import type { PhraseOf, Term } from '../syntax/tree';
import { equalUpToRenaming } from '../types/compare';
import { Printer } from '../types/print';
import { bool, type Type } from '../types/type';
import { unsolvable } from '../messages/errors';
import type { Inference } from './inference';
import { kindOf, properType, requireKind } from './kinding';
import { settle } from './postponed';
import { typeOf } from './typing';

export function principalType(inference: Inference, term: Term): Type {
  const type = typeOf(inference, term);
  settle(inference, 0, 0);
  return type;
}

export function principalTyping(inference: Inference, term: Term): string {
  const assumptions = (inference.assumptions ??= new Map<string, Type>());
  const type = principalType(inference, term);
  const printer = new Printer();
  const context = [...assumptions].map(([name, assumed]) => `${name} : ${printer.type(assumed)}`);
  return context.length > 0 ? `${context.join(', ')} |- ${printer.type(type)}` : printer.type(type);
}

export function assertedType(inference: Inference, term: Term): void {
  const because = (): string => 'an assertion must have the type';
  inference.require(term, term, principalType(inference, term), { type: bool, because });
}

export function assertType(inference: Inference, { term, type }: PhraseOf<'#assert_type'>): string | undefined {
  const actual = principalType(inference, term);
  const written = properType(inference, type, type);
  if (inference.failed || inference.taintedBy) return undefined;
  if (equalUpToRenaming(actual, written, inference.budget, (kind) => !inference.namedUnknowns.has(kind)))
    return 'holds';
  const message = `The principal type is \`${new Printer().type(actual)}\`, not ${inference.quote(type)}.`;
  inference.diagnostics.push(error('assertion', term, message));
  return undefined;
}

export const proofsOfNoType = ['mismatch', 'infinite-type', 'escape', 'kind', 'duplicate'];

export function assertUntypable(inference: Inference, term: Term): string | undefined {
  const typing = principalTyping(inference, term);
  const found = inference.diagnostics.splice(0);
  const misspelt = found.filter(({ code }) => code === 'unbound');
  for (const diagnostic of misspelt) inference.diagnostics.push(diagnostic);
  if (misspelt.length > 0 || inference.taintedBy) return undefined;
  if (!inference.guessed && found.some(({ code }) => proofsOfNoType.includes(code))) return 'holds';
  const message =
    found.length > 0 ? 'This term may have a type once it is annotated.' : `This term has the type \`${typing}\`.`;
  inference.diagnostics.push(error('assertion', term, message));
  return undefined;
}

export function unifier(inference: Inference, { equations }: PhraseOf<'#unify'>): string {
  const instances = equations.map(([left, right]) => {
    const { type, kind } = kindOf(inference, left);
    const other = requireKind(inference, right, right, kindOf(inference, right), kind);
    const clash = inference.unify(other, type);
    if (clash) inference.fail(right, unsolvable(inference, { start: left.start, end: right.end }, clash));
    return type;
  });
  const printer = new Printer(inference.writtenNames());
  const solved = [...inference.namedUnknowns].flatMap(([cell, name]) => {
    if (!cell.solution) return [];
    return `${name} := ${'tag' in cell ? printer.kind(cell) : printer.type(cell.solution)}`;
  });
  const common = instances.map((instance) => printer.type(instance)).join(' and ');
  return solved.length > 0 ? `${common} where ${solved.join(', ')}` : common;
}
