import { EmptyScope } from '../../../core/scope';
/** The library's members, each parsed and typed when it is first looked up. */
import { keyOf, nameInKey, type Namespace } from '../../../core/facts';
import { convertType } from '../infer/declarations/annotations';
import { Checker } from '../infer/state/checker';
import { declareException, declareTypes } from '../infer/declarations/declarations';
import type { MlExport, MlScope } from '../names/exports';
import { ml } from '../infer/state/policy';
import { Lexer } from '../../../language/syntax/lexer';
import { parsePhrase } from '../../../language/syntax/parse-phrases';
import { parseType } from '../../../language/syntax/parse-types';
import { Parser } from '../../../language/syntax/parser';
import { predefined } from '../../../language/types/predefined';
import { expand, generalise } from '../../../language/types/scheme';
import { fileLevel, named } from '../../../language/types/type';
import type { LibraryModule, Signature } from './module';
import { modules } from './modules';

const byName = new Map(modules.map((module) => [module.name, module]));
const loaded = new Map<string, Map<string, MlExport>>();

export const libraryModule = (name: string): LibraryModule | undefined => byName.get(name);

const emptyScope: MlScope = new EmptyScope();

export function signatureIn(
  table: LibraryModule['values'] | undefined,
  name: string | undefined,
): Signature | undefined {
  return table && name !== undefined && Object.hasOwn(table, name) ? table[name] : undefined;
}

function membersOf(module: string): Map<string, MlExport> {
  let members = loaded.get(module);
  if (members) return members;
  loaded.set(module, (members = new Map<string, MlExport>()));
  for (const declaration of module === 'Stdlib' ? predefined.values() : []) {
    members.set(keyOf('type', declaration.name), { kind: 'type', declaration });
    for (const variant of declaration.constructors?.values() ?? []) {
      members.set(keyOf('constructor', variant.name), { kind: 'constructor', variant });
    }
  }
  return members;
}

/** `key` is a `keyOf` the member. */
export function libraryMember(moduleName: string, key: string): MlExport | undefined {
  const members = membersOf(moduleName);
  const known = members.get(key);
  if (known) return known;

  const module = byName.get(moduleName)!;
  const value = signatureIn(module.values, key);
  const item =
    signatureIn(module.types, nameInKey('type', key)) ?? signatureIn(module.exceptions, nameInKey('constructor', key));
  if (value) members.set(key, loadValue(moduleName, key, value[0]));
  else if (item) loadItem(moduleName, item[0], members);
  else if (key.startsWith('constructor ') || key.startsWith('field ')) loadAllTypes(module, members);
  return members.get(key);
}

/** `Result.t` repeats the constructors of the type that it abbreviates, and so `Result.Ok` exists. */
function loadAllTypes(module: LibraryModule, members: Map<string, MlExport>): void {
  for (const name of Object.keys(module.types ?? {})) {
    const member = libraryMember(module.name, keyOf('type', name));
    if (member?.kind !== 'type') continue;
    const { declaration } = expand(named(member.declaration, member.declaration.parameters));
    for (const variant of declaration?.constructors?.values() ?? []) {
      const key = keyOf('constructor', variant.name);
      if (!members.has(key)) members.set(key, { kind: 'constructor', variant });
    }
  }
}

function withChecker<Result>(name: string, work: (checker: Checker) => Result): Result {
  const checker = new Checker(emptyScope, { policy: ml, identity: name });
  const result = work(checker);
  if (checker.failures > 0) throw new Error(`the library's ${name} does not check`);
  return result;
}

function loadValue(module: string, name: string, signature: string): MlExport {
  return withChecker(`${module}.${name}`, (checker) => {
    const type = convertType(checker, parseType(new Parser(new Lexer(signature, 0))));
    generalise(type, fileLevel);
    return {
      kind: 'value',
      ...checker.weak.share(type),
      doubtful: false,
      library: { module, name, namespace: 'value' },
    };
  });
}

function loadItem(module: string, text: string, members: Map<string, MlExport>): void {
  const { phrase } = parsePhrase(new Parser(new Lexer(text, 0)), true);
  withChecker(`${module}: ${text}`, (checker) => {
    if (phrase.kind === 'types') declareTypes(checker, { ...phrase, recursive: false }, members, { module });
    if (phrase.kind === 'exception') declareException(checker, phrase.declared, members, { module });
  });
}

/** The names that a module offers in a namespace. */
export function libraryNames(moduleName: string, namespace: Namespace): string[] {
  if (namespace === 'module') {
    const prefix = moduleName === 'Stdlib' ? '' : `${moduleName}.`;
    return [...byName.keys()].flatMap((name) =>
      name.startsWith(prefix) && !name.includes('.', prefix.length) ? name.slice(prefix.length) : [],
    );
  }
  const module = byName.get(moduleName);
  if (!module || namespace === 'value') return Object.keys(module?.values ?? {});
  const members = membersOf(moduleName);
  loadAllTypes(module, members);
  for (const name of Object.keys(module.exceptions ?? {})) libraryMember(moduleName, keyOf('constructor', name));
  return [...members.keys()]
    .flatMap((key) => nameInKey(namespace, key) ?? [])
    .filter((name) => /^\w/.test(name))
    .sort();
}
