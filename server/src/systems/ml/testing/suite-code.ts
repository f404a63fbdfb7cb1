/** Finds OUnit2's names in an item's code, and changes the cases in it so that one cannot take the others down. */
import { isError, messageOf } from '../../../core/diagnostic';
import { encloses, type Span } from '../../../core/span';
import { isFromLibrary } from '../../../core/symbol';
import { apply, bind, builtIn, construct, lambda, temporary, use, wildcard } from '../../../language/typed/build';
import type { ConstructorUse, Pattern, Reference, Term, TermOf, Variable } from '../../../language/typed/tree';
import { expand } from '../../../language/types/scheme';
import type { Type } from '../../../language/types/type';
import { codeOf, type ItemCode } from '../eval/link/item-code';
import { nodesOf } from '../eval/link/walk';
import type { MlDefinition } from '../item/checked-item';

export function isOUnits({ variable: { symbol }, members }: Reference, name: string): boolean {
  return !!symbol && isFromLibrary(symbol) && [...symbol.path, symbol.name, ...members].join('.') === `OUnit2.${name}`;
}

const nodesIn = ({ group }: ItemCode): ReturnType<typeof nodesOf> =>
  nodesOf(group?.bindings.map(({ value }) => value) ?? []);

export function startsSuite(definition: MlDefinition): boolean {
  const { item, checked } = definition;
  // The end of a functor has the code of its whole body.
  const mayDo = item.text.includes('run_test_tt_main') || item.syntax.phrase.kind === 'module-end';
  if (checked.query || !mayDo) return false;
  return nodesIn(codeOf(definition)).some((node) => node.kind === 'variable' && isOUnits(node, 'run_test_tt_main'));
}

/** What a variable stands for that is put into the code. */
export type StandIn =
  | { readonly kind: 'error'; readonly message: string }
  | { readonly kind: 'printer'; readonly type: Type }
  /** The function of that name in the library's `oUnit2.ml`. */
  | { readonly kind: 'later' };

/** A part of the code that makes one case. */
interface Case {
  readonly term: Term;
  /** Puts another term in its place, which runs only after the suite is made. */
  putOff(term: Term): void;
}

/** The code is made anew for each run, so it may be changed in place. */
export class SuiteCode {
  constructor(
    private readonly code: ItemCode,
    private readonly standIns: Map<Variable, StandIn>,
  ) {}

  /** In `"name" >:: check 6 (fact 3)`, `fact` is called when the list is made. This puts that off. */
  delayCases(): void {
    for (const { term, putOff } of this.cases()) putOff(term);
  }

  /** Makes each case with an error fail by itself. False if the item has an error elsewhere too, so that it cannot run. */
  cutOutErrors({ item, checked }: MlDefinition): boolean {
    const errors = checked.diagnostics.filter(isError);
    const left = new Set(errors);
    // A call of a helper may have cases among its arguments, and those go first.
    for (const { term, putOff } of this.cases().sort((a, b) => b.term.start - a.term.start)) {
      const own = [...left].filter((error) => encloses(term, error));
      if (own.length > 0) putOff(this.standIn(term, { kind: 'error', message: messageOf(own[0]) }));
      for (const error of own) left.delete(error);
    }
    return item.errors.length === 0 && this.code.parts.length === 0 && errors.length > 0 && left.size === 0;
  }

  /** Without a `~printer`, `assert_equal` says only "not equal". Where the type is known, Weft can print it. */
  addPrinters(): void {
    for (const node of nodesIn(this.code)) {
      if (!isCallOf(node, 'assert_equal')) continue;
      const [, , printer] = node.args;
      const type = typeAfter(node.callee.type, 5);
      const compared = type?.kind === 'arrow' ? expand(type.parts[0]) : undefined;
      if (!compared || compared.kind === 'variable' || !isConstruction(printer, builtIn.none)) continue;
      const own = this.standIn(node, { kind: 'printer', type: compared });
      (node.args as Term[])[2] = construct(node, builtIn.some, [own]);
    }
  }

  /** The second operand of each `>::`, and each call of a helper that gives a test to a list. */
  private cases(): Case[] {
    return nodesIn(this.code).flatMap((node): Case | [] => {
      if (isCallOf(node, '>::') && node.args.length === 2) {
        const context = temporary();
        const delayed = (body: Term): Term =>
          lambda(body, [bind(body, context)], apply(body, body, [use(body, context)]));
        return { term: node.args[1], putOff: (term) => void ((node.args as Term[])[1] = delayed(term)) };
      }
      const call = isConstruction(node, builtIn.cons) ? node.args[0] : undefined;
      if (!call || !isHelperCall(call)) return [];
      const { start, end } = call;
      const name: Term = call.args.find(isString) ?? { kind: 'constant', type: 'string', value: 'case', start, end };
      const later = (term: Term): Term =>
        apply(call, this.standIn(call, { kind: 'later' }), [name, lambda(call, [wildcard(call)], term)]);
      return { term: call, putOff: (term) => void (((node as TermOf<'operation'>).args as Term[])[0] = later(term)) };
    });
  }

  private standIn(at: Span, meaning: StandIn): Term {
    const variable = temporary();
    this.standIns.set(variable, meaning);
    return use(at, variable);
  }
}

type Call = TermOf<'apply'> & { readonly callee: TermOf<'variable'> };

const isCall = (node: Term | Pattern): node is Call => node.kind === 'apply' && node.callee.kind === 'variable';

const isCallOf = (node: Term | Pattern, name: string): node is Call => isCall(node) && isOUnits(node.callee, name);

const isString = (term: Term): boolean => term.kind === 'constant' && term.type === 'string';

function isConstruction(node: Term | Pattern | undefined, { variant }: ConstructorUse): node is TermOf<'operation'> {
  return (
    node?.kind === 'operation' && node.operation.name === 'construct' && node.operation.constructor.variant === variant
  );
}

/** The type of a function once it has so many arguments. */
function typeAfter(type: Type | undefined, count: number): Type | undefined {
  const whole = type && expand(type);
  if (count === 0 || !whole) return whole;
  return whole.kind === 'arrow' ? typeAfter(whole.parts[1], count - 1) : undefined;
}

function isHelperCall(term: Term): term is Call {
  if (!isCall(term)) return false;
  const { symbol } = term.callee.variable;
  const made = typeAfter(term.callee.type, term.args.length)?.declaration?.symbol;
  return (
    !(symbol && isFromLibrary(symbol)) &&
    !!made &&
    isOUnits({ variable: { name: '', symbol: made }, members: [] }, 'test')
  );
}
