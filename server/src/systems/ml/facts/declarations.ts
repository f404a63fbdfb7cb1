/** The stretches of an item that a doc comment can belong to. */
import type { Declared } from '../../../core/facts';
import type { Phrase } from '../../../language/syntax/tree';
import { descendants, subphrases } from '../../../language/syntax/walk';
import type { Analysis } from '../analysis/analysis';
import { declaredNames, phrasesIn } from '../names/declared-names';

const inside = (phrase: Phrase): readonly Phrase[] => {
  const own = phrase.kind === 'module' || phrase.kind === 'module-type' ? phrasesIn(phrase) : [];
  return own.length > 0 ? own : subphrases(phrase);
};

/** Every phrase of the item, those in its structures and signatures too. */
export function phrasesOf({ item, recording }: Analysis): Phrase[] {
  const local = [...recording.types.keys()].flatMap((node) => ('phrase' in node ? node.phrase : []));
  return descendants([item.syntax.phrase, ...local], inside);
}

export function declarationsOf(analysis: Analysis): Declared[] {
  const { item, recording } = analysis;
  const withAnd = (start: number): number =>
    start - (/\band\s+$/.exec(item.text.slice(Math.max(0, start - 40), start))?.[0].length ?? 0);
  const found = phrasesOf(analysis).flatMap((phrase) =>
    declaredNames(phrase).map(({ name, extent, isPart }): Declared => {
      const sort = isPart ? 'part' : phrase.kind === 'exception' ? 'exception' : 'phrase';
      return { name, sort, start: withAnd(extent.start), end: extent.end };
    }),
  );
  for (const node of recording.types.keys()) {
    if (!('kind' in node) || node.kind !== 'let') continue;
    node.bindings.forEach(({ pattern, start, end }, index) => {
      if (pattern.kind === 'bind')
        found.push({ name: pattern.name, sort: 'local', start: index === 0 ? node.start : withAnd(start), end });
    });
  }
  return found;
}
