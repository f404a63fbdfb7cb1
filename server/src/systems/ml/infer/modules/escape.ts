/** The types of a local module must not outlive it. */
import type { Span } from '../../../../core/span';
import type { Declaration } from '../../../../language/types/declaration';
import { pathHas, type ResolvedPath } from '../../../../language/types/path';
import { qualifiedName } from '../../../../language/types/print';
import { findDeclaration, unfold } from '../../../../language/types/scheme';
import { highestLevel, unknownForAll, type Type } from '../../../../language/types/type';
import { unused } from '../../../../language/types/variance';
import { nodesOf } from '../../../../language/types/walk';
import type { Checker } from '../state/checker';

/** At the end of `let module`. An abbreviation that would escape is written out; any other type is an error. */
export function leaveLocalModule(checker: Checker, path: ResolvedPath, result: Type, site: Span): Type {
  const { environment, typeVariables, weak } = checker;
  const isLocal = ({ home }: Declaration): boolean => pathHas(home, (part) => part === path);
  const roots = [
    result,
    ...environment.stack.map(({ type }) => type),
    ...[...typeVariables.values()].map(({ type }) => type),
    ...(environment.assumptions?.values() ?? []),
    ...weak.types,
  ];
  while (findDeclaration(roots, isLocal)) {
    checker.ensureWithinLimit();
    if (dropIgnoredArguments(roots, isLocal)) continue;
    for (const node of nodesOf(roots)) {
      const { declaration } = node;
      if (!declaration || !isLocal(declaration))
        node.level = node.parts.length > 0 ? Math.max(node.level, highestLevel(node.parts)) : node.level;
      else if (declaration.manifest) node.link = unfold(node);
      else {
        const name = qualifiedName(declaration);
        checker.error(
          'escape',
          site,
          `The type \`${name}\` would be used outside the local module that declares it.\nDeclare the module at the top level, or give a result that does not mention its types.`,
        );
        declaration.manifest = unknownForAll();
        node.link = checker.unknown();
      }
    }
  }
  return result;
}

/** With `type 'a t = unit`, a local type in `M.u t` does not escape. Says whether it wrote any such abbreviation out. */
function dropIgnoredArguments(roots: readonly Type[], isLocal: (declaration: Declaration) => boolean): boolean {
  const ignoring = nodesOf(roots).filter(
    ({ declaration, parts }) =>
      declaration?.manifest && declaration.variances.includes(unused) && findDeclaration(parts, isLocal),
  );
  for (const node of ignoring) node.link = unfold(node);
  return ignoring.length > 0;
}
