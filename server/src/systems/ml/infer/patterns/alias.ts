import type { Pattern } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { list } from '../../../../language/types/predefined';
import { expand, substitute } from '../../../../language/types/scheme';
import { tuple, type Type } from '../../../../language/types/type';
import { convertType, isScheme } from '../declarations/annotations';
import type { Checker } from '../state/checker';
import type { Findings } from './patterns';

/**
 * The type of `x` in `p as x`: that of `p` rebuilt as an expression. It can be more general than the type that was
 * matched, which is why `Error _ as e -> e` may return another kind of result than it was given.
 */
export function aliasType(checker: Checker, pattern: Pattern, findings: Findings): Type {
  const matched = findings.get(pattern)!;
  const rebuilt = (part: Pattern): Type => aliasType(checker, part, findings);
  const agree = (wanted: Type, found: Type): void => void checker.unify(wanted, found, pattern);
  const { declaration, parts } = expand(matched);

  switch (pattern.kind) {
    case 'group':
    case 'alias':
    case 'open':
      return rebuilt(pattern.inner);
    case 'annotated': {
      // Each `_` in the annotation is a new variable here.
      if (isScheme(pattern.annotation)) return matched;
      const type = convertType(checker, pattern.annotation);
      agree(type, rebuilt(pattern.inner));
      return type;
    }
    case 'tuple':
      return tuple(pattern.elements.map(rebuilt));
    case 'or':
      return pattern.alternatives.map(rebuilt).reduce((first, other) => (agree(first, other), first));
    case 'list':
    case 'cons': {
      const type = checker.freshInstanceOf(list);
      for (const head of pattern.kind === 'list' ? pattern.elements : pattern.heads)
        agree(type.parts[0], rebuilt(head));
      if (pattern.kind === 'cons') agree(type, rebuilt(pattern.tail));
      return type;
    }
    case 'construct': {
      const variant = declaration?.constructors?.get(pattern.path.name);
      if (!variant || variant.inline || declaration!.isPrivate) return matched;
      const type = checker.freshInstanceOf(variant.owner);
      const args = substitute(variant.args, variant.owner, type.parts);
      if (pattern.argument && args.length > 0)
        agree(args.length > 1 ? tuple(args) : args[0], rebuilt(ungrouped(pattern.argument)));
      return type;
    }
    case 'record': {
      if (!declaration?.fields || declaration.isPrivate) return matched;
      const type = checker.freshInstanceOf(declaration);
      for (const field of declaration.fields.values()) {
        const written =
          field.mutable || field.type.kind === 'forall'
            ? undefined
            : pattern.fields.find(({ path }) => path.name === field.name);
        const [own] = substitute([field.type], declaration, type.parts);
        agree(own, written ? rebuilt(written.value) : substitute([field.type], declaration, parts)[0]);
      }
      return type;
    }
    case 'constant':
    case 'wildcard':
    case 'bind':
    case 'range':
    case 'array':
    case 'exception':
    case 'lazy':
    case 'labelled':
    case 'types':
    case 'broken':
      return matched;
  }
}
