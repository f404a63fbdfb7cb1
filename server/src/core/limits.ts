/** The limits that all systems share. docs/limits.md lists them for users. */
export const limits = {
  /** Characters in a file. */
  fileSize: 16_000_000,
  /** Levels of real nesting. Chains (`;`, `::`, operators, `else if`, `let … in`) do not count. */
  nesting: 500,
  /** Nodes in the graph of one type. */
  typeSize: 250_000,
  /** Nodes of types that the inference of one item may visit. */
  inferenceSteps: 30_000_000,
  /** Members of one signature, with those of the modules in it. */
  signatureSize: 200_000,
  /** The same for a file: each item has so many for each of its characters, and draws what more it needs from a pool. */
  stepsPerCharacter: 200,
  pooledSteps: 40_000_000,
  /** Steps of the check for missing and unreachable cases, for one `match`. */
  matchSteps: 2_000_000,
  /** Steps of the search for all that a definition uses, as for `#assert_avoids`. */
  searchSteps: 2_000_000,
  /** Source files and folders that one search of a project visits. */
  projectFiles: 10_000,
  /** Characters of closed files that one search checks, and so keeps in memory. */
  searchedText: 8_000_000,
  /** Files that one `#use` includes, directly or not. */
  inclusions: 100,
  /** Warnings shown for a file. */
  warnings: 200,
  /** Failing items in a file that get a search for the cause; later ones keep the place where inference stopped. */
  refinedItems: 25,
} as const;

/** Thrown past a limit. The item gets a `too-large` diagnostic with this message, which must name the limit. */
export class TooLarge extends Error {}

export function tooDeep(): TooLarge {
  return new TooLarge(`This is nested more than ${limits.nesting} levels deep, which is Weft's limit for nesting.`);
}

/** The refusal that an exception amounts to, if any. Modules and types can nest far deeper than their text does. */
export function asTooLarge(thrown: unknown): TooLarge | undefined {
  if (thrown instanceof TooLarge) return thrown;
  return thrown instanceof Error && /call stack size|too much recursion/i.test(thrown.message) ? tooDeep() : undefined;
}

/** 1234567 as "1,234,567". `toLocaleString` would load locale data, which slows start-up. */
export const withCommas = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');
