import type { Location, ServerCapabilities } from 'vscode-languageserver';
import { loneFile } from '../../core/symbol';
import { defaultTestLimits } from '../../core/testing';
import type { Work } from '../../core/work';
import { Document, type Site } from '../../document/document';
import { headingOf } from '../../document/test-heading';
import { whenReady } from '../../document/surroundings';
import { runSuites, runTest } from '../../grading/run-tests';
import { spanOfSite, testsOf } from '../../grading/tests';
import { Unreadable } from '../../project/disk';
import { folderOf } from '../../project/paths';
import { pathOf, projectOf, type Project } from '../../project/project';
import { allSources } from '../../project/search';
import { systems } from '../../systems/registry';
import type { RunTestsParams, TestFile, TestOutcome, TestsParams } from '../protocol';
import { ensureNotCancelled, inSlices } from '../slices';
import { pathOfUri, uriOfPath } from '../uris';
import type { Workspace } from '../workspace';

const mayHaveTests = (text: string): boolean => /#test\b|#use\b|\brun_test_tt_main\b/.test(text);

function* loaded(project: Project, path: string | undefined): Work<Document | undefined> {
  const document = path === undefined ? undefined : yield* project.load(path);
  return document instanceof Unreadable ? undefined : document;
}

/** Listing and running tests, for a test explorer. A file need not be open. */
export function serveTests(workspace: Workspace): ServerCapabilities {
  const { connection, host, log } = workspace;

  /** `uri` is that of `root`, which may be no file. */
  function locationOf(uri: string, root: Document, site: Site): Location {
    const { document } = site;
    const location = workspace.locationIn({ path: pathOf(document), text: document.text }, spanOfSite(site));
    return document === root ? { ...location, uri } : location;
  }

  function* listed(uri: string, document: Document | undefined): Work<TestFile[]> {
    if (!document || !mayHaveTests(document.text)) return [];
    yield* document.check();
    const tests = testsOf(document);
    const hasSuite = /\brun_test_tt_main\b/.test(document.text);
    if (!hasSuite && !tests.some(({ heading }) => headingOf(heading.slot))) return [];
    const entries = tests.map(({ name, outOf, heading }) => ({
      name,
      outOf,
      location: locationOf(uri, document, heading),
    }));
    return [{ uri, tests: entries }];
  }

  function* listedEverywhere(): Work<TestFile[]> {
    const { project } = workspace;
    const files: TestFile[] = [];
    for (const path of yield* allSources(project)) {
      const text = yield* whenReady(() => project.disk.read(path, folderOf(path)));
      if (text instanceof Unreadable || !mayHaveTests(text)) continue;
      files.push(...(yield* listed(workspace.openAt(path)?.uri ?? uriOfPath(path), yield* loaded(project, path))));
    }
    return files;
  }

  /** They run on a copy, of the other files too, so that the user can go on typing. */
  function* outcomes(params: RunTestsParams): Work<TestOutcome[] | null> {
    const open = workspace.documentOf(params);
    const { uri } = params.textDocument;
    const testing = { limits: defaultTestLimits };
    const document =
      open && !projectOf(open.document)
        ? new Document(open.document.text, systems, log, { source: loneFile, testing })
        : yield* loaded(workspace.project.snapshot({ testing, isReadOnce: true }), pathOfUri(uri));
    if (!document) return null;
    yield* document.check();
    const found: TestOutcome[] = [];
    const only = Array.isArray(params.only) ? params.only : undefined;
    for (const [index, test] of testsOf(document).entries()) {
      if (only && !only.includes(index)) continue;
      const { mark, site } = yield* runTest(test);
      const failedAt = site && locationOf(uri, document, site);
      found.push({ ...mark, index, location: locationOf(uri, document, test.heading), failedAt });
    }
    for (const { mark, site } of only ? [] : yield* runSuites(document))
      found.push({ ...mark, location: locationOf(uri, document, site!) });
    return found;
  }

  connection.onRequest(
    'weft/tests',
    workspace.request((params: TestsParams | undefined, token): Promise<TestFile[]> | TestFile[] => {
      const textDocument = params?.textDocument;
      if (!textDocument) return workspace.across(listedEverywhere(), token);
      const open = workspace.documentOf({ textDocument });
      return open ? open.run(listed(open.uri, open.document), token) : [];
    }),
  );

  connection.onRequest(
    'weft/runTests',
    workspace.request((params: RunTestsParams, token) =>
      inSlices(outcomes(params), host, () => ensureNotCancelled(token)),
    ),
  );

  return {};
}
