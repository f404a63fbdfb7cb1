import { error, warning, type Diagnostic } from '../../../core/diagnostic';
import { keyOf } from '../../../core/facts';
import { spanOf } from '../../../core/span';
import type { OutlineEntry } from '../../../core/system';
import { typeVariableName } from '../../../language/notation';
import type { Declaration } from '../../../language/types/declaration';
import { ident } from '../../../language/types/path';
import { printDeclaration, printType } from '../../../language/types/print';
import { freeze } from '../../../language/types/scheme';
import { genericLevel, resolve, unknownName, variable, type Type } from '../../../language/types/type';
import { atMost, invariant } from '../../../language/types/variance';
import { leavesOf } from '../../../language/types/walk';
import { isBroken, type Name, type TypeItem, type ValItem } from '../syntax/tree';
import {
  symbolNamed,
  typeNamed,
  type DeclaredSymbol,
  type Export,
  type RewriteChecked,
  type RewriteItem,
  type RewriteScope,
} from './exports';
import { TypeReader } from './written-types';

type Declared = Omit<RewriteChecked, 'facts'>;

export const declaresNothing: Declared = { exports: new Map(), diagnostics: [], outline: () => [] };

export const roleOf = (type: Type): 'function' | 'variable' =>
  resolve(type).kind === 'arrow' ? 'function' : 'variable';

const declaredAgain = (name: Name, what: string): Diagnostic =>
  warning('duplicate', name, `\`${name.text}\` is already declared.\nFrom here on it means a new ${what}.`);

function declared(
  phrase: TypeItem | ValItem,
  exported: Export,
  diagnostics: readonly Diagnostic[],
  entry: Pick<OutlineEntry, 'role' | 'detail' | 'signature'>,
): Declared {
  const name = phrase.name!;
  return {
    exports: new Map([[keyOf(phrase.kind === 'type' ? 'type' : 'value', name.text), exported]]),
    diagnostics,
    outline: () => [{ ...spanOf(phrase), ...entry, name: name.text, selection: spanOf(name) }],
  };
}

function repeatedParameters({ parameters }: TypeItem): Diagnostic[] {
  const seen = new Set<string>();
  return parameters
    .filter(({ text }) => seen.has(text) || !seen.add(text))
    .map((name) => error('duplicate', name, `The parameter \`${name.text}\` is listed twice.`));
}

export function checkType(phrase: TypeItem, item: RewriteItem, scope: RewriteScope): Declared {
  if (!phrase.name) return declaresNothing;
  const name = phrase.name.text;
  const parameters = phrase.parameters.map(({ text }) => variable(genericLevel, typeVariableName(text)));
  const declaration: Declaration = {
    name,
    home: ident('self'),
    symbol: { ...scope.identity, path: [], namespace: 'type', name, occurrence: 0 },
    parameters,
    variances: parameters.map(() => atMost(invariant)),
    risky: parameters.map(() => false),
    manifest: undefined,
    constructors: undefined,
    fields: undefined,
    broken: isBroken(item),
  };
  const diagnostics = repeatedParameters(phrase);
  if (typeNamed(name, scope)) diagnostics.push(declaredAgain(phrase.name, 'type'));
  const detail = printDeclaration(declaration);
  const entry = { role: 'type', detail, signature: `type ${detail}` } as const;
  return declared(phrase, { kind: 'type', declaration }, diagnostics, entry);
}

export function checkVal(phrase: ValItem, item: RewriteItem, scope: RewriteScope): Declared {
  const reader = new TypeReader(scope, genericLevel);
  const written = reader.read(phrase.type);
  if (!phrase.name) return declaresNothing;
  const name = phrase.name.text;
  const isWhole = !isBroken(item);
  const [scheme] = freeze([isWhole ? written : reader.unknown()], (leaf) => leaf);
  const printed = printType(scheme);
  const earlier = symbolNamed(name, scope);
  const generation = earlier ? earlier.generation + 1 : 0;
  const symbol: DeclaredSymbol = {
    kind: 'symbol',
    term: { kind: 'symbol', name, id: earlier ? `${name}/${generation}` : name },
    generation,
    scheme,
    printed,
    broken: leavesOf(scheme, (leaf) => leaf.name === unknownName).length > 0,
  };
  const diagnostics = isWhole ? reader.diagnostics : [];
  if (earlier) diagnostics.push(declaredAgain(phrase.name, 'symbol, which has no rules yet'));
  const entry = { role: roleOf(scheme), detail: printed, signature: `val ${name} : ${printed}` };
  return declared(phrase, symbol, diagnostics, entry);
}
