/** The item's expressions as places to blame: a tree without parentheses, in which each node knows its parent. */
import { partitionPoint } from '../../../core/sorted';
import { encloses, spanOf, type Span } from '../../../core/span';
import type { Binding, Case, Expr, Pattern, Phrase } from '../../../language/syntax/tree';
import { children, expressionsOf, subphrases, ungrouped } from '../../../language/syntax/walk';

/** What an expression is to its parent. */
export const roles = [
  'other',
  'callee',
  'argument',
  'left',
  'right',
  'operand',
  'head',
  'tail',
  'condition',
  'consequent',
  'alternative',
  'subject',
  'case',
  /** The right-hand side of a `let` without parameters. */
  'bound',
  /** The body of a function. */
  'result',
  /** What follows `in`, or the last `;`. */
  'rest',
  'statement',
  'component',
  'element',
  /** A constructor's argument. */
  'content',
  /** What a field is given, in a record or with `<-`. */
  'stored',
  /** What a field or an element is taken from. */
  'container',
] as const;

export type Role = (typeof roles)[number];

export interface Site {
  readonly node: Expr;
  /** With the parentheses around it. */
  readonly outer: Span;
  readonly role: Role;
  /** For the right-hand side of a `let`. */
  readonly binding: Binding | undefined;
  readonly parent: Site | undefined;
  /** In the order of the source. An operator is part of its expression, and no child. */
  readonly children: Site[];
  /** Among the parent's children. */
  readonly index: number;
  readonly depth: number;
  /** How many sites it holds, itself included. */
  size: number;
}

type Part = readonly [expr: Expr, role: Role, binding?: Binding];

const all = (exprs: readonly Expr[], role: Role): Part[] => exprs.map((expr) => [expr, role]);

const inOrder = (expr: Expr, ...own: Role[]): Part[] => children(expr).map((child, index) => [child, own[index]]);

const ofDefaults = (parameters: readonly Pattern[]): Part[] =>
  parameters.flatMap((one) => (one.kind === 'labelled' && one.fallback ? all([one.fallback], 'other') : []));

const ofBindings = (bindings: readonly Binding[]): Part[] =>
  bindings.flatMap((binding) => [
    ...ofDefaults(binding.parameters),
    [binding.body, binding.parameters.length > 0 ? 'result' : 'bound', binding],
  ]);

function ofPhrase(phrase: Phrase): Part[] {
  if (phrase.kind === 'definition') return ofBindings(phrase.bindings);
  const inner = subphrases(phrase);
  return inner.length > 0 ? inner.flatMap(ofPhrase) : all(expressionsOf(phrase), 'other');
}

const ofCases = (cases: readonly Case[]): Part[] =>
  cases.flatMap(({ guard, body }) => [...all(guard ? [guard] : [], 'condition'), [body, 'case']]);

function partsOf(expr: Expr): Part[] {
  switch (expr.kind) {
    case 'apply':
      return [[expr.callee, 'callee'], ...all(expr.args, 'argument')];
    case 'infix':
      return [...all([expr.left], 'left'), [expr.right, 'right']];
    case 'prefix':
      return [[expr.operand, 'operand']];
    case 'cons':
      return inOrder(expr, 'head', 'tail');
    case 'if':
      return inOrder(expr, 'condition', 'consequent', 'alternative');
    case 'while':
      return inOrder(expr, 'condition', 'statement');
    case 'construct':
      return inOrder(expr, 'content');
    case 'fun':
      return [...ofDefaults(expr.parameters), [expr.body, 'result']];
    case 'function':
      return ofCases(expr.cases);
    case 'match':
      return [[expr.subject, 'subject'], ...ofCases(expr.cases)];
    case 'try':
      return [[expr.body, 'case'], ...ofCases(expr.cases)];
    case 'let':
      return [...ofBindings(expr.bindings), [expr.body, 'rest']];
    case 'sequence':
      return expr.elements.map((element, index) => [element, index + 1 < expr.elements.length ? 'statement' : 'rest']);
    case 'tuple':
      return all(expr.elements, 'component');
    case 'list':
    case 'array':
      return all(expr.elements, 'element');
    case 'for':
      return inOrder(expr, 'other', 'other', 'statement');
    case 'record':
      return [
        ...all(expr.base ? [expr.base] : [], 'container'),
        ...expr.fields.map(({ value }): Part => [value, 'stored']),
      ];
    case 'field':
      return inOrder(expr, 'container', 'stored');
    case 'index':
      return inOrder(expr, 'container', 'other', 'stored');
    case 'open':
      return [[expr.body, expr.notation === 'let' ? 'rest' : 'other']];
    case 'let-phrase':
      return [...ofPhrase(expr.phrase), [expr.body, 'rest']];
    case 'let-operator':
      return all([...expr.bindings.map(({ body }) => body), expr.body], 'other');
    case 'index-operator':
      return all([expr.target, ...expr.indexes, ...(expr.value ? [expr.value] : [])], 'other');
    case 'constant':
    case 'variable':
    case 'hole':
    case 'broken':
    case 'group':
    case 'labelled':
    case 'rec':
    case 'lazy':
    case 'assert':
    case 'annotated':
    case 'coerced':
      return all(children(expr), 'other');
  }
}

export class Sites {
  /** Parents before their children. */
  readonly all: Site[] = [];
  readonly roots: Site[] = [];

  constructor(phrase: Phrase) {
    const add = ([outer, role, binding]: Part, parent?: Site): void => {
      const siblings = parent?.children ?? this.roots;
      const [node, index, depth] = [ungrouped(outer), siblings.length, parent ? parent.depth + 1 : 0];
      const site: Site = { node, outer, role, binding, parent, children: [], index, depth, size: 1 };
      siblings.push(site);
      this.all.push(site);
    };
    for (const part of ofPhrase(phrase)) add(part);
    for (const site of this.all) for (const part of partsOf(site.node)) add(part, site);
    for (const { parent, size } of this.backwards()) if (parent) parent.size += size;
  }

  private *backwards(): Iterable<Site> {
    for (let index = this.all.length - 1; index >= 0; index--) yield this.all[index];
  }

  /** The smallest site around the span. For the header of a top-level definition, that is its body. */
  around(span: Span): Site | undefined {
    const next = (sites: readonly Site[]): Site | undefined =>
      sites.at(partitionPoint(sites, ({ outer }) => outer.end < span.end));
    let site = next(this.roots);
    for (let inner = site; inner && encloses(inner.outer, span); inner = next(inner.children)) site = inner;
    return site;
  }
}

/** What to underline. A tuple's parentheses look like a part of it. */
export const extentOf = ({ node, outer }: Site): Span =>
  spanOf(node.kind === 'tuple' && outer.start === node.start - 1 ? outer : node);

export const isInside = (inner: Site, outer: Site): boolean => encloses(outer.node, inner.node);

/** Whether the site's value is its parent's value. */
export function isTail({ role, parent }: Site): boolean {
  if (role === 'consequent') return parent!.children.length === 3;
  return role === 'alternative' || role === 'rest' || (role === 'case' && parent!.node.kind !== 'function');
}

/** The outermost expression that has this one's value. */
export function wholeValue(site: Site): Site {
  while (isTail(site)) site = site.parent!;
  return site;
}

/** The nearest `let` binding that the site is in. */
export function enclosingBinding(site: Site | undefined): Binding | undefined {
  while (site && !site.binding) site = site.parent;
  return site?.binding;
}

/** Whether it holds other code together, as a `match` does. To point at all of it tells little. */
export const isBlock = ({ kind }: Expr): boolean =>
  ['match', 'function', 'try', 'let', 'let-operator', 'let-phrase', 'sequence', 'for', 'while'].includes(kind);

/** The `x` of `~x` or `{ x }`, which is a label and a value at once, so that no edit can change just one. */
export function isPunned({ node, parent }: Site): boolean {
  if (parent?.node.kind === 'labelled') return parent.node.punned;
  return parent?.node.kind === 'record' && parent.node.fields.some(({ punned, value }) => punned && value === node);
}
