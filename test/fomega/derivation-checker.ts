/**
 * Checks a displayed derivation of a closed term, line by line, by the rules of the paper. It reads the text of the
 * judgements, and shares only the parser with the product. Only T-Eq may reduce a type.
 */
import assert from 'node:assert/strict';
import { parseItem } from '../../server/src/systems/fomega/syntax/parse-item';

/** A type or kind is `[head, ...parts]`. A binder is `[quantifier, kind, function]`, so JavaScript does the substituting. */
const [star, nat, bool, unit] = [['★'], ['Nat'], ['Bool'], ['Unit']];
const list = (element) => ['apply', ['List'], element];
const isBinder = (type) => typeof type[2] === 'function';
const labelled = (head, fields) => [head, ...fields.toSorted(([a], [b]) => a.localeCompare(b))];

function read(node, bound = {}) {
  const of = (part) => read(part, bound);
  switch (node?.tag ?? 'star') {
    case 'star':
      return star;
    case 'kindArrow':
      return ['=>', of(node.from), of(node.to)];
    case 'kindGroup':
    case 'typeGroup':
      return of(node.inner);
    case 'connective':
      return [node.connective, of(node.left), of(node.right)];
    case 'operatorApplication':
      return ['apply', of(node.operator), of(node.argument)];
    case 'labelled':
      return labelled(
        node.sort,
        node.fields.map(({ label, value }) => [label.name, of(value)]),
      );
    case 'quantified':
      return [node.quantifier, of(node.kind), (type) => read(node.body, { ...bound, [node.binding.name]: type })];
    default:
      return bound[node.name] ?? [node.name];
  }
}

let variables = 0;

/** Equal up to bound names, once each of the `open` variables of the pattern has a value. */
function matches(pattern, type, open = new Map()) {
  if (open.has(pattern[0])) return matches(open.get(pattern[0]) ?? open.set(pattern[0], type).get(pattern[0]), type);
  if (pattern[0] !== type[0] || pattern.length !== type.length) return false;
  if (!isBinder(pattern)) return pattern.slice(1).every((part, index) => matches(part, type[index + 1], open));
  const variable = [`variable ${variables++}`];
  return matches(pattern[1], type[1], open) && matches(pattern[2](variable), type[2](variable), open);
}

const mentions = (type, name) =>
  type.length === 1
    ? type[0] === name
    : type.slice(1).some((part) => mentions(typeof part === 'function' ? part(unit) : part, name));

function normal(type, context) {
  const definition = type.length === 1 && context.get(type[0])?.definition;
  if (definition) return normal(definition, context);
  if (isBinder(type)) return [type[0], type[1], (argument) => normal(type[2](argument), context)];
  const [first, ...rest] = type.slice(1).map((part) => normal(part, context));
  if (type[0] === 'apply' && first[0] === 'operator') return first[2](rest[0]);
  return first ? [type[0], first, ...rest] : type;
}

const bare = (term) => (term.tag === 'group' ? bare(term.inner) : term);

/** A term without its places and parentheses. */
const spelling = (term) =>
  JSON.stringify(term, (key, value) => {
    if (['start', 'end', 'visible', 'listed', 'origin'].includes(key)) return undefined;
    if (value?.tag === 'variable' || value?.tag === 'typeName') return value.name;
    return value?.tag === 'group' ? JSON.parse(spelling(value.inner)) : typeof value === 'bigint' ? `${value}` : value;
  });

function parse({ judgement }) {
  const { syntax, errors } = parseItem(`#assert_derived ${judgement}`, 0);
  assert.deepEqual(errors, [], judgement);
  const { context, claim } = syntax.phrase as never;
  const entryOf = ({ binding, type, kind, definition }) => [
    binding.name,
    {
      type: read((type ?? kind).body),
      quantified: (type ?? kind).variables.map(({ name }) => name),
      definition: definition && read(definition),
    },
  ];
  const isKinding = /^(star|kind)/.test(claim.classifier.tag);
  const subject = isKinding ? read(claim.subject) : bare(claim.subject);
  return { context: new Map(context.map(entryOf)), isKinding, subject, type: read(claim.classifier) };
}

const same = (a, b) => assert.ok(matches(a, b));
const shaped = (type, head) => (assert.equal(type[0], head), type.slice(1));
const field = (fields, label) => fields.find(([name]) => name === label)[1];

function instanceOf({ type, quantified }, instance) {
  const values = new Map(quantified.map((name) => [name, undefined]));
  assert.ok(matches(type, instance, values));
  return [...values.values()];
}

export function checkDerivation(step, line = parse(step)) {
  const { context, subject: term, type } = line;
  const premises = step.premises.map(parse);
  let taken = 0;

  /** The next premise, whose context must be this line's with the new names. A kinding has only the names of types. */
  function next(isKinding, names = []) {
    const premise = premises[taken++];
    assert.equal(premise.isKinding, isKinding);
    const kept = [...context].filter(([name]) => !names.includes(name) && (!isKinding || /^[A-Z]/.test(name)));
    assert.deepEqual([...premise.context.keys()].sort(), [...kept.map(([name]) => name), ...names].sort());
    for (const [name, entry] of kept) same(entry.type, premise.context.get(name).type);
    for (const name of names) assert.ok(!/^[A-Z]/.test(name) || !context.has(name));
    return premise;
  }
  const assumed = (name) => premises[taken - 1].context.get(name);
  function typeOf(part, ...bindings) {
    const premise = next(
      false,
      bindings.map(({ name }) => name),
    );
    assert.equal(spelling(premise.subject), spelling(part));
    return premise.type;
  }
  function kindOf(part) {
    const premise = next(true);
    same(part, premise.subject);
    return premise.type;
  }
  const proper = (part) => same(star, kindOf(part));
  /** The kind of a binder's body. */
  function kindUnder([, kind, body]) {
    const name = [...premises[0].context.keys()].at(-1);
    const premise = next(true, [name]);
    same(kind, assumed(name).type);
    same(body([name]), premise.subject);
    return premise.type;
  }
  /** An annotation that is left out may be anything. */
  const asWritten = (annotation, found) => (annotation && same(read(annotation), found), found);
  const form = (tag) => assert.equal(term.tag, tag);
  const constant = (name, own) => () => (assert.equal(term.name, name), own);
  /** The arguments of a built-in name, its type argument first. */
  function call(name, count) {
    const args = [];
    let head = term;
    for (; args.length < count; head = bare(head.callee))
      args.unshift(head.tag === 'typeApplication' ? read(head.argument) : head.argument);
    assert.equal(head.name, name);
    return args;
  }
  const onNumber = (name, result) => () => (same(nat, typeOf(call(name, 1)[0])), result);
  const injection = (name, side) => () => (same(shaped(type, '+')[side], typeOf(call(name, 1)[0])), proper(type), type);
  const allProper = (head) => () => (shaped(term, head).forEach(proper), star);
  /** The premises about fields follow the text, and `labelled` has sorted them. */
  function properFields(head) {
    const types = shaped(term, head).map(([, part]) => part);
    for (const { subject } of premises) types.splice(types.findIndex((part) => matches(part, subject)) >>> 0, 1);
    assert.equal(premises.length, term.length - 1);
    assert.deepEqual(types, []);
    premises.forEach(({ subject }) => proper(subject));
    return star;
  }
  const base = (name, kind) => () => (same([name], term), kind);
  const quantifier = (head) => () => (shaped(term, head), same(star, kindUnder(term)), star);

  /** Each gives the type or kind that the rule concludes. */
  const rules = {
    'K-Var': () => (assert.equal(term.length, 1), instanceOf(context.get(term[0]), type), type),
    'K-Unknown': () => (assert.match(term[0], /^'/), star),
    'K-Nat': base('Nat', star),
    'K-Bool': base('Bool', star),
    'K-Unit': base('Unit', star),
    'K-List': base('List', ['=>', star, star]),
    'K-Arrow': allProper('->'),
    'K-Product': allProper('*'),
    'K-Sum': allProper('+'),
    'K-Record': () => properFields('record'),
    'K-Variant': () => properFields('variant'),
    'K-All': quantifier('forall'),
    'K-Some': quantifier('exists'),
    'K-Abs': () => ['=>', shaped(term, 'operator')[0], kindUnder(term)],
    'K-App'() {
      const [from, to] = shaped(kindOf(shaped(term, 'apply')[0]), '=>');
      return (same(from, kindOf(term[2])), to);
    },
    'T-Eq': () => (same(normal(typeOf(term), context), normal(type, context)), proper(type), type),
    'T-Var': () => (form('variable'), instanceOf(context.get(term.name), type), type),
    'T-Nat': () => (form('numeral'), nat),
    'T-True': constant('true', bool),
    'T-Unit': constant('unit', unit),
    'T-Succ': onNumber('succ', nat),
    'T-IsZero': onNumber('iszero', bool),
    'T-Inl': injection('inl', 0),
    'T-Inr': injection('inr', 1),
    'T-Nil': () => (proper(type), list(call('nil', 1)[0])),
    'T-Cons'() {
      const [element, first, rest] = call('cons', 3);
      return (same(element, typeOf(first)), same(list(element), typeOf(rest)), list(element));
    },
    'T-Head'() {
      const [element, operand] = call('head', 2);
      return (same(list(element), typeOf(operand)), element);
    },
    'T-Abs'() {
      form('abstraction');
      const from = asWritten(term.annotation, shaped(type, '->')[0]);
      proper(from);
      const to = typeOf(term.body, term.binding);
      return (same(from, assumed(term.binding.name).type), ['->', from, to]);
    },
    'T-Fix'() {
      form('fix');
      same(type, typeOf(term.body, term.binding));
      same(type, assumed(term.binding.name).type);
      return (proper(type), asWritten(term.annotation, type));
    },
    'T-App'() {
      form('application');
      const [from, to] = shaped(typeOf(term.callee), '->');
      return (same(from, typeOf(term.argument)), to);
    },
    'T-TAbs'() {
      form('typeAbstraction');
      const [{ name }, [kind, body]] = [term.binding, shaped(type, 'forall')];
      same(body([name]), typeOf(term.body, term.binding));
      same(asWritten(term.kind, kind), assumed(name).type);
      return (assert.ok(!mentions(type, name)), type);
    },
    'T-TApp'() {
      form('typeApplication');
      const [kind, body] = shaped(typeOf(term.callee), 'forall');
      return (same(kind, kindOf(read(term.argument))), body(read(term.argument)));
    },
    'T-Ascribe': () => (form('ascription'), asWritten(term.type, typeOf(term.term))),
    'T-Let'() {
      form('let');
      const [bound, rest] = [typeOf(term.bound), typeOf(term.rest, term.binding)];
      const generalised = instanceOf(assumed(term.binding.name), bound).map(([name]) => name);
      assert.equal(new Set(generalised).size, generalised.length);
      for (const name of generalised) {
        assert.match(name, /^'/);
        for (const entry of context.values()) assert.ok(entry.quantified.includes(name) || !mentions(entry.type, name));
      }
      return rest;
    },
    'T-TLet'() {
      form('tlet');
      const [{ name }, kind, rest] = [term.binding, kindOf(read(term.bound)), typeOf(term.rest, term.binding)];
      same(kind, assumed(name).type);
      same(read(term.bound), assumed(name).definition);
      return (assert.ok(!mentions(rest, name)), rest);
    },
    'T-Seq': () => (form('sequence'), same(unit, typeOf(term.first)), typeOf(term.rest)),
    'T-If': () => (
      form('if'),
      same(bool, typeOf(term.condition)),
      same(type, typeOf(term.consequent)),
      typeOf(term.rest)
    ),
    'T-Pair'() {
      form('pair');
      const product = ['*', typeOf(term.first), typeOf(term.second)];
      return (proper(product), product);
    },
    'T-Record'() {
      form('record');
      const fields = term.fields.map(({ label, value }) => [label.name, typeOf(value)]);
      return (proper(type), labelled('record', fields));
    },
    'T-Proj'() {
      form('projection');
      const [{ name }, whole] = [term.label, typeOf(term.subject)];
      return /\d/.test(name) ? shaped(whole, '*')[name - 1] : field(shaped(whole, 'record'), name);
    },
    'T-Variant'() {
      form('tagged');
      same(field(shaped(type, 'variant'), term.label.name), typeOf(term.payload));
      return (proper(type), asWritten(term.type, type));
    },
    'T-Case'() {
      form('case');
      const parts = shaped(typeOf(term.subject), term.sort === 'sum' ? '+' : 'variant');
      const fields = term.sort === 'sum' ? parts.map((part, side) => [['inl', 'inr'][side], part]) : parts;
      assert.equal(fields.length, term.arms.length);
      for (const { label, binding, body } of term.arms) {
        same(type, typeOf(body, binding));
        same(field(fields, label.name), assumed(binding.name).type);
      }
      return type;
    },
    'T-Pack'() {
      form('pack');
      const [kind, body] = shaped(type, 'exists');
      same(body(read(term.witness)), typeOf(term.payload));
      same(kind, kindOf(read(term.witness)));
      return (proper(type), asWritten(term.type, type));
    },
    'T-Unpack'() {
      form('unpack');
      const [{ name }, [kind, body]] = [term.typeBinding, shaped(typeOf(term.bound), 'exists')];
      const rest = typeOf(term.rest, term.typeBinding, term.binding);
      same(asWritten(term.kind, kind), assumed(name).type);
      same(body([name]), assumed(term.binding.name).type);
      return (assert.ok(!mentions(rest, name)), rest);
    },
  };

  try {
    assert.equal(line.isKinding, step.rule[0] === 'K');
    same(rules[step.rule](), type);
    assert.equal(taken, premises.length);
  } catch (cause) {
    const above = step.premises.map(({ judgement }) => `\n  ${judgement}`).join('');
    throw new Error(`${step.rule} does not give ${step.judgement}\nfrom${above}`, { cause });
  }
  step.premises.forEach((premise, index) => checkDerivation(premise, premises[index]));
}
