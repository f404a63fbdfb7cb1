/** What passes between the tests and a submission that they include with `#use`. */
import { nameInKey } from '../core/facts';
import type { Scope } from '../core/scope';
import type { System } from '../core/system';
import { testKey, type Submission } from '../core/testing';

/** Of the names above the `#use`, the submission sees only those of the files that it is given. */
export function isHiddenFrom(submission: Submission, key: string, above: Scope): boolean {
  const definer = key.startsWith('#') ? undefined : above.definition(key);
  return definer !== undefined && !submission.sees(definer.scope.identity.file);
}

/** The tests below do not get a name that already means something to them, unless the teacher asks for it. */
export function isKeptFromTests(submission: Submission, key: string, above: Scope, system: System): boolean {
  if (key.startsWith('#') || submission.expected.has(key)) return key === testKey;
  const module = nameInKey('module', key);
  const builtIn = module
    ? (system.library?.(module) ?? above.unit(module))
    : system.library?.('Stdlib')?.places.get(key);
  return (above.lookup(key) ?? builtIn) !== undefined;
}
