import { applyEdits, encloses, smallestAround, type Span } from '../../../../core/span';
import { quote } from '../../../../core/text';
import { bindingsOf } from '../../facts/hints';
import type { Binding, Expr, ExprOf, Pattern, PatternOf } from '../../../../language/syntax/tree';
import { expressionsAround, sourceOf, type Site } from '../site';
import { rescuedComments } from './layout';
import type { Rewrite } from './rewrite';
import { keptApart, splice } from './splice';

/** Writes out the hint of the name at the cursor; for a function, those of its parameters and its result. */
export function addAnnotation(site: Site, selection: Span): Rewrite[] {
  const pattern = smallestAround(site.recording.patterns.keys(), selection);
  if (pattern?.kind !== 'bind') return [];
  const last = bindingsOf(site)
    .find((binding) => binding.pattern === pattern)
    ?.parameters.at(-1);
  const edits = site.context
    .facts()
    .hints.filter(({ offset, kind }) =>
      last ? pattern.end < offset && offset <= last.end : offset === pattern.end && kind !== 'result',
    )
    .map((hint) => hint.accept?.() ?? [])
    .filter((own) => !own.some(({ text }) => /^ : _\)?$/.test(text)))
    .flat();
  const title = `Annotate ${quote(pattern.name.name)} with its type`;
  return edits.length > 0 ? [{ title, text: applyEdits(site.item.text, edits) }] : [];
}

/** The text without ` : t`, where `from` is the end of what it annotates. Comments stay. */
function without(site: Site, from: number, annotation: Span): string {
  const removed = { start: from, end: annotation.end };
  const comments = rescuedComments(site, removed).trimEnd();
  const isGlued = /[=-]/.test(site.item.text[removed.end] ?? '');
  return applyEdits(site.item.text, [{ ...removed, text: (comments && ` ${comments}`) + (isGlued ? ' ' : '') }]);
}

const standsAlone = ({ kind }: Pattern): boolean => ['bind', 'wildcard', 'group', 'record', 'list'].includes(kind);

function withoutParenthesised(site: Site, node: Extract<Expr | Pattern, { kind: 'annotated' }>): string | undefined {
  const { text } = site.item;
  const isPattern = (own: typeof node): own is PatternOf<'annotated'> => site.recording.patterns.has(own as Pattern);
  // In `?(x : int = 3)` the annotation has no parentheses of its own. In `{ age : int = 3 }` it comes first, too.
  if (text[node.start] !== '(' || node.inner.start === node.start)
    return node.inner.end <= node.annotation.start ? without(site, node.inner.end, node.annotation) : undefined;
  const bare = { start: node.start, end: node.end, text: sourceOf(site, node.inner) };
  if (rescuedComments(site, node, node.inner) !== '') return without(site, node.inner.end, node.annotation);
  if (!isPattern(node)) return splice(site, [bare]);
  return standsAlone(node.inner)
    ? applyEdits(text, [keptApart(text, bare)])
    : without(site, node.inner.end, node.annotation);
}

export function removeAnnotation(site: Site, selection: Span): Rewrite[] {
  const title = 'Remove the annotation';
  const around = expressionsAround(site, selection);
  const parenthesised = smallestAround(
    [
      ...[...site.recording.patterns.keys()].filter((pattern) => pattern.kind === 'annotated'),
      ...around
        .filter((expr) => expr.kind === 'annotated')
        .filter(({ inner }) => selection.end >= inner.end || inner.kind === 'variable'),
    ],
    selection,
  );
  if (parenthesised) return [{ title, text: withoutParenthesised(site, parenthesised) }];

  const owners: (Binding | ExprOf<'fun'>)[] = [...bindingsOf(site), ...around.filter((expr) => expr.kind === 'fun')];
  return owners.flatMap((owner) => {
    const { annotation, parameters } = owner;
    const name = 'pattern' in owner ? owner.pattern : undefined;
    const from = (parameters.at(-1) ?? name)!.end;
    const isAtCursor =
      annotation && (encloses({ start: from, end: annotation.end }, selection) || (name && encloses(name, selection)));
    return isAtCursor ? { title, text: without(site, from, annotation) } : [];
  });
}
