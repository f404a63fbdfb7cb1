/** Checks of a request's parameters, which the protocol's library passes on as they come. */
import { ErrorCodes, ResponseError, type Position } from 'vscode-languageserver';
import { field } from './settings';

export const badParameter = (what: string): ResponseError =>
  new ResponseError(ErrorCodes.InvalidParams, `The request needs ${what}.`);

export function givenPosition(value: unknown): Position {
  if (Number.isInteger(field(value, 'line')) && Number.isInteger(field(value, 'character'))) return value as Position;
  throw badParameter('each position as a line and a character');
}

export function givenString(params: unknown, name: string): string {
  const value = field(params, name);
  if (typeof value === 'string') return value;
  throw badParameter(`\`${name}\` as a string`);
}

export function givenList(params: unknown, name: string): unknown[] {
  const value = field(params, name);
  if (Array.isArray(value)) return value;
  throw badParameter(`\`${name}\` as a list`);
}
