import { error, replacement } from '../../../../core/diagnostic';
import { quote } from '../../../../core/text';
import type { ExprOf } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import type { RecordField } from '../../../../language/types/declaration';
import { unit } from '../../../../language/types/predefined';
import { expand, substitute } from '../../../../language/types/scheme';
import { resolve, type Type } from '../../../../language/types/type';
import { chooseRecord, instanceLike, refusePrivate, reportRepeatedFields, useField } from '../declarations/members';
import type { Checker } from '../state/checker';
import { Premise } from '../state/premise';
import { expecting, type Expectation } from '../state/problems';
import { infer } from './infer';
import { checkAgainst } from './polymorphism';

/**
 *   ρ = { l₁ : τ₁; …; lₙ : τₙ }    Γ ⊢ eᵢ : τᵢ
 *   ──────────────────────────────────────────  Record
 *        Γ ⊢ { l₁ = e₁; …; lₙ = eₙ } : ρ
 */
export function inferRecord(checker: Checker, expr: ExprOf<'record'>, expected: Expectation | undefined): Type {
  const { base, fields } = expr;
  const paths = fields.map(({ path }) => path);
  if (base) checker.inlineRecordUse = ungrouped(base);
  const baseType = base && infer(checker, base);
  const known = expected && expand(expected.type).declaration?.fields ? expected.type : baseType;
  const owner = chooseRecord(checker, paths, known, !base);
  const record = owner && instanceLike(checker, owner, expected?.type);
  reportRepeatedFields(checker, paths);

  const kept = new Set<RecordField>(owner?.fields?.values());
  let allKnown = true;
  for (const { path, value } of fields) {
    const { field, type } = useField(checker, path, record ?? baseType ?? expected?.type);
    const check = (): void => checkAgainst(checker, value, expecting(type, 'field', path));
    if (checker.isUnreadable(type)) checker.underUnknown(check);
    else check();
    if (field?.mutable) checker.stateMakers++;
    if (field) kept.delete(field);
    if (field?.mutable) (checker.mutableRecords ??= new Set()).add(expr);
    allKnown &&= field !== undefined;
  }
  if (!owner || !record) return checker.unknown();
  if (!owner.isInline) refusePrivate(checker, owner, expr, 'bad-record');
  if (owner.isInline && expected?.reason !== 'constructor-argument')
    checker.error('escape', expr, 'An inline record can only be built as the argument of its constructor.');

  if (base && baseType) {
    // `with` may change a type parameter, if it replaces every field that mentions it.
    const original = checker.freshInstanceOf(owner);
    const types = [...kept].map(({ type }) => type);
    const before = substitute(types, owner, original.parts);
    substitute(types, owner, record.parts).forEach((after, index) => checker.unify(after, before[index], expr));
    checker.require(base, expecting(original, 'record', paths[0]), baseType);
  } else if (kept.size > 0 && allKnown && !owner.broken) {
    reportMissingFields(checker, expr, [...kept]);
  }
  return record;
}

function reportMissingFields(checker: Checker, expr: ExprOf<'record'>, missing: readonly RecordField[]): void {
  const fields = missing.length > 1 ? 'fields' : 'field';
  const names = missing.slice(0, 8).map(({ name }) => quote(name));
  const { end } = expr.fields[expr.fields.length - 1];
  const holes = missing.map(({ name }) => `; ${name} = _`).join('');
  const diagnostic = {
    ...error('bad-record', expr, `This record lacks the ${fields} ${names.join(', ')}.`),
    fixes: [replacement(`Add the missing ${fields}`, { start: end, end }, holes)],
  };
  checker.report({ kind: 'plain', diagnostic });
}

/**
 *   Γ ⊢ e : ρ    ρ = { …; l : τ; … }
 *   ────────────────────────────────  Field
 *            Γ ⊢ e.l : τ
 */
export function inferField(checker: Checker, { record, path, value }: ExprOf<'field'>): Premise {
  checker.inlineRecordUse = ungrouped(record);
  return new Premise(record, undefined, (found) => {
    const owner = chooseRecord(checker, [path], found, false);
    const instance = owner && instanceLike(checker, owner, found);
    const { field, type } = useField(checker, path, instance ?? found);
    if (instance) checker.require(record, expecting(instance, 'record', path), found);
    if (resolve(type).kind === 'forall') checker.stateMakers++;
    if (!value) return checker.instantiate(type);

    checkAgainst(checker, value, expecting(type, 'field', path));
    if (field?.mutable) refusePrivate(checker, field.owner, path, 'bad-record');
    if (field && !field.mutable) {
      checker.error(
        'bad-record',
        path,
        `The field \`${path.name}\` cannot be changed, as it is not declared \`mutable\`.`,
      );
    }
    return unit;
  });
}
