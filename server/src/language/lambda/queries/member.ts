/** `#member`: the meaning of a closed term in the graph model of Engeler and Plotkin (Leiß, 2.5). */
import { error } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import type { Finished } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { GraphElement } from '../../syntax/queries';
import { TypeCheck, type Conjunct } from '../has-type';
import { Refusal, subterms, type Global, type Term } from '../terms/term';

/** `{m, …} -> n` is the type `m & … -> n`, whose parameter is a set. */
function asType(element: GraphElement): Conjunct {
  if ('atom' in element) return { key: element.atom };
  const [parameter, result] = [element.set.map(asType), asType(element.result)];
  const keys = [...new Set(parameter.map(({ key }) => key))].sort();
  return { key: `{${keys.join(',')}}${result.key}`, arrow: { parameter, result: [result] } };
}

function ensurePure(root: Term): void {
  const terms = [root];
  const seen = new Set<Global>();
  for (const whole of terms) {
    for (const [{ shape }] of subterms(whole)) {
      if (shape.kind === 'global' && seen.size < seen.add(shape.global).size) terms.push(shape.global.term());
      if (shape.kind === 'free')
        throw new Refusal(`\`#member\` takes a closed term, and \`${shape.name}\` is free.`, shape.source);
      if (!['global', 'bound', 'fun', 'apply', 'let rec'].includes(shape.kind))
        throw new Refusal(
          'The graph model has a meaning only for variables, functions and applications.',
          shape.source,
        );
    }
  }
}

export function* member(query: Span, element: GraphElement, term: Term): Work<Finished> {
  ensurePure(term);
  const truth = yield* new TypeCheck(new Map()).has(term, [asType(element)]);
  if (truth !== undefined) return { diagnostics: [], answer: { text: truth ? 'yes' : 'no' } };
  const message =
    'Whether it is a member is undecided: a reduction that the answer needs neither ended nor repeated itself.';
  return { diagnostics: [error('undecided', query, message)] };
}
