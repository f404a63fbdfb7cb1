/** Turns an analysis into what the editor features read. Each part is made when it is first asked for. */
import type { Call, Facts } from '../../../core/facts';
import type { Span } from '../../../core/span';
import type { Analysis } from '../analysis/analysis';
import type { Expr } from '../../../language/syntax/tree';
import { expand } from '../../../language/types/scheme';
import type { Type } from '../../../language/types/type';
import { bindingsOf, hintsOf } from './hints';
import { hoversOf } from './hovers';
import { ItemLabels } from './labels';
import { Occurrences } from './occurrences';

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

const mostParameters = 50;

function callsOf({ recording, naming }: Analysis): Call[] {
  const calls: Call[] = [];
  const inCalls = new Set<Expr>();
  const add = (callee: Expr, args: readonly Expr[]): void => {
    const signature = (): string[] => {
      const printed: string[] = [];
      let type: Type = recording.types.get(callee)!;
      for (; expand(type).kind === 'arrow' && printed.length < mostParameters; type = expand(type).parts[1]) {
        printed.push(naming.print(expand(type).parts[0], callee, { inside: 'arrow' }));
      }
      return [...printed, naming.print(type, callee)];
    };
    calls.push({ callee, arguments: args, signature });
  };
  const exprs = [...recording.types.keys()].filter((node) => 'kind' in node);
  for (const expr of exprs) {
    if (expr.kind === 'apply') {
      add(expr.callee, expr.args);
      for (const part of [expr.callee, ...expr.args]) inCalls.add(part);
    } else if (expr.kind === 'infix' || expr.kind === 'prefix') {
      inCalls.add(expr.operator);
    }
  }
  for (const expr of exprs) if (expr.kind === 'variable' && !inCalls.has(expr)) add(expr, []);
  return calls;
}

function nodesOf(analysis: Analysis): Span[] {
  const { types, patterns, annotations } = analysis.recording;
  const { phrase } = analysis.item.syntax;
  const parts = [...types.keys(), ...patterns.keys()].flatMap((node): readonly Span[] =>
    'cases' in node ? node.cases : 'fields' in node ? node.fields : [],
  );
  const declared =
    phrase.kind === 'types'
      ? phrase.definitions.flatMap((own): Span[] => [own, ...(own.constructors ?? []), ...(own.fields ?? [])])
      : [];
  return [
    phrase,
    ...bindingsOf(analysis),
    ...declared,
    ...parts,
    ...types.keys(),
    ...patterns.keys(),
    ...annotations.keys(),
  ];
}

/** The facts of an ML item keep their analysis, for the features that only ML has. */
export interface MlFacts extends Facts {
  readonly analysis: Analysis;
}

export function factsOf(analysis: Analysis): MlFacts {
  const occurrences = once(() => new Occurrences(analysis));
  const types = once(() => hoversOf(analysis, occurrences()));
  const labels = once(() => new ItemLabels(analysis, occurrences()));
  const [hints, calls, nodes] = [
    once(() => hintsOf(analysis)),
    once(() => callsOf(analysis)),
    once(() => nodesOf(analysis)),
  ];
  return {
    analysis,
    links: analysis.recording.links,
    get binders() {
      return occurrences().binders;
    },
    get uses() {
      return occurrences().uses;
    },
    get labels() {
      return labels();
    },
    get types() {
      return types();
    },
    get hints() {
      return hints();
    },
    get calls() {
      return calls();
    },
    get nodes() {
      return nodes();
    },
  };
}

/** None if the item was too large to analyse. */
export const analysisIn = (facts: Facts): Analysis | undefined => (facts as Partial<MlFacts>).analysis;
