import { withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import { closestNames } from '../../../core/spelling';
import type { Finished, Item } from '../../../core/system';
import type { Work } from '../../../core/work';
import { builtins, namespaceOf } from '../library';
import { isTypeName, type Syntax } from '../syntax/tree';
import { bindingsAt } from '../syntax/walk';
import type { FileScope } from './inference';

const mostSearches = 20;

/** Adds "Did you mean …?" to unbound names. Each search reads every name in the file, so this waits for `finish`. */
export function* suggestNames(item: Item<Syntax>, scope: FileScope, found: readonly Diagnostic[]): Work<Finished> {
  const diagnostics = [...found];
  let searches = 0;
  for (const [index, problem] of found.entries()) {
    if (problem.code !== 'unbound' || ++searches > mostSearches) continue;
    const name = item.text.slice(problem.start, problem.end);
    const locals = bindingsAt(item.syntax, problem.start).keys();
    const known = [...locals, ...scope.similarNames(namespaceOf(name), name), ...builtins.keys()];
    const sameSort = known.filter((other) => isTypeName(other) === isTypeName(name));
    diagnostics[index] = withSuggestions(problem, closestNames(name, sameSort));
    yield;
  }
  return { diagnostics };
}
