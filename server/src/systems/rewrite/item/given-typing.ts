/** `#assert_has B |- e : τ`: the principal pair of `e` must have this pair as an instance. */
import type { Finished } from '../../../core/system';
import { shorten } from '../../../core/text';
import { fileLevel, type Type } from '../../../language/types/type';
import { Inference, typePerUse } from '../infer/infer';
import type { Names } from '../infer/names';
import { canChooseTypes } from '../infer/safety';
import { TypeReader } from '../infer/written-types';
import type { AssertHas } from '../syntax/tree';
import type { Variable } from '../terms/term';
import { fails, holds, principalPair } from './typing';

export function assertHas({ context, term, type }: AssertHas, names: Names): Finished {
  const reader = new TypeReader(names.scope, fileLevel);
  const basis = new Map<Variable, Type[]>();
  const given = context.map(({ name, value }) => ({ name, type: reader.read(value) }));
  const wanted = reader.read(type);
  for (const { name, type } of given) {
    const meaning = names.meaningOf(name);
    if (meaning.kind !== 'variable')
      return fails(name, `\`${name.text}\` is a symbol, and a basis is only about variables.`);
    if (!basis.get(meaning)?.push(type)) basis.set(meaning, [type]);
  }

  const typing = new Inference(names, typePerUse);
  const found = typing.infer(term);
  const span = { start: term.start, end: type.end };
  const [failure] = typing.failures.values();
  if (failure) return fails(span, `This term has no type.\n${failure.message}`);
  const missing = typing.assumptions.find(({ variable }) => !basis.has(variable));
  if (missing) return fails(missing.name, `The basis before \`|-\` gives \`${missing.name.text}\` no type.`);

  const principal = shorten(principalPair(typing, term), 300);
  typing.fix([wanted, ...given.map((statement) => statement.type)]);
  if (!typing.unifier.unify(wanted, found) && canChooseTypes(typing.assumptions, basis, typing)) return holds;
  return fails(span, `This judgement is not an instance of the principal one, \`${principal}\`.`);
}
