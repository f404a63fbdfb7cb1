/** The part that earlier definitions play in an error. The item that failed still owns the diagnostic. */
import type { Diagnostic, Fix, Place } from '../../../core/diagnostic';
import { shift, spanOf, type Span } from '../../../core/span';
import { isFromLibrary } from '../../../core/symbol';
import type { Item } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { Binding, ItemSyntax } from '../../../language/syntax/tree';
import { boundNames } from '../../../language/syntax/walk';
import { printType } from '../../../language/types/print';
import { instantiate } from '../../../language/types/scheme';
import { genericLevel, variable } from '../../../language/types/type';
import { Unifier } from '../../../language/types/unify';
import type { MlDefinition } from '../item/checked-item';
import type { ValueMember } from '../signatures/signature';
import { etaExpansion, restrictionOf, type Limitation } from './beyond-ml';
import { problemsOf } from './causes';
import type { Evidence } from './evidence';
import { shapeOf } from './shapes';
import type { Site } from './sites';
import { parseWhole, Trials } from './trials';

/** A use of a name that an item above defines. */
export interface Import {
  readonly site: Site;
  readonly name: string;
  readonly value: ValueMember;
  readonly definition: MlDefinition;
  readonly binding: Binding;
}

export function importAt({ trials: { base, scope } }: Evidence, site: Site): Import | undefined {
  const path = site.node.kind === 'variable' ? site.node.path : undefined;
  const meaning = path && base.recording.meanings.get(path);
  if (
    !path ||
    meaning?.kind !== 'value' ||
    isFromLibrary(meaning.value.symbol) ||
    meaning.value.symbol.item === scope.identity.item
  )
    return undefined;
  const definition = meaning.entry === meaning.value ? scope.definitionOf(meaning.value.symbol) : undefined;
  const phrase = definition?.item.syntax.phrase;
  const defines = ({ pattern }: Binding): boolean => boundNames(pattern).some(({ name }) => name === path.name);
  const binding = phrase?.kind === 'definition' ? phrase.bindings.find(defines) : undefined;
  return definition && binding && { site, name: path.name, value: meaning.value, definition, binding };
}

export const definedAt = ({ name, value, definition: { item }, binding }: Import): Place & { message: string } => ({
  ...spanOf(binding.pattern),
  item,
  message: `\`${name}\` is defined here, with type \`${printType(value.type)}\`.`,
});

/** The value restriction at the top level: the use would be right if nothing else had settled the weak type. */
export function weakImport(evidence: Evidence, site: Site): Limitation | undefined {
  const { recording } = evidence.trials.base;
  const meaning = site.node.kind === 'variable' ? recording.meanings.get(site.node.path) : undefined;
  const effect = evidence.probes.get(site)?.hole;
  if (meaning?.kind !== 'value' || meaning.value.weakKeys.length === 0 || !effect || effect.gain <= 0) return undefined;
  const used = importAt(evidence, site);
  const instance = instantiate(meaning.value.type, () => variable(genericLevel));
  const unifier = new Unifier();
  if (!used || unifier.trial(() => unifier.unify(instance, effect.wanted))) return undefined;

  const { item } = used.definition;
  const settler = evidence.trials.scope.definition(used.value.weakKeys[0])?.item;
  const settled = settler && { ...spanOf(settler.syntax.phrase), item: settler, message: 'This settles its type.' };
  const expansions = shapeOf(used.value.type) === 'arrow' ? etaExpansion(used.binding, item.text) : [];
  return {
    ...restrictionOf(used.name, used.value.type),
    problems: problemsOf(evidence, site),
    related: [definedAt(used), ...(settled ? [settled] : [])],
    fixes: expansions.map((fix) => inItem(fix, item)),
  };
}

export const inItem = ({ title, edits }: Fix, item: Item): Fix => ({
  title,
  edits: edits.map((edit) => ({ ...edit, item })),
});

/** Longer definitions are not searched. */
const longestJoint = 2500;

const tail = '\nin ()';

/** An earlier definition and the failing item as one expression, `let … in …`, so that one search covers both. */
export class Joint {
  private constructor(
    readonly trials: Trials,
    readonly earlier: Item<ItemSyntax>,
    /** Add this to an offset in the second part to get one in the failing item. */
    private readonly offset: number,
  ) {}

  static *of({ item: earlier }: MlDefinition, { item, scope, options, base }: Trials): Work<Joint | undefined> {
    const { phrase } = item.syntax;
    if (earlier.errors.length > 0 || earlier.text.length + phrase.end - phrase.start > longestJoint) return undefined;
    yield;
    const head = `${earlier.text}\nin `;
    const text = `${head}${item.text.slice(phrase.start, phrase.end)}${phrase.kind === 'definition' ? tail : ' '.repeat(tail.length)}`;
    const joined = parseWhole(text, item);
    if (!joined) return undefined;
    const trials = new Trials({ ...earlier, text, syntax: { ...earlier.syntax, phrase: joined } }, scope, options);
    const hasSameErrors = trials.base.inference.checker.failures === base.inference.checker.failures;
    return hasSameErrors ? new Joint(trials, earlier, phrase.start - head.length) : undefined;
  }

  isEarlier({ end }: Span): boolean {
    return end <= this.earlier.text.length;
  }

  /** None for what lies in both parts. */
  locate<Own extends Place>(place: Own): Own[] {
    if (place.item) return [place];
    if (this.isEarlier(place)) return [{ ...place, item: this.earlier }];
    return place.start > this.earlier.text.length && place.end <= this.trials.item.text.length - tail.length
      ? [{ ...place, ...shift(place, this.offset) }]
      : [];
  }

  locateAll(diagnostic: Diagnostic): Diagnostic {
    const { related = [], suspects = [] } = diagnostic;
    return {
      ...diagnostic,
      item: this.earlier,
      related: related.flatMap((place) => this.locate(place)),
      suspects: suspects.flatMap((place) => this.locate(place)),
    };
  }
}
