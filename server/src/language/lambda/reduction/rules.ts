/** The reduction rules. They say what one node reduces to; strategies.ts says which node comes next. */
import type { Budget } from '../../../core/work';
import { substitute } from '../terms/substitution';
import { apply, bound, construct, isConstructor, node, type ShapeOf, type Term } from '../terms/term';
import { match } from './matching';
import { needs, showsHead, step, unsuited, type Outcome, type Store } from './outcome';
import { primitives, truthOf, type Primitive } from './primitives';

/** `(fun x -> body) argument` → `[argument/x] body` */
function beta({ notation }: ShapeOf<'fun'>, body: Term, argument: Term, work: Budget): Outcome {
  return step(notation === 'let' ? 'let' : 'β', substitute(body, [argument], work));
}

/** `if true then a else b` → `a`, and `if false then a else b` → `b` */
function conditional([condition, yes, no]: readonly Term[]): Outcome {
  if (!showsHead(condition)) return needs(0);
  const truth = truthOf(condition);
  return truth === undefined ? unsuited(condition) : step('if', truth ? yes : no);
}

/** The first case whose pattern matches is taken. Its guard becomes an `if`, with the later cases after `else`. */
function firstMatch(shape: ShapeOf<'cases'>, parts: readonly Term[], subject: Term, work: Budget): Outcome {
  const failure = construct('Match_failure');
  for (const [index, { pattern }] of shape.cases.entries()) {
    work.spend();
    const values: Term[] = [];
    const result = match(pattern, subject, { part: 1, before: undefined }, values);
    if (result === false) continue;
    if (result !== true) return result.pending;

    const [guard, body] = parts.slice(2 * index, 2 * index + 2).map((part) => substitute(part, values, work));
    const rule = shape.notation === 'let' ? 'let' : 'match';
    if (isConstructor(guard, 'true')) return step(rule, body);
    const cases = shape.cases.slice(index + 1);
    const otherwise =
      cases.length > 0
        ? apply(node({ ...shape, cases, notation: 'match' }, parts.slice(2 * index + 2)), subject)
        : apply(node({ kind: 'primitive', name: 'raise' }), failure);
    return step(rule, node({ kind: 'if' }, [guard, body, otherwise]));
  }
  return { kind: 'raises', exception: failure };
}

/** The definition that `let rec f = definition in f` stands for; none if the body is anything but such a name. */
export function recursiveDefinition({ shape, parts }: Term): Term | undefined {
  const body = parts.at(-1)?.shape;
  if (shape.kind !== 'let rec' || body?.kind !== 'bound' || body.index >= shape.names.length) return undefined;
  return parts[shape.names.length - 1 - body.index];
}

/** `let rec f = a in b` → `[let rec f = a in f / f] b`, where `a` takes the place of `b` if that is only `f`. */
function recursiveLet(term: Term, { notation }: ShapeOf<'let rec'>, work: Budget): Outcome {
  const definitions = term.parts.slice(0, -1);
  const selves = definitions.map((_, index) =>
    node(term.shape, [...definitions, bound(definitions.length - 1 - index)]),
  );
  const unfolded = recursiveDefinition(term);
  const rule = notation === 'rec' ? 'rec' : unfolded ? 'unfold' : 'let rec';
  return step(rule, substitute(unfolded ?? term.parts[definitions.length], selves, work));
}

/** The primitive, if the application gives it its last operand. */
export function primitiveOf({ shape, parts: [callee] }: Term): Primitive | undefined {
  if (shape.kind !== 'apply') return undefined;
  const [head, arity] = callee.shape.kind === 'apply' ? [callee.parts[0].shape, 2] : [callee.shape, 1];
  const primitive = head.kind === 'primitive' ? primitives.get(head.name) : undefined;
  return primitive?.arity === arity ? primitive : undefined;
}

/** `1 + 2` → `3` */
function delta(primitive: Primitive, [callee, last]: readonly Term[], work: Budget, store: Store): Outcome {
  if (primitive.arity === 2 && !showsHead(callee.parts[1])) return needs(0, 1);
  if (!primitive.shortCircuits && !showsHead(last)) return needs(1);
  return primitive.reduce(primitive.arity === 2 ? [callee.parts[1], last] : [last], work, store);
}

function application(term: Term, work: Budget, store: Store): Outcome {
  const [callee, argument] = term.parts;
  if (callee.shape.kind === 'fun') return beta(callee.shape, callee.parts[0], argument, work);
  if (callee.shape.kind === 'cases') return firstMatch(callee.shape, callee.parts, argument, work);
  const primitive = primitiveOf(term);
  if (primitive) return delta(primitive, term.parts, work, store);
  return showsHead(callee) ? unsuited(callee) : needs(0);
}

export function contract(term: Term, work: Budget, store: Store = []): Outcome {
  switch (term.shape.kind) {
    case 'apply':
      return application(term, work, store);
    case 'global':
      return step('unfold', term.shape.global.term());
    case 'if':
      return conditional(term.parts);
    case 'let rec':
      return recursiveLet(term, term.shape, work);
    case 'sequence':
      return step(';', term.parts[1]);
    case 'bound':
    case 'free':
    case 'primitive':
    case 'location':
    case 'literal':
    case 'fun':
    case 'cases':
    case 'construct':
    case 'tuple':
      return undefined;
  }
}

/** A primitive that still waits for its second operand is a value, as a function is. */
export function isPartial({ shape, parts: [callee] }: Term): boolean {
  return shape.kind === 'apply' && callee.shape.kind === 'primitive' && primitives.get(callee.shape.name)?.arity === 2;
}

/** Whether call by value has nothing to do in the term but to unfold names. */
export function isValue(root: Term): boolean {
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    const { kind } = term.shape;
    if (kind === 'tuple' || kind === 'construct' || isPartial(term)) for (const part of term.parts) pending.push(part);
    else if (kind === 'apply' || kind === 'if' || kind === 'sequence') return false;
    else if (kind === 'let rec' && !recursiveDefinition(term)) return false;
  }
  return true;
}

/** Leiß, 6.2.4: a redex that cannot be contracted, and would not be whatever its variables stood for. */
export function isFaulty(term: Term, work: Budget): boolean {
  const { shape, parts } = term;
  // A β-step is never faulty, and trying it would copy the body.
  if (shape.kind === 'apply' && parts[0].shape.kind === 'fun') return false;
  const isRedex = shape.kind === 'if' || (shape.kind === 'apply' && parts.every(isValue));
  const usesCell = parts.some((part) => (isPartial(part) ? part.parts[1] : part).shape.kind === 'location');
  return isRedex && !usesCell && contract(term, work)?.kind === 'faulty';
}
