/** What the items of `untyped` and of the intersection systems have in common. */
import { error, replacement, withSuggestions, type Diagnostic } from '../../core/diagnostic';
import type { Binder, Use } from '../../core/facts';
import type { Definition, Scope } from '../../core/scope';
import { spanOf, touches, type Span } from '../../core/span';
import { closestNames } from '../../core/spelling';
import type { Finished, Item, OutlineEntry, Query } from '../../core/system';
import type { Work } from '../../core/work';
import { mlSyntax, type Compare } from '../ml-syntax';
import { isAboutType, type QueryName } from '../syntax/queries';
import { standalone } from '../syntax/tokens';
import type { ItemSyntax, Phrase } from '../syntax/tree';
import { ungrouped } from '../syntax/walk';
import { namesIn, type ItemNames } from './names';
import { answerTermQuery } from './queries/answer';
import { plainElaborator } from './top-level';

export function answerUntypedQuery(definition: Definition<ItemSyntax>, compare: Compare): Work<Finished> {
  const { phrase } = definition.item.syntax;
  const isCompare = phrase.kind === 'query' && phrase.name === 'compare';
  return isCompare ? compare(definition) : answerTermQuery(definition, plainElaborator);
}

/** ML's syntax, with only these keywords and queries offered for completion. */
export const syntaxWith = (keywords: readonly string[], queries: readonly QueryName[]): typeof mlSyntax => ({
  ...mlSyntax,
  keywords: [...keywords, ...queries.map((name) => `#${name}`)],
});

/** The item's names, with the uses of top-level names resolved too. */
export function resolveNames(item: Item<ItemSyntax>, scope: Scope): ItemNames {
  const names = namesIn(item);
  const resolved = (use: Use): Use =>
    use.target || scope.lookup(use.name) === undefined ? use : { ...use, target: { key: use.name } };
  return { ...names, uses: names.uses.map(resolved) };
}

export function unbound(use: Use, { binders }: ItemNames, scope: Scope): Diagnostic {
  const { name } = use;
  if (binders.some((binder) => binder.key === name)) {
    return error('unbound', use, `\`${name}\` is not defined yet: a name cannot be used in its own definition.`);
  }
  const locals = binders.flatMap((binder) => (binder.visible && touches(binder.visible, use.start) ? binder.name : []));
  const similar = closestNames(name, [...locals, ...scope.similarNames('value', name)]);
  const message = `\`${name}\` is not defined.\nOnly a query may have free variables.`;
  return withSuggestions(error('unbound', use, message), similar);
}

const termPhrases: readonly Phrase['kind'][] = [
  'nothing',
  'definition',
  'expression',
  'query',
  'unsupported',
  'module-end',
];

/** Why the system has no use for this phrase, whatever its terms are. */
export function refusePhrase(phrase: Phrase, system: string, queries: readonly QueryName[]): Diagnostic[] {
  if (!termPhrases.includes(phrase.kind)) {
    const keyword = phrase.kind === 'types' ? 'type' : phrase.kind === 'value' ? 'val' : phrase.kind.split('-')[0];
    return [error('unsupported', phrase, `There is no \`${keyword}\` in \`#system ${system}\`, which has only terms.`)];
  }
  if (phrase.kind === 'query' && isAboutType(phrase))
    return [error('unsupported', phrase, `In \`#system ${system}\`, \`#subst\` takes a term, and not a type.`)];
  if (phrase.kind !== 'query' || queries.includes(phrase.name)) return [];
  const known = queries.map((name) => `\`#${name}\``).join(', ');
  const message = `There is no \`#${phrase.name}\` in \`#system ${system}\`.\nIts queries are ${known}.`;
  const instead = phrase.name === 'eval' ? '#reduce' : phrase.name === 'check' ? '#compare' : undefined;
  const fixes = instead ? [replacement(`Change to \`${instead}\``, phrase.keyword, instead)] : [];
  return [{ ...error('unsupported', phrase.keyword, message), fixes }];
}

function cannotName(span: Span, name: string, why: string, better: string): Diagnostic {
  const refusal = error('bad-pattern', span, `\`${name}\` cannot name a term: ${why}.`);
  return { ...refusal, fixes: [replacement(`Change to \`${better}\``, span, better)] };
}

/** Lecture notes define `true` and `0`, which are patterns here and would define nothing. */
export function misnamed(phrase: Phrase): Diagnostic[] {
  return (phrase.kind === 'definition' ? phrase.bindings : []).flatMap((binding) => {
    const pattern = ungrouped(binding.pattern);
    if (pattern.kind === 'constant' && pattern.type === 'int' && /^\d+$/.test(pattern.value))
      return cannotName(pattern, pattern.value, 'it is a number', `c${pattern.value}`);
    if (pattern.kind !== 'construct' || !/^\w/.test(pattern.path.name)) return [];
    const { name } = pattern.path;
    return /^[A-Z]/.test(name)
      ? cannotName(pattern.path, name, 'it is a constructor', name[0].toLowerCase() + name.slice(1))
      : cannotName(pattern.path, name, 'it is a built-in constant', `${name}_`);
  });
}

export const queryOf = (phrase: Phrase): Query | undefined =>
  phrase.kind === 'query' ? { ...spanOf(phrase), keyword: phrase.keyword } : undefined;

export const topLevelBinders = ({ binders }: ItemNames): Binder[] => binders.filter(({ key }) => key !== undefined);

/** `relation` stands between the name and its detail in what `weft check` prints. */
export function outlineEntry(phrase: Phrase, binder: Binder, relation: ':' | '=', detail: string): OutlineEntry {
  const { name, role } = binder;
  const several = phrase.kind === 'definition' && phrase.bindings.length > 1 ? phrase.bindings : [];
  const whole = several.find((binding) => touches(binding, binder.start)) ?? phrase;
  const signature = `val ${standalone(name)} ${relation} ${detail}`;
  return { ...spanOf(whole), name, role, selection: spanOf(binder), detail, signature };
}
