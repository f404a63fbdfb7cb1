import type { Binder } from '../../core/facts';
import { onDemand } from '../../core/on-demand';
import type { System } from '../../core/system';
import { quote } from '../../core/text';
import { withRuleTokens } from '../../language/exercises/layout';
import { isExercise, withExercises } from '../../language/exercises/system';
import type { Export } from './infer/inference';
import { check } from './item/checked-item';
import { complete } from './assist/complete';
import { reason } from './reasoning';
import { builtins, libraryPage } from './library';
import { startSession } from './item/session';
import { format } from './syntax/format';
import { queryKeywords } from './syntax/complaints';
import { keywords, tokensOf } from './syntax/lexer';
import { parseItem } from './syntax/parse-item';
import { isTypeName, type Syntax } from './syntax/tree';
import { fingerprint } from './types/compare';
import { typeBudget } from './types/budget';

const exercises = onDemand<typeof import('./exercises')>(() => require('./exercises'));

function refuseName({ name }: Binder, newName: string): string | undefined {
  if (keywords.includes(newName)) return `\`${newName}\` is a keyword.`;
  if (newName === '_' || !/^(?![λΛ])[A-Za-z_\p{Script=Greek}][\w']*$/u.test(newName))
    return `${quote(newName)} is not a name.`;
  if (isTypeName(newName) === isTypeName(name)) return undefined;
  return `The name of a ${isTypeName(name) ? 'type starts with a capital' : 'term starts with a small'} letter.`;
}

const fomega: System<Syntax, Export> = {
  name: 'fomega',
  description: 'System Fω, with reconstruction of the types and kinds that are left out.',
  keywords: [...keywords, ...queryKeywords],
  parseItem,
  tokens: ({ text, syntax: { phrase } }) =>
    phrase?.tag === '#derive' ? withRuleTokens(tokensOf(text), phrase) : tokensOf(text),
  check,
  sameExport: (a, b) => a.tainted === b.tainted && fingerprint(a, typeBudget()) === fingerprint(b, typeBudget()),
  refuseName,
  format,
  complete,
  reason,
  startSession,
  library: libraryPage,
  describe: (_module, _namespace, name) => builtins.get(name)?.description,
};

export const fomegaSystems: readonly System[] = [
  withExercises(
    fomega,
    ({ phrase }) => isExercise(phrase?.tag.slice(1)),
    (item) => exercises().exerciseOf(item),
  ),
];
