/** What `#steps` needs to know of Fω's terms and types. */
import { error } from '../../../core/diagnostic';
import type { Budget } from '../../../core/work';
import { hasHole } from '../../../language/derivation/tree';
import { Unreadable } from '../../../language/exercises/calculus';
import type { Reduction } from '../../../language/exercises/steps';
import type { Source } from '../eval/sources';
import { fromSyntax } from '../reduction/from-syntax';
import { contract, unfold } from '../reduction/rules';
import { callByValue, normalOrder, redexesIn, rewrite } from '../reduction/strategies';
import { mapNames, omitted, sameTerm, tree, type Tree } from '../reduction/tree';
import type { Term, TypeExpr } from '../syntax/tree';

const redexOf = new Map([
  ['normal-order', 'the leftmost outermost redex, in a term or in a type'],
  ['call-by-value', 'the leftmost redex whose parts are values, and none in a function'],
]);

export class TreeReduction implements Reduction<Tree> {
  readonly strategies = redexOf;
  private read: Tree[] | undefined;
  private readonly definitions = new Map<Tree['source'], Tree>();

  constructor(
    private readonly written: readonly (Term | TypeExpr)[],
    private readonly source: Source,
  ) {}

  terms(): readonly Tree[] {
    return (this.read ??= this.written.map((term) => fromSyntax(term, this.source)));
  }

  hasHole(term: Tree): boolean {
    return hasHole(term);
  }

  same(a: Tree, b: Tree): boolean {
    return sameTerm(a, b);
  }

  /** No definition is recursive, so this ends. */
  private unfolded(term: Tree, budget: Budget, depth = 0): Tree {
    budget.charge(term.size + depth * depth);
    return mapNames(term, (name) => {
      if (name.form !== 'definition') return name;
      if (!this.definitions.has(name.source)) {
        const body = unfold(name);
        if (!body)
          throw new Unreadable(
            error('undecided', this.written[0], `The definition of \`${name.text}\` has a syntax error.`),
          );
        this.definitions.set(name.source, this.unfolded(body, budget, depth + 1));
      }
      return this.definitions.get(name.source)!;
    });
  }

  /** In the paper `succ 1` is a value already, so writing it as `2` is like unfolding a name: it need not be a step. */
  private plain(term: Tree, budget: Budget): Tree {
    const unfolded = this.unfolded(term, budget);
    budget.charge(unfolded.size);
    return withNumerals(unfolded);
  }

  /** As in `#assert_beta`, an annotation that is left out matches any. */
  sameUnfolded(first: Tree, second: Tree, budget: Budget, shapeOnly = false): boolean {
    const [a, b] = [this.plain(first, budget), this.plain(second, budget)];
    return shapeOnly ? sameShape(a, b) : sameTerm(a, b);
  }

  *successors(written: Tree, strategy: string | undefined, budget: Budget): Iterable<Tree> {
    const term = this.plain(written, budget);
    const redexes = strategy
      ? [(strategy === 'normal-order' ? normalOrder : callByValue)(term)]
      : redexesIn(term, budget);
    for (const redex of redexes) if (redex) yield rewrite(term, redex);
  }
}

function withNumerals(term: Tree): Tree {
  const parts = term.parts.map(withNumerals);
  const node = parts.every((part, index) => part === term.parts[index]) ? term : tree(term.form, term.text, parts);
  const isSuccessor = node.form === 'application' && parts[0].form === 'builtin' && parts[0].text === 'succ';
  return (isSuccessor ? contract(node)?.result : undefined) ?? node;
}

const isVariable = ({ form }: Tree): boolean => form === 'free' || form === 'bound';

function sameShape(a: Tree, b: Tree): boolean {
  if (a === omitted || b === omitted || (isVariable(a) && isVariable(b))) return true;
  const sameHead = a.form === b.form && a.parts.length === b.parts.length && (a.form === 'scope' || a.text === b.text);
  return sameHead && a.parts.every((part, index) => sameShape(part, b.parts[index]));
}
