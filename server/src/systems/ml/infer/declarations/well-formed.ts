/** What can be wrong with a type's declaration once it has been read. */
import { replacement } from '../../../../core/diagnostic';
import { keyOf } from '../../../../core/facts';
import type { TypeDefinition } from '../../../../language/syntax/tree';
import type { Declaration } from '../../../../language/types/declaration';
import { resolve, unknownForAll, unknownName } from '../../../../language/types/type';
import { givesOut, injective, takesIn, unused, variancesIn } from '../../../../language/types/variance';
import { visit } from '../../../../language/types/walk';
import { differenceOfSort } from '../../signatures/compare-types';
import { Substitution } from '../../signatures/substitution';
import type { Checker } from '../state/checker';
import type { Observer } from '../state/observer';

/** Enough abbreviations to break every cycle among them. A depth-first search, with a stack of its own. */
function cyclicAbbreviations(declarations: readonly Declaration[]): Set<Declaration> {
  const state = new Map<Declaration, 'new' | 'open' | 'done'>(declarations.map((declaration) => [declaration, 'new']));
  const cyclic = new Set<Declaration>();
  const pending = declarations.toReversed().map((declaration) => ({ declaration, isLeaving: false }));
  for (let next; (next = pending.pop());) {
    const { declaration, isLeaving } = next;
    const definition = declaration.manifest ?? declaration.representation;
    if (isLeaving) state.set(declaration, 'done');
    else if (state.get(declaration) === 'open') cyclic.add(declaration);
    else if (state.get(declaration) === 'new' && definition) {
      state.set(declaration, 'open');
      pending.push({ declaration, isLeaving: true });
      visit(
        definition,
        (type) => (type.declaration && pending.push({ declaration: type.declaration, isLeaving: false }), true),
      );
    }
  }
  return cyclic;
}

export function breakCycles(
  checker: Checker,
  definitions: readonly TypeDefinition[],
  declarations: readonly Declaration[],
): void {
  const cyclic = cyclicAbbreviations(declarations);
  declarations.forEach((declaration, index) => {
    if (!cyclic.has(declaration)) return;
    const message = `The abbreviation \`${declaration.name}\` contains itself, so it would be infinite.`;
    const { name, manifest } = definitions[index];
    const isRenaming =
      manifest?.kind === 'named' &&
      manifest.path.name === name.name &&
      checker.environment.lookup(keyOf('type', name.name), {});
    const advice = isRenaming
      ? `To mean the \`${name.name}\` from further out, write \`type nonrec\`.`
      : 'A recursive type needs a constructor or a record in between.';
    const { start } = definitions[0];
    checker.error(
      'infinite-type',
      name,
      `${message}\n${advice}`,
      isRenaming ? [replacement('Add `nonrec`', { start, end: start }, 'nonrec ')] : undefined,
    );
    declaration.manifest = unknownForAll();
    declaration.representation = undefined;
  });
}

/** `+'a` promises that a value only gives out `'a`s, and `-'a` that it only takes them in. */
export function checkVariances(checker: Checker, { parameters }: TypeDefinition, declaration: Declaration): void {
  for (const [index, parameter] of parameters.entries()) {
    if (!parameter.isInjective || declaration.variances[index] & injective || declaration.broken) continue;
    const promise = `\`!\` says that another type for \`'${parameter.name}\` always makes another type`;
    checker.error('mismatch', parameter, `${promise}, but the definition does not ensure it.`);
  }
  if (parameters.every(({ variance }) => !variance)) return;
  const found = variancesIn(declaration);
  parameters.forEach((parameter, index) => {
    const variance = found.get(declaration.parameters[index]) ?? unused;
    if (parameter.variance === '+' ? !takesIn(variance) : !parameter.variance || !givesOut(variance)) return;
    const [promise, use] =
      parameter.variance === '+'
        ? ['covariant', 'left of an arrow, or in something mutable or abstract']
        : ['contravariant', 'where a value of it can be taken out'];
    checker.error(
      'mismatch',
      parameter,
      `\`${parameter.variance}\` says that \`'${parameter.name}\` is ${promise}, but the definition has it ${use}.`,
    );
  });
}

/** `type t = M.t = A | B` must repeat `M.t` exactly. */
export function checkRepetition(checker: Checker, definition: TypeDefinition, declaration: Declaration): void {
  const { manifest, constructors, fields, parameters } = declaration;
  const { declaration: original, parts } = resolve(manifest ?? unknownForAll());
  if (!manifest || (!constructors && !fields) || resolve(manifest).name === unknownName || original?.broken) return;
  const hasSameParameters =
    parts.length === parameters.length && parts.every((part, index) => part === parameters[index]);
  if (!original || !hasSameParameters) {
    return checker.error(
      'signature',
      definition.manifest!,
      'Only a declared type, with the same parameters in the same order, can be repeated.',
    );
  }
  const difference = differenceOfSort(original, declaration, Substitution.empty);
  if (difference) checker.report({ kind: 'repetition', node: definition.name, declaration, original, difference });
  else linkParts(checker.observer, declaration, original);
}

export function checkUnboxable(checker: Checker, { name, constructors, fields }: TypeDefinition): boolean {
  const only = constructors?.length === 1 ? constructors[0] : undefined;
  const record = fields ?? only?.fields;
  if (record ? record.length === 1 && !record[0].mutable : only?.args.length === 1) return true;
  const needed = 'one constructor with one argument, or one field that is not `mutable`';
  checker.error('signature', name, `\`${name.name}\` cannot be \`[@@unboxed]\`: that needs ${needed}.`);
  return false;
}

/** Constructors and fields that must keep the same names. */
export function linkParts(observer: Observer | undefined, wanted: Declaration, actual: Declaration): void {
  if (!observer?.linked) return;
  for (const part of [...(wanted.constructors?.values() ?? []), ...(wanted.fields?.values() ?? [])]) {
    const other = actual.constructors?.get(part.name) ?? actual.fields?.get(part.name);
    if (other) observer.linked(part.symbol, other.symbol);
    if (other && 'inline' in part && 'inline' in other && part.inline && other.inline)
      linkParts(observer, part.inline, other.inline);
  }
}
