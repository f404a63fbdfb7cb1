/**
 * Checks a derivation as a reader would: from its text alone, one rule at a time. It takes on trust what stands outside
 * the tree: the types of patterns, constructors, fields and operators, and of names from other items.
 */
import assert from 'node:assert/strict';
import type { Derivation } from '../../server/src/core/reasoning';
import { isInstance, made, parseScheme, variablesOf, type Abbreviations, type Scheme, type Type } from './types';

interface Judgement extends Scheme {
  /** None for a side condition. */
  context?: Map<string, Scheme>;
  term: string;
}

const [int, bool, unit] = ['int', 'bool', 'unit'].map((name) => made(name));
const arrow = (from: Type, to: Type) => made('->', from, to);
const same = (a: unknown, b: unknown) => assert.deepEqual(a, b);
const bare = (term: string) => term.replace(/[\s()]|\bbegin\b|\bend\b/g, '');

function read({ rule, judgement }: Derivation, abbreviations: Abbreviations): Judgement {
  const [, assumed, term, type] = (rule ? /^(.*?) ?⊢ (.*) : (.*)$/ : /^()(.*) : (.*)$/).exec(judgement)!;
  const entries = assumed ? assumed.split(/, (?=(?:[\w']+|\( \S+ \)) : )/).map((entry) => entry.split(' : ')) : [];
  const context = new Map(entries.map(([name, scheme]) => [name, parseScheme(scheme, abbreviations)]));
  return { context: rule ? context : undefined, term, ...parseScheme(type, abbreviations) };
}

/** The premise's context is the conclusion's with more names, none of them polymorphic in a variable of the old one. */
function addedNames(own: Judgement, premise: Judgement) {
  const free = [...own.context!.values()].flatMap(({ bound, type }) =>
    variablesOf(type).filter((one) => !bound.includes(one)),
  );
  for (const name of own.context!.keys()) assert.ok(premise.context!.has(name), `${name} has left the context`);
  const added = [...premise.context!].filter(
    ([name, scheme]) => JSON.stringify(own.context!.get(name)) !== JSON.stringify(scheme),
  );
  return { added, isSound: added.every(([, { bound }]) => !bound.some((one) => free.includes(one))) };
}

/** Each pattern has the subject's type, and is followed by its guard, if it has one, and its body. */
function checkCases(cases: Judgement[], subject: Type, result: Type) {
  cases.forEach(({ context, term, type }, index) => {
    if (!context) same(type, /^\(*exception/.test(term) ? type : subject);
    else same(type, cases[index + 1]?.context ? bool : result);
  });
}

function checkLet(own: Judgement, premises: Judgement[], isRecursive: boolean) {
  const body = premises.at(-1)!;
  same(body.type, own.type);
  const { added, isSound } = addedNames(own, body);
  assert.ok(isSound, 'a variable of the context is generalised');
  premises.forEach(({ context, type }, index) => context || same(type, premises[index + 1].type));
  const sides = premises.slice(0, -1);
  if (sides.some(({ context }) => !context)) return;
  for (const [name, scheme] of added) {
    const fits = (side: Judgement) =>
      isInstance(scheme, side.type) && (!isRecursive || isInstance(side.context!.get(name)!, side.type));
    assert.ok(
      sides.some((side) => fits(side) && isInstance({ bound: variablesOf(side.type), type: side.type }, scheme.type)),
    );
  }
}

const partOf = (type: Type, index: number) => (typeof type === 'string' ? type : type.parts[index]);

type Rule = (own: Judgement, premises: Judgement[], types: Type[]) => void;

const applies: Rule = ({ type }, _, [callee, ...args]) =>
  same(
    callee,
    args.reduceRight((to, from) => arrow(from, to), type),
  );

const elementsOf =
  (container: string): Rule =>
  ({ type }, _, types) => {
    for (const element of [partOf(type, 0), ...types]) same(type, made(container, element));
  };

const defines: Rule = ({ type }, _, [side]) => same(side, type);

const rules: Record<string, Rule> = {
  Var: ({ context, term, type }) => same(context!.get(term) ?? { bound: [], type }, { bound: [], type }),
  Inst: ({ context, term, type }, [outer]) => assert.ok(isInstance(outer ?? context!.get(term), type)),
  Const({ term, type }) {
    const kinds = {
      int: /^-? ?(0[xob]\w+|[\d_]+)$/,
      bool: /^(true|false)$/,
      char: /^'/,
      string: /^["{]/,
      format6: /^"/,
      format4: /^"/,
      format: /^"/,
      float: /^-?.*\d/,
      unit: /^(\(|begin)/,
    };
    assert.match(term, kinds[(type as { name: keyof typeof kinds }).name]);
  },
  App: applies,
  Op: applies,
  Con: (own, premises, types) => premises.length > 0 && applies(own, premises, types),
  Abs(own, premises, types) {
    const body = premises.at(-1)!;
    const parameter = premises.length > 1 ? types[0] : body.context!.get(/^fun ([\w']+)/.exec(own.term)![1])!.type;
    same(own.type, arrow(parameter, body.type));
    assert.ok(addedNames(own, body).isSound);
  },
  Let: (own, premises) => checkLet(own, premises, false),
  LetRec: (own, premises) => checkLet(own, premises, true),
  If: ({ type }, _, [condition, yes, no = unit]) => same([condition, yes, no], [bool, type, type]),
  Match: ({ type }, [subject, ...cases]) => checkCases(cases, subject.type, type),
  Function: ({ type }, cases) => checkCases(cases, partOf(type, 0), partOf(type, 1)),
  Try: ({ type }, [body, ...cases]) => (same(body.type, type), checkCases(cases, made('exn'), type)),
  Tuple: ({ type }, _, types) => same(type, made('*', ...types)),
  List: elementsOf('list'),
  Array: elementsOf('array'),
  Cons: ({ type }, _, [head, tail]) => same([type, tail], [made('list', head), type]),
  Record: (_, premises) =>
    premises.forEach(({ context, type }, index) => context || same(type, premises[index + 1].type)),
  Field: ({ type }, _, [field]) => same(type, field),
  SetField: ({ type }, _, [field, , value]) => same([type, value], [unit, field]),
  Index: ({ type }, _, [target, index]) => same([partOf(target, 0) ?? made('char'), index], [type, int]),
  SetIndex: ({ type }, _, [target, index, value]) => same([target, index, type], [made('array', value), int, unit]),
  Seq: ({ type }, _, types) => same(type, types.at(-1)),
  While: ({ type }, [condition]) => same([condition.type, condition.term === 'true' ? unit : type], [bool, unit]),
  For: ({ type }, _, [from, to]) => same([from, to, type], [int, int, unit]),
  Assert: ({ type }, [condition]) => same([condition.type, condition.term === 'false' ? unit : type], [bool, unit]),
  Lazy: ({ type }, _, [inner]) => same(type, made('lazy_t', inner)),
  Annot: defines,
  Open: defines,
  Def: defines,
  Gen: defines,
  Rec(own, [side], types) {
    defines(own, [side], types);
    assert.ok(isInstance(side.context!.get(own.term) ?? own, side.type));
  },
};

const binding = new Set(['Abs', 'Let', 'LetRec', 'Match', 'Function', 'Try', 'For', 'Def', 'Gen', 'Rec']);

/** Throws at the first step that does not follow. */
export function checkDerivation(node: Derivation, abbreviations: Abbreviations = new Map()) {
  if (!node.rule) return;
  const own = read(node, abbreviations);
  const premises = node.premises.map((premise) => read(premise, abbreviations));
  try {
    rules[node.rule](
      own,
      premises,
      premises.map(({ type }) => type),
    );
    for (const premise of premises.filter(({ context }) => context)) {
      const { added } = addedNames(own, premise);
      if (binding.has(node.rule)) continue;
      same(added, []);
      assert.ok(own.term.endsWith('…') || bare(own.term).includes(bare(premise.term)), 'it is not a subterm');
    }
  } catch (cause) {
    const step = [...node.premises, node].map(({ judgement }) => judgement).join('\n');
    throw new Error(`${node.rule} does not follow:\n${step}`, { cause });
  }
  for (const premise of node.premises) checkDerivation(premise, abbreviations);
}
