import type { Hint } from '../../../core/facts';
import type { Span, TextEdit } from '../../../core/span';
import type { Binding, Expr, Pattern } from '../../../language/syntax/tree';
import { descendants, subpatterns, ungrouped } from '../../../language/syntax/walk';
import { findDeclaration } from '../../../language/types/scheme';
import { resolve, unknownName, type Type } from '../../../language/types/type';
import { leavesOf } from '../../../language/types/walk';
import type { Analysis } from '../analysis/analysis';
import { phrasesOf } from './declarations';
import { canWritePath } from './visible';

/** The bindings of the item, top-level and local. */
export function bindingsOf(analysis: Analysis): Binding[] {
  const own = phrasesOf(analysis).flatMap((phrase) => (phrase.kind === 'definition' ? phrase.bindings : []));
  const local = [...analysis.recording.types.keys()].flatMap((node) =>
    'bindings' in node && node.kind === 'let' ? node.bindings : [],
  );
  return own.concat(local);
}

/**
 * The type as an annotation that changes nothing. A named variable is one type throughout its item, so those that a
 * local `let` generalises are written `_`, as are weak and unknown ones.
 */
function annotationWriter(analysis: Analysis): (type: Type, at: Span) => string | undefined {
  const { item, inference, naming, recording } = analysis;
  const { phrase } = item.syntax;
  const isOneDefinition = phrase.kind === 'definition' && phrase.bindings.length === 1;
  // Inside `fun (type a) -> …`, what the caller sees as a variable is `a`, and a variable cannot stand for it.
  const hasAbstractTypes = [...bindingsOf(analysis), ...recording.types.keys()].some(
    (node) =>
      ('parameters' in node && node.parameters.some(({ kind }) => kind === 'types')) ||
      ('annotation' in node && node.annotation?.kind === 'forall'),
  );
  let nameable: Set<Type> | undefined;
  return (type, at) => {
    nameable ??= new Set(leavesOf(isOneDefinition ? inference.locals.map((local) => local.type) : [], () => true));
    if (findDeclaration(type, ({ home }) => !canWritePath(analysis, at.start, home))) return undefined;
    const names = naming.namesAt(at);
    const of = (variable: Type): string => {
      if (hasAbstractTypes) return '_';
      const isNamed = variable.name !== undefined && variable.name !== unknownName;
      return isNamed || (nameable!.has(variable) && variable.name === undefined) ? names.of(variable) : '_';
    };
    const { text, isWhole, hasInnerScheme, hidden } = naming.describe(type, at, { names: { of }, asAnnotation: true });
    return isWhole && !hasInnerScheme && !hidden ? text : undefined;
  };
}

/** The variables that take an annotation without parentheses of their own: those of `{ x }`, `~(x)` and `?(x = 1)`. */
function punsIn(pattern: Pattern): Pattern[] {
  if (pattern.kind === 'record') return pattern.fields.flatMap(({ value, punned }) => (punned ? value : []));
  if (pattern.kind !== 'labelled') return [];
  return pattern.fallback || pattern.inner.kind === 'group' ? [ungrouped(pattern.inner)] : [];
}

export function hintsOf(analysis: Analysis): Hint[] {
  const { recording, naming } = analysis;
  const write = annotationWriter(analysis);
  const hints: Hint[] = [];

  function add(kind: Hint['kind'], after: Span, type: Type | undefined, wraps: boolean): void {
    if (!type || resolve(type).name === unknownName) return;
    const accept = (): TextEdit[] | undefined => {
      const text = write(type, after);
      if (text === undefined) return undefined;
      const insertion = { start: after.end, end: after.end, text: ` : ${text}${wraps ? ')' : ''}` };
      return wraps ? [{ start: after.start, end: after.start, text: '(' }, insertion] : [insertion];
    };
    hints.push({ offset: after.end, kind, type: () => naming.print(type, after), accept });
  }

  function addForVariables(kind: Hint['kind'], pattern: Pattern): void {
    const inside = (part: Pattern): readonly Pattern[] =>
      part.kind === 'annotated' || part.kind === 'or' ? [] : subpatterns(part);
    const parts = descendants([pattern], inside);
    const puns = new Set(parts.flatMap(punsIn));
    for (const part of parts) if (part.kind === 'bind') add(kind, part, recording.patterns.get(part), !puns.has(part));
  }

  /** The functions whose parameters an annotation has already given. */
  const annotated = new Set<Expr>();
  const noteAnnotated = (expr: Expr): void => {
    for (expr = ungrouped(expr); expr.kind === 'fun'; expr = ungrouped(expr.body)) annotated.add(expr);
  };

  for (const binding of bindingsOf(analysis)) {
    const { pattern, parameters, annotation, body } = binding;
    const isSaid = annotation !== undefined || ['annotated', 'coerced'].includes(ungrouped(body).kind);
    if (annotation || pattern.kind === 'annotated') noteAnnotated(body);
    for (const parameter of parameters) addForVariables('parameter', parameter);
    if (isSaid) continue;
    if (parameters.length > 0) add('result', parameters[parameters.length - 1], recording.types.get(body), false);
    else if (pattern.kind === 'bind') add('binding', pattern, recording.patterns.get(pattern), false);
    else addForVariables('binding', pattern);
  }
  for (const node of recording.types.keys()) {
    if ('inner' in node && node.kind === 'annotated') noteAnnotated(node.inner);
    // `let* x in` has no place for an annotation.
    for (const { pattern, body } of 'operators' in node ? node.bindings : [])
      if (body.start > pattern.start) addForVariables('binding', pattern);
  }
  for (const node of recording.types.keys()) {
    if ('notation' in node && node.kind === 'fun' && !annotated.has(node))
      for (const parameter of node.parameters) addForVariables('parameter', parameter);
  }
  // A run that cuts an expression loose meets it twice.
  return hints.filter(
    (hint, index) =>
      !analysis.inference.checker.options.intercept ||
      hints.findIndex(({ offset, kind }) => offset === hint.offset && kind === hint.kind) === index,
  );
}
