import { withSuggestions, type Diagnostic, type Fix } from '../../../core/diagnostic';
import { sameSpan } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import type { Finished, ItemContext } from '../../../core/system';
import type { Work } from '../../../core/work';
import { checkedItemOf, type MlDefinition } from '../check/checked-item';
import type { MlExport } from '../check/exports';
import { libraryNames } from '../library/library';
import type { ItemSyntax } from '../syntax/tree';

/** The final diagnostics of an item that has errors. */
export function* refine(definition: MlDefinition): Work<Finished> {
  const { checked, scope } = definition;
  const { problems } = checkedItemOf(definition)!.analyse(scope).inference.checker;
  yield;
  const diagnostics = checked.diagnostics.map((diagnostic) => {
    const problem = problems.find((one) => one.kind === 'unbound' && sameSpan(one.name, diagnostic));
    if (problem?.kind !== 'unbound') return diagnostic;
    const { namespace, name, module, nearby } = problem;
    const own = module ? [] : [...nearby, ...scope.similarNames(namespace, name.name)];
    return withSuggestions(
      diagnostic,
      closestNames(name.name, [...own, ...libraryNames(module ?? 'Stdlib', namespace)]),
    );
  });
  return { diagnostics };
}

export function* fixesForError(_context: ItemContext<ItemSyntax, MlExport>, _diagnostic: Diagnostic): Work<Fix[]> {
  yield;
  return [];
}
