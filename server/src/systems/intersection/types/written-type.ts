/** Compares a principal type with one that the user wrote: up to renaming, and to the order of conjuncts. */
import { error, withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import { closestNames } from '../../../core/spelling';
import type { Budget } from '../../../core/work';
import type { TypeExpr } from '../../../language/syntax/tree';
import { descendants, ungrouped } from '../../../language/syntax/walk';
import { outside } from '../item/purity';
import type { Identities, Intersection, Type } from './type';

const constants = ['int', 'float', 'char', 'string', 'bool', 'unit'];

function inside(written: TypeExpr): readonly TypeExpr[] {
  if (written.kind === 'group') return [written.inner];
  if (written.kind === 'arrow') return [written.parameter, written.result];
  return written.kind === 'tuple' || written.kind === 'intersection' ? written.elements : [];
}

export function typeErrors(written: TypeExpr, top: boolean): Diagnostic[] {
  const known = top ? [...constants, 'top'] : constants;
  return descendants([written], inside).flatMap((part) => {
    if (part.kind === 'wildcard' || part.kind === 'forall') return outside(part, 'such type');
    if (part.kind !== 'named') return [];
    const { name, module } = part.path;
    if (part.args.length > 0 || module) return outside(part, 'such type');
    if (known.includes(name)) return [];
    if (name === 'top') return error('unbound', part, '`top` is a type only in `#system intersection_top`.');
    return withSuggestions(error('unbound', part, `There is no type called \`${name}\`.`), closestNames(name, known));
  });
}

function conjunctsOf(written: TypeExpr): TypeExpr[] {
  const bare = ungrouped(written);
  if (bare.kind === 'intersection') return bare.elements.flatMap(conjunctsOf);
  return bare.kind === 'named' && bare.path.name === 'top' ? [] : [bare];
}

/** The rest of the comparison. A choice of conjunct is undone if the rest fails. */
type Rest = () => boolean;

/** The answer means nothing if the budget is exhausted. */
export function isWrittenAs(whole: Intersection, expected: TypeExpr, identities: Identities, budget: Budget): boolean {
  const typeOfName = new Map<string, Type>();
  const named = new Set<Type>();

  function variable(type: Type, name: string, rest: Rest): boolean {
    if (typeOfName.has(name) || named.has(type)) return typeOfName.get(name) === type && rest();
    typeOfName.set(name, type);
    named.add(type);
    if (rest()) return true;
    typeOfName.delete(name);
    named.delete(type);
    return false;
  }

  function single(type: Type, written: TypeExpr, rest: Rest): boolean {
    if (!budget.spend()) return false;
    if (type.kind === 'variable') return written.kind === 'variable' && variable(type, written.name, rest);
    if (type.kind === 'constant') return written.kind === 'named' && written.path.name === type.name && rest();
    if (type.kind === 'arrow') {
      // The result first: it has no choices of its own, and narrows those of the parameter.
      return (
        written.kind === 'arrow' &&
        intersection([type.result], written.result, () => intersection(type.parameter, written.parameter, rest))
      );
    }
    if (written.kind !== 'tuple' || written.elements.length !== type.elements.length) return false;
    const from = (index: number): boolean =>
      index === type.elements.length
        ? rest()
        : intersection(type.elements[index], written.elements[index], () => from(index + 1));
    return from(0);
  }

  /** Each written conjunct is one of the type's, and each of the type's is written. */
  function intersection(conjuncts: Intersection, written: TypeExpr, rest: Rest): boolean {
    const [types, parts] = [identities.distinct(conjuncts), conjunctsOf(written)];
    const from = (index: number, missing: Intersection): boolean => {
      if (missing.length > parts.length - index) return false;
      if (index === parts.length) return rest();
      const choices = missing.length === parts.length - index ? missing : types;
      return choices.some((type) =>
        single(type, parts[index], () =>
          from(
            index + 1,
            missing.filter((other) => other !== type),
          ),
        ),
      );
    };
    return from(0, types);
  }

  return intersection(whole, expected, () => true);
}
