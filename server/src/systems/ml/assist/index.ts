/** Completion, and the code actions that do not mend an error. */
import type { Diagnostic, Fix } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import type { Completion, Refactoring } from '../../../core/system';
import { analysisIn } from '../facts/facts';
import { addAnnotation, removeAnnotation } from './actions/annotations';
import { extractLet } from './actions/extract';
import { fillHole } from './actions/holes';
import { inlineLet } from './actions/inline';
import { addMissingCases, finishMatch } from './actions/missing-cases';
import { openRecordRest } from './actions/record-rest';
import { longestItem, verified } from './actions/rewrite';
import { writeSignature } from './actions/signature';
import { splitCase, splitParameter } from './actions/split';
import { removeUnreachable } from './actions/unreachable';
import { mendUnused } from './actions/unused';
import { complete } from './completion/complete';
import { expressionsAround, type MlContext, type Site } from './site';

function siteOf(context: MlContext): Site | undefined {
  const analysis = analysisIn(context.facts());
  return analysis && { ...analysis, context };
}

const siteForActions = (context: MlContext): Site | undefined =>
  context.item.text.length <= longestItem ? siteOf(context) : undefined;

const inAnyItem = [fillHole, finishMatch, splitCase, splitParameter, openRecordRest, addAnnotation, removeAnnotation];

/** These move code, which is only safe where the tree is no guess. */
const inParsedItems = [...inAnyItem, extractLet, inlineLet, writeSignature];

export function refactorings(context: MlContext, selection: Span): Refactoring[] {
  const site = siteForActions(context);
  if (!site) return [];
  const { phrase } = site.item.syntax;
  // Most queries ask about the term as it is written.
  const isQuoted = phrase.kind === 'query' && phrase.name !== 'eval' && phrase.name !== 'assert';
  const actions = isQuoted ? [fillHole] : site.item.errors.length > 0 ? inAnyItem : inParsedItems;
  return actions.flatMap((action) => verified(site, action(site, selection)));
}

export function completionsAt(context: MlContext, word: Span, prefix: string): Iterable<Completion> {
  const site = siteOf(context);
  return site ? complete(site, word, prefix) : [];
}

export function fixesForWarning(context: MlContext, diagnostic: Diagnostic): Fix[] {
  const site = siteForActions(context);
  if (!site) return [];
  if (diagnostic.code === 'unused') return verified(site, mendUnused(site, diagnostic));
  if (diagnostic.code === 'unreachable') return verified(site, removeUnreachable(site, diagnostic));
  if (diagnostic.code !== 'missing-case') return [];
  const match = expressionsAround(site, diagnostic).at(0);
  const isAboutMatch = (match?.kind === 'match' || match?.kind === 'function') && match.start === diagnostic.start;
  return isAboutMatch ? verified(site, addMissingCases(site, match)) : [];
}
