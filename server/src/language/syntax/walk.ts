/** Ways through the tree. None uses JavaScript's stack, since chains may be 100,000 deep. */
import type { Binding, Case, Expr, Name, Pattern, Phrase, TypeExpr } from './tree';

export function ungrouped<Node extends Expr | Pattern | TypeExpr>(node: Node): Node {
  while (node.kind === 'group') node = node.inner as Node;
  return node;
}

const present = <T>(...nodes: (T | undefined)[]): T[] => nodes.filter((node) => node !== undefined);

const ofCases = (cases: readonly Case[]): Expr[] => cases.flatMap(({ guard, body }) => present(guard, body));

const bodies = (bindings: readonly Binding[]): Expr[] => bindings.map(({ body }) => body);

/** The expressions directly inside, operators included, in the order of the source. */
export function children(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'constant':
    case 'variable':
    case 'hole':
      return [];
    case 'broken':
      return expr.parts;
    case 'group':
    case 'annotated':
      return [expr.inner];
    case 'construct':
      return present(expr.argument);
    case 'apply':
      return [expr.callee, ...expr.args];
    case 'infix':
      return [expr.left, expr.operator, expr.right];
    case 'prefix':
      return [expr.operator, expr.operand];
    case 'cons':
      return [expr.head, expr.tail];
    case 'fun':
    case 'open':
      return [expr.body];
    case 'function':
      return ofCases(expr.cases);
    case 'let':
      return [...bodies(expr.bindings), expr.body];
    case 'match':
      return [expr.subject, ...ofCases(expr.cases)];
    case 'try':
      return [expr.body, ...ofCases(expr.cases)];
    case 'if':
      return present(expr.condition, expr.consequent, expr.alternative);
    case 'sequence':
    case 'tuple':
    case 'list':
    case 'array':
      return expr.elements;
    case 'record':
      return [...present(expr.base), ...expr.fields.map(({ value }) => value)];
    case 'field':
      return present(expr.record, expr.value);
    case 'index':
      return present(expr.target, expr.index, expr.value);
    case 'while':
      return [expr.condition, expr.body];
    case 'for':
      return [expr.from, expr.to, expr.body];
    case 'assert':
      return [expr.condition];
  }
}

export function subpatterns(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case 'constant':
    case 'wildcard':
    case 'bind':
    case 'range':
      return [];
    case 'group':
    case 'alias':
    case 'exception':
    case 'annotated':
      return [pattern.inner];
    case 'construct':
      return present(pattern.argument);
    case 'cons':
      return [...pattern.heads, pattern.tail];
    case 'tuple':
    case 'list':
    case 'array':
      return pattern.elements;
    case 'record':
      return pattern.fields.map(({ value }) => value);
    case 'or':
      return pattern.alternatives;
  }
}

/** The roots and all that is inside them, each node before its children. */
export function descendants<Node>(roots: readonly Node[], inside: (node: Node) => readonly Node[]): Node[] {
  const found: Node[] = [];
  const pending = roots.toReversed();
  while (pending.length > 0) {
    const node = pending.pop()!;
    found.push(node);
    const next = inside(node);
    for (let index = next.length - 1; index >= 0; index--) pending.push(next[index]);
  }
  return found;
}

/** The outermost expressions of a phrase. */
export function expressionsOf(phrase: Phrase): readonly Expr[] {
  if (phrase.kind === 'definition') return bodies(phrase.bindings);
  if (phrase.kind === 'expression') return [phrase.expr];
  if (phrase.kind !== 'query' || phrase.name === 'unify') return [];
  return phrase.name === 'assert_beta' ? [phrase.term, phrase.other] : [phrase.term];
}

/** The term of an expression item, an `#eval` or an `#assert`. */
export function evaluatedTerm(phrase: Phrase): Expr | undefined {
  if (phrase.kind === 'expression') return phrase.expr;
  return phrase.kind === 'query' && (phrase.name === 'eval' || phrase.name === 'assert') ? phrase.term : undefined;
}

/** The names that a pattern binds; in an or-pattern, once for each alternative. */
export const boundNames = (pattern: Pattern): Name[] =>
  descendants([pattern], subpatterns).flatMap((part) =>
    part.kind === 'bind' || part.kind === 'alias' ? [part.name] : [],
  );
