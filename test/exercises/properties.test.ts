import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Random } from '../../scripts/generator/random';
import type { Derivation, TreeView } from '../../server/src/core/reasoning';
import { runToEnd } from '../../server/src/core/work';
import { diagnostics } from '../../server/src/features/diagnostics';
import { reasoning } from '../../server/src/features/reasoning';
import { checkDerivation as checkFomega } from '../fomega/derivation-checker';
import { annotated, terms as fomegaTerms } from '../fomega/terms';
import { checkDerivation as checkIntersection } from '../intersection/checker';
import { nameless, reducts, sample, show } from '../lambda/pure-terms';
import { checkDerivation as checkMl } from '../reasoning/checker';
import { open, symbolsOf } from '../support/documents';

const nodesOf = (node: Derivation): Derivation[] => [node, ...node.premises.flatMap(nodesOf)];

/** Weft's own derivation, if the term has one and it is shown whole. */
function derivationOf(system: string, term: string) {
  const document = open(`#system ${system}\n#check ${term}`);
  const end = document.text.length;
  if (diagnostics(document).length > 0) return undefined;
  const { views } = runToEnd(reasoning(document, { start: end, end, whole: true }))!;
  const { root } = views.find(({ id }) => id === 'derivation') as TreeView;
  return nodesOf(root).some(({ judgement }) => /[…⋮]/.test(judgement)) ? undefined : root;
}

const written = ({ judgement, rule, premises }: Derivation, depth = 1): string =>
  `${'  '.repeat(depth)}${judgement}${rule && ` by ${rule}`}\n${premises.map((one) => written(one, depth + 1)).join('')}`;

function verdict(system: string, exercise: string) {
  const document = open(`#system ${system}\n${exercise}`);
  return {
    holds: symbolsOf(document).at(-1)?.detail === 'holds',
    why: `${diagnostics(document)[0]?.message}\n${exercise}`,
  };
}

/** The line gets the type, the rule or an assumed type of the donor. */
function lineChanges(line: Derivation, donor: Derivation) {
  const type = donor.judgement.slice(donor.judgement.lastIndexOf(' : ') + 3);
  return [
    { rule: donor.rule },
    { judgement: line.judgement.replace(/ : [^:]*$/, ` : ${type}`) },
    { judgement: line.judgement.replace(/ : [^:]*⊢/, ` : ${type} ⊢`) },
  ];
}

/** Types of Fω have colons in them. The line gets the donor's rule, or a new end to its type or kind. */
const claimChanges = (line: Derivation, donor: Derivation) => [
  { rule: donor.rule },
  { judgement: `${line.judgement} ${line.rule[0] === 'K' ? '=> *' : '-> Unit'}` },
  { judgement: line.judgement.replace(/\b(Nat|Bool|Unit)$/, 'Nat') },
];

function changed(root: Derivation, random: Random, changes = lineChanges): Derivation {
  const nodes = nodesOf(root);
  const [target, donor] = [random.pick(nodes), random.pick(nodes)];
  const change = random.pick(changes(target, donor));
  const rebuilt = (node: Derivation) => ({
    ...node,
    ...(node === target && change),
    premises: node.premises.map(rebuilt),
  });
  return rebuilt(root);
}

const passes = (check: () => void) => {
  try {
    return (check(), true);
  } catch {
    return false;
  }
};

/** That checker trusts the names of the rules, and lets a binding rule add any names. This adds those two checks. */
function checkPure(root: Derivation) {
  checkMl(root);
  const contextOf = ({ judgement }: Derivation) => judgement.split('⊢')[0].trim().split(', ');
  for (const node of nodesOf(root)) {
    const shape = /⊢ (fun |let |\w+ :|)/.exec(node.judgement)![1];
    assert.match(node.rule, { 'fun ': /Abs/, 'let ': /Let/, '': /App/ }[shape] ?? /Var|Inst/);
    const binder = /⊢ (?:fun|let) (\w+)/.exec(node.judgement)?.[1];
    for (const [index, premise] of node.premises.entries())
      for (const entry of contextOf(premise).filter((one) => !contextOf(node).includes(one)))
        assert.ok(index === node.premises.length - 1 && entry.startsWith(`${binder} :`));
  }
}

const checkers = {
  simple: checkPure,
  milner: checkPure,
  intersection: (root) => checkIntersection(root, false),
  intersection_top: (root) => checkIntersection(root, true),
};

describe("Weft's own derivations, written out as #derive", () => {
  for (const [system, check] of Object.entries(checkers)) {
    it(`are accepted in ${system}, and with a changed line exactly if the independent checker accepts them`, () => {
      const random = new Random(18);
      const counts = { own: 0, true: 0, false: 0 };
      for (const term of sample(system.startsWith('inter') ? 24 : 60, 18, ['a'])) {
        const root = derivationOf(system, show(term, system === 'milner'));
        if (!root) continue;
        const { holds, why } = verdict(system, `#derive\n${written(root)}`);
        assert.ok(holds, why);
        counts.own++;
        for (const variant of [changed(root, random), changed(root, random)]) {
          const found = verdict(system, `#derive\n${written(variant)}`);
          assert.equal(
            found.holds,
            passes(() => check(variant)),
            found.why,
          );
          counts[String(found.holds)]++;
        }
      }
      assert.ok(counts.own >= 12 && counts.true >= 3 && counts.false >= 12, JSON.stringify(counts));
    });
  }

  it('are accepted in fomega, and with a changed line exactly if the independent checker accepts them', () => {
    const random = new Random(18);
    const rules = new Set<string>();
    const counts = { true: 0, false: 0 };
    for (const term of fc.sample(fomegaTerms(0), { numRuns: 15, seed: 18 })) {
      const root = derivationOf('fomega', annotated(term));
      if (!root) continue;
      const { holds, why } = verdict('fomega', `#derive\n${written(root)}`);
      assert.ok(holds, why);
      for (const { rule } of nodesOf(root)) rules.add(rule);

      const variant = changed(root, random, claimChanges);
      const found = verdict('fomega', `#derive\n${written(variant)}`);
      assert.equal(
        found.holds,
        passes(() => checkFomega(variant)),
        found.why,
      );
      counts[String(found.holds)]++;
    }
    assert.ok(rules.size >= 30, [...rules].join(' '));
    assert.ok(counts.true >= 1 && counts.false >= 8, JSON.stringify(counts));
  });
});

describe('#steps', () => {
  it('accepts a term exactly if it is one of the textbook reducts', () => {
    const terms = sample(80, 19, ['a']);
    let accepted = 0;
    for (const [index, term] of terms.entries()) {
      const next = [...reducts(term)];
      const candidates = [next.at(-1), ...next.flatMap((one) => [...reducts(one)]).slice(0, 1), terms[index + 1]];
      for (const candidate of candidates.filter((one) => one !== undefined)) {
        const { holds, why } = verdict('untyped', `#steps ${show(term)} --> ${show(candidate)}`);
        assert.equal(
          holds,
          next.some((one) => nameless(one) === nameless(candidate)),
          why,
        );
        accepted += Number(holds);
      }
    }
    assert.ok(accepted >= 25);
  });
});
