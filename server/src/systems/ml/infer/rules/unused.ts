import { warning } from '../../../../core/diagnostic';
import type { Local } from '../../names/locals';
import type { Checker } from '../state/checker';

/** Takes the names out of scope, and reports those that nothing used. */
export function leaveScope(checker: Checker, locals: readonly Local[]): void {
  checker.unbind(locals);
  if (checker.options.quiet) return;
  for (let index = 0; index < locals.length; index++) {
    const { name, used, origin } = locals[index];
    if (used || name.name.startsWith('_')) continue;
    // Ignoring a parameter or a part of a pattern is common and seldom a mistake, so those names only fade.
    const severity = origin === 'definition' ? 'warning' : 'hint';
    const message = `\`${name.name}\` is never used.`;
    checker.report({ kind: 'plain', diagnostic: { ...warning('unused', name, message), severity } });
  }
}
