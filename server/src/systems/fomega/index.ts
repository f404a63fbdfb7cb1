import type { Binder } from '../../core/facts';
import type { System } from '../../core/system';
import { quote } from '../../core/text';
import type { Export } from './check/inference';
import { check } from './checked';
import { complete } from './editor/complete';
import { reason } from './editor/reason';
import { builtins, libraryPage } from './library';
import { startSession } from './session';
import { format } from './syntax/format';
import { queryKeywords } from './syntax/complaints';
import { keywords, tokensOf } from './syntax/lexer';
import { parseItem } from './syntax/parse-item';
import { isTypeName, type Syntax } from './syntax/tree';
import { fingerprint } from './types/compare';
import { Fuel } from './types/fuel';

function refuseName({ name }: Binder, newName: string): string | undefined {
  if (keywords.includes(newName)) return `\`${newName}\` is a keyword.`;
  if (newName === '_' || !/^[A-Za-z_][\w']*$/.test(newName)) return `${quote(newName)} is not a name.`;
  if (isTypeName(newName) === isTypeName(name)) return undefined;
  return `The name of a ${isTypeName(name) ? 'type starts with a capital' : 'term starts with a small'} letter.`;
}

const fomega: System<Syntax, Export> = {
  name: 'fomega',
  description: 'System Fω, with reconstruction of the types and kinds that are left out.',
  keywords: [...keywords, ...queryKeywords],
  parseItem,
  tokens: ({ text }) => tokensOf(text),
  check,
  sameExport: (a, b) => a.tainted === b.tainted && fingerprint(a, new Fuel()) === fingerprint(b, new Fuel()),
  refuseName,
  format,
  complete,
  reason,
  startSession,
  library: libraryPage,
  describe: (_module, _namespace, name) => builtins.get(name)?.description,
};

export const fomegaSystems: readonly System[] = [fomega];
