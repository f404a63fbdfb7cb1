import assert from 'node:assert/strict';
import { generateProgram } from '../../scripts/generator/program';
import { showTerm } from '../../scripts/generator/terms';
import type { Derivation, ReasoningView, StepsView, TreeView } from '../../server/src/core/reasoning';
import { Random } from '../../scripts/generator/random';
import { isError } from '../../server/src/core/diagnostic';
import { encloses } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { diagnostics } from '../../server/src/features/diagnostics';
import { reasoning } from '../../server/src/features/reasoning';
import { nodesOf } from '../../server/src/trace/drawing/contexts';
import { stepsOf } from '../../server/src/trace/drawing/pieces';
import { sample, show } from '../lambda/pure-terms';
import { errorsOf, open, symbolsOf } from '../support/documents';
import { checkDerivation } from './checker';
import { reasonAboutAll, reasonAt } from './support';
import { isInstance, parseScheme, solve, substituted, variablesOf, type Abbreviations } from './types';

const ways = ['derivation', 'w', 'top-down', 'equations'];
const programs = Number(process.env.PROGRAMS ?? 60);

const fails = (view: ReasoningView) => stepsOf(view).some(({ failure }) => failure);

const waysOf = ({ views }: { views: readonly ReasoningView[] }) =>
  ways.map((id) => views.find((view) => view.id === id)!);

/** The type in `So `… : type`.` */
const concluded = ({ outcome }: ReasoningView, abbreviations?: Abbreviations) =>
  parseScheme(/^So `.* : (.*)`\./.exec(outcome!)![1], abbreviations).type;

function damaged(node: Derivation, victim: Derivation): Derivation {
  if (node === victim) return { ...node, judgement: `${node.judgement} list` };
  return { ...node, premises: node.premises.map((premise) => damaged(premise, victim)) };
}

describe('the reasoning, on random pure terms', () => {
  for (const [seed, system] of ['ml', 'simple', 'mycroft', 'milner', 'wright'].entries()) {
    it(`agrees with itself and with the query's answer in ${system}`, () => {
      let typed = 0;
      for (const term of sample(60, seed, ['u'])) {
        const text = `#system ${system}\n#check ${show(term, true)}`;
        const views = waysOf(reasonAt(text));
        const isTyped = errorsOf(text).length === 0;
        assert.deepEqual(
          views.map(fails),
          ways.map(() => !isTyped),
          text,
        );
        if (!isTyped) continue;
        typed++;
        const answer = parseScheme(symbolsOf(open(text)).at(-1)!.detail.split('|- ').at(-1)!).type;
        for (const view of views) assert.deepEqual(concluded(view), answer, `${view.id}: ${text}`);
        checkDerivation((views[0] as TreeView).root);
      }
      assert.ok(typed > 10 && typed < 55, `${typed} have a type`);
    });
  }

  it("gives the query's verdict and type by Hindley's algorithm", () => {
    for (const term of sample(60, 6, ['u'])) {
      const text = `#system simple\n#check ${show(term)}`;
      const view = reasonAt(text).views.find(({ id }) => id === 'hindley')!;
      assert.equal(fails(view), errorsOf(text).length > 0, text);
      const answer = fails(view) ? undefined : symbolsOf(open(text)).at(-1)!.detail.split('|- ').at(-1)!;
      if (answer) assert.deepEqual(concluded(view), parseScheme(answer).type, text);
    }
  });

  it('generates equations from which another solver finds the same type', () => {
    for (const term of sample(60, 4, ['u'])) {
      const text = `#check ${show(term)}`;
      const view = waysOf(reasonAt(text))[3] as StepsView;
      const textsOf = (wanted: string) => view.steps.filter(({ rule }) => rule === wanted).map((step) => step.text);
      const sides = (equation: string) => equation.split('   from')[0].split(' = ');
      const unifier = solve(
        textsOf('equation').map((equation) => sides(equation).map((side) => parseScheme(side).type)),
      );
      assert.equal(unifier === undefined, fails(view), text);
      if (!unifier) continue;
      const types = [substituted(parseScheme(textsOf('type')[0].split(' : ').at(-1)!).type, unifier), concluded(view)];
      for (const [a, b] of [types, types.toReversed()])
        assert.ok(isInstance({ bound: variablesOf(a), type: a }, b), text);
    }
  });

  it('gives derivations in which the checker notices any one wrong type', () => {
    let count = 0;
    for (const term of sample(60, 5)) {
      const view = waysOf(reasonAt(`let t = fun u -> ${show(term, true)}`))[0] as TreeView;
      for (const victim of fails(view) ? [] : nodesOf(view.root)) {
        assert.throws(() => checkDerivation(damaged(view.root, victim)), /does not follow/, victim.judgement);
        count++;
      }
    }
    assert.ok(count > 100);
  });

  it('has a checker that refuses to generalise a variable of the context', () => {
    const step = (rule: string, judgement: string, ...premises: Derivation[]) => ({ rule, judgement, premises });
    const body = step('Inst', "x : 'a, y : ∀'a. 'a ⊢ y : int");
    const tree = step('Let', "x : 'a ⊢ let y = x in y : int", step('Var', "x : 'a ⊢ x : 'a"), body);
    assert.throws(() => checkDerivation(tree), /Let does not follow/);
  });
});

describe('the reasoning, on random programs', () => {
  const isCut = ({ judgement }: Derivation) => /left out$|…[^:]*$|….*⊢/.test(judgement);

  it('answers for any selection in any system, even if the text breaks off, and marks each error', () => {
    for (let seed = 0; seed < programs; seed++) {
      const random = new Random(seed);
      const whole = `#system ${random.pick(['ml', 'simple', 'mycroft'])}\n${generateProgram(seed + 1000).text}`;
      const text = random.chance(0.3) ? whole.slice(0, 20 + random.below(whole.length)) : whole;
      const document = open(text);
      const starts = [
        ...diagnostics(document)
          .filter(isError)
          .map(({ start }) => start),
        random.below(text.length),
      ];
      for (const start of starts) {
        const found = runToEnd(reasoning(document, { start, end: Math.min(start + random.below(12), text.length) }));
        for (const { source } of found?.views.flatMap(stepsOf) ?? [])
          assert.ok(!source || encloses({ start: 0, end: found!.text.length }, source), text);
        const derivation = found?.views.find(({ id }) => id === 'derivation');
        if (derivation && !derivation.outcome!.includes('syntax error'))
          assert.equal(fails(derivation), derivation.outcome!.startsWith('It fails'), text);
      }
    }
  });

  it('gives derivations that check, and the same type in every way', () => {
    const counts = { derivations: 0, cut: 0, runs: 0, typeDirected: 0 };
    for (let seed = 0; seed < programs; seed++) {
      const { text, abbreviations: declared } = generateProgram(seed);
      const abbreviations = new Map([...declared].map(([name, one]) => [name, { ...one, body: showTerm(one.body) }]));
      const all = reasonAboutAll(open(text));
      for (const found of errorsOf(text).length === 0 ? all : []) {
        const [derivation, ...others] = waysOf(found);
        const { root } = derivation as TreeView;
        counts.derivations++;
        if (nodesOf(root).some(isCut)) counts.cut++;
        else checkDerivation(root, abbreviations);

        // The other ways give a pattern's names their types, and not the pattern.
        const definesPattern = /^(Def|Gen|Rec)$/.test(root.rule) && !/^⊢ [a-z]\w* : /.test(root.judgement);
        for (const view of definesPattern ? [] : others) {
          counts.runs++;
          assert.ok(!fails(view), `${view.id}: ${text}`);
          if (view.outcome!.startsWith('It stops')) counts.typeDirected++;
          else
            assert.deepEqual(
              concluded(view, abbreviations),
              concluded(derivation, abbreviations),
              `${view.id}: ${text}`,
            );
        }
      }
    }
    const { derivations, cut, runs, typeDirected } = counts;
    if (process.env.PROGRAMS) console.log(counts);
    assert.ok(derivations > programs && cut < derivations / 20 && typeDirected < runs / 20, JSON.stringify(counts));
  });
});
