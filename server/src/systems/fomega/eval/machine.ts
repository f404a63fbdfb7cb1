/** Call by value, from left to right, with the stack on the heap. */
import type { Span } from '../../../core/span';
import type { Item } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { Source } from './sources';
import type { Binding, Field, NodeOf, Term } from '../syntax/tree';
import { applyBuiltin, builtinValue, isBuiltin, stuck } from './value';
import type { Environment, Recursion, Value } from './value';

export type Outcome =
  | { readonly tag: 'value'; readonly value: Value }
  | { readonly tag: 'error'; readonly message: string; readonly place: Span; readonly item: Item }
  | { readonly tag: 'stopped'; readonly steps: number; readonly tooDeep: boolean };

export const deepestStack = 1_000_000;

/** What to do with the value of the term that is being evaluated. */
type Frame = (value: Value) => void;

const extend = (outer: Environment, binding: Binding, meaning: Value | Recursion): Environment => ({
  source: outer.source,
  binding,
  meaning,
  outer,
});

/** A top-level name is evaluated when it is first needed, and its value kept in `definitions`. */
export function* evaluate(
  term: Term,
  source: Source,
  budget: number,
  definitions = new Map<Item, Value>(),
): Work<Outcome> {
  const machine = new Machine(term, { source }, definitions);
  for (;;) {
    const outcome = machine.run(Math.min(machine.steps + 20_000, budget));
    if (outcome) return outcome;
    if (machine.steps >= budget) return { tag: 'stopped', steps: budget, tooDeep: false };
    yield;
  }
}

class Machine {
  steps = 0;
  private readonly stack: Frame[] = [];
  /** Set when `term` has been evaluated. */
  private value: Value | undefined;
  private failure: Outcome | undefined;

  constructor(
    private term: Term,
    private environment: Environment,
    private readonly definitions: Map<Item, Value>,
  ) {}

  run(until: number): Outcome | undefined {
    while (!this.failure) {
      const { value, stack } = this;
      if (value) {
        if (stack.length === 0) return { tag: 'value', value };
        stack.pop()!(value);
      } else {
        if (this.steps >= until) return undefined;
        if (stack.length > deepestStack) return { tag: 'stopped', steps: this.steps, tooDeep: true };
        this.steps++;
        this.step(this.term, this.environment);
      }
    }
    return this.failure;
  }

  /** Goes on with a term. Without a frame, this is a tail call. */
  private enter(term: Term, environment: Environment, frame?: Frame): void {
    if (frame) this.stack.push(frame);
    this.term = term;
    this.environment = environment;
    this.value = undefined;
  }

  private give(value: Value): void {
    this.value = value;
  }

  private fail(place: Span, { source }: Environment, message: string): void {
    this.failure = { tag: 'error', message, place, item: source.item };
  }

  private step(term: Term, here: Environment): void {
    switch (term.tag) {
      case 'variable':
        return term.binding ? this.local(term.binding, here) : this.topLevel(term.name, here);
      case 'numeral':
        return this.give({ tag: 'nat', value: term.value });
      case 'abstraction':
      case 'typeAbstraction':
        return this.give({ tag: 'closure', binding: term.binding, body: term.body, environment: here });
      case 'application':
        return this.enter(term.callee, here, (callee) =>
          this.enter(term.argument, here, (argument) => this.apply(callee, argument, term, here)),
        );
      case 'typeApplication':
        return this.enter(term.callee, here, (callee) =>
          callee.tag === 'closure' ? this.enter(callee.body, callee.environment) : this.give(callee),
        );
      case 'fix':
        return this.enter(term.body, extend(here, term.binding, { tag: 'recursion', term }));
      case 'group':
        return this.enter(term.inner, here);
      case 'ascription':
        return this.enter(term.term, here);
      case 'tlet':
        return this.enter(term.rest, here);
      case 'let':
        return this.enter(term.bound, here, (value) => this.enter(term.rest, extend(here, term.binding, value)));
      case 'unpack':
        return this.enter(term.bound, here, (value) =>
          this.enter(term.rest, extend(here, term.binding, value.tag === 'package' ? value.payload : stuck())),
        );
      case 'sequence':
        return this.enter(term.first, here, () => this.enter(term.rest, here));
      case 'if':
        return this.enter(term.condition, here, (value) =>
          this.enter(
            isBuiltin(value, 'true') ? term.consequent : isBuiltin(value, 'false') ? term.rest : stuck(),
            here,
          ),
        );
      case 'pair':
        return this.enter(term.first, here, (first) =>
          this.enter(term.second, here, (second) =>
            this.give({ tag: 'record', fields: new Map<string, Value>().set('1', first).set('2', second) }),
          ),
        );
      case 'record':
        return this.record(term.fields, new Map(), here);
      case 'projection':
        return this.enter(term.subject, here, (value) =>
          this.give((value.tag === 'record' && value.fields.get(term.label.name)) || stuck()),
        );
      case 'tagged':
        return this.enter(term.payload, here, (payload) =>
          this.give({ tag: 'tagged', label: term.label.name, payload, inSum: false }),
        );
      case 'pack':
        return this.enter(term.payload, here, (payload) => this.give({ tag: 'package', payload }));
      case 'case':
        return this.enter(term.subject, here, (value) => this.choose(term, value, here));
      case 'hole':
      case 'missing':
        return this.fail(term, here, 'Evaluation reached a hole.');
    }
  }

  private local(binding: Binding, here: Environment): void {
    // A far variable costs a step for every few that are passed, so that the budget bounds the time.
    let passed = 0;
    for (; here.binding !== binding; passed++) here = here.outer!;
    this.steps += passed >> 5;
    const meaning = here.meaning!;
    if (meaning.tag === 'recursion') this.enter(meaning.term.body, here);
    else this.give(meaning);
  }

  private topLevel(name: string, here: Environment): void {
    const source = here.source.definitionOf(name);
    const known = source ? this.definitions.get(source.item) : builtinValue(name);
    if (known) return this.give(known);
    if (source?.phrase?.tag !== 'value') return stuck();
    this.enter(source.phrase.term, { source }, (value) => this.definitions.set(source.item, value));
  }

  private apply(callee: Value, argument: Value, place: Span, here: Environment): void {
    if (callee.tag === 'closure') return this.enter(callee.body, extend(callee.environment, callee.binding, argument));
    if (callee.tag !== 'builtin') return stuck();
    const result = applyBuiltin(callee, argument);
    if (result) this.give(result);
    else this.fail(place, here, `\`${callee.name}\` was applied to an empty list.`);
  }

  private record(fields: readonly Field<Term>[], done: Map<string, Value>, here: Environment): void {
    const next = fields.at(done.size);
    if (!next) return this.give({ tag: 'record', fields: done });
    this.enter(next.value, here, (value) => this.record(fields, done.set(next.label.name, value), here));
  }

  private choose({ arms }: NodeOf<'case'>, value: Value, here: Environment): void {
    if (value.tag !== 'tagged') return stuck();
    const { binding, body } = arms.find(({ label }) => label.name === value.label) ?? stuck();
    this.enter(body, extend(here, binding, value.payload));
  }
}
