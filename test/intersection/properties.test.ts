import assert from 'node:assert/strict';
import { follow, isHeadNormal, nameless, reductionGraph, sample, show } from '../lambda/pure-terms';
import { resultOf, viewsOf } from '../lambda/support';
import { checkDerivation, isInstance, read } from './checker';

const terms = sample(400, 3, ['a']);

/** How often each outcome comes up. */
function tally<T>(cases: T[], outcomeOf: (one: T) => string): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const outcome of cases.map(outcomeOf)) counts[outcome] = (counts[outcome] ?? 0) + 1;
  return counts;
}

const compared = (term: string): Record<string, string> =>
  Object.fromEntries(
    resultOf(`#system untyped\n#compare ${term}`)
      .split('; ')
      .map((cell) => cell.split(': ')),
  );

const isCut = ({ rule, judgement, premises }) => rule === '…' || judgement.includes('…') || premises.some(isCut);

describe('random pure terms', () => {
  it('have a type in D exactly when their reduction graph is finite and acyclic', () => {
    const counts = tally(terms, (term) => {
      const [result, graph] = [resultOf(`#system intersection\n#check ${show(term)}`), reductionGraph(term)];
      if (result === 'undecided') return result;
      if (graph === 'unknown') return `${result === 'untypable' ? result : 'typed'}, graph too large`;
      assert.equal(result !== 'untypable', graph === 'finite and acyclic', show(term));
      return graph;
    });
    assert.ok(
      (counts.undecided ?? 0) <= 4 && counts.cyclic >= 10 && counts['finite and acyclic'] >= 300,
      JSON.stringify(counts),
    );
  });

  it('have a type other than top in E exactly when they have a head normal form', () => {
    const counts = tally(terms, (term) => {
      const [result, head] = [resultOf(`#system intersection_top\n#check ${show(term)}`), follow(term, isHeadNormal)];
      if (result === 'undecided') return result;
      if (head === 'unknown') return 'reduction too long';
      assert.equal(result === 'top', head === 'loops', show(term));
      return result === 'top' ? result : 'typed';
    });
    assert.ok((counts.undecided ?? 0) <= 4 && counts.top >= 5, JSON.stringify(counts));
  });

  it('have in E the type of their normal form', () => {
    for (const term of sample(200, 4)) {
      const normal = follow(term);
      if (typeof normal === 'string') continue;
      const [before, after] = [term, normal.term].map((one) =>
        resultOf(`#system intersection_top\n#check ${show(one)}`),
      );
      assert.equal(before, after, show(term));
    }
  });

  for (const system of ['intersection', 'intersection_top']) {
    it(`get derivations in ${system} that an independent checker accepts`, () => {
      const counts = tally(terms.slice(0, 200), (term) => {
        // The views that come with the derivation take long on a term that grows.
        if (reductionGraph(term) === 'unknown') return 'too large';
        const { root } = viewsOf(`#system ${system}\n#check ${show(term)}`).derivation;
        if (root.failure || isCut(root)) return 'not shown in full';
        assert.equal(nameless(read(root).term), nameless(term));
        checkDerivation(root, system === 'intersection_top');
        return 'checked';
      });
      assert.ok(counts.checked >= 160, JSON.stringify(counts));
    });
  }

  it('keep their types from simple to ml, from ml to D, and from ml to mycroft', () => {
    const counts = tally(sample(300, 5), (term) => {
      // Each redex of a function becomes a `let`, where `simple` and `ml` differ.
      const { simple, ml, mycroft, intersection } = compared(show(term, true));
      if (simple !== 'untypable') assert.notEqual(ml, 'untypable', show(term));
      if (ml !== 'untypable') assert.notEqual(intersection, 'untypable', show(term));
      // `mycroft` also generalises a right side that is no value, if it makes no state.
      if (ml !== 'untypable') assert.ok(isInstance(ml, mycroft), show(term));
      if (intersection === 'undecided' || intersection === 'untypable') return intersection;
      return simple !== 'untypable' ? 'simple' : ml !== 'untypable' ? 'ml' : 'D';
    });
    assert.ok(
      (counts.undecided ?? 0) <= 6 && counts.simple >= 50 && counts.ml >= 2 && counts.D >= 50,
      JSON.stringify(counts),
    );
  });

  it('have in mycroft, when they are recursive, a type at least as general as in ml', () => {
    const counts = tally(sample(400, 6, ['r', 'r', 'r']), (term) => {
      const recursive = `let rec r = fun x y -> ${show(term)} in r`;
      const { ml, mycroft } = compared(recursive);
      if (mycroft === 'undecided') return ml === 'untypable' ? 'grows' : mycroft;
      if (ml === 'untypable') return mycroft === ml ? ml : 'mycroft only';
      assert.ok(isInstance(ml, mycroft), `${recursive} has ${ml} and ${mycroft}`);
      return 'both';
    });
    assert.ok(
      !counts.undecided && (counts.grows ?? 0) <= 120 && counts.both >= 30 && counts['mycroft only'] >= 5,
      JSON.stringify(counts),
    );
  });

  it('the checker refuses a wrong step', () => {
    const { root } = viewsOf('#system intersection\n#check λx. x x').derivation;
    for (const wrong of ["⊢ fun x -> x x : ('a -> 'b) -> 'b", "⊢ fun x -> x x : ('a -> 'b) & 'a -> 'a"]) {
      assert.throws(() => checkDerivation({ ...root, judgement: wrong }, false));
    }
  });
});
