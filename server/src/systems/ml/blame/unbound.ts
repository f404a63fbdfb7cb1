/** What an unknown name was meant to be. */
import { replacement, withSuggestions, wording, type Diagnostic } from '../../../core/diagnostic';
import { spanOf } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import type { Analysis } from '../analysis/analysis';
import { library, libraryModule, namesIn } from '../library/library';
import type { Unbound } from '../names/environment';
import { memberAt } from '../signatures/signature';
import { nameByHabit } from './foreign-names';
import { addRec } from './repairs/structure';
import { explainHiddenName } from './sealing';
import type { Sites } from './sites';

/** The modules in which a beginner's bare `length` or `printf` is most likely to be. */
const everydayModules = ['List', 'String', 'Array', 'Printf', 'Char', 'Hashtbl', 'Option', 'Random'];

export function explainUnbound(
  diagnostic: Diagnostic,
  problem: Unbound,
  analysis: Analysis,
  sites: () => Sites,
): Diagnostic {
  const { namespace, name, module, nearby } = problem;
  const isBareValue = namespace === 'value' && !module;
  if (name.name === '<-') return { ...diagnostic, fixes: [replacement('Change to `:=`', name, ':=')] };

  const hidden = explainHiddenName(diagnostic, problem, analysis);
  if (hidden) return hidden;
  const site = isBareValue ? sites().around(name) : undefined;
  const rec = site && addRec(analysis, site, name.name);
  if (rec) return { ...diagnostic, ...wording(rec.why!), fixes: [{ title: rec.title, edits: rec.edits }] };

  const { scope } = analysis.inference.checker;
  const own = module
    ? []
    : [...nearby, ...scope.similarNames(namespace, name.name), ...(namespace === 'module' ? scope.unitNames() : [])];
  const similar = closestNames(name.name, [...own, ...(module ? nearby : namesIn(library.module, namespace))]);
  const qualified = everydayModules
    .filter((one) => isBareValue && memberAt(libraryModule(one)!, name.name))
    .map((one) => `${one}.${name.name}`);
  const habit = nameByHabit(problem);
  const suggestions = [
    ...similar.filter((one) => own.includes(one)),
    ...(habit ? [habit] : [...qualified, ...similar]),
  ];
  const suggested = withSuggestions(diagnostic, [...new Set(suggestions)].slice(0, 3));

  const binder = isBareValue && [...analysis.recording.locals.keys()].findLast((one) => one.name === name.name);
  if (!binder) return suggested;
  const message = `This \`${name.name}\` cannot be seen from there.`;
  return {
    ...suggested,
    details: [...suggested.details, `This definition has another \`${name.name}\`, but that one is not in scope here.`],
    related: [...(suggested.related ?? []), { ...spanOf(binder), message }],
  };
}
