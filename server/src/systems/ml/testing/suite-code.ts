/** Finds OUnit2's names in an item's code, and changes the cases in it so that one cannot take the others down. */
import { isError, messageOf } from '../../../core/diagnostic';
import { encloses } from '../../../core/span';
import { isFromLibrary } from '../../../core/symbol';
import { apply, bind, lambda, temporary, use } from '../../../language/typed/build';
import type { Reference, Term, Variable } from '../../../language/typed/tree';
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

/** The two operands of each `>::`. The code is made anew for each run, so they may be changed in place. */
const casesIn = (code: ItemCode): Term[][] =>
  nodesIn(code).flatMap((node) => {
    const isCase = node.kind === 'apply' && node.callee.kind === 'variable' && isOUnits(node.callee, '>::');
    return isCase && node.args.length === 2 ? [node.args as Term[]] : [];
  });

function delayed(body: Term): Term {
  const context = temporary();
  return lambda(body, [bind(body, context)], apply(body, body, [use(body, context)]));
}

/** In `"name" >:: check 6 (fact 3)`, `fact` is called when the list is made. This puts that off until the case runs. */
export function delayCases(code: ItemCode): void {
  for (const operands of casesIn(code)) operands[1] = delayed(operands[1]);
}

/**
 * Puts a variable without a value in place of each case that has an error, and gives the message for each. None if the
 * item has an error elsewhere too, so that it cannot run.
 */
export function cutOutErrors({ item, checked }: MlDefinition, code: ItemCode): Map<Variable, string> | undefined {
  const errors = checked.diagnostics.filter(isError);
  const left = new Set(errors);
  const cut = new Map<Variable, string>();
  for (const operands of casesIn(code)) {
    const own = errors.filter((error) => encloses(operands[1], error));
    if (own.length === 0) continue;
    const standIn = temporary();
    cut.set(standIn, messageOf(own[0]));
    operands[1] = delayed(use(operands[1], standIn));
    for (const error of own) left.delete(error);
  }
  return item.errors.length === 0 && code.parts.length === 0 && cut.size > 0 && left.size === 0 ? cut : undefined;
}
