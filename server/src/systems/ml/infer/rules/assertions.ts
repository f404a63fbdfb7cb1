/** Inference for the assertions that tests are made of. */
import { isFromLibrary } from '../../../../core/symbol';
import { standalone } from '../../../../language/syntax/tokens';
import type { QuerySyntax } from '../../../../language/syntax/tree';
import { descendants, children } from '../../../../language/syntax/walk';
import { bool, int } from '../../../../language/types/predefined';
import { printType } from '../../../../language/types/print';
import { expand } from '../../../../language/types/scheme';
import { unknownName, type Type } from '../../../../language/types/type';
import { leavesOf } from '../../../../language/types/walk';
import { memberOf } from '../../names/exports';
import type { Checker } from '../state/checker';
import { expecting } from '../state/problems';
import { infer } from './infer';

type Query<Name> = Extract<QuerySyntax, { name: Name }>;

export function inferAssertion(checker: Checker, query: Query<'assert' | 'assert_forall'>): Type {
  const { term, keyword } = query;
  const type =
    query.name === 'assert'
      ? infer(checker, term, expecting(bool, 'condition', keyword))
      : inferProperty(checker, query);
  if (checker.failures === 0) reportRedefined(checker, query);
  return type;
}

/** A function of any number of parameters that gives a truth value. One that takes any type is tried on integers. */
function inferProperty(checker: Checker, { term }: Query<'assert_forall'>): Type {
  const type = infer(checker, term);
  let result = expand(type);
  if (result.name === unknownName) return type;
  const isFunction = result.kind === 'arrow';
  while (result.kind === 'arrow') result = expand(result.parts[1]);
  if (isFunction && !checker.unify(bool, result, term)) {
    for (const open of leavesOf(type, ({ kind, name }) => kind === 'variable' && name !== unknownName))
      checker.unify(int, open, term);
    return type;
  }
  const found = printType(type, { viewpoint: checker.environment.surroundings });
  const advice = isFunction ? 'End it with a comparison.' : 'Write it as `fun (x : int) -> …`, or use `#assert`.';
  checker.error(
    'mismatch',
    term,
    `\`#assert_forall\` needs a function that gives a \`bool\`, but this has the type \`${found}\`.\n${advice}`,
  );
  return type;
}

const comparisons = new Set(['=', '<>', '<', '<=', '>', '>=', '==', '!=', '&&', '||']);

/** After `let ( = ) _ _ = true`, every `#assert a = b` holds. Under a local `open`, the writer has chosen the meaning. */
function reportRedefined(checker: Checker, { term }: Query<'assert' | 'assert_forall'>): void {
  const reported = new Set<string>();
  for (const expr of descendants([term], (expr) => (expr.kind === 'open' ? [] : children(expr)))) {
    if (expr.kind !== 'variable' || expr.path.module || !comparisons.has(expr.path.name)) continue;
    const { name } = expr.path;
    const entry = reported.has(name) ? undefined : checker.environment.lookup(name, expr.path);
    const member = entry && memberOf(entry);
    if (member?.kind !== 'value' || isFromLibrary(member.symbol)) continue;
    reported.add(name);
    const standard = `Stdlib.${standalone(name)}`;
    const title = `This \`${name}\` is not the library's, so the assertion may not check what it seems to.`;
    checker.warn(
      'redefined',
      expr,
      `${title}\nThe program defines its own \`${name}\`. The library's is \`${standard}\`.`,
    );
  }
}

/** `#assert_avoids` has names, and no term. */
export function resolveNames(checker: Checker, { subjects, forbidden }: Query<'assert_avoids'>): Type[] {
  for (const named of [...subjects, ...forbidden]) {
    if (typeof named === 'string') continue;
    const { path, isModule } = named;
    if (isModule) checker.environment.module(path);
    else infer(checker, { kind: 'variable', start: path.start, end: path.end, path });
  }
  return [];
}
