/** The library's code, as typed trees. Only a program that runs loads this. */
import { texts } from '../../../../../library/implementations';
import { keyOf } from '../../../core/facts';
import type { NameSymbol } from '../../../core/symbol';
import { bind } from '../../../language/typed/build';
import { structureOf } from '../../../language/typed/lower-modules';
import type { Reference, TypedItem } from '../../../language/typed/tree';
import { ident } from '../../../language/types/path';
import { hasRunTimeValue, runTimeKey } from '../names/exports';
import { keysOf, memberAt, symbolOf } from '../signatures/signature';
import { typedItemOf } from '../typed/resolutions';
import { fileNameOf, internalModule, library, libraryModule } from './library';
import { LibrarySource, type LibraryItem } from './source-file';

const sources = new Map<string, LibrarySource>();
const typed = new WeakMap<LibraryItem, TypedItem>();

export function implementationOf(module: string): LibrarySource {
  if (!sources.has(module))
    sources.set(
      module,
      new LibrarySource(texts[fileNameOf(module)] ?? '', ident('file', module), false, library, internalModule),
    );
  return sources.get(module)!;
}

/** The item that defines a top-level name of one of the library's files, or a file as a whole. */
export function libraryDefinition(symbol: NameSymbol): TypedItem {
  const { path, namespace, name } = symbol;
  if (path.length === 0) return wholeModule(symbol);
  const item = implementationOf(path[0]).itemWith(keyOf(namespace, name));
  if (!item) throw new Error(`The library's ${[...path, name].join('.')} has no implementation.`);
  if (!typed.has(item)) typed.set(item, typedItemOf(item.phrase, item.inference.checker, item.seen!));
  return typed.get(item)!;
}

function wholeModule(symbol: NameSymbol): TypedItem {
  const module = libraryModule(symbol.name)!;
  const nowhere = { start: 0, end: 0 };
  const members = [...keysOf(module)].filter(hasRunTimeValue).map((key): [string, Reference] => {
    const member = memberAt(module, key)!;
    const own = symbolOf(member);
    const variable = { name: own.name, symbol: own, traits: member.kind === 'value' ? member.traits : undefined };
    return [runTimeKey(key), { variable, members: [] }];
  });
  const binding = {
    pattern: bind(nowhere, { name: symbol.name, symbol }),
    value: structureOf(nowhere, new Map(members)),
  };
  return { kind: 'definition', recursive: false, bindings: [binding] };
}
