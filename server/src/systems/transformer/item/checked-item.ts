import { error } from '../../../core/diagnostic';
import { spanOf } from '../../../core/span';
import type { Finished, Item, OutlineEntry } from '../../../core/system';
import { plural, quote } from '../../../core/text';
import type { Work } from '../../../core/work';
import { excerpt } from '../../../language/derivation/cut';
import { GoalPrinter, printSolutions, solve, startOf } from '../eval/solve';
import { checkTypes, checkVariables } from '../infer/declarations';
import {
  grammarOf,
  nothing,
  ruleListOf,
  rulesAbove,
  rulesKey,
  type TransformerScope,
  type Verdict,
} from '../infer/exports';
import { Templates } from '../infer/templates';
import { keywordOf, type Query, type RuleItem, type Syntax, type Template } from '../syntax/tree';
import type { Word } from '../types/grammar';

export function checkPhrase(item: Item<Syntax>, scope: TransformerScope): Verdict {
  const { phrase } = item.syntax;
  if (!phrase) return nothing;
  const isWhole = item.errors.every(({ end }) => end <= phrase.start);
  const checked =
    phrase.kind === 'types'
      ? checkTypes(phrase, isWhole, scope)
      : phrase.kind === 'var'
        ? checkVariables(phrase, scope)
        : phrase.kind === 'rule'
          ? checkRule(phrase, item.text, isWhole, scope)
          : checkQuery(phrase, isWhole, scope);
  // What a half-typed item seems to get wrong is not worth a second error.
  return isWhole ? checked : { ...checked, diagnostics: [] };
}

/** Both sides must be of one type, or no step by the rule could keep an expression well formed. */
function checkRule(phrase: RuleItem, text: string, isWhole: boolean, scope: TransformerScope): Verdict {
  const templates = new Templates(scope);
  const [left, right] = [phrase.left, phrase.right].map((side) => side && templates.typeOf(side));
  const common = left && right ? left.types.filter((type) => right.types.includes(type)) : [];
  if (left && right && common.length === 0 && !grammarOf(scope)!.broken) {
    const [found, wanted] = [templates.smallest(right.types), templates.smallest(left.types)];
    const message = `The right side is of the type \`${found}\` and the left side of \`${wanted}\`, and no type has both.`;
    templates.diagnostics.push(error('mismatch', phrase.right!, message));
  }
  const earlier = ruleListOf(scope);
  const length = (earlier?.length ?? 0) + 1;
  const rule = isWhole && common.length > 0 ? { label: `T${length}`, left: left!.word, right: right!.word } : undefined;
  const detail = templates.smallest(common) || '?';
  const name = excerpt(text, { start: phrase.start, end: (phrase.left ?? phrase).end }, 60);
  return {
    exports: new Map([[rulesKey, { kind: 'rules', rules: { rule, length, earlier } }]]),
    diagnostics: templates.diagnostics,
    outline: (): OutlineEntry[] => [{ ...spanOf(phrase), name, role: 'rule', selection: keywordOf(phrase), detail }],
  };
}

function checkQuery(phrase: Query, isWhole: boolean, scope: TransformerScope): Verdict {
  const { kind, expression } = phrase;
  const templates = new Templates(scope);
  const typing = expression && templates.typeOf(expression, kind === '#solve' ? grammarOf(scope)?.main : undefined);
  const query = { ...spanOf(phrase), keyword: keywordOf(phrase) };
  const checked = { ...nothing, diagnostics: templates.diagnostics, query };
  const answered = (text: string): Verdict => ({ ...checked, query: { ...query, answer: { text } } });
  if (!isWhole || checked.diagnostics.length > 0) return checked;
  if (!typing) return answered('no answer: a declaration above has an error');
  if (kind === '#check') return answered(templates.smallest(typing.types));
  return { ...checked, finish: (whole) => solveQuery(expression, typing.word, whole) };
}

function* solveQuery(place: Template, word: Word, scope: TransformerScope): Work<Finished> {
  const { main, broken } = grammarOf(scope)!;
  const all = rulesAbove(scope);
  const rules = all.filter((rule) => rule !== undefined);
  const start = startOf(word);
  const solutions = yield* solve(start, main, rules);
  if (solutions.illTyped && broken)
    return { diagnostics: [], answer: { text: 'no answer: a declaration above has an error' } };
  if (solutions.illTyped) {
    const { rule, goal } = solutions.illTyped;
    const made = quote(new GoalPrinter(start, 200).goal(goal), 200);
    const message = `The rule ${rule.label} leads to ${made}, which is not of the main type, \`${main.name}\`.`;
    return { diagnostics: [error('mismatch', place, message)] };
  }
  const notes =
    rules.length < all.length ? [`This leaves out ${plural(all.length - rules.length, 'rule')} with an error.`] : [];
  return { diagnostics: [], answer: { text: printSolutions(solutions, start), notes } };
}
