/** Splits a variable or `_` into its cases. Each gets a copy of the body, so the program does what it did. */
import { applyEdits, encloses, sameSpan, type Span } from '../../../../core/span';
import { quote } from '../../../../core/text';
import { bindingsOf } from '../../facts/hints';
import { isOperatorName } from '../../../../language/syntax/tokens';
import type { Case, Expr, Pattern } from '../../../../language/syntax/tree';
import { expressionsAround, patternsAround, sourceOf, type Site } from '../site';
import { reanalyse } from '../trial';
import { localsAt } from '../../facts/visible';
import { coverageIfKnown } from './covered';
import { formsOf, isAtomicForm } from './forms';
import { caseSeparator, movedTo, newCaseLead, swallowsCases } from './layout';
import { longestItem, type Rewrite } from './rewrite';
import { keptApart, splice } from './splice';

const isPunned = (pattern: Pattern, parent: Pattern | undefined): boolean =>
  parent?.kind === 'record' && parent.fields.some(({ value, punned }) => punned && value === pattern);

function formsFor(site: Site, target: Pattern | undefined, copied: Span): string[] {
  const isVariable = target?.kind === 'wildcard' || (target?.kind === 'bind' && !isOperatorName(target.name.name));
  const type = isVariable && target.start < target.end ? site.recording.patterns.get(target) : undefined;
  const forms = type ? formsOf(site, type, target!) : [];
  return forms.length * (copied.end - copied.start) <= longestItem ? forms : [];
}

function bodyCopy(site: Site, body: Expr, isLast: boolean): string {
  return !isLast && swallowsCases(body) ? `(${sourceOf(site, body)})` : sourceOf(site, body);
}

/** The form in the place of the target. A variable that is used stays, as an alias. */
function inPlaceOf(site: Site, form: string, [target, parent]: readonly (Pattern | undefined)[]): string {
  const name = target?.kind === 'bind' ? target.name : undefined;
  const isUsed = name && site.recording.locals.get(name)?.local.used;
  const pattern = isUsed ? `${form} as ${name.name}` : form;
  const isDelimited = !parent || ['group', 'annotated'].includes(parent.kind);
  const isTight =
    parent?.kind === 'construct' || (parent?.kind === 'cons' && parent.tail !== target && form.includes('::'));
  const text = !isDelimited && (isUsed || (isTight && !isAtomicForm(form))) ? `(${pattern})` : pattern;
  return isPunned(target!, parent) ? `${name!.name} = ${text}` : text;
}

function withCaseSplit(site: Site, cases: readonly Case[], own: Case, path: Pattern[], forms: string[]): string {
  const { text } = site.item;
  const copies = forms.map((form, index) => {
    const { start, text: pattern } = keptApart(text, { ...path[0], text: inPlaceOf(site, form, path) });
    const head = text.slice(own.start, start) + pattern + text.slice(path[0].end, own.body.start);
    return head + bodyCopy(site, own.body, index === forms.length - 1);
  });
  return applyEdits(text, [{ start: own.start, end: own.end, text: copies.join(caseSeparator(site, cases)) }]);
}

/** Which of the cases of the match at `start` some value reaches, in another text for the item. */
function reachedIn(site: Site, text: string, start: number): boolean[] {
  const trial = reanalyse(site, text);
  const rows = [...(trial?.recording.matches ?? [])].find(([node]) => node.start === start)?.[1].rows ?? [];
  const reached = trial && coverageIfKnown(trial, rows)?.reached;
  return reached ? rows.map((row) => reached.has(row)) : [];
}

export function splitCase(site: Site, selection: Span): Rewrite[] {
  const match = expressionsAround(site, selection).at(0);
  if (match?.kind !== 'match' && match?.kind !== 'function') return [];
  const index = match.cases.findIndex(({ pattern }) => encloses(pattern, selection));
  if (index < 0) return [];
  const own = match.cases[index];
  const path = patternsAround([own.pattern], selection);
  // Copies of an or-pattern would try its alternatives in another order.
  if (path.some(({ kind }) => kind === 'or' || kind === 'exception')) return [];
  const forms = formsFor(site, path[0], own);
  if (forms.length === 0) return [];

  const reached = reachedIn(site, withCaseSplit(site, match.cases, own, path, forms), match.start);
  const uncovered = forms.filter((_, offset) => reached[index + offset]);
  if (uncovered.length === 0) return [];
  const title = `Split ${quote(sourceOf(site, path[0]))} into its cases`;
  return [{ title, text: withCaseSplit(site, match.cases, own, path, uncovered), copies: true }];
}

/** A parameter cannot have several patterns, so the function's body becomes a `match` on it. */
export function splitParameter(site: Site, selection: Span): Rewrite[] {
  const functions = [...bindingsOf(site), ...expressionsAround(site, selection).filter((expr) => expr.kind === 'fun')];
  const owner = functions.find(({ parameters }) => parameters.some((parameter) => encloses(parameter, selection)));
  const target = owner && patternsAround(owner.parameters, selection)[0];
  if (!owner || target?.kind !== 'bind') return [];
  const { body } = owner;
  const { name } = target.name;
  const meant = localsAt(site, body.start).find(({ local }) => local.name.name === name)?.local.name;
  const forms = formsFor(site, target, body);
  if (!meant || !sameSpan(meant, target.name) || forms.length < 2) return [];

  const lead = newCaseLead(site, body.start);
  const margin = `${lead.replace(/[\r\n]|\| $/g, '')}    `;
  const cases = forms.map((form, index) => {
    const copy = bodyCopy(site, body, index === forms.length - 1);
    const moved = /[\r\n]/.test(copy) ? movedTo(site, body, copy, margin) : undefined;
    return `${lead}${form} ->${moved ?? ` ${copy}`}`;
  });
  const text = splice(site, [{ start: body.start, end: body.end, text: `match ${name} with${cases.join('')}` }]);
  return [{ title: `Split ${quote(name)} into its cases`, text, copies: true }];
}
