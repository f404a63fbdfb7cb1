/** `#ski` and `#ski_short`: bracket abstraction, which turns each function into combinators, the innermost first. */
import { Budget, type Work } from '../../../core/work';
import { rebuilt } from '../terms/rebuild';
import { apply, bound, free, node, Refusal, subterms, type Global, type Term } from '../terms/term';

const [S, K, I] = ['S', 'K', 'I'].map((name) => free(name));

/** Each abstraction may triple the term. */
const mostParts = 500_000;

/** `[x] body`, where `x` is the innermost variable and the body has no function left in it. */
function abstract(body: Term, isShort: boolean, work: Budget): Work<Term> {
  /** For the parts in which `x` does not occur: the part itself, outside the binder. */
  const constant = new Map<Term, Term>();
  const itself = isShort ? I : apply(apply(S, K), K);
  return rebuilt(body, work, ({ shape }, [callee, argument]) => {
    let unchanged: Term;
    if (shape.kind === 'bound' && shape.index === 0) return itself;
    if (shape.kind !== 'apply') unchanged = shape.kind === 'bound' ? bound(shape.index - 1) : node(shape);
    else if (isShort && constant.has(callee) && argument === itself) return constant.get(callee)!;
    else if (isShort && constant.has(callee) && constant.has(argument))
      unchanged = apply(constant.get(callee)!, constant.get(argument)!);
    else return apply(apply(S, callee), argument);
    const result = apply(K, unchanged);
    constant.set(result, unchanged);
    return result;
  });
}

/** The names that the term uses, directly or not, each after those that it uses itself. */
function namesUsed(root: Term): Global[] {
  const globalsIn = (term: Term): Global[] =>
    [...subterms(term)].flatMap(([{ shape }]) => (shape.kind === 'global' ? shape.global : []));
  const [entered, done] = [new Set<Global>(), new Set<Global>()];
  for (const pending = globalsIn(root); pending.length > 0;) {
    const global = pending[pending.length - 1];
    if (global.recursive) throw new Refusal(`\`${global.name}\` is recursive, so it has no finite term to translate.`);
    if (entered.has(global)) done.add(pending.pop()!);
    else for (const used of globalsIn(global.term())) if (!done.has(used)) pending.push(used);
    entered.add(global);
  }
  return [...done];
}

export function* combinators(root: Term, isShort: boolean): Work<Term> {
  const work = new Budget(mostParts, 'parts of a term of combinators');
  const translations = new Map<Global, Term>();
  const translate = (whole: Term): Work<Term> =>
    rebuilt(whole, new Budget(Infinity), (term, parts) => {
      const { shape } = term;
      if (shape.kind === 'global') return translations.get(shape.global)!;
      if (shape.kind === 'fun') return abstract(parts[0], isShort, work);
      if (shape.kind === 'apply') return apply(parts[0], parts[1]);
      if (parts.length === 0) return term;
      throw new Refusal('Only variables, constants, functions and applications become combinators.', shape.source);
    });
  for (const global of namesUsed(root)) translations.set(global, yield* translate(global.term()));
  return yield* translate(root);
}
