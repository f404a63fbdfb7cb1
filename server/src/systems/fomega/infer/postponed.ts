/**
 * `r.l`, `t [T]` and unpacking cannot be written as equations, because many types allow them and none is the most
 * general. When the subject's type is still unknown, they wait for the rest of the definition to settle it.
 */
import type { Term } from '../syntax/tree';
import { unknownsOf } from '../types/scheme';
import { faulty, type Kinded, type Type } from '../types/type';
import { excuse } from '../types/unify';
import { star } from '../types/kind';
import { unknownShape, wrongShape } from '../messages/errors';
import type { Inference } from './inference';

export interface Elimination {
  readonly step: Term;
  readonly subject: Term;
  readonly type: Type;
  /** What the subject must be, for messages. */
  readonly wanted: string;
  /** The other types and kinds that the rule may still solve. */
  readonly holds?: Kinded;
  /** The rule's result for a subject of this type; none if it has the wrong shape. */
  eliminate(shape: Type): Type | undefined;
}

export interface Postponed extends Elimination {
  readonly result: Type;
}

export function onceKnown(inference: Inference, elimination: Elimination): Type {
  if (inference.resolve(elimination.type).tag !== 'unknown') return eliminate(inference, elimination);
  const result = inference.fresh();
  inference.observer?.postponed(elimination.step);
  inference.postponed.push({ ...elimination, result });
  return result;
}

function eliminate(inference: Inference, elimination: Elimination): Type {
  const { step, subject, type, wanted } = elimination;
  const shape = inference.resolve(type);
  const result = shape.tag === 'faulty' ? faulty : elimination.eliminate(shape);
  if (!result) inference.fail(step, wrongShape(inference, subject, shape, wanted));
  return result ?? faulty;
}

/** Before generalising at `level`: finishes the rules postponed since `mark`, but for those that outer code may settle. */
export function settle(inference: Inference, mark: number, level: number): void {
  let waiting = inference.postponed.splice(mark);
  for (let count = Infinity; waiting.length < count;) {
    count = waiting.length;
    waiting = waiting.filter((rule) => !resume(inference, rule) && !leaveToOuterCode(inference, rule, level));
  }
  for (const rule of waiting) giveUp(inference, rule);
}

function resume(inference: Inference, rule: Postponed): boolean {
  inference.budget.charge(1);
  if (inference.resolve(rule.type).tag === 'unknown') return false;
  inference.require(rule.step, rule.step, eliminate(inference, rule), {
    type: rule.result,
    because: () => 'it is used as',
    origin: rule.subject,
  });
  return true;
}

function leaveToOuterCode(inference: Inference, rule: Postponed, level: number): boolean {
  const subject = inference.resolve(rule.type);
  if (subject.tag !== 'unknown' || subject.cell.level > level) return false;
  for (const held of [{ type: rule.result, kind: star }, rule.holds ?? []].flat()) {
    for (const cell of unknownsOf(held, inference.budget)) cell.level = Math.min(cell.level, subject.cell.level);
  }
  inference.postponed.push(rule);
  return true;
}

function giveUp(inference: Inference, { step, subject, type, wanted, result }: Postponed): void {
  const stuck = inference.resolve(type);
  if (stuck.tag === 'unknown' && !stuck.cell.excused) inference.fail(step, unknownShape(inference, subject, wanted));
  excuse(stuck, inference.budget);
  inference.unify(result, faulty);
}
