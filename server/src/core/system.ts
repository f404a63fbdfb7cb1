import type { Diagnostic, Fix } from './diagnostic';
import type { Binder, Facts, LazyText, Namespace, Note, Role, Target } from './facts';
import type { Files } from './files';
import type { Reasoning, ReasoningRequest } from './reasoning';
import type { Definition, FileView, Scope } from './scope';
import type { Span } from './span';
import type { Tester } from './testing';
import type { Work } from './work';

/** One top-level phrase with the spaces, comments and `;;` before it. Items tile the file; the last may be blank. */
export interface Parsed<Syntax = unknown> {
  /** Offsets in the tree count from the item's start, so an edit above changes nothing in it. */
  readonly syntax: Syntax;
  /** At least 1, unless the text has ended. */
  readonly length: number;
  /** How many characters the parser looked at. Finding the end of the text counts as looking at one more. */
  readonly reach: number;
  readonly errors: readonly Diagnostic[];
  /** Items form a tree: those between one that opens a structure and one that closes it have the first as parent. */
  readonly nesting?: 'opens' | 'closes';
}

/** What an item stands in: an interface file holds a `signature`. */
export type Enclosure = 'file' | 'structure' | 'signature';

export interface Item<Syntax = unknown> {
  readonly text: string;
  readonly syntax: Syntax;
  /** The syntax errors. The document reports them; `check` need not. */
  readonly errors: readonly Diagnostic[];
  /** Whether it is the first in its structure, or in its file but for `#system`. */
  readonly first: boolean;
  /** As it was parsed. */
  readonly enclosure?: Enclosure;
}

/** What checking an item gives. It never changes. */
export interface Checked<Syntax = unknown, Export = unknown> {
  readonly exports: ReadonlyMap<string, Export>;
  readonly diagnostics: readonly Diagnostic[];
  readonly query?: Query;
  /** Set if nothing here holds a node of the tree, and the outline needs none, so that the tree may be dropped. */
  readonly isDetached?: boolean;
  /** Set if how the item is parsed depends on the names in scope. Everything after `check` takes this as the item. */
  readonly reread?: Item;
  /**
   * The item's top-level names. `length` bounds a module's signature: it is that of the item's text, or of the whole
   * structure that it closes, and 0 if no signature is wanted.
   */
  outline(file: FileView<Export>, length?: number): readonly OutlineEntry[];
  /** Asked for only when an editor needs them, so `weft check` does not pay for hover. */
  facts(scope: Scope<Syntax, Export>, file: FileView<Export>): Facts;
  /** Slow work that no other item waits for: answering a query, or searching for the cause of an error. */
  finish?(scope: Scope<Syntax, Export>): Work<Finished>;
  /** Diagnostics that depend on the items below. */
  lateDiagnostics?(file: FileView<Export>): readonly Diagnostic[];
}

export interface Finished {
  /** These replace the diagnostics of `Checked`. */
  readonly diagnostics: readonly Diagnostic[];
  /** For a query. */
  readonly answer?: Answer;
  /** If an error is blamed elsewhere than inference put it: the item with the types that the message speaks of. */
  readonly retold?: Pick<Checked, 'facts' | 'outline'>;
}

export interface Query extends Span {
  /** The `#name`. */
  readonly keyword: Span;
  /** If it is known without `finish`. A query that has an error needs none. */
  readonly answer?: Answer;
}

export interface Answer {
  /** One line of bounded length. */
  readonly text: string;
  readonly notes?: readonly Note[];
}

export interface OutlineEntry extends Span {
  readonly name: string;
  readonly role: Role | 'module-type' | 'rule';
  readonly selection: Span;
  /** A value's type or a type's kind, on one line. */
  readonly detail: string;
  /** The line that `weft check` prints, such as `val id : 'a -> 'a`; none for a child. */
  readonly signature?: string;
  readonly children?: () => readonly OutlineEntry[];
}

/** A declared name, with the span of its declaration. */
export interface WrittenName extends Span {
  readonly name: string;
  readonly role: Role | 'module-type';
  /** The module or type that it is part of. */
  readonly container: string | undefined;
}

export interface Token extends Span {
  readonly kind: 'keyword' | 'name' | 'number' | 'string' | 'comment' | 'operator' | 'punctuation';
  /** A string or comment that lacks its end, so a cursor just after it is still inside. */
  readonly open?: boolean;
}

export interface Completion {
  readonly label: string;
  readonly role: Role | 'keyword' | 'snippet';
  /** Lower comes first: 0 fits the expected type, 1 fits once applied, 2 is any other name, 3 a keyword. */
  readonly rank: number;
  readonly type?: LazyText;
  readonly description?: () => string | undefined;
  /** What it names. A doc comment there goes before the description. */
  readonly target?: Target;
  /** What to insert in place of the label. */
  readonly text?: string;
  /** The same in the snippet syntax of LSP. */
  readonly snippet?: string;
  /** What it replaces, if that is more than the word typed so far. The system has then matched it with that text. */
  readonly replaces?: Span;
}

export interface Refactoring extends Fix {
  readonly kind: 'rewrite' | 'extract' | 'inline';
}

export interface LibraryPage {
  readonly module: string;
  /** The module's signatures and descriptions, as an interface file. */
  readonly text: string;
  /** Where each name stands in the text, by `keyOf`. */
  readonly places: ReadonlyMap<string, Span>;
}

export interface Terminal {
  /** The name of the file that is run; none in the REPL. */
  readonly file?: string;
  write(stream: 'stdout' | 'stderr', text: string): void;
  /** The next line without its ending, or none at the end of the input. */
  readLine(): string | undefined;
  /** For a terminal that cannot block. Ask before each `readLine`; while it is false, flush the output, yield, and ask again. */
  isReady?(): boolean;
  /** For a terminal that is not limited to text. A running program uses these two in place of `write` and `readLine`. */
  writeBytes?(stream: 'stdout' | 'stderr', bytes: Uint8Array): void;
  /** Some more of the input, with one byte in each character, or none at its end. */
  readBytes?(): string | undefined;
  /** Called when a program in a toplevel calls `exit`. */
  exit?(status: number): void;
}

/** What `weft exec` gives a program. */
export interface Invocation {
  readonly terminal: Terminal;
  /** `Sys.argv` after the program's own name. */
  readonly arguments: readonly string[];
  readonly files: Files;
}

/** Runs checked items one after another, as a toplevel does. */
export interface Session<Syntax = unknown, Export = unknown> {
  /** Prints the results of an item that is no query. False if it did not end normally. Abandoning it keeps the earlier items. */
  run(definition: Definition<Syntax, Export>): Work<boolean>;
  /** A query is answered apart from the session, but the items below must find what it changed. */
  repeatEffects?(query: Definition<Syntax, Export>): Work<void>;
  /** For `#trace f` and `#untrace f`, given the item `f`: starts or stops printing its calls, and says so. */
  trace?(expression: Definition<Syntax, Export>, on: boolean): Work<void>;
  untraceAll?(): void;
  /** After the last item: calls the functions given to `at_exit`, for example. */
  close?(): Work<void>;
}

/** An item as the editor features see it. */
export interface ItemContext<Syntax = unknown, Export = unknown> extends Definition<Syntax, Export> {
  readonly file: FileView<Export>;
  facts(): Facts;
  /** The text after the item on its last line, with the line's ending. Edits that add lines need it. */
  restOfLine(): string;
}

export interface FormatOptions {
  readonly width: number;
  readonly indent: number;
  /** How many structures the item stands in. An `end` stands outside its own. */
  readonly depth?: number;
}

/** A language and its typing rules. Every method answers for broken input too, and gives the same answer twice. */
export interface System<Syntax = unknown, Export = unknown> {
  /** What follows `#system`. */
  readonly name: string;
  readonly description: string;
  /** For completion, `#queries` included. */
  readonly keywords: readonly string[];
  /** The syntax of a closing item with no text, which stands in for a missing `end` and for the end of the file. */
  readonly ending?: Syntax;

  /** Reads the item at `start`, and never looks before it. */
  parseItem(text: string, start: number, first: boolean, enclosure?: Enclosure): Parsed<Syntax>;
  tokens(item: Item<Syntax>): readonly Token[];
  /** Must be quick. It may throw `TooLarge`. With `errorsOnly`, nobody will see the item's warnings. */
  check(item: Item<Syntax>, scope: Scope<Syntax, Export>, errorsOnly?: boolean): Checked<Syntax, Export>;
  /** Whether a user of one export, or of these parts of it, need not be checked again for the other. */
  sameExport(a: Export, b: Export, parts?: ReadonlySet<string>): boolean;
  /** False if no item in the text, other than a closing one, can link a name that it does not mention: see `Facts.links`. */
  mayLink?(text: string): boolean;
  /** The names that it declares, as far as its syntax tells. */
  namesIn?(item: Item<Syntax>): readonly WrittenName[];
  /** Why the binder cannot have this name, if it cannot. Capture is checked by the rename feature. */
  refuseName(binder: Binder, newName: string): string | undefined;

  /** The item's whole text laid out anew, from its leading blank lines to its last token; none to leave it. */
  format?(item: Item<Syntax>, options: FormatOptions): string | undefined;
  /** For a token that starts a line and continues a construct, such as `else`: the token that it lines up with. */
  partnerOf?(item: Item<Syntax>, offset: number): number | undefined;
  /**
   * The names that may replace `word`, of which `prefix` has been typed. Where nothing has, the item holds a
   * stand-in name there. Without an answer, completion offers the visible binders and the keywords.
   */
  complete?(context: ItemContext<Syntax, Export>, word: Span, prefix: string): Iterable<Completion> | undefined;
  /** Fixes that take a search, best first, after the diagnostic's own. Those for a warning are not tried again. */
  fixes?(context: ItemContext<Syntax, Export>, diagnostic: Diagnostic): Work<readonly Fix[]>;
  /** The system has tried each: it adds no error, and keeps the item's types unless it writes what was missing. */
  refactorings?(context: ItemContext<Syntax, Export>, selection: Span): readonly Refactoring[];
  /** For the selected expression; if the selection is empty, for the whole definition or query. */
  reason?(context: ItemContext<Syntax, Export>, request: ReasoningRequest): Work<Reasoning | undefined>;
  /** The text of the file's inferred interface, given the item that closes the file. */
  interfaceOf?(ending: Checked<Syntax, Export>, file: FileView<Export>): string;
  /** For a toplevel's `#show`: the declaration of each thing that has this name, which may be a path. */
  show?(name: string, scope: Scope<Syntax, Export>, file: FileView<Export>): readonly string[];
  startSession?(terminal: Terminal): Session<Syntax, Export>;
  /** Runs files that have no errors, each given by the item that closes it. Gives the exit status. */
  execute?(endings: readonly Definition<Syntax, Export>[], invocation: Invocation): Work<number>;
  tester?(): Tester<Syntax, Export>;
  library?(module: string): LibraryPage | undefined;
  /** The one-line description of a library name. */
  describe?(module: string, namespace: Namespace, name: string): string | undefined;
}
