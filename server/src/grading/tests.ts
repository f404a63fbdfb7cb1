/** Finds the tests of a file. */
import { shift, type Span } from '../core/span';
import { quote, shorten } from '../core/text';
import { codeStart } from '../core/trivia';
import type { Document, Site } from '../document/document';
import { includedBy } from '../document/inclusion';
import type { Slot } from '../document/slot';
import { headingOf } from '../document/test-heading';

export interface Test {
  readonly name: string;
  readonly outOf: number;
  /** Its `#test` line, or its one assertion if it has none. */
  readonly heading: Site;
  readonly assertions: Site[];
}

/** The items of a checked document and of the texts that it includes, but for a submission's. */
export function* teachersItems(document: Document): Generator<Site> {
  for (const slot of document.slots) {
    yield { document, slot };
    const included = includedBy(slot);
    if (included && !document.surroundings.testing?.submission?.holds(included.source)) yield* teachersItems(included);
  }
}

/** Where the item stands in its document, without the comments above it. */
export const spanOfSite = ({ slot: { item, start } }: Site): Span =>
  shift({ start: codeStart(item.text), end: item.text.length }, start);

export function textOfSite(site: Site, longest: number): string {
  const { start, end } = spanOfSite(site);
  return shorten(site.document.text.slice(start, Math.min(end, start + 10 * longest)).replace(/\s+/g, ' '), longest);
}

export const bringsNames = ({ item: { text } }: Slot): boolean =>
  /^(open|include|#use)\b/.test(text.slice(codeStart(text)));

/** A directive that cannot be read counts as one, so that a slip such as `#asert` gives no points away. */
function isAssertion({ slot: { item } }: Site): boolean {
  const start = codeStart(item.text);
  if (item.text[start] !== '#') return false;
  return item.errors.length > 0 || /^#(assert|derive|steps)/.test(item.text.slice(start, start + 10));
}

/** An assertion above the first `#test` is a test by itself, which has a point only if the file has no `#test`. */
export function testsOf(document: Document): Test[] {
  const loose: Site[] = [];
  const headed: Test[] = [];
  for (const site of teachersItems(document)) {
    const heading = headingOf(site.slot);
    if (heading) headed.push({ name: heading.name, outOf: heading.points, heading: site, assertions: [] });
    if (isAssertion(site)) (headed.at(-1)?.assertions ?? loose).push(site);
  }
  const outOf = headed.length > 0 ? 0 : 1;
  return [
    ...loose.map((site) => ({ name: textOfSite(site, 60), outOf, heading: site, assertions: [site] })),
    ...headed,
  ];
}

/** What is allowed, but is most likely a slip of the teacher's. */
export const doubtsAbout = (document: Document): string[] =>
  testsOf(document)
    .filter(({ assertions }) => assertions.length === 0)
    .map(({ name }) => `the test ${quote(name)} has no assertion, so it always passes.`);
