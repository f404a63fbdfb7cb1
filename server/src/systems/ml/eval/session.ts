/** Runs items one after another, and prints what OCaml's toplevel prints. */
import { keyOf } from '../../../core/facts';
import type { Session } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { Expr, ItemSyntax, PhraseOf } from '../../../language/syntax/tree';
import { evaluatedTerm } from '../../../language/syntax/walk';
import { exn } from '../../../language/types/predefined';
import { encodeUtf8 } from '../../../language/values/bytes';
import type { MlDefinition } from '../item/checked-item';
import { elaborate } from '../item/elaborate';
import type { MlExport } from '../names/exports';
import { barePattern } from './compile/patterns';
import type { Budgets } from './machine/machine';
import { isWritingQuery } from './needs';
import { Echo, WeakNumbers } from './print/echo';
import { Program, settlementsAt, type Result } from './program';
import { queryBudgets } from './query';
import type { Host } from './runtime';
import { isStdlibException } from './values/exceptions';
import type { Block, Closure } from './values/value';

export const sessionBudgets: Budgets = { steps: Infinity, bytes: 768_000_000, stackSlots: 16_000_000 };

/** The toplevel treats `let _ = e` as `e`. */
function discarded({ recursive, bindings: [first, second] }: PhraseOf<'definition'>): Expr | undefined {
  return !recursive && !second && barePattern(first.pattern).kind === 'wildcard' ? first.body : undefined;
}

class Toplevel implements Session<ItemSyntax, MlExport> {
  private readonly program: Program;
  private readonly weakNumbers = new WeakNumbers();
  private hasExited = false;
  private isInQuery = false;

  constructor(private readonly terminal: Host) {
    const host: Host = {
      file: terminal.file,
      write: (stream, text) => void (this.isInQuery || terminal.write(stream, text)),
      readLine: () => (this.isInQuery ? undefined : terminal.readLine()),
    };
    this.program = new Program(host, sessionBudgets);
  }

  *run(definition: MlDefinition): Work<boolean> {
    this.leaveQuery();
    if (this.hasExited) return true;
    const echo = new Echo(
      this.program.formatter,
      this.weakNumbers,
      settlementsAt(definition),
      hiddenTypesIn(definition.scope),
    );
    const result = yield* this.runPhrase(definition, echo);
    const endedNormally = !result || this.report(result, definition, echo);
    this.program.flushAll();
    if (result?.kind === 'exit') this.terminal.exit?.(result.status);
    return endedNormally;
  }

  /** Calls what the program has given to `at_exit`. */
  *close(): Work<void> {
    this.leaveQuery();
    yield* this.program.run(this.program.library.value('Stdlib', 'do_at_exit') as Closure);
    this.program.flushAll();
  }

  /** As a query, it has a budget, reads no input and prints nothing. */
  *repeatEffects(query: MlDefinition): Work<void> {
    this.leaveQuery();
    if (this.hasExited || !(yield* isWritingQuery(query))) return;
    const { machine } = this.program;
    machine.budgets = { ...sessionBudgets, steps: machine.steps + queryBudgets.steps };
    this.isInQuery = true;
    const term = evaluatedTerm(query.item.syntax.phrase)!;
    yield* this.program.evaluate(query, elaborate(query), [term]);
  }

  /** Called before each item, since the work on a query may have been abandoned. */
  private leaveQuery(): void {
    if (!this.isInQuery) return;
    this.program.flushAll();
    this.program.machine.budgets = sessionBudgets;
    this.isInQuery = false;
  }

  private *runPhrase(definition: MlDefinition, echo: Echo): Work<Result | undefined> {
    const { phrase } = definition.item.syntax;
    const { exports } = definition.checked;
    if (phrase.kind === 'expression') return yield* this.evaluate(definition, phrase.expr, echo);
    if (phrase.kind === 'definition') {
      const expr = discarded(phrase);
      return yield* expr ? this.evaluate(definition, expr, echo) : this.define(definition, phrase, echo);
    }
    if (phrase.kind === 'types') {
      const declared = phrase.definitions.map(({ name }) => exports.get(keyOf('type', name.name)));
      echo.types(
        declared.flatMap((one) => (one?.kind === 'type' ? one.declaration : [])),
        phrase,
      );
    } else if (phrase.kind === 'exception') {
      const declared = exports.get(keyOf('constructor', phrase.declared.name.name));
      if (declared?.kind === 'constructor') echo.exception(declared.variant);
    }
    return undefined;
  }

  private *evaluate(definition: MlDefinition, expr: Expr, echo: Echo): Work<Result> {
    const elaboration = elaborate(definition);
    const type = elaboration.type!;
    const result = yield* this.program.evaluate(definition, elaboration, [expr]);
    if (result.kind === 'value') echo.result(type, this.program.show((result.value as Block).get(0), type, definition));
    return result;
  }

  private *define(definition: MlDefinition, phrase: PhraseOf<'definition'>, echo: Echo): Work<Result> {
    const { program } = this;
    const elaboration = elaborate(definition);
    const result = yield* program.define(definition, elaboration, phrase);
    if (result.kind !== 'value') return result;
    echo.values(
      elaboration.values.map(({ name: { name }, type }) => {
        return { name, type, tree: program.show(program.definedValue(definition, name)!, type, definition) };
      }),
    );
    return result;
  }

  /** False if the item did not end normally. */
  private report(result: Result, definition: MlDefinition, echo: Echo): boolean {
    const complain = (message: string): void => this.program.stderr.append(encodeUtf8(`Error: ${message}\n`));
    switch (result.kind) {
      case 'value':
        return true;
      case 'exit':
        this.hasExited = true;
        return result.status === 0;
      case 'hole':
        complain(`The hole \`_\` on line ${result.line} was reached.`);
        break;
      case 'missing':
        complain(`\`${result.name}\` has no value, because its definition did not end normally.`);
        break;
      case 'exception':
        if (isStdlibException(result.exception, 'Stack_overflow'))
          echo.line('Stack overflow during evaluation (looping recursion?).');
        else if (isStdlibException(result.exception, 'Out_of_memory')) echo.line('Out of memory during evaluation.');
        else echo.uncaught(this.program.show(result.exception, exn, definition));
        break;
      default:
        echo.line('Out of memory during evaluation.');
    }
    return false;
  }
}

export const startSession = (terminal: Host): Session<ItemSyntax, MlExport> => new Toplevel(terminal);
