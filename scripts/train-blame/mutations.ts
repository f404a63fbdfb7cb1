// The mistakes that are put into working programs. Many have no repair in Weft, and none looks at what Weft would say.
import type { Span, TextEdit } from '../../server/src/core/span';
import type { Analysis } from '../../server/src/systems/ml/analysis/analysis';
import { insert, replace } from '../../server/src/systems/ml/blame/edits';
import { shapeOf } from '../../server/src/systems/ml/blame/shapes';
import { isTail, type Site } from '../../server/src/systems/ml/blame/sites';

export interface Workshop extends Analysis {
  readonly textOf: (span: Span) => string;
  readonly pick: <T>(choices: readonly T[]) => T | undefined;
}

/** The edits that make this mistake in the site's expression, if it can be made there. */
type Mutation = (site: Site, workshop: Workshop) => readonly TextEdit[] | false | undefined;

const operators: Record<string, string[]> = {
  '+.': ['+'],
  '-.': ['-'],
  '*.': ['*'],
  '/.': ['/'],
  '^': ['+', '@'],
  '@': ['::', '^', '+'],
  ':=': ['='],
  '=': [':='],
  '&&': ['='],
};

const functions = [
  'List.map List.iter List.filter',
  'Array.map Array.iter Array.iteri',
  'List.fold_left List.fold_right',
  'List.length Array.length String.length',
  'List.hd List.tl',
  'fst snd',
  'print_string print_int print_endline',
  'string_of_int int_of_string float_of_int',
  'Hashtbl.find Hashtbl.find_opt Hashtbl.mem',
  'List.assoc List.assoc_opt List.mem',
  'Printf.printf Printf.sprintf',
  'failwith raise',
].map((names) => names.split(' '));

const argumentsOf = ({ node, children }: Site): Site[] => (node.kind === 'apply' ? children.slice(1) : []);

const isBracketed = ({ node, outer }: Site): boolean => outer.start < node.start;

/** Leaves only one part of the expression. */
const leaving = ({ node }: Site, part: Span): TextEdit[] => [
  replace({ start: node.start, end: part.start }, ''),
  replace({ start: part.end, end: node.end }, ''),
];

const namesAt = ({ node }: Site, { recording }: Workshop): string[] =>
  [...recording.locals]
    .filter(
      ([{ name }, { visible }]) =>
        /^[a-z]/.test(name) && visible && visible.start <= node.start && node.end <= visible.end,
    )
    .map(([{ name }]) => name);

export const mutations: Record<string, Mutation> = {
  'another name'(site, workshop) {
    const other = site.node.kind === 'variable' && site.role !== 'callee' && workshop.pick(namesAt(site, workshop));
    return other ? [replace(site.node, other)] : undefined;
  },
  'an argument too few'(site, { pick }) {
    const dropped = argumentsOf(site).length > 1 && pick(argumentsOf(site));
    return dropped && [replace({ start: site.children[dropped.index - 1].outer.end, end: dropped.outer.end }, '')];
  },
  'an argument too many'(site, workshop) {
    const [after, name] = [workshop.pick(argumentsOf(site)), workshop.pick(namesAt(site, workshop))];
    return after && name ? [insert(after.outer.end, ` ${name}`)] : undefined;
  },
  'parts in another order'(site, { pick, textOf }) {
    const parts = site.node.kind === 'tuple' || site.node.kind === 'cons' ? site.children : argumentsOf(site);
    const second = pick(parts.slice(1));
    const first = second && parts[parts.indexOf(second) - 1];
    return first && [replace(first.outer, textOf(second.outer)), replace(second.outer, textOf(first.outer))];
  },
  'arguments in a tuple'(site, { textOf }) {
    const args = argumentsOf(site);
    const all = args.length > 1 && { start: args[0].outer.start, end: site.node.end };
    return all && [replace(all, `(${args.map(({ node }) => textOf(node)).join(', ')})`)];
  },
  'no parentheses'(site, { pick }) {
    const bare = pick(site.children.filter((part) => isBracketed(part) && ['argument', 'content'].includes(part.role)));
    return bare && leaving({ ...bare, node: { ...bare.node, ...bare.outer } }, bare.node);
  },
  'a call left out': (site) => argumentsOf(site).length === 1 && leaving(site, site.children[1].outer),
  'a constructor left out': (site) =>
    site.node.kind === 'construct' && site.children.length === 1 && leaving(site, site.children[0].outer),
  'a constructor too many': ({ node, role, parent, outer }) =>
    node.kind === 'variable' &&
    ['case', 'consequent', 'alternative', 'head'].includes(role) &&
    parent && [insert(outer.start, 'Some ')],
  'a field left out': (site) => site.node.kind === 'field' && !site.node.value && leaving(site, site.children[0].outer),
  'another field'({ node }, { recording, pick }) {
    const meaning = node.kind === 'field' ? recording.meanings.get(node.path) : undefined;
    const other = meaning?.kind === 'field' && pick([...meaning.field.owner.fields!.keys()]);
    return other && node.kind === 'field' ? [replace(node.path, other)] : undefined;
  },
  'no `!` or `ref`'(site, { textOf }) {
    const { node, children } = site;
    if (node.kind === 'prefix' && textOf(node.operator) === '!') return [replace(node.operator, '')];
    return node.kind === 'apply' && textOf(node.callee) === 'ref' && leaving(site, children[1].outer);
  },
  'another assignment'({ node, children }, { textOf, pick }) {
    if ((node.kind !== 'field' && node.kind !== 'index') || !node.value) return undefined;
    const start = node.start + textOf({ start: node.start, end: children.at(-1)!.outer.start }).lastIndexOf('<-');
    return [replace({ start, end: start + 2 }, pick([':=', '='])!)];
  },
  'another operator'({ node }, { textOf, pick }) {
    if (node.kind === 'cons') return [replace(node.operator, '@')];
    const other = node.kind === 'infix' && pick(operators[textOf(node.operator)] ?? []);
    return other ? [replace(node.operator, other)] : undefined;
  },
  'another function'({ node }, { textOf, pick }) {
    const other = node.kind === 'apply' && pick(functions.find((names) => names.includes(textOf(node.callee))) ?? []);
    return other ? [replace(node.callee, other)] : undefined;
  },
  'another literal'({ node }, { textOf }) {
    const text = node.kind === 'constant' ? textOf(node) : '';
    const other = text
      .replace(/^(\d+)\.0*$/, '$1')
      .replace(/^'([^"])'$|^"([^'])"$/, (_, char, string) => (char ? `"${char}"` : `'${string}'`));
    return other !== text && [replace(node, other)];
  },
  'another base case': (site, { pick }) =>
    site.size === 1 &&
    (isTail(site) || site.role === 'case') && [replace(site.node, pick(['[]', '0', '()', 'None', 'false', '""'])!)],
  'commas in a list': ({ node, children }) =>
    (node.kind === 'list' || node.kind === 'array') &&
    children.length > 1 &&
    children.length < 10 &&
    children.slice(1).map(({ outer }, index) => replace({ start: children[index].outer.end, end: outer.start }, ', ')),
  'brackets too few or too many'(site, { recording }) {
    const { node, children } = site;
    if (node.kind === 'list')
      return children.length === 1 && children[0].size === 1 && leaving(site, children[0].outer);
    const isList = node.kind === 'variable' && shapeOf(recording.types.get(node)) === 'list';
    return isList && [insert(node.start, '['), insert(node.end, ']')];
  },
  'no `else`': (site) =>
    site.node.kind === 'if' &&
    site.children[2]?.size < 4 && [replace({ start: site.children[1].outer.end, end: site.node.end }, '')],
  'no `;`'({ node, children }, { pick }) {
    const next = node.kind === 'sequence' && pick(children.slice(1));
    const start = next && children[next.index - 1].outer.end;
    return start ? [replace({ start, end: start + 1 }, '')] : undefined;
  },
};
