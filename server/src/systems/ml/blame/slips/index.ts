/** Before any expression is blamed, other readings of the text get their turn. */
import { error, type Code, type Diagnostic, type Place } from '../../../../core/diagnostic';
import { spanOf, type TextEdit } from '../../../../core/span';
import type { Work } from '../../../../core/work';
import { children, descendants, expressionsOf } from '../../../../language/syntax/walk';
import type { Problem } from '../../infer/state/problems';
import { codeFor } from '../../messages/contrast';
import { keptApart, spanBefore } from '../edits';
import { isImprovement, stageSteps, Trials, type Edited } from '../trials';
import { miswrittenType } from './annotations';
import { hiddenMember } from './hiding';
import { wrongLabel } from './labels';
import { arrowOnReference, capitalName, foreignCall, smallName } from './names';
import { fieldColon, fieldSeparator, misreadLayout, missingSemicolon } from './separators';
import type { Slip, SlipFinder } from './slip';

/** Of two that remove as many errors, the earlier is believed. */
const finders: readonly SlipFinder[] = [
  misreadLayout,
  fieldSeparator,
  fieldColon,
  missingSemicolon,
  capitalName,
  smallName,
  foreignCall,
  arrowOnReference,
  miswrittenType,
  wrongLabel,
  hiddenMember,
];

const mostSlips = 4;

/** The item as its author meant it: with its slips mended. Any other errors are searched for in this. */
export class Reading {
  constructor(
    readonly trials: Trials,
    /** An error for each slip. */
    readonly slips: readonly Diagnostic[] = [],
    /** The edits that mended them, the latest first. */
    private readonly mendings: readonly (readonly TextEdit[])[] = [],
  ) {}

  /** From the mended text to the item's own. */
  locate<Own extends Place>(place: Own): Own {
    return place.item
      ? place
      : { ...place, ...this.mendings.reduce((span, edits) => spanBefore(edits, span), spanOf(place)) };
  }

  locateAll(diagnostic: Diagnostic): Diagnostic {
    if (this.mendings.length === 0) return diagnostic;
    const all = <Own extends Place>(places: readonly Own[] = []): Own[] => places.map((place) => this.locate(place));
    return {
      ...this.locate(diagnostic),
      related: all(diagnostic.related),
      suspects: all(diagnostic.suspects),
      fixes: diagnostic.fixes?.map(({ title, edits }) => ({ title, edits: all(edits) })),
    };
  }

  with(slip: Slip, { item, removed }: Edited): Reading {
    const { scope, options, item: own } = this.trials;
    const fixes = [{ title: slip.fix.title, edits: keptApart(own.text, slip.fix.edits) }];
    const diagnostic = {
      ...error(slip.code ?? codeOf(removed[0]), slip.at, slip.message),
      related: slip.related,
      fixes,
    };
    const slips = [...this.slips, this.locateAll(diagnostic)];
    return new Reading(new Trials(item, scope, options), slips, [editsToTry(slip, own.text), ...this.mendings]);
  }
}

const editsToTry = ({ trial, fix }: Slip, text: string): TextEdit[] => keptApart(text, trial ?? fix.edits);

function codeOf(problem: Problem): Code {
  if (problem.kind === 'plain') return problem.diagnostic.code;
  if (problem.kind === 'clash') return codeFor(problem.conflict);
  return problem.kind === 'unbound' || problem.kind === 'arity' ? problem.kind : 'mismatch';
}

/** The slip that leaves the fewest errors. */
function* likeliestSlip(trials: Trials): Work<[Slip, Edited] | undefined> {
  const { base, item } = trials;
  const subject = { ...base, exprs: descendants(expressionsOf(item.syntax.phrase), children) };
  let best: [Slip, Edited] | undefined;
  trials.allow(stageSteps);
  for (const find of finders) {
    for (const slip of find(subject)) {
      if (trials.exhausted || best?.[1].left.length === 0) return best;
      const after = yield* trials.edited(editsToTry(slip, item.text));
      const isBelieved = after && (slip.isEvident ? after.removed.length > 0 : isImprovement(after, trials));
      if (isBelieved && (!best || after.left.length < best[1].left.length)) best = [slip, after];
    }
  }
  return best;
}

export function* readingOf(trials: Trials): Work<Reading> {
  let reading = new Reading(trials);
  while (reading.slips.length < mostSlips && reading.trials.base.inference.checker.failures > 0) {
    const found = yield* likeliestSlip(reading.trials);
    if (!found) break;
    reading = reading.with(...found);
  }
  return reading;
}
