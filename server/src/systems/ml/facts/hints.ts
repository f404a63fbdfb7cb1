import type { Hint } from '../../../core/facts';
import type { Span, TextEdit } from '../../../core/span';
import type { Binding, Expr, Pattern } from '../../../language/syntax/tree';
import { descendants, subpatterns, subphrases, ungrouped } from '../../../language/syntax/walk';
import { resolve, unknownName, type Type } from '../../../language/types/type';
import { leavesOf } from '../../../language/types/walk';
import type { Analysis } from '../analysis/analysis';

/** The bindings of the item, top-level and local. */
export function bindingsOf({ item, recording }: Analysis): Binding[] {
  const { phrase } = item.syntax;
  const local = [...recording.types.keys()].flatMap((node) =>
    'bindings' in node && node.kind === 'let' ? node.bindings : [],
  );
  const inModules = [...recording.types.keys()].flatMap((node) => ('phrase' in node ? node.phrase : []));
  const own = descendants([phrase, ...inModules], subphrases).flatMap((one) =>
    one.kind === 'definition' ? one.bindings : [],
  );
  return own.concat(local);
}

/**
 * The type as an annotation that changes nothing. A named variable is one type throughout its item, so those that a
 * local `let` generalises are written `_`, as are weak and unknown ones.
 */
function annotationWriter({ item, inference, naming }: Analysis): (type: Type, at: Span) => string | undefined {
  const { phrase } = item.syntax;
  const isOneDefinition = phrase.kind === 'definition' && phrase.bindings.length === 1;
  let nameable: Set<Type> | undefined;
  return (type, at) => {
    nameable ??= new Set(leavesOf(isOneDefinition ? inference.locals.map((local) => local.type) : [], () => true));
    const names = naming.namesAt(at);
    const of = (variable: Type): string => {
      const isNamed = variable.name !== undefined && variable.name !== unknownName;
      return isNamed || (nameable!.has(variable) && variable.name === undefined) ? names.of(variable) : '_';
    };
    const { text, isWhole, hasInnerScheme, hidden } = naming.describe(type, at, { names: { of }, asAnnotation: true });
    return isWhole && !hasInnerScheme && !hidden ? text : undefined;
  };
}

export function hintsOf(analysis: Analysis): Hint[] {
  const { recording, naming } = analysis;
  const write = annotationWriter(analysis);
  const hints: Hint[] = [];

  function add(kind: Hint['kind'], after: Span, type: Type | undefined, wraps: boolean | 'pun'): void {
    if (!type || resolve(type).name === unknownName) return;
    const accept = (): TextEdit[] | undefined => {
      const text = write(type, after);
      if (text === undefined) return undefined;
      const insertion = { start: after.end, end: after.end, text: ` : ${text}${wraps === true ? ')' : ''}` };
      return wraps === true ? [{ start: after.start, end: after.start, text: '(' }, insertion] : [insertion];
    };
    hints.push({ offset: after.end, kind, type: () => naming.print(type, after), accept });
  }

  function addForVariables(kind: Hint['kind'], pattern: Pattern): void {
    const inside = (part: Pattern): readonly Pattern[] =>
      part.kind === 'annotated' || part.kind === 'or' ? [] : subpatterns(part);
    const parts = descendants([pattern], inside);
    const puns = new Set(
      parts.flatMap((part) =>
        part.kind === 'record' ? part.fields.filter(({ punned }) => punned).map(({ value }) => value) : [],
      ),
    );
    for (const part of parts)
      if (part.kind === 'bind') add(kind, part, recording.patterns.get(part), puns.has(part) ? 'pun' : true);
  }

  /** The functions whose parameters an annotation has already given. */
  const annotated = new Set<Expr>();
  const noteAnnotated = (expr: Expr): void => {
    for (expr = ungrouped(expr); expr.kind === 'fun'; expr = ungrouped(expr.body)) annotated.add(expr);
  };

  for (const binding of bindingsOf(analysis)) {
    const { pattern, parameters, annotation, body } = binding;
    const isSaid = annotation !== undefined || ungrouped(body).kind === 'annotated';
    if (annotation || pattern.kind === 'annotated') noteAnnotated(body);
    for (const parameter of parameters) addForVariables('parameter', parameter);
    if (isSaid) continue;
    if (parameters.length > 0) add('result', parameters[parameters.length - 1], recording.types.get(body), false);
    else if (pattern.kind === 'bind') add('binding', pattern, recording.patterns.get(pattern), false);
    else addForVariables('binding', pattern);
  }
  for (const node of recording.types.keys())
    if ('inner' in node && node.kind === 'annotated') noteAnnotated(node.inner);
  for (const node of recording.types.keys()) {
    if ('notation' in node && node.kind === 'fun' && !annotated.has(node))
      for (const parameter of node.parameters) addForVariables('parameter', parameter);
  }
  return hints;
}
