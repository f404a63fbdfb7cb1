/** Runs items one after another, and prints what OCaml's toplevel prints. */
import type { Session, Terminal } from '../../../core/system';
import { limitsAt } from '../../../core/testing';
import type { Work } from '../../../core/work';
import type { ItemSyntax } from '../../../language/syntax/tree';
import { evaluatedTerm } from '../../../language/syntax/walk';
import type { Term } from '../../../language/typed/tree';
import { exn } from '../../../language/types/predefined';
import type { Type } from '../../../language/types/type';
import { encodeUtf8 } from '../../../language/values/bytes';
import type { MlDefinition } from '../item/checked-item';
import { locationOf, memberOf, asEntry, surroundingsIn, type MlExport } from '../names/exports';
import { Outliner } from '../signatures/print';
import type { Member } from '../signatures/signature';
import { FileRunner, filesUsedBy, type Failure } from './link/files';
import { codeOf, isInFunctor, type ItemCode } from './link/item-code';
import { surroundingsOf } from './link/names';
import { Program } from './link/program';
import { sessionBudgets } from './machine/budgets';
import { Stopped, type Outcome } from './machine/machine';
import { Echo, WeakNumbers, type Declared } from './print/echo';
import { describeStop } from './print/stops';
import { Graph } from './queries/needs';
import { verdictOn } from './queries/answer';
import { isFunctionType, Tracer } from './tracer';
import { isPredefined } from './values/exceptions';
import { Block, Closure, Text, type Value } from './values/value';

/** A signature can be far larger than its text. */
const mostItemsEchoed = 10_000;

const stepsPerTracedLine = 1000;

/** The term of an expression item. The toplevel treats `let _ = e` as `e`. */
function shownTerm({ group, elaboration }: ItemCode): Term | undefined {
  const [first, second] = group?.bindings ?? [];
  const isDiscarded = !group?.recursive && !second && first?.pattern.kind === 'wildcard';
  return elaboration.type && (elaboration.item.kind === 'terms' || isDiscarded) ? first?.value : undefined;
}

interface Shown {
  readonly value: Value;
  readonly type: Type;
}

class Toplevel implements Session<ItemSyntax, MlExport> {
  private readonly program: Program;
  private readonly files: FileRunner;
  private readonly tracer: Tracer;
  private readonly graph = new Graph(() => '');
  private readonly weakNumbers = new WeakNumbers();
  private hasExited = false;
  private isInQuery = false;
  /** A structure is one phrase to the toplevel, so a failure in it skips the rest of it. */
  private isSkipping = false;

  constructor(
    private readonly terminal: Terminal,
    isGuarded: boolean,
  ) {
    const { readBytes, writeBytes } = terminal;
    const muted: Terminal = {
      file: terminal.file,
      write: (stream, text) => void (this.isInQuery || terminal.write(stream, text)),
      writeBytes: writeBytes && ((stream, bytes) => void (this.isInQuery || terminal.writeBytes!(stream, bytes))),
      readLine: () => (this.isInQuery ? undefined : terminal.readLine()),
      readBytes: readBytes && (() => (this.isInQuery ? undefined : terminal.readBytes!())),
      isReady: () => this.isInQuery || (terminal.isReady?.() ?? true),
    };
    this.program = new Program({ terminal: muted, isGuarded }, sessionBudgets);
    this.files = new FileRunner(this.program, true);
    this.tracer = new Tracer(this.program.machine);
  }

  *run(definition: MlDefinition): Work<boolean> {
    const { program } = this;
    const { item, scope } = definition;
    this.leaveQuery();
    const opener = scope.opening();
    const isInside = (item.syntax.phrase.kind === 'module-end' ? opener?.scope.opening() : opener) !== undefined;
    if (!opener) this.isSkipping = false;
    if (this.hasExited || this.isSkipping || isInFunctor(definition)) return true;
    program.mainFile ??= scope.identity.file;
    this.files.leave(scope.identity.file);
    const echo = this.echoAt(definition);
    const failure = yield* this.runPhrase(definition, isInside ? undefined : echo);
    const endedNormally = !failure || (yield* this.report(failure, definition, echo));
    this.isSkipping = failure !== undefined;
    program.flushAll();
    if (failure?.kind === 'exit') this.terminal.exit?.(failure.status);
    return endedNormally;
  }

  /** Calls what the program has given to `at_exit`. */
  *close(): Work<void> {
    this.leaveQuery();
    yield* this.program.callLibrary('Stdlib', 'do_at_exit');
    this.program.flushAll();
  }

  /** As a query, it has a budget, reads no input and prints nothing. */
  *repeatEffects(query: MlDefinition): Work<void> {
    this.leaveQuery();
    if (this.hasExited || !evaluatedTerm(query.item.syntax.phrase)) return;
    const { mayWrite, fault } = yield* this.graph.add(query.scope, query);
    if (!mayWrite || fault !== undefined) return;
    const { machine } = this.program;
    this.files.leave(query.scope.identity.file);
    if (yield* this.runNeeded(query, codeOf(query))) return;
    this.program.flushAll();
    machine.budgets = { ...sessionBudgets, steps: machine.steps + limitsAt(query.scope).steps };
    this.isInQuery = true;
    yield* verdictOn(this.program, query);
  }

  *trace(expression: MlDefinition, on: boolean): Work<void> {
    const { program, tracer } = this;
    this.leaveQuery();
    const code = codeOf(expression);
    const [term, echo] = [shownTerm(code), this.echoAt(expression)];
    if (term?.kind !== 'variable') return this.say('Only a function with a name can be traced.');
    const outcome = (yield* this.runNeeded(expression, code)) ?? (yield* program.evaluate(expression, term));
    if (outcome.kind !== 'value') return (yield* this.report(outcome, expression, echo), program.flushAll());

    const name = expression.item.text.slice(term.start, term.end);
    const [closure, type] = [outcome.value, code.elaboration.type!];
    if (!(closure instanceof Closure && isFunctionType(type))) return this.say(`${name} is not a function.`);
    const earlier = tracer.nameOf(closure);
    if (!on) {
      if (earlier !== undefined) tracer.stop(closure);
      return this.say(earlier === undefined ? `${name} was not traced.` : `${name} is no longer traced.`);
    }
    if (term.variable.traits?.primitive) return this.say(`${name} is an external function and cannot be traced.`);
    if (earlier !== undefined) return this.say(`${name} is already traced (under the name ${earlier}).`);
    tracer.start(closure, name, type, (head, value, type, label) => {
      program.machine.charge(stepsPerTracedLine);
      echo.traced(head, label, program.show(value, type, expression));
    });
    this.say(`${name} is now traced.`);
  }

  untraceAll(): void {
    this.leaveQuery();
    for (const name of this.tracer.stopAll()) this.say(`${name} is no longer traced.`);
  }

  private say(line: string): void {
    this.terminal.write('stdout', `${line}\n`);
  }

  private echoAt(definition: MlDefinition): Echo {
    return new Echo(this.program.formatter, this.weakNumbers, surroundingsOf(definition).settlement);
  }

  private runNeeded({ scope }: MlDefinition, code: ItemCode): Work<Failure | undefined> {
    return this.files.runFiles(scope, filesUsedBy(code));
  }

  /** Called before each item, since the work on a query may have been abandoned. */
  private leaveQuery(): void {
    if (!this.isInQuery) return;
    this.program.flushAll();
    this.program.machine.budgets = sessionBudgets;
    this.isInQuery = false;
  }

  private *runPhrase(definition: MlDefinition, echo: Echo | undefined): Work<Failure | undefined> {
    const { program } = this;
    const { scope } = definition;
    const code = codeOf(definition);
    const term = shownTerm(code);
    const outcome: Outcome =
      (yield* this.runNeeded(definition, code)) ??
      (yield* term ? program.evaluate(definition, term) : program.define(definition, code));
    if (outcome.kind !== 'value') return outcome;
    const { type, declared } = code.elaboration;
    if (!echo) return undefined;
    let values: (Shown | undefined)[];
    try {
      const hasValues = !scope.identity.file.isInterface;
      values = declared.map((one) => (one.kind === 'value' && hasValues ? this.valueOf(one, definition) : undefined));
    } catch (thrown) {
      // An `include` runs nothing, so this is the first to ask for its values.
      if (thrown instanceof Stopped) return thrown.stop;
      throw thrown;
    }
    const shown: Shown[] = term ? [{ value: outcome.value, type: type! }] : values.filter((one) => one !== undefined);
    const misfit = shown.map(({ value, type }) => program.misfit(value, type, definition)).find(Boolean);
    if (misfit) return misfit;
    if (term) echo.result(type!, program.show(outcome.value, type!, definition), surroundingsIn(scope));
    else echo.declarations(declared.flatMap((member, at) => this.describe(member, values[at], definition) ?? []));
    return undefined;
  }

  private valueOf(member: Member & { kind: 'value' }, { checked, scope }: MlDefinition): Shown {
    const { name } = member.symbol;
    const entry = asEntry(checked.exports.get(name));
    const { symbol, members } = locationOf(entry && memberOf(entry).kind === 'value' ? entry : member);
    return { value: this.program.valueIn(scope, { variable: { name, symbol }, members }), type: member.type };
  }

  private describe(member: Member, shown: Shown | undefined, definition: MlDefinition): Declared | undefined {
    const isEnd = definition.item.syntax.phrase.kind === 'module-end';
    const viewpoint = surroundingsIn((isEnd ? definition.scope.opening()! : definition).scope);
    const item = new Outliner(mostItemsEchoed).item(member, viewpoint.nest.path, viewpoint);
    return item && { item, tree: shown && this.program.show(shown.value, shown.type, definition) };
  }

  /** False if the item did not end normally. */
  private *report(failure: Failure, definition: MlDefinition, echo: Echo): Work<boolean> {
    switch (failure.kind) {
      case 'exit':
        this.hasExited = true;
        return failure.status === 0;
      case 'hole':
      case 'missing':
      case 'stuck':
        this.program.streams.write('stderr', encodeUtf8(`${describeStop(failure)}\n`));
        break;
      case 'exception':
        if (isPredefined(failure.exception, 'Stack_overflow'))
          echo.line('Stack overflow during evaluation (looping recursion?).');
        else if (isPredefined(failure.exception, 'Out_of_memory')) echo.line('Out of memory during evaluation.');
        else {
          const printed = yield* this.program.callLibrary('Printexc', 'use_printers', failure.exception);
          const text = printed.kind === 'value' && printed.value instanceof Block && printed.value.first;
          if (text instanceof Text) echo.describedException(text.bytes);
          else echo.exception(this.program.show(failure.exception, exn, definition));
        }
        break;
      case 'steps':
      case 'memory':
        echo.line(describeStop(failure));
    }
    return false;
  }
}

export const startSession = (terminal: Terminal, isGuarded: boolean): Session<ItemSyntax, MlExport> =>
  new Toplevel(terminal, isGuarded);
