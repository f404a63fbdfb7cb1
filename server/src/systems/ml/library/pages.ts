import { keyOf, type Namespace } from '../../../core/facts';
import type { Span } from '../../../core/span';
import type { LibraryPage } from '../../../core/system';
import { standalone } from '../../../language/syntax/tokens';
import { predefined } from '../../../language/types/predefined';
import { printDeclaration } from '../../../language/types/print';
import { libraryModule, signatureIn } from './library';
import type { LibraryModule, Signature } from './module';

const predefinedDescriptions: Record<string, string> = {
  int: 'A whole number of 63 bits.',
  int32: 'A whole number of 32 bits.',
  int64: 'A whole number of 64 bits.',
  float: 'A floating-point number of 64 bits.',
  char: "One byte, such as `'a'`.",
  string: 'A sequence of bytes that cannot be changed.',
  bytes: 'A sequence of bytes that can be changed.',
  bool: 'A truth value.',
  unit: 'The type with one value, `()`, for results that carry no information.',
  exn: 'An exception. Each `exception` item adds a constructor to it.',
  list: 'A linked list that cannot be changed.',
  array: 'A fixed number of cells that can be changed.',
  option: 'A value that may be missing.',
  format6: 'A format string, with the types of the arguments that it asks for.',
};

function typesOf(module: LibraryModule): Record<string, Signature> {
  const builtIn = [...(module.name === 'Stdlib' ? predefined : [])].map(([name, declaration]): [string, Signature] => [
    name,
    [`type ${printDeclaration(declaration).replace('| :: of', '| ( :: ) of')}`, predefinedDescriptions[name]],
  ]);
  return { ...Object.fromEntries(builtIn), ...module.types };
}

export function describeLibraryName(moduleName: string, namespace: Namespace, name: string): string | undefined {
  const module = libraryModule(moduleName);
  if (!module || namespace === 'module') return module?.description;
  const table = namespace === 'value' ? module.values : namespace === 'type' ? typesOf(module) : module.exceptions;
  return signatureIn(table, name)?.[1];
}

/** The module as an interface file, which is where "go to definition" leads for a library name. */
export function libraryPage(moduleName: string): LibraryPage | undefined {
  const module = libraryModule(moduleName);
  if (!module) return undefined;
  const places = new Map<string, Span>();
  let text = `(** ${module.name}: ${module.description} *)\n`;

  const add = (line: string, description: string, names: Iterable<[Namespace, string, number]>): void => {
    text += `\n(** ${description.replaceAll('*)', '* )').replaceAll('(*', '( *')} *)\n`;
    for (const [namespace, name, at] of names) {
      places.set(keyOf(namespace, name), { start: text.length + at, end: text.length + at + name.length });
    }
    text += `${line}\n`;
  };
  for (const [name, [line, description]] of Object.entries(typesOf(module))) {
    const members = [...line.matchAll(/(?<=[=|] )([A-Z]\w*|true|false)(?![\w.])|\w+(?= :)/g)].map(
      (match): [Namespace, string, number] => [match[1] ? 'constructor' : 'field', match[0], match.index],
    );
    add(line, description, [['type', name, line.split(' =')[0].length - name.length], ...members]);
  }
  for (const [name, [line, description]] of Object.entries(module.exceptions ?? {})) {
    add(line, description, [['constructor', name, 'exception '.length]]);
  }
  for (const [name, [type, description]] of Object.entries(module.values)) {
    add(`val ${standalone(name)} : ${type}`, description, [
      ['value', name, 'val '.length + standalone(name).indexOf(name)],
    ]);
  }
  return { module: module.name, text, places };
}
