/** Something missing from an `if`, a `let` or a pattern. */
import type { Pattern } from '../../../../language/syntax/tree';
import { descendants, subpatterns } from '../../../../language/syntax/walk';
import type { Analysis } from '../../analysis/analysis';
import type { Site } from '../sites';
import { insert, isBracketed, parenthesise, replace, type Place, type Repair } from './repair';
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
  yield { kind: 'else', title: `Add \`else ${value}\``, edits: withElse(site, value), why: noElse };
}

/** Adds `rec` to the nearest `let` around the site that defines the name and lacks it. */
export function addRec({ item }: Analysis, use: Site, name: string): Repair | undefined {
  for (let site: Site | undefined = use; site; site = site.parent) {
    const group = site.parent?.node ?? item.syntax.phrase;
    if (!site.binding || (group.kind !== 'let' && group.kind !== 'definition') || group.recursive) continue;
    const named = group.bindings.find(({ pattern }) => pattern.kind === 'bind' && pattern.name.name === name);
    if (!named || (named.parameters.length === 0 && !['fun', 'function'].includes(named.body.kind))) continue;
    const why = `\`${name}\` cannot call itself, because its \`let\` has no \`rec\`.`;
    return { kind: 'rec', title: 'Add `rec`', edits: [insert(group.bindings[0].start, 'rec ')], why };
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

/** `[h :: t]` and `[a, b]` as patterns. */
export function* wrongListPattern(place: Place): Iterable<Repair> {
  const { node } = place;
  if (node.kind !== 'match' && node.kind !== 'function') return;
  const patterns = descendants<Pattern>(
    node.cases.map(({ pattern }) => pattern),
    subpatterns,
  );
  for (const pattern of patterns) {
    const only = pattern.kind === 'list' && pattern.elements.length === 1 ? pattern.elements[0] : undefined;
    const change = (text: string, why: string): Repair => ({
      kind: 'pattern',
      title: `Change the pattern to \`${text}\``,
      edits: [replace(pattern, text)],
      why,
    });
    if (only?.kind === 'cons') {
      const isWhole = node.cases.some((one) => one.pattern === pattern);
      const why = `The pattern ${place.quote(pattern)} matches a list with one list in it: \`::\` needs no brackets.`;
      yield change(isWhole ? place.text(only) : `(${place.text(only)})`, why);
    } else if (only?.kind === 'tuple') {
      const why = `The pattern ${place.quote(pattern)} matches a list with one tuple in it: elements are separated by \`;\`.`;
      yield change(`[${only.elements.map((element) => place.text(element)).join('; ')}]`, why);
    }
  }
}
