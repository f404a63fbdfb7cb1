/** Prints the trees of trees.ts so that they read back the same. */
import { freeNames, open, tree, type Tree } from '../../derivation/tree';
import type { Calculus } from '../../exercises/calculus';
import { standalone } from '../../syntax/tokens';
import { declared, unannotated } from './trees';

/** Loosest first. A type and a term never meet without a `:` between them, so one scale serves both. */
const [anything, operand, conjunct, factor, callee, atom] = [0, 1, 2, 3, 4, 5];

/** The scope's own name, with primes if that would capture another. */
function opened(...scopes: Tree[]): [name: string, ...bodies: Tree[]] {
  const taken = freeNames(tree('', '', scopes));
  let { text: name } = scopes[0];
  while (taken.has(name)) name += "'";
  return [name, ...scopes.map((scope) => open(scope, name))];
}

/** The text, and how tightly it binds. */
function printed({ form, text, parts }: Tree): [string, number] {
  const [first, second, third] = parts;
  const joined = (separator: string, level: number): string => parts.map((part) => print(part, level)).join(separator);
  if (form === 'free') return [text[0] === "'" ? text : standalone(text), atom];
  if (form === 'arrow') return [`${print(first, conjunct)} -> ${print(second)}`, operand];
  if (form === 'meet') return parts.length === 0 ? ['top', atom] : [joined(' & ', factor), conjunct];
  if (form === 'product') return [joined(' * ', callee), factor];
  if (form === 'named') {
    const name = text.replace(declared, '');
    if (!first) return [name, atom];
    return [`${second ? `(${joined(', ', anything)})` : print(first, callee)} ${name}`, callee];
  }
  if (form === 'scheme') {
    const names: string[] = [];
    let body = first;
    while (body.form === 'scope') [names[names.length], body] = opened(body);
    return [`${names[0].startsWith("'") ? '' : '∀'}${names.join(' ')}. ${print(body)}`, anything];
  }
  if (form === 'fun' || form === 'rec') {
    const [name, body] = opened(parts[parts.length - 1]);
    if (form === 'fun' && first !== unannotated) return [`fun (${name} : ${print(first)}) -> ${print(body)}`, anything];
    return [`${form === 'fun' ? 'λ' : 'rec '}${name}. ${print(body)}`, anything];
  }
  if (form === 'let' || form === 'let rec') {
    const [name, body, bound = first] = form === 'let' ? opened(second) : opened(second, first);
    return [`${form} ${name} = ${print(bound)} in ${print(body)}`, anything];
  }
  if (form === 'apply')
    return [`${print(first, first.form === 'construct' ? atom + 1 : callee)} ${print(second, atom)}`, callee];
  if (form === 'construct' && first) return [`${text} ${print(first, atom)}`, callee];
  if (form === 'operation' && third) return [`${print(second, callee)} ${first.text} ${print(third, callee)}`, operand];
  if (form === 'operation') return [`${first.text.replace(/^~(?=[-+])/, '')} ${print(second, atom)}`, operand];
  if (form === 'cons')
    return [`${print(first, callee)} :: ${print(second, second.form === 'cons' ? operand : callee)}`, operand];
  if (form === 'if')
    return [
      `if ${print(first)} then ${print(second, operand)}${third ? ` else ${print(third, operand)}` : ''}`,
      anything,
    ];
  if (form === 'sequence') return [joined('; ', operand), anything];
  if (form === 'tuple') return [`(${joined(', ', operand)})`, atom];
  if (form === 'list') return [`[${joined('; ', operand)}]`, atom];
  if (form === 'annotated') return [`(${print(first)} : ${print(second)})`, atom];
  return [text, text.startsWith('-') ? operand : atom];
}

function print(node: Tree, level = anything): string {
  const [text, own] = printed(node);
  return own < level ? `(${text})` : text;
}

/** Type variables are spelt as the student spells them. */
export function printerFor(greek: ReadonlyMap<string, string>): Pick<Calculus<Tree>, 'print' | 'printEntry'> {
  function respelt(node: Tree): Tree {
    const { form, text, parts } = node;
    const spelling = form === 'free' || form === 'scope' ? greek.get(text) : undefined;
    return greek.size > 0 && (spelling || parts.length > 0) ? tree(form, spelling ?? text, parts.map(respelt)) : node;
  }
  return {
    print: (node) => print(respelt(node)),
    printEntry: ({ name, type }) => `${standalone(name)} : ${print(respelt(type))}`,
  };
}
