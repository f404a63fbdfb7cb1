/** Typability is undecidable in both systems. This is what each does when plain inference finds no typing. */
import type { Span } from '../../../core/span';
import { Budget, type Work } from '../../../core/work';
import { nameOf, type Names } from '../../../language/lambda/terms/print-names';
import { replaceOuter } from '../../../language/lambda/terms/substitution';
import { bound, free, subterms, type Global, type Term } from '../../../language/lambda/terms/term';
import type { Failure, Verdict } from './derivation';
import { Inference } from './infer';

export interface NamedTerm extends Global {
  /** If the term has an endless reduction: the redex that repeats. */
  readonly loop: Term | undefined;
}

const stepsPerSubterm = 500;

/** A small approximant, for a head normal form whose arguments go on for ever. */
const cautious = { depth: 3, steps: 300 } as const;

function loopingName(root: Term): Failure | undefined {
  for (const [term] of subterms(root)) {
    const { shape } = term;
    const loop = shape.kind === 'global' ? (shape.global as NamedTerm).loop : undefined;
    if (loop) return { kind: 'loops', place: shape.source!, term: loop, part: term !== root };
  }
  return undefined;
}

function startsWithRedex({ shape, parts }: Term): boolean {
  let head = parts[0];
  if (shape.kind !== 'apply') return false;
  while (head.shape.kind === 'apply') head = head.parts[0];
  return head.shape.kind === 'fun' || head.shape.kind === 'global';
}

/** The smallest subterm that loops by itself, if one is found within the budget. */
function* loopingSubterm(root: Term, budget: Budget): Work<Failure | undefined> {
  const candidates: { readonly term: Term; readonly names: Names }[] = [];
  const namesAt: Names[] = [];
  for (const [term, depth] of subterms(root)) {
    if (term.shape.kind === 'fun') namesAt[depth + 1] = { name: term.shape.name, outer: namesAt[depth] };
    if (term.size < stepsPerSubterm && startsWithRedex(term)) candidates.push({ term, names: namesAt[depth] });
  }
  for (const { term, names } of candidates.sort((a, b) => a.term.size - b.term.size)) {
    const { source } = term.shape;
    if (!source) continue;
    const alone = replaceOuter(term, (index) => free(nameOf(bound(index), names)!));
    const inference = new Inference(alone, source, { top: false, steps: stepsPerSubterm });
    const verdict = yield* inference.run();
    if (verdict.kind === 'loops') return { ...verdict, part: term !== root };
    if (!budget.spend(term.size + inference.budget.spent)) break;
  }
  return undefined;
}

/** Every subterm of a typable term is typable (Leiß, 3.1.5), so a subterm that loops is a proof for the whole. */
export function* inSystemD(term: Term, place: Span, steps: number, file?: Budget): Work<Verdict> {
  const verdict = loopingName(term) ?? (yield* new Inference(term, place, { top: false, steps, file }).run());
  if (verdict.kind === 'typed' || verdict.kind === 'misused' || (verdict.kind === 'loops' && verdict.part))
    return verdict;
  return (yield* loopingSubterm(term, new Budget(steps / 4))) ?? verdict;
}

/** A term with a head normal form has a type other than `top`, whatever its arguments do. */
export function* inSystemE(term: Term, place: Span, steps: number, file?: Budget): Work<Verdict> {
  const inference = new Inference(term, place, { top: true, steps, file });
  const verdict = yield* inference.run();
  if (verdict.kind !== 'undecided' || inference.root.derivations.length === 0) return verdict;
  return yield* new Inference(term, place, { top: true, steps, file, cut: cautious }).run();
}
