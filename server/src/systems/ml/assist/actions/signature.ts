import { applyEdits, encloses, type Span } from '../../../../core/span';
import { quote } from '../../../../core/text';
import { describeType } from '../../../../language/types/print';
import { closedModule } from '../../facts/modules';
import { Matching } from '../../infer/modules/matching';
import { headerKey } from '../../names/exports';
import { layOutType, Outliner, type TypeOutline } from '../../signatures/print';
import { sizeOf } from '../../signatures/signature';
import { Substitution } from '../../signatures/substitution';
import { functorType } from '../../infer/rules/module-types';
import type { Site } from '../site';
import { reanalyse } from '../trial';
import { indentationAt, lineEnding } from './layout';
import type { Rewrite } from './rewrite';

const mostMembers = 500;

/** A type that is only a guess, or not yet settled, does not belong in a signature. */
function isSettled(site: Site, outline: TypeOutline | undefined): boolean {
  if (outline?.kind === 'functor') return isSettled(site, outline.result);
  return (outline?.kind === 'signature' ? outline.items : []).every((item) =>
    item.kind === 'value'
      ? !item.member.doubtful && !describeType(item.member.type, site.naming.surroundings).isWeak
      : item.kind !== 'module' || isSettled(site, item.type),
  );
}

/** Gives `module M = struct` the signature that hides nothing, for the user to cut down. */
export function writeSignature(site: Site, selection: Span): Rewrite[] {
  const { phrase } = site.item.syntax;
  if (phrase.kind !== 'module-start' || phrase.annotation || !encloses(phrase, selection)) return [];
  const module = closedModule(site)?.module;
  if (!module || sizeOf(module.type) > mostMembers) return [];

  let outline = new Outliner().type(module.type, site.inference.checker.environment.surroundings);
  for (let count = phrase.parameters.length; count > 0 && outline.kind === 'functor'; count--) outline = outline.result;
  if (outline.kind === 'name' || !isSettled(site, outline)) return [];
  const written = layOutType(outline, site.naming.surroundings, 0, indentationAt(site, phrase.start));
  const { end } = phrase.parameters.at(-1) ?? phrase.name;
  const insertion = ` : ${written.replaceAll('\n', lineEnding(site))}`;
  const text = applyEdits(site.item.text, [{ start: end, end, text: insertion }]);

  // A type's name may mean another type in the signature than it does where the structure uses it.
  const trial = reanalyse(site, text)?.inference;
  const header = trial?.exports.get(headerKey);
  if (!trial || header?.kind !== 'header' || !header.annotation) return [];
  const matching = new Matching(trial.checker, phrase);
  matching.module(module, functorType(header.parameters, header.annotation), Substitution.empty);
  const title = `Write the signature of ${quote(phrase.name.name)}`;
  return matching.faults.length === 0 ? [{ title, text, changesTypes: true }] : [];
}
