import { applyEdits, sameSpan, type Span, type TextEdit } from '../../../../core/span';
import { quote } from '../../../../core/text';
import { isOperatorName } from '../../../../language/syntax/tokens';
import type { Name } from '../../../../language/syntax/tree';
import type { Local } from '../../names/locals';
import { isInert } from '../effects/effects';
import { programOf } from '../effects/program';
import { sourceOf, type Site } from '../site';
import { definitionOf, usesOf } from './inline';
import { freshNames, rescuedComments } from './layout';
import { withoutBinding } from './remove-binding';
import type { Rewrite } from './rewrite';

/** Gives the name another spelling wherever it stands, as in each alternative of an or-pattern. */
function respell(site: Site, names: readonly Name[], spelling: string): TextEdit[] {
  const { binders, uses } = site.context.facts();
  return [...binders, ...uses]
    .filter((own) => own.namespace === 'value' && names.some((name) => sameSpan(name, own)))
    .map(({ start, end, rename }) => rename?.(spelling) ?? { start, end, text: spelling });
}

function removal(site: Site, local: Local, names: readonly Name[]): Rewrite[] {
  const { name } = local.name;
  const { text } = site.item;
  const definition = definitionOf(site, local);
  const isFunction = definition !== undefined && definition.binding.parameters.length > 0;
  const value = definition && programOf(site).termOf(definition.binding.body);
  if (definition && value && (isFunction || isInert(programOf(site), value))) {
    const { owner, binding } = definition;
    return [{ title: `Remove the unused ${quote(name)}`, text: withoutBinding(site, owner, binding, binding) }];
  }
  if (definition?.owner.recursive || isOperatorName(name)) return [];

  const aliases = [...site.recording.patterns.keys()]
    .filter((pattern) => pattern.kind === 'alias')
    .filter((alias) => names.includes(alias.name));
  const variables = names.filter((own) => !aliases.some((alias) => alias.name === own));
  const edits = aliases.map((alias) => ({
    start: alias.start,
    end: alias.end,
    text: rescuedComments(site, alias, alias.inner) + sourceOf(site, alias.inner),
  }));
  const title = variables.length > 0 ? `Replace ${quote(name)} with \`_\`` : `Remove \`as ${name}\``;
  return [{ title, text: applyEdits(text, [...edits, ...respell(site, variables, '_')]) }];
}

/** Removes the name, keeping any effect of its definition; or marks it as unused on purpose. */
export function mendUnused(site: Site, at: Span): Rewrite[] {
  const local = [...site.recording.locals].find(([name]) => sameSpan(name, at))?.[1].local;
  if (!local) return [];
  const names = [local.name, ...usesOf(site, local)];
  if (isOperatorName(local.name.name)) return removal(site, local, names);
  const [silent] = freshNames(site, [`_${local.name.name}`]);
  const text = applyEdits(site.item.text, respell(site, names, silent));
  return [...removal(site, local, names), { title: `Rename to ${quote(silent)}`, text }];
}
