import { noFile } from '../../core/scope';
import type { System } from '../../core/system';
import { excerpt } from '../../language/derivation/cut';
import { complete, keywords, refuseName } from './assist/names';
import { factsOf } from './facts/facts';
import type { Export } from './infer/exports';
import { checkPhrase } from './item/checked-item';
import { reason } from './reasoning';
import { format } from './syntax/format';
import { splitAtNames } from './syntax/lexer';
import { parseItem } from './syntax/parser';
import type { Syntax } from './syntax/tree';

export const transformer: System<Syntax, Export> = {
  name: 'transformer',
  description: 'Rules that rewrite the words of a grammar, whose nonterminals are the types.',
  keywords,
  parseItem,
  tokens: ({ text, syntax }) => syntax.tokens.flatMap((token) => splitAtNames(token, text)),
  check(item, scope) {
    const checked = checkPhrase(item, scope);
    return { ...checked, facts: (factScope) => factsOf(item, checked.exports, factScope) };
  },
  sameExport: (a, b) => a === b,
  refuseName,
  format,
  complete,
  reason,
  // Rules have no state, so running an item only prints what it declares.
  startSession: (terminal) => ({
    *run({ item, checked }) {
      for (const entry of checked.outline(noFile))
        yield void terminal.write('stdout', `${entry.signature ?? excerpt(item.text, entry, 2000)}\n`);
      return true;
    },
  }),
};
