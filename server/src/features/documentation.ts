/**
 * Which doc comments describe a name. As in OCaml, a comment belongs to the declarations that it touches, with no blank
 * line between, and one after a constructor or a field belongs to that alone.
 */
import type { Declared } from '../core/facts';
import { sameSymbol } from '../core/symbol';
import { commentEnd, docText, isBlank } from '../core/trivia';
import type { Site } from '../document/document';
import { isWithin } from '../document/structure';
import { binderOf, type Bound } from './navigation';
import { structureEnds } from './structure';

/** The blanks and comments between two tokens. */
interface Gap {
  readonly end: number;
  /** With the text between each and the doc comment or token before it, other comments aside. */
  readonly docs: readonly { readonly text: string; readonly lead: string }[];
  /** The same before the next token. */
  readonly rest: string;
}

/** It tells odoc to leave out what follows, and describes nothing. */
const stopComment = '(**/**)';

function gapAt(text: string, start: number): Gap {
  const docs = [];
  let [at, lead] = [start, ''];
  for (;;) {
    while (isBlank(text.charCodeAt(at))) lead += text[at++];
    if (!text.startsWith('(*', at)) return { end: at, docs, rest: lead };
    const { end } = commentEnd(text, at, text.length);
    const doc = text.startsWith(stopComment, at) ? undefined : docText(text.slice(at, end));
    if (doc !== undefined) docs.push({ text: doc, lead });
    [at, lead] = [end, doc === undefined ? `${lead}.` : ''];
  }
}

const hasBlankLine = (blanks: string): boolean => /\n\s*\n|\r[ \t]*\r/.test(blanks);

const touchesBoth = ({ docs, rest }: Gap): boolean =>
  docs.length === 1 && !hasBlankLine(docs[0].lead) && !hasBlankLine(rest);

const trailsCode = ({ docs }: Gap): boolean => !/[\r\n]/.test(docs[0].lead);

/** A comment that `isShared` also touches another declaration. */
interface Found {
  readonly text: string;
  readonly isShared: boolean;
}

const declarationsIn = ({ document, slot }: Site): readonly Declared[] => document.factsOf(slot).declarations ?? [];

function commentBefore(site: Site, { start }: Declared): Found | undefined {
  const { document, slot } = site;
  const previous = slot.system.tokens(slot.item).findLast(({ kind, end }) => kind !== 'comment' && end <= start);
  const gap = gapAt(document.text, slot.start + (previous?.end ?? 0));
  if (gap.docs.length === 0 || hasBlankLine(gap.rest)) return undefined;
  const { text } = gap.docs.at(-1)!;
  const home = previous ? slot : document.slots[slot.index - 1];
  if (!home || home.nesting === 'opens' || !touchesBoth(gap)) return { text, isShared: false };

  const end = previous?.end ?? home.item.text.length;
  const touched = declarationsIn({ document, slot: home }).filter((own) => own.end === end && own.sort !== 'local');
  if (touched.length === 0 && !(home.closes && !previous)) return { text, isShared: false };
  return trailsCode(gap) || touched.some(({ sort }) => sort !== 'phrase') ? undefined : { text, isShared: true };
}

const nextDeclaration = /(?:let|and|type|val|module|exception|external)\b/y;

function commentAfter(site: Site, { end, sort }: Declared): Found | undefined {
  const { document, slot } = site;
  let gap = gapAt(document.text, (slot.nesting === 'opens' && structureEnds(document).get(slot)) || slot.start + end);
  if (sort === 'part' && gap.docs.length === 0 && /^;[^;]/.test(document.text.slice(gap.end, gap.end + 2)))
    gap = gapAt(document.text, gap.end + 1);
  // The first comment after a variant is its last constructor's.
  const isAfterPart = sort === 'phrase' && declarationsIn(site).some((own) => own.sort === 'part' && own.end === end);
  if (isAfterPart && !hasBlankLine(gap.docs.at(0)?.lead ?? '')) gap = { ...gap, docs: gap.docs.slice(1) };
  if (gap.docs.length === 0 || hasBlankLine(gap.docs[0].lead)) return undefined;
  nextDeclaration.lastIndex = gap.end;
  const isShared = sort === 'phrase' && touchesBoth(gap) && !trailsCode(gap) && nextDeclaration.test(document.text);
  return { text: gap.docs[0].text, isShared };
}

/** A quick test, which spares most items the making of their facts. */
export const mayBeDocumented = ({ document, slot }: Site): boolean =>
  slot.nesting !== undefined ||
  document.slots.slice(slot.index, slot.index + 2).some(({ item }) => item.text.includes('(**'));

/** The first doc comment of a file is about its module, unless it touches a declaration. */
function commentOnFile(text: string): string | undefined {
  const { docs, rest, end } = gapAt(text, 0);
  return docs.length > 1 || hasBlankLine(rest) || end === text.length ? docs.at(0)?.text : undefined;
}

/** What the signatures of the structures around a definition, and its file's interface, say of it. */
export function documentationInSignatures({ document, slot, binder: { symbol } }: Bound): string | undefined {
  if (!symbol) return undefined;
  const linking = document.slots.filter(
    (other) => other === slot || (other.closes && other.index > slot.index && isWithin(slot.home, other.inside)),
  );
  for (const [asked, supplied] of linking.flatMap((one) => document.factsOf(one).links ?? [])) {
    const declared = sameSymbol(supplied, symbol) ? binderOf(document, asked) : undefined;
    const found = declared && documentationOf(declared);
    if (found) return found;
  }
  return undefined;
}

/** A name that has a comment of its own goes without those that it shares. */
export function documentationOf(bound: Bound): string | undefined {
  const { binder } = bound;
  if (bound.isFile) return commentOnFile(bound.document.text);
  const declared = declarationsIn(bound).find(({ name }) => name.start === binder.start);
  if (!declared) return binder.doc;
  const found = [
    declared.sort === 'part' ? undefined : commentBefore(bound, declared),
    declared.sort === 'local' ? undefined : commentAfter(bound, declared),
  ].filter((one) => one !== undefined);
  const own = found.filter(({ isShared }) => !isShared);
  return (own.length > 0 ? own : found).map(({ text }) => text).join('\n\n') || undefined;
}
