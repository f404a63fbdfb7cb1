/** Ways through the tree. None uses JavaScript's stack, since chains may be 100,000 deep. */
import type { Span } from '../../core/span';
import type { Binding, Case, Expr, ModuleExpr, ModulePath, Name, Pattern, Phrase, TypeExpr } from './tree';

export function ungrouped<Node extends Expr | Pattern | TypeExpr>(node: Node): Node {
  while (node.kind === 'group') node = node.inner as Node;
  return node;
}

const present = <T>(...nodes: (T | undefined)[]): T[] => nodes.filter((node) => node !== undefined);

const ofCases = (cases: readonly Case[]): Expr[] => cases.flatMap(({ guard, body }) => present(guard, body));

const fallbacks = (parameters: readonly Pattern[]): Expr[] =>
  parameters.flatMap((parameter) => (parameter.kind === 'labelled' ? present(parameter.fallback) : []));

const bodies = (bindings: readonly Binding[]): Expr[] =>
  bindings.flatMap(({ parameters, body }) => [...fallbacks(parameters), body]);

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
    case 'coerced':
    case 'lazy':
      return [expr.inner];
    case 'labelled':
      return [expr.value];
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
      return [...fallbacks(expr.parameters), expr.body];
    case 'rec':
    case 'open':
      return [expr.body];
    case 'function':
      return ofCases(expr.cases);
    case 'let':
      return [...bodies(expr.bindings), expr.body];
    case 'let-operator':
      return [...expr.bindings.flatMap((binding, index) => [expr.operators[index], ...bodies([binding])]), expr.body];
    case 'let-phrase':
      return [...expressionsOf(expr.phrase), expr.body];
    case 'index-operator':
      return [expr.target, expr.operator, ...expr.indexes, ...present(expr.value)];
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
    case 'types':
      return [];
    case 'group':
    case 'alias':
    case 'exception':
    case 'lazy':
    case 'open':
    case 'labelled':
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
    case 'broken':
      return pattern.parts;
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

function phrasesOfModule(module: ModuleExpr | undefined): readonly Phrase[] {
  switch (module?.kind) {
    case 'structure':
      return module.phrases;
    case 'functor':
      return phrasesOfModule(module.body);
    case 'apply':
      return [...phrasesOfModule(module.functor), ...phrasesOfModule(module.argument)];
    case 'group':
      return phrasesOfModule(module.inner);
    case 'path':
    case 'broken':
    case undefined:
      return [];
  }
}

/** The phrases of the structures that are written inside a phrase, but not inside one of its expressions. */
export function subphrases(phrase: Phrase): readonly Phrase[] {
  if (phrase.kind === 'open' || phrase.kind === 'include') return phrasesOfModule(phrase.module);
  return phrase.kind === 'module' ? phrasesOfModule(phrase.body) : [];
}

/** The outermost expressions of a phrase. */
export function expressionsOf(phrase: Phrase): readonly Expr[] {
  if (phrase.kind === 'definition') return bodies(phrase.bindings);
  if (phrase.kind === 'expression') return [phrase.expr];
  if (phrase.kind === 'unsupported') return phrase.parts;
  return phrase.kind === 'query' ? phrase.contents.terms : subphrases(phrase).flatMap(expressionsOf);
}

/** `(type a)` stands among the parameters, but takes no argument. */
export const takesArgument = ({ kind }: Pattern): boolean => kind !== 'types';

/** As it is written, without spaces: `List.map`, `F(X).t`. */
export function pathText({ name, module, argument }: ModulePath): string {
  if (argument) return `${pathText(module!)}(${pathText(argument)})`;
  return module ? `${pathText(module)}.${name}` : name;
}

/** The span of a path with its modules. */
export function wholePath(path: ModulePath): Span {
  let first = path;
  while (first.module) first = first.module;
  return { start: first.start, end: path.end };
}

/** The term of an expression item, an `#eval`, an `#assert` or an `#assert_forall`. */
export function evaluatedTerm(phrase: Phrase): Expr | undefined {
  if (phrase.kind === 'expression') return phrase.expr;
  return phrase.kind === 'query' &&
    (phrase.name === 'eval' || phrase.name === 'assert' || phrase.name === 'assert_forall')
    ? phrase.term
    : undefined;
}

/** The names that a pattern binds; in an or-pattern, once for each alternative. */
export const boundNames = (pattern: Pattern): Name[] =>
  descendants([pattern], subpatterns).flatMap((part) =>
    part.kind === 'bind' || part.kind === 'alias' ? [part.name] : [],
  );
