/** The calls in an item, for signature help. */
import type { Call } from '../../../core/facts';
import type { Expr, ExprOf } from '../../../language/syntax/tree';
import { parameterOf, TypeNames } from '../../../language/types/print';
import { expand } from '../../../language/types/scheme';
import { isOptional, type Type } from '../../../language/types/type';
import type { Analysis } from '../analysis/analysis';

const mostParameters = 50;

/** The arrows of a function's type, one for each parameter. */
export function arrowsOf(type: Type): Type[] {
  const found: Type[] = [];
  for (type = expand(type); type.kind === 'arrow' && found.length < mostParameters; type = expand(type.parts[1]))
    found.push(type);
  return found;
}

/** At the top level, a call that still lacks arguments has weak variables, which say nothing about the function. */
function generalIfWeak({ recording, naming }: Analysis, callee: Expr, type: Type): Type | undefined {
  const meaning = callee.kind === 'variable' ? recording.meanings.get(callee.path) : undefined;
  if (meaning?.kind !== 'value' || !naming.describe(type, callee).isWeak) return undefined;
  return arrowsOf(meaning.value.type).length === arrowsOf(type).length ? meaning.value.type : undefined;
}

function callOf(analysis: Analysis, callee: Expr, call?: ExprOf<'apply'>): Call {
  const { recording, naming } = analysis;
  const type = recording.types.get(callee)!;
  const args = call?.args ?? [];
  const arranged = call && recording.arrangements.get(call);
  return {
    callee,
    arguments: args,
    signature() {
      const general = generalIfWeak(analysis, callee, type);
      const names = general ? new TypeNames([general]) : naming.namesAt(callee);
      const arrows = arrowsOf(general ?? type);
      const parameters = arrows.map(
        (arrow) =>
          (arrow.label ? `${arrow.label}:` : '') + naming.print(parameterOf(arrow), callee, { names, inside: 'arrow' }),
      );
      return [...parameters, naming.print(arrows.at(-1)?.parts[1] ?? general ?? type, callee, { names })];
    },
    parameterFor(index) {
      const arrows = arrowsOf(type);
      if (index < args.length)
        return arranged ? arranged.findIndex((one) => one.kind === 'given' && one.value === args[index]) : index;
      const isFree = (at: number): boolean =>
        arranged ? (arranged.at(at)?.kind ?? 'omitted') === 'omitted' : at >= index;
      const required = arrows.findIndex(({ label }, at) => isFree(at) && !isOptional(label));
      return required >= 0 ? required : arrows.findIndex((_, at) => isFree(at));
    },
  };
}

export function callsOf(analysis: Analysis): Call[] {
  const calls: Call[] = [];
  const inCalls = new Set<Expr>();
  const exprs = [...analysis.recording.types.keys()].filter((node) => 'kind' in node);
  for (const expr of exprs) {
    if (expr.kind === 'apply') {
      calls.push(callOf(analysis, expr.callee, expr));
      for (const part of [expr.callee, ...expr.args]) inCalls.add(part);
    } else if (expr.kind === 'labelled') inCalls.add(expr.value);
    else if ('operators' in expr) for (const operator of expr.operators) inCalls.add(operator);
    else if ('operator' in expr && expr.kind !== 'cons') inCalls.add(expr.operator);
  }
  for (const expr of exprs) if (expr.kind === 'variable' && !inCalls.has(expr)) calls.push(callOf(analysis, expr));
  return calls;
}
