/** Turns an analysis into what the editor features read. Each part is made when it is first asked for. */
import type { Facts } from '../../../core/facts';
import type { Span } from '../../../core/span';
import type { Analysis } from '../analysis/analysis';
import { callsOf } from './calls';
import { declarationsOf, phrasesOf } from './declarations';
import { bindingsOf, hintsOf } from './hints';
import { hoversOf } from './hovers';
import { ItemLabels } from './labels';
import { Occurrences } from './occurrences';

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

function nodesOf(analysis: Analysis): Span[] {
  const { types, patterns, annotations } = analysis.recording;
  const phrases = phrasesOf(analysis);
  const parts = [...types.keys(), ...patterns.keys()].flatMap((node): readonly Span[] =>
    'cases' in node ? node.cases : 'fields' in node ? node.fields : [],
  );
  const declared = phrases
    .flatMap((phrase) => (phrase.kind === 'types' ? phrase.definitions : []))
    .flatMap((own): Span[] => [own, ...(own.constructors ?? []), ...(own.fields ?? [])]);
  return [
    ...phrases,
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

/** Hovers and hints show the types of `retold`, which is another run on the same item. */
export function factsOf(analysis: Analysis, retold = (): Analysis => analysis): MlFacts {
  const shown = once(retold);
  const declarations = once(() => declarationsOf(analysis));
  const occurrences = once(() => new Occurrences(analysis));
  const types = once(() => hoversOf(shown(), occurrences()));
  const labels = once(() => new ItemLabels(analysis, occurrences()));
  const [hints, calls, nodes] = [
    once(() => hintsOf(shown())),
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
    get declarations() {
      return declarations();
    },
    get nodes() {
      return nodes();
    },
  };
}

/** None if the item was too large to analyse. */
export const analysisIn = (facts: Facts): Analysis | undefined => (facts as Partial<MlFacts>).analysis;
