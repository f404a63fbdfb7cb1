import { error } from '../../../core/diagnostic';
import type { Checker } from './checker';
import type { Local } from './environment';

/** Takes the names out of scope, and reports those that nothing used. */
export function leaveScope(checker: Checker, locals: readonly Local[]): void {
  checker.environment.unbind(locals);
  if (checker.options.quiet) return;
  for (const { name, used, origin } of locals) {
    if (used || name.name.startsWith('_')) continue;
    // Ignoring a parameter or a part of a pattern is common and seldom a mistake, so those names only fade.
    const severity = origin === 'definition' ? 'warning' : 'hint';
    checker.report({
      kind: 'plain',
      diagnostic: { ...error('unused', name, `\`${name.name}\` is never used.`), severity },
    });
  }
}
