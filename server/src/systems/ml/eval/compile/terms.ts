/** A case for each form of term. */
import { wildcard } from '../../../../language/typed/build';
import type { Term, TermOf } from '../../../../language/typed/tree';
import type { Label } from '../machine/assembler';
import { js, literal, Register, type Operand } from '../machine/js';
import { Stopped } from '../machine/machine';
import { add } from '../values/integers';
import { brandedCharacter, sorts } from '../values/sorts';
import { bindAll, closureOf } from './bindings';
import { compileCall, conditionOf, primitiveCalledBy, readVariable } from './calls';
import type { Compiler, Destination } from './compiler';
import { compileOperation, literalOf, truthOf } from './data';
import { descend, type Deep } from './deep';
import { noteSite } from './guards';
import { compileMatch, compileTry, matchOrFail } from './patterns';

/** Evaluates the term. Of the registers that it reserves, only the one with the value stays reserved. */
export function* operand(compiler: Compiler, term: Term): Deep<Operand> {
  const { code } = compiler;
  const { top } = code;
  const value = yield* descend(compute(compiler, term));
  const first = top!.index + 1;
  if (value instanceof Register && value.index === first) code.top = value;
  else code.top = top;
  return value instanceof Register && value.index > first ? code.keep(value) : value;
}

/** From right to left. */
export function* operands(compiler: Compiler, terms: readonly Term[]): Deep<Operand[]> {
  const values: Operand[] = [];
  for (const term of terms.toReversed()) values.push(yield* operand(compiler, term));
  return values.reverse();
}

function* compute(compiler: Compiler, term: Term): Deep<Operand> {
  const { code, origin } = compiler;
  switch (term.kind) {
    case 'constant':
      if (term.type === 'char' && code.machine.isGuarded) return literal(brandedCharacter(term.value.charCodeAt(0)));
      return literalOf(compiler, term);
    case 'variable':
      return readVariable(compiler, term);
    case 'function':
      return yield* closureOf(compiler, term);
    case 'rec': {
      compiler.unfoldings.add(term.variable);
      const unfolding = { ...term, kind: 'function', parameters: [wildcard(term)] } as const;
      return code.call(yield* closureOf(compiler, unfolding, term.variable), [code.unit]);
    }
    case 'apply':
      return (yield* compileCall(compiler, term, false))!;
    case 'operation':
      return yield* compileOperation(compiler, term);
    case 'let':
    case 'match':
    case 'try':
    case 'if':
    case 'sequence': {
      const [target, done] = [code.reserve(), code.block()];
      yield* deliver(compiler, term, { target, done });
      code.close(done);
      return target;
    }
    case 'loop':
      yield* compileLoop(compiler, term);
      return code.unit;
    case 'hole': {
      const stop = (): never => {
        throw new Stopped({ kind: 'hole', line: origin.placeOf(term.start).line });
      };
      return code.keep(js`${stop}()`);
    }
    case 'broken':
      throw new Stopped({ kind: 'missing', name: '', reason: 'it uses something that has an error' });
  }
}

/** Evaluates the term and sends its value on, so that control never comes to the code after it. */
export function* deliver(compiler: Compiler, term: Term, destination: Destination): Deep<void> {
  const { code } = compiler;
  const { top } = code;
  // A chain of `let`, `;` and `else` may be very long.
  for (;;) {
    if (term.kind === 'let') {
      yield* bindAll(compiler, term);
      term = term.body;
    } else if (term.kind === 'sequence') {
      for (const element of term.elements.slice(0, -1)) yield* perform(compiler, element);
      term = term.elements.at(-1)!;
    } else if (term.kind === 'if') {
      const otherwise = code.block();
      yield* branch(compiler, term.condition, false, otherwise);
      yield* descend(deliver(compiler, term.consequent, destination));
      code.close(otherwise);
      term = term.alternative;
    } else break;
  }
  if (term.kind === 'match') yield* descend(compileMatch(compiler, term, destination));
  else if (term.kind === 'try') yield* descend(compileTry(compiler, term, destination));
  else {
    const isTailCall = term.kind === 'apply' && destination === 'caller';
    const value = yield* descend(
      isTailCall ? compileCall(compiler, term as TermOf<'apply'>, true) : compute(compiler, term),
    );
    if (value) compiler.deliver(value, destination);
  }
  code.top = top;
}

function* perform(compiler: Compiler, term: Term): Deep<void> {
  const done = compiler.code.block();
  yield* descend(deliver(compiler, term, { done }));
  compiler.code.close(done);
}

/** Jumps to the label if the condition's value is `when`, and otherwise goes on. */
export function* branch(compiler: Compiler, condition: Term, when: boolean, label: Label): Deep<void> {
  const { code } = compiler;
  const { top } = code;
  const shortCut = condition.kind === 'if' ? shortCutOf(condition) : undefined;
  if (shortCut) {
    const end = code.block();
    yield* descend(branch(compiler, shortCut.first, shortCut.on, shortCut.result === when ? label : end));
    yield* descend(branch(compiler, shortCut.second, when, label));
    code.close(end);
  } else if (condition.kind === 'apply' && primitiveCalledBy(condition) === '%boolnot') {
    yield* descend(branch(compiler, condition.args[0], !when, label));
  } else {
    const holds = yield* conditionOf(compiler, condition);
    code.jump(label, when ? holds : js`!(${holds})`);
  }
  code.top = top;
}

/** `&&` and `||`: if `first` is `on`, that is the `result`, and otherwise `second` gives it. */
function shortCutOf(term: TermOf<'if'>): { first: Term; on: boolean; result: boolean; second: Term } | undefined {
  const { condition: first, consequent, alternative } = term;
  const [ifTrue, ifFalse] = [truthOf(consequent), truthOf(alternative)];
  if (ifFalse !== undefined) return { first, on: false, result: ifFalse, second: consequent };
  return ifTrue === undefined ? undefined : { first, on: true, result: ifTrue, second: alternative };
}

function* bound(compiler: Compiler, term: Term): Deep<Operand> {
  const value = yield* operand(compiler, term);
  noteSite(compiler, term);
  return compiler.code.expect(value, sorts.int);
}

function* compileLoop(compiler: Compiler, { over, body }: TermOf<'loop'>): Deep<void> {
  const { code } = compiler;
  const done = code.block();
  let again: Label;
  if ('condition' in over) {
    again = code.loop();
    code.step();
    yield* branch(compiler, over.condition, false, done);
    yield* perform(compiler, body);
  } else {
    const counter = code.keep(yield* bound(compiler, over.from));
    const last = yield* bound(compiler, over.to);
    const stride = over.direction === 'to' ? 1 : -1;
    code.jump(done, stride > 0 ? js`${counter}>${last}` : js`${counter}<${last}`);
    again = code.loop();
    code.step();
    matchOrFail(compiler, over.counter, counter, over.counter);
    yield* perform(compiler, body);
    // The test comes before the addition, so a loop up to `max_int` ends.
    code.jump(done, js`${counter}===${last}`);
    code.assign(counter, js`(${counter}<1e15&&${counter}>-1e15)?${counter}+${stride}:${add}(${counter},${stride})`);
  }
  code.jump(again);
  code.close(again);
  code.close(done);
}
