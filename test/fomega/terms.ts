/** Random terms, built from their types. An annotation that may be left out stands between ‹ and ›. */
import fc from 'fast-check';

export const annotated = (term: string) => term.replace(/[‹›]/g, '');

/** Leaves out the annotations at which `keep` says so. */
export function partlyErased(term: string, keep: boolean[]) {
  let count = 0;
  return term.replace(/‹(.*?)›/g, (_, annotation) => (keep[count++ % keep.length] ? annotation : ''));
}

function print(type) {
  if (typeof type === 'string') return type;
  const [form, a, b] = type;
  if (form === '∀') return `(∀${a}::*. ${print(b)})`;
  if (form === '∃') return `{∃${a}::*, ${print(b)}}`;
  if (form === 'List') return `(List ${print(a)})`;
  if (form === '{}' || form === '<>') return `${form[0]}a : ${print(a)}, b : ${print(b)}${form[1]}`;
  return `(${print(a)} ${form} ${print(b)})`;
}

const replaced = (type, name, by) =>
  type === name ? by : typeof type === 'string' ? type : type.map((part) => replaced(part, name, by));

/** `slips` is how often, in a hundred, a subterm gets the wrong type on purpose. */
function build(choices: number[], slips: number) {
  let [used, names] = [0, 0];
  const below = (count: number) => (choices[used++] ?? 0) % count;
  const pick = (options) => options[below(options.length)];
  const fresh = (letter: string) => `${letter}${names++}`;

  function someType(scope: string[], size: number) {
    const form = size > 0 ? pick(['', '', '->', '->', '*', '+', '{}', '<>', 'List', '∀', '∃']) : '';
    if (form === '') return pick(['Nat', 'Bool', 'Unit', ...scope, ...scope]);
    if (form !== '∀' && form !== '∃') return [form, someType(scope, size - 1), someType(scope, size - 1)];
    const name = fresh('X');
    return [form, name, ['->', name, someType([...scope, name], size - 1)]];
  }

  function term(type, variables: [string, unknown][], scope: string[], size: number): string {
    if (below(100) >= 100 - slips) type = someType(scope, 1);
    const sub = (wanted, more = [], inner = scope) => `(${term(wanted, [...variables, ...more], inner, size - 1)})`;
    const matching = variables.filter(([, other]) => print(other) === print(type));
    if (matching.length > 0 && (size <= 0 || below(2) === 0)) return pick(matching)[0];
    const [x, y, name, other] = [fresh('x'), fresh('y'), fresh('X'), someType(scope, 1)];
    const [form, a, b] = typeof type === 'string' ? [type] : type;

    const eliminations = [
      () => `${sub(['->', other, type])} ${sub(other)}`,
      () => `let ${x} = ${sub(other)} in ${sub(type, [[x, other]])}`,
      () => `if ${sub('Bool')} then ${sub(type)} else ${sub(type)}`,
      () => `${sub('Unit')}; ${sub(type)}`,
      () => `${sub(['*', other, type])}.2`,
      () => `${sub(['{}', type, other])}.a`,
      () => `case ${sub(['+', other, 'Nat'])} of inl ${x} => ${sub(type, [[x, other]])} | inr ${y} => ${sub(type)}`,
      () =>
        `case ${sub(['<>', other, 'Nat'])} of <a = ${x}> => ${sub(type, [[x, other]])} | <b = ${y}> => ${sub(type)}`,
      () => `${sub(['∀', name, ['->', name, name]])} [${print(type)}] ${sub(type)}`,
      () => `${sub(['∀', name, ['->', name, type]])} [${print(other)}] ${sub(other)}`,
      () => `(λ${name}‹::* => *›. λ${x}‹:${name} ${print(type)}›. ${x}) [λA::*. A] ${sub(type)}`,
      () => `tlet ${name} = λA::*. λB::*. A in ${sub(type)} as ${name} ${print(type)} Nat`,
      () => `head [${print(type)}] ${sub(['List', type])}`,
      () =>
        `let {${name}‹::*›, ${x}} = ${sub(['∃', name, ['*', name, ['->', name, type]]])} in ${pick([`${x}.2 ${x}.1`, sub(type, [], [...scope, name])])}`,
    ];
    if (size > 0 && below(3) > 0) return pick(eliminations)();

    const rebound = () => replaced(b, a, name);
    const introductions = {
      Nat: () => (size > 0 ? `succ ${sub('Nat')}` : String(below(3))),
      Bool: () => (size > 0 ? `iszero ${sub('Nat')}` : 'true'),
      Unit: () => 'unit',
      '->': () => `${pick(['', `fix ${y}‹:${print(type)}›. `])}λ${x}‹:${print(a)}›. ${sub(b, [[x, a]])}`,
      '*': () => `(${sub(a)}, ${sub(b)})`,
      '+': () => `${below(2) ? `inl ${sub(a)}` : `inr ${sub(b)}`} as ${print(type)}`,
      '{}': () => `{b = ${sub(b)}, a = ${sub(a)}}`,
      '<>': () => `<a = ${sub(a)}> as ${print(type)}`,
      List: () => `cons [${print(a)}] ${sub(a)} (nil [${print(a)}])`,
      '∀': () => `λ${name}‹::*›. ${sub(rebound(), [], [...scope, name])}`,
      '∃': () => `{*${print(other)}, ${sub(replaced(b, a, other))}} as ${print(type)}`,
    };
    return introductions[form]?.() ?? `head [${form}] (nil [${form}])`;
  }

  return term(someType([], 2), [], [], 3);
}

export const terms = (slips: number) =>
  fc.noBias(fc.array(fc.nat(9999), { minLength: 600, maxLength: 600 })).map((choices) => build(choices, slips));
