/** Something missing from an `if`, a `let` or a pattern. */
import type { Pattern } from '../../../../language/syntax/tree';
import { descendants, subpatterns } from '../../../../language/syntax/walk';
import type { Analysis } from '../../analysis/analysis';
import { insert, parenthesise, replace } from '../edits';
import { mayFit, shapeOf } from '../shapes';
import type { Site } from '../sites';
import { isBracketed, type Place, type Repair } from './repair';
import { neutralOf } from './values';

/** The edits that give an `if` an `else`. */
export function withElse({ children: [, consequent] }: Site, value: string): Repair['edits'] {
  const wouldTakeIt = !isBracketed(consequent) && ['if', 'let', 'match', 'fun', 'try'].includes(consequent.node.kind);
  return [...(wouldTakeIt ? parenthesise(consequent.node) : []), insert(consequent.outer.end, ` else ${value}`)];
}

export const lacksElse = ({ node }: Site): boolean => node.kind === 'if' && !node.alternative;

export const noElse = 'This `if` has no `else`, so it has no value to give when its condition is false.';

export function* missingElse(place: Place): Iterable<Repair> {
  const { site } = place;
  const value = lacksElse(site) && neutralOf(place.typeOf(site.children[1]));
  if (!value || value === '()') return;
  yield { kind: 'else', title: `Add \`else ${value}\``, edits: withElse(site, value), why: noElse, isSure: true };
}

/** Adds `rec` to the nearest `let` around the site that defines the name and lacks it. */
export function addRec({ item }: Analysis, use: Site, name: string): Repair | undefined {
  for (let site: Site | undefined = use; site; site = site.parent) {
    const group = site.parent?.node ?? item.syntax.phrase;
    if (!site.binding || (group.kind !== 'let' && group.kind !== 'definition') || group.recursive) continue;
    const named = group.bindings.find(({ pattern }) => pattern.kind === 'bind' && pattern.name.name === name);
    if (!named || (named.parameters.length === 0 && !['fun', 'function'].includes(named.body.kind))) continue;
    const why = `\`${name}\` cannot call itself, because its \`let\` has no \`rec\`.`;
    return { kind: 'rec', title: 'Add `rec`', edits: [insert(group.bindings[0].start, 'rec ')], why, isSure: true };
  }
  return undefined;
}

/** Without `rec`, the name means an earlier definition. */
export function* missingRec({ node, site, analysis }: Place): Iterable<Repair> {
  const callee = site.children.at(0)?.node;
  if (node.kind !== 'apply' || callee?.kind !== 'variable' || callee.path.module) return;
  const repair = addRec(analysis, site, callee.path.name);
  if (repair) yield repair;
}

/** `[h :: t]`, `[h; t]`, `[a, b]` and `a, b :: t` as patterns. */
export function* wrongListPattern(place: Place): Iterable<Repair> {
  const { node } = place;
  if (node.kind !== 'match' && node.kind !== 'function') return;
  const patterns = descendants<Pattern>(
    node.cases.map(({ pattern }) => pattern),
    subpatterns,
  );
  const hasCons = patterns.some(({ kind }) => kind === 'cons');
  for (const pattern of patterns) {
    const only = pattern.kind === 'list' && pattern.elements.length === 1 ? pattern.elements[0] : undefined;
    const change = (text: string, why: string): Repair => ({
      kind: 'pattern',
      title: `Change the pattern to \`${text}\``,
      edits: [replace(pattern, text)],
      why,
      isSure: true,
    });
    const last = pattern.kind === 'tuple' ? pattern.elements.at(-1) : undefined;
    const isWhole = node.cases.some((one) => one.pattern === pattern);
    if (only?.kind === 'cons') {
      const why = `The pattern ${place.quote(pattern)} matches a list with one list in it: \`::\` needs no brackets.`;
      yield change(isWhole ? place.text(only) : `(${place.text(only)})`, why);
    } else if (
      pattern.kind === 'list' &&
      pattern.elements.length === 2 &&
      isWhole &&
      !hasCons &&
      pattern.elements.every(({ kind }) => kind === 'bind')
    ) {
      const why = `The pattern ${place.quote(pattern)} matches a list of just two elements: the first and the rest are matched with \`::\`.`;
      yield change(pattern.elements.map((element) => place.text(element)).join(' :: '), why);
    } else if (isWhole && pattern.kind === 'tuple' && last?.kind === 'cons') {
      const first = place.text({ start: pattern.start, end: last.heads[0].end });
      const why = `\`::\` binds tighter than \`,\`, so the pattern ${place.quote(pattern)} matches a tuple and not a list.`;
      yield {
        ...change(`(${first})${place.text({ start: last.heads[0].end, end: pattern.end })}`, why),
        isSure: false,
      };
    } else if (only?.kind === 'tuple') {
      const why = `The pattern ${place.quote(pattern)} matches a list with one tuple in it: elements are separated by \`;\`.`;
      yield change(`[${only.elements.map((element) => place.text(element)).join('; ')}]`, why);
    }
  }
}

/** `let` for `let*`, and the reverse. */
export function* wrongLet(place: Place): Iterable<Repair> {
  const { site, node } = place;
  const owner = site.parent?.node;
  if (owner?.kind === 'let-operator' && owner.bindings.length === 1 && site.index === 0 && place.found) {
    const operator = place.quote(owner.operators[0]);
    const why = `${operator} unpacks a value, and ${place.quote(node)} is not packed: a plain \`let\` names it.`;
    yield {
      kind: 'operator',
      title: `Change ${operator} to \`let\``,
      edits: [replace(owner.operators[0], 'let')],
      why,
    };
  }
  if (owner?.kind !== 'let' || owner.recursive || site.role !== 'bound' || owner.bindings.length > 1) return;
  for (const operator of ['let*', 'let+']) {
    if (!place.analysis.inference.checker.scope.lookup(operator)) continue;
    const why = `A plain \`let\` names all of ${place.quote(node)}: \`${operator}\` gives what is inside it.`;
    const edits = [replace({ start: owner.start, end: owner.start + 'let'.length }, operator)];
    yield { kind: 'operator', title: `Change \`let\` to \`${operator}\``, edits, why };
  }
}

/** `let f x : t = …` for `let f (x : t) = …`. */
export function* annotationOfParameter(place: Place): Iterable<Repair> {
  const { annotation, parameters = [] } = place.site.binding ?? {};
  const last = parameters.at(-1);
  if (!annotation || last?.kind !== 'bind' || !place.found) return;
  const type = place.analysis.recording.patterns.get(last);
  if (shapeOf(type) === 'variable' || !mayFit(type, place.wanted)) return;
  const why = `${place.quote(annotation)} here is the type of the result: a parameter's type goes in parentheses with it.`;
  const title = `Make ${place.quote(annotation)} the type of ${place.quote(last)}`;
  yield { kind: 'annotation', title, edits: parenthesise(last, annotation), why };
}
