/** The requests that Weft adds to LSP, and its settings. Clients import only the types and constants here. */
import type { Location, Range, TextDocumentIdentifier } from 'vscode-languageserver';
import type { ReasoningOptions, ReasoningView } from '../core/reasoning';

export interface RangeParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly range: Range;
}

/** `weft/typeOfSelection`, with `RangeParams`; null if no expression encloses the range. */
export interface SelectionType {
  readonly range: Range;
  readonly type: string;
}

export type ReasoningParams = RangeParams & ReasoningOptions;

/** `weft/reasoning`, with `ReasoningParams`; null if there is nothing to explain there. */
export interface ReasoningResult {
  /** The text of the item. The `subject` and every `source` in the views are offsets in it. */
  readonly text: string;
  /** Where that text starts in the document, in UTF-16 units. */
  readonly offset: number;
  readonly subject: { readonly start: number; readonly end: number };
  /** Where the selection starts in the text. */
  readonly cursor?: number;
  readonly views: readonly ReasoningView[];
}

/** `weft/run`. It can be cancelled, and its output is cut at a limit. */
export interface RunParams {
  readonly textDocument: TextDocumentIdentifier;
  /** What the program reads from its standard input. */
  readonly input?: string;
  /**
   * Runs it in the console of this name, in place of whatever was there. The output then comes as `weft/output` and
   * not in the result, lines are asked for by `weft/readLine`, and the definitions stay for `weft/enter`.
   */
  readonly console?: string;
}

export interface RunResult {
  readonly output: string;
  /** False if the file has errors, or an item did not end normally. */
  readonly succeeded: boolean;
}

/**
 * A console is a toplevel in the server, under a name that the client chooses. These are the parameters of the
 * notification `weft/closeConsole`, and of the server's request `weft/readLine`, whose answer is a line without its
 * ending, or null for the end of the input.
 */
export interface ConsoleParams {
  readonly console: string;
}

/**
 * `weft/enter` checks and runs a text in a console, which it opens if need be. Cancelling keeps earlier definitions.
 * `weft/itemText`, with `RangeParams`, gives the text of the definition or query at the cursor.
 */
export interface EnterParams extends ConsoleParams {
  readonly text: string;
  /** Then a text that breaks off, or has several lines, is left to be continued until `;;` or an empty line. */
  readonly unlessUnfinished?: boolean;
}

export interface EnterResult {
  readonly outcome: 'succeeded' | 'failed' | 'unfinished';
}

/** The server's notification `weft/output`. All of a request's output is sent before its response. */
export interface OutputParams extends ConsoleParams {
  readonly parts: readonly OutputPart[];
}

export interface OutputPart {
  readonly stream: 'stdout' | 'stderr';
  readonly text: string;
  /** The place that the text names, in the document as it was when the run began. */
  readonly link?: Location;
}

/** `weft/tests` gives a `TestFile` for the open document if it has a `#test` or a suite; with no document, for every such file. */
export interface TestsParams {
  readonly textDocument?: TextDocumentIdentifier;
}

export interface TestFile {
  readonly uri: string;
  /** The cases of an OUnit2 suite are known only once it runs. */
  readonly tests: readonly ListedTest[];
}

export interface ListedTest {
  readonly name: string;
  readonly outOf: number;
  readonly location: Location;
}

/** `weft/runTests` gives a `TestOutcome` for each test, as `weft test` does; or null if the file cannot be read. */
export interface RunTestsParams {
  readonly textDocument: TextDocumentIdentifier;
  /** Indexes into `TestFile.tests`. Then no suite runs. */
  readonly only?: readonly number[];
}

export interface TestOutcome extends ListedTest {
  /** None for a case of a suite. */
  readonly index?: number;
  readonly points: number;
  /** Empty if it passed. */
  readonly message: string;
  /** The assertion that failed, which the first line of the message quotes. */
  readonly failedAt?: Location;
}

/**
 * `weft/libraryPage` gives the text of a document such as `weft-library:/List.mli` or `weft-library:/mismatch.md`, or null.
 * The server links to those in a browser, and for a client with `initializationOptions.fetchesPages`.
 */
export interface LibraryPageParams {
  readonly uri: string;
}

export const libraryScheme = 'weft-library';

/**
 * The command of the "Show the reasoning" code action; its argument is `RangeParams`. The server runs it by writing a
 * page and asking the client to show it. A client with `initializationOptions.reasoningPanel` gets `panelCommand`
 * instead, and runs that itself.
 */
export const traceCommand = 'weft.trace';
export const panelCommand = 'weft.showReasoning';

/** The command of the "Run the file" code action, with the same argument. It shows the output as a file. */
export const runCommand = 'weft.runFile';

/**
 * Shows the `.mli` of an `.ml` or the other way round, after offering to create it if need be, and answers with its `uri`.
 * Its argument is `{ textDocument }`.
 */
export const switchCommand = 'weft.showCounterpart';

/** Makes the edit of a code action, for a client that takes only commands. */
export const editCommand = 'weft.applyEdit';

/** The `weft` section of the configuration. It may also come as `initializationOptions.settings`. */
export interface Settings {
  readonly inlayHints: {
    readonly bindings: boolean;
    readonly parameters: boolean;
    readonly results: boolean;
    /** A longer type is shortened, with the whole in its tooltip. */
    readonly maxLength: number;
    /** A function with a lens has no hints on its first line if they would make it longer than this. */
    readonly maxLineLength: number;
  };
  /** Shows the signature above each function that is not local. */
  readonly codeLens: boolean;
  /** Hides hints and the results of queries. */
  readonly practiceMode: boolean;
  readonly format: { readonly width: number };
}

export const defaultSettings: Settings = {
  inlayHints: { bindings: true, parameters: true, results: true, maxLength: 40, maxLineLength: 80 },
  codeLens: true,
  practiceMode: false,
  format: { width: 80 },
};
