/** Plain Fω checking of fully annotated terms. It shares only the parser with the product, and has no unknowns. */
import { messageOf } from '../../server/src/core/diagnostic';
import { parseItem } from '../../server/src/systems/fomega/syntax/parse-item';

export class IllTyped extends Error {}

function must(condition) {
  if (!condition) throw new IllTyped();
  return condition;
}

/** A type is `[head, ...parts]`. A binder is `[quantifier, kind, function]`, so JavaScript does the substituting. */
let variables = 0;
const newVariable = () => [`variable ${variables++}`];

function show(type, depth = 0) {
  const [head, ...parts] = type;
  if (typeof parts[1] === 'function') return `(${head} ${parts[0]} ${show(parts[1]([`bound ${depth}`]), depth + 1)})`;
  return `(${head} ${parts.map((part) => show(part, depth)).join(' ')})`;
}

const same = (a, b) => must(show(a) === show(b)) && a;
const shaped = (type, head) => must(type[0] === head) && type.slice(1);
const labelled = (head, fields) => [head, ...fields.toSorted(([a], [b]) => a.localeCompare(b))];
const at = (fields, label) => must(fields.find(([name]) => name === label))[1];
const extend = (context, { name }, meaning) => ({ ...context, [name]: meaning });

const kind = (node) =>
  must(node).tag === 'star' ? '*' : node.tag === 'kindGroup' ? kind(node.inner) : [kind(node.from), kind(node.to)];
const kindText = JSON.stringify;

function kindOf(node, context) {
  const proper = (part, inner = context) => must(kindOf(part, inner) === '*') && '*';
  switch (must(node).tag) {
    case 'typeName':
      return must(context[node.name]).kind;
    case 'typeGroup':
      return kindOf(node.inner, context);
    case 'connective':
      return proper(node.left) && proper(node.right);
    case 'labelled':
      return node.fields.every(({ value }) => proper(value)) && '*';
    case 'quantified': {
      const inner = extend(context, node.binding, { kind: kind(node.kind) });
      return node.quantifier === 'operator' ? [kind(node.kind), kindOf(node.body, inner)] : proper(node.body, inner);
    }
    default: {
      const operator = kindOf(node.operator, context);
      return (
        must(operator !== '*' && kindText(operator[0]) === kindText(kindOf(node.argument, context))) && operator[1]
      );
    }
  }
}

function meaning(node, context) {
  const of = (part) => meaning(part, context);
  switch (node.tag) {
    case 'typeName':
      return context[node.name].type;
    case 'typeGroup':
      return of(node.inner);
    case 'connective':
      return [node.connective, of(node.left), of(node.right)];
    case 'labelled':
      return labelled(
        node.sort,
        node.fields.map(({ label, value }) => [label.name, of(value)]),
      );
    case 'quantified':
      return [
        node.quantifier,
        kindText(kind(node.kind)),
        (type) => meaning(node.body, extend(context, node.binding, { type })),
      ];
    default: {
      const operator = of(node.operator);
      return operator[0] === 'operator' ? operator[2](of(node.argument)) : ['apply', operator, of(node.argument)];
    }
  }
}

function typeOf(term, context) {
  const of = (part) => typeOf(part, context);
  const given = (binding, type, body, outer = context) => typeOf(body, extend(outer, binding, type));
  const written = (node, wanted = '"*"') => must(kindText(kindOf(node, context)) === wanted) && meaning(node, context);
  switch (term.tag) {
    case 'variable':
      return must(context[term.name]);
    case 'numeral':
      return ['Nat'];
    case 'group':
      return of(term.inner);
    case 'abstraction':
      return ['->', written(term.annotation), given(term.binding, written(term.annotation), term.body)];
    case 'fix':
      return same(written(term.annotation), given(term.binding, written(term.annotation), term.body));
    case 'application': {
      const [from, to] = shaped(of(term.callee), '->');
      return same(from, of(term.argument)) && to;
    }
    case 'typeAbstraction': {
      const variable = newVariable();
      const body = given(term.binding, { kind: kind(term.kind), type: variable }, term.body);
      return ['forall', kindText(kind(term.kind)), (type) => replace(body, variable, type)];
    }
    case 'typeApplication': {
      const [wanted, body] = shaped(of(term.callee), 'forall');
      return body(written(term.argument, wanted));
    }
    case 'ascription': {
      const { callee, argument } = term.term;
      const side = ['inl', 'inr'].indexOf(callee?.name);
      const type = written(term.type);
      return side < 0 ? same(type, of(term.term)) : same(shaped(type, '+')[side], of(argument)) && type;
    }
    case 'let':
      return given(term.binding, of(term.bound), term.rest);
    case 'tlet':
      return given(term.binding, { kind: kindOf(term.bound, context), type: meaning(term.bound, context) }, term.rest);
    case 'sequence':
      return shaped(of(term.first), 'Unit') && of(term.rest);
    case 'if':
      return shaped(of(term.condition), 'Bool') && same(of(term.consequent), of(term.rest));
    case 'pair':
      return ['*', of(term.first), of(term.second)];
    case 'record':
      return labelled(
        'record',
        term.fields.map(({ label, value }) => [label.name, of(value)]),
      );
    case 'projection':
      return /\d/.test(term.label.name)
        ? shaped(of(term.subject), '*')[term.label.name - 1]
        : at(shaped(of(term.subject), 'record'), term.label.name);
    case 'tagged':
      return same(at(shaped(written(term.type), 'variant'), term.label.name), of(term.payload)) && written(term.type);
    case 'case': {
      const parts = shaped(of(term.subject), term.sort === 'sum' ? '+' : 'variant');
      const fields =
        term.sort === 'sum'
          ? [
              ['inl', parts[0]],
              ['inr', parts[1]],
            ]
          : parts;
      must(fields.length === term.arms.length);
      return term.arms
        .map(({ label, binding, body }) => given(binding, at(fields, label.name), body))
        .reduce((a, b) => same(a, b));
    }
    case 'pack': {
      const [wanted, body] = shaped(written(term.type), 'exists');
      return same(body(written(term.witness, wanted)), of(term.payload)) && written(term.type);
    }
    default: {
      const [hiddenKind, body] = shaped(of(term.bound), 'exists');
      const hidden = newVariable();
      must(kindText(kind(term.kind)) === hiddenKind);
      const inner = extend(context, term.typeBinding, { kind: kind(term.kind), type: hidden });
      const result = given(term.binding, body(hidden), term.rest, inner);
      return must(!show(result).includes(show(hidden))) && result;
    }
  }
}

function replace(type, variable, by) {
  if (type === variable) return by;
  const [head, ...parts] = type;
  if (parts.length === 0) return type;
  if (typeof parts[1] === 'function') return [head, parts[0], (bound) => replace(parts[1](bound), variable, by)];
  const [first, ...rest] = parts.map((part) => replace(part, variable, by));
  return head === 'apply' && first[0] === 'operator' ? first[2](rest[0]) : [head, first, ...rest];
}

function parse(text: string) {
  const { syntax, errors } = parseItem(text, 0);
  if (errors.length > 0) throw new Error(`${messageOf(errors[0])} in ${text}`);
  return syntax.phrase;
}

const initial = { List: { kind: ['*', '*'], type: ['List'] } };
for (const name of ['Nat', 'Bool', 'Unit']) initial[name] = { kind: '*', type: [name] };
const constants = {
  true: 'Bool',
  unit: 'Unit',
  succ: 'Nat -> Nat',
  iszero: 'Nat -> Bool',
  nil: '∀X::*. List X',
  cons: '∀X::*. X -> List X -> List X',
  head: '∀X::*. List X -> X',
};
for (const [name, type] of Object.entries(constants)) initial[name] = meaning(parse(`type T = ${type}`).type, initial);

export function plainlyChecks(term: string) {
  try {
    return Boolean(typeOf(parse(`#check ${term}`).term, initial));
  } catch (thrown) {
    if (thrown instanceof IllTyped) return false;
    throw thrown;
  }
}
