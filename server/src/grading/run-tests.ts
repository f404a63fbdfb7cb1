/** Runs the tests of a checked document, and says why each one fails. */
import { isError, messageOf, type Diagnostic } from '../core/diagnostic';
import { Lines } from '../core/lines';
import type { Definition } from '../core/scope';
import type { Fault, SuiteCase } from '../core/testing';
import { shorten } from '../core/text';
import type { Work } from '../core/work';
import { contain } from '../document/containment';
import type { Document, Site } from '../document/document';
import type { Slot } from '../document/slot';
import { patiently } from '../document/surroundings';
import { diagnosticsOf, squiggleOf } from '../features/diagnostics';
import { answerOf } from '../features/outline';
import { nameOf } from '../project/paths';
import { pathOf } from '../project/project';
import { failed, passed, type TestMark } from './marks';
import { bringsNames, teachersItems, textOfSite, type Test } from './tests';

export interface TestResult {
  readonly mark: TestMark;
  /** The assertion that failed, or the item that runs the suite. */
  readonly site?: Site;
  /** As in `SuiteCase`. */
  readonly isWholeSuite?: boolean;
  readonly isGuess?: boolean;
}

const longestMessage = 4000;

export const errorsOf = ({ slot: { item, checked } }: Site): Diagnostic[] =>
  [...item.errors, ...checked!.diagnostics].filter(isError);

export function placeOf({ document, slot }: Site, diagnostic: Diagnostic): string {
  const { line } = new Lines(document.text).positionAt(squiggleOf(document, slot, diagnostic).start);
  const path = pathOf(document);
  return `Line ${line} of ${document.surroundings.testing?.submission?.path === path ? 'the submission' : nameOf(path)}`;
}

/** An item may be unusable with no error of its own, as it is below `open Nowhere`. Then that line is the cause. */
function causeOf({ document, slot: own }: Site): string | undefined {
  const isCause = (slot: Slot): boolean =>
    errorsOf({ document, slot }).length > 0 && (slot === own || bringsNames(slot));
  const slot = document.slots.slice(0, own.index + 1).findLast(isCause);
  if (!slot) return undefined;
  const [error] = errorsOf({ document, slot });
  return `${placeOf({ document, slot }, error)}: ${messageOf(error)}`;
}

function describeFault(document: Document, { reason, item, about }: Fault): string {
  const site = item && document.siteOf(item.scope.identity);
  const naming = site && errorsOf(site).find((one) => messageOf(one).includes(`\`${about}\``));
  const cause = about === undefined ? site && causeOf(site) : naming && messageOf(naming);
  return `Not run, because ${reason}.${cause ? `\n${cause}` : ''}`;
}

/** An error in the assertion itself mostly means that a definition has another type than the test expects. */
function describeError({ document, slot }: Site, error: Diagnostic): string {
  const isAboutTypes = error.code !== 'assertion' && error.code !== 'unbound';
  const used = isAboutTypes ? (slot.system.tester?.().typesUsedBy(document.contextOf(slot)) ?? []) : [];
  const types = used.map(({ start, end, type }) => `\`${slot.item.text.slice(start, end)}\` has the type \`${type}\`.`);
  return [messageOf(error), ...new Set(types)].join('\n');
}

/** None if it holds. */
function* complaintAbout(site: Site): Work<string | undefined> {
  const { document, slot } = site;
  if (slot.item.errors.length > 0) return messageOf(slot.item.errors[0]);
  const tester = slot.system.tester?.();
  const fault = tester && (yield* patiently(() => tester.faultOf(document.contextOf(slot))));
  if (fault) return describeFault(document, fault);
  const [error] = errorsOf(site);
  if (error) return describeError(site, error);
  yield* document.finishOne(slot);
  const failure = diagnosticsOf(document, slot).find(isError);
  if (failure) return messageOf(failure);
  const answer = answerOf(document, slot)?.text;
  if (answer === 'holds') return undefined;
  const [doubt] = diagnosticsOf(document, slot);
  return doubt ? messageOf(doubt) : `The assertion could not be decided${answer ? `: ${answer}` : ''}.`;
}

/** A limit that is reached, or a bug in Weft, costs only this work. */
function* contained<Result>({ log }: Document, work: Work<Result>, instead: (message: string) => Result): Work<Result> {
  try {
    return yield* work;
  } catch (thrown) {
    return instead(messageOf(contain(thrown, '', log)));
  }
}

/** It stops at the first assertion that fails. */
export function* runTest(test: Test): Work<TestResult> {
  for (const site of test.assertions) {
    const complaint = yield* contained(site.document, complaintAbout(site), (message) => message);
    if (complaint === undefined) continue;
    return { mark: failed(test, shorten(`${textOfSite(site, 200)}\n${complaint}`, longestMessage)), site };
  }
  return { mark: passed(test) };
}

/** Each case of an OUnit2 suite is a test of one point. */
export function* runSuites(document: Document): Work<TestResult[]> {
  const tester = document.system.tester?.();
  if (!tester) return [];
  const sites = [...teachersItems(document)].filter(({ slot }) => slot.system === document.system);
  const items: Definition[] = sites.map(({ document, slot }) => document.contextOf(slot));
  const broke = (message: string): SuiteCase[] => [
    { name: 'OUnit2 suite', runner: items.at(-1)!, outcome: 'failed', message, isWholeSuite: true, isGuess: true },
  ];
  const cases = yield* contained(
    document,
    patiently(() => tester.runSuites(items)),
    broke,
  );
  return cases.map((one) => ({
    mark: markOfCase(document, one),
    site: sites[items.indexOf(one.runner)],
    isWholeSuite: one.isWholeSuite,
    isGuess: one.isGuess,
  }));
}

function markOfCase(document: Document, { name, outcome, message, fault }: SuiteCase): TestMark {
  // A submission can call `skip_if` too, so a case that it skips still counts.
  const isGrading = document.surroundings.testing?.submission !== undefined;
  if (outcome === 'skipped')
    return isGrading ? failed({ name, outOf: 1 }, `Skipped: ${message}`) : passed({ name, outOf: 0 });
  if (outcome === 'passed') return passed({ name, outOf: 1 });
  const why = fault ? describeFault(document, fault) : message;
  return failed({ name, outOf: 1 }, shorten(why || 'The case failed.', longestMessage));
}
