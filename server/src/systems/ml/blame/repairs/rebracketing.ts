/** The same words in the same order, with whatever parentheses their types allow. */
import { groupsRight, precedence } from '../../../../language/syntax/tokens';
import type { Expr } from '../../../../language/syntax/tree';
import type { Type } from '../../../../language/types/type';
import { declaredType } from '../../analysis/declared-type';
import { mayFit, partsOf, shapeOf } from '../shapes';
import type { Site } from '../sites';
import { application, atom, changeTo, rewrite, tightnessOf, type Place, type Repair } from './repair';

/** One way to read a run of words. Its type is unknown if there is none. */
interface Parse {
  readonly text: string;
  readonly tightness: number;
  readonly type: Type | undefined;
}

interface Word extends Parse {
  readonly role: 'operator' | 'function' | 'value';
}

const mostWords = 11;
const mostParses = 10;
const longestText = 100;

const isLoose = ({ kind }: Expr): boolean => ['apply', 'infix', 'cons', 'tuple'].includes(kind);

function wordsOf(place: Place, site: Site): Word[] {
  const { node, children } = site;
  if (!isLoose(node)) {
    const type = node.kind === 'variable' ? declaredType(place.analysis, node) : place.typeOf(site);
    const role = shapeOf(type) === 'arrow' || (!type && site.role === 'callee') ? 'function' : 'value';
    return [{ text: place.code(site, atom), tightness: atom, type, role }];
  }
  const parts = children.map((child) => wordsOf(place, child));
  if (node.kind === 'apply') return parts.flat();
  const operator: Word = {
    text: 'operator' in node ? place.text(node.operator) : ',',
    tightness: tightnessOf(node),
    type: node.kind === 'infix' ? declaredType(place.analysis, node.operator) : undefined,
    role: 'operator',
  };
  return parts.flatMap((part, index) => (index > 0 ? [operator, ...part] : part));
}

const asTightAs = ({ text, tightness }: Parse, needed: number): string => (tightness < needed ? `(${text})` : text);

const accepts = (callee: Type | undefined, { type }: Parse): boolean =>
  shapeOf(callee) === 'arrow' ? mayFit(partsOf(callee)[0], type) : ['none', 'variable'].includes(shapeOf(callee));

const resultOf = (callee: Type | undefined): Type | undefined => partsOf(callee).at(1);

function applied(callee: Parse, argument: Parse): Parse[] {
  const text = `${callee.text} ${asTightAs(argument, atom)}`;
  return accepts(callee.type, argument) ? [{ text, tightness: application, type: resultOf(callee.type) }] : [];
}

function joined(left: Parse, { text, tightness, type }: Word, right: Parse): Parse[] {
  if (!accepts(type, left) || !accepts(resultOf(type), right)) return [];
  if (text === '::' && !['none', 'variable', 'list'].includes(shapeOf(right.type))) return [];
  const toRight = Number(groupsRight(tightness) || tightness === precedence.comma);
  const [before, after] = [asTightAs(left, tightness + toRight), asTightAs(right, tightness + 1 - toRight)];
  return [{ text: `${before}${text === ',' ? '' : ' '}${text} ${after}`, tightness, type: resultOf(resultOf(type)) }];
}

/** A chart parser: the parses of each run of words are made from those of the shorter runs. */
function parsesOf(words: readonly Word[]): Parse[] {
  const chart = words.map((word): Parse[][] => [[], word.role === 'operator' ? [] : [word]]);
  for (let length = 2; length <= words.length; length++) {
    for (let from = 0; from + length <= words.length; from++) {
      const parses: Parse[] = [];
      for (let taken = 1; taken < length; taken++) {
        const next = words[from + taken];
        for (const left of chart[from][taken]) {
          if (next.role === 'operator')
            parses.push(
              ...(chart[from + taken + 1]?.[length - taken - 1] ?? []).flatMap((one) => joined(left, next, one)),
            );
          else if (words[from].role === 'function' && left.tightness >= application)
            parses.push(...chart[from + taken][length - taken].flatMap((one) => applied(left, one)));
        }
      }
      chart[from][length] = parses.sort((a, b) => a.text.length - b.text.length).slice(0, 2 * mostParses);
    }
  }
  return chart[0][words.length];
}

export function* otherParentheses(place: Place): Iterable<Repair> {
  const fits = (site: Site | undefined): boolean =>
    site !== undefined &&
    isLoose(site.node) &&
    site.node.end - site.node.start <= longestText &&
    wordsOf(place, site).length <= mostWords;
  const { site } = place;
  if (!fits(site) || fits(site.parent)) return;
  // To make a tuple of a call only parks its parts where nothing asks for their types.
  const parses = parsesOf(wordsOf(place, site)).filter(
    ({ type, tightness }) =>
      mayFit(type, place.holeAt(site)) && (tightness !== precedence.comma || shapeOf(place.holeAt(site)) === 'tuple'),
  );
  for (const { text, tightness } of parses.slice(0, mostParses)) {
    const title = changeTo(text, 'Move the parentheses');
    yield { kind: 'rebracket', title, edits: [rewrite(site, text, tightness)] };
  }
}
