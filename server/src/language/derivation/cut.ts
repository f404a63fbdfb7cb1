/** A derivation can be far larger than a screen. Every system shows as much of it as this cuts out. */
import type { Derivation, ReasoningOptions } from '../../core/reasoning';
import { encloses, type Span } from '../../core/span';
import { plural, shorten } from '../../core/text';
import type { Work } from '../../core/work';

const mostNodes = 500;
const deepest = 80;
const mostPremises = 24;

/** The most text in one view. Only a view of huge terms or types comes near it. */
export const longestView = 2_000_000;

/** A judgement whose text and premises are worked out only if there is room to show them. */
export interface Goal extends Omit<Derivation, 'judgement' | 'premises'> {
  judgement(): string;
  premises(): readonly Goal[];
}

export interface CutDerivation {
  readonly root: Derivation;
  /** Adds to a view's outcome that premises were left out, if any were. */
  outcome(result: string): string;
}

/**
 * Parents are printed first, from left to right. The way to each of the `errors` is kept when there is no room for more.
 * A system whose judgements can cost far more than their length says when it `hasSpent` enough on them.
 */
export function* cutDerivation(
  root: Goal,
  errors: readonly Span[] = [],
  hasSpent?: () => boolean,
): Work<CutDerivation> {
  let nodesLeft = mostNodes;
  let room = longestView;
  let isCut = false;

  const holdsError = ({ source }: Goal): boolean =>
    source !== undefined && errors.some((error) => encloses(source, error));

  function* grow(goal: Goal, depth: number): Work<Derivation> {
    yield;
    const { rule, source, failure, open } = goal;
    const judgement = goal.judgement();
    const all = goal.premises();
    room -= judgement.length;
    if (room < 0 || hasSpent?.()) nodesLeft = Math.min(nodesLeft, 0);
    const hasRoom = depth < deepest && (--nodesLeft > 0 || (nodesLeft > -mostNodes && holdsError(goal)));
    const shown = hasRoom ? all.filter((premise, index) => index < mostPremises || holdsError(premise)) : [];
    const premises: Derivation[] = [];
    for (const premise of shown) premises.push(yield* grow(premise, depth + 1));
    if (shown.length < all.length) {
      isCut = true;
      premises.push({
        rule: '',
        judgement: `⋮ ${plural(all.length - shown.length, 'premise')} left out`,
        premises: [],
      });
    }
    return { rule, judgement, premises, source, failure, ...(open && { open }) };
  }

  return {
    root: yield* grow(root, 0),
    outcome: (result) =>
      isCut ? `${result}\nThe tree is too large to show whole. Select a part to see all of it.`.trimStart() : result,
  };
}

/** A step that rests on one that fails is not proved, though its own rule applies. */
export function unprovedBelowFailures(step: Derivation): Derivation {
  const premises = step.premises.map(unprovedBelowFailures);
  const isOpen = !step.failure && premises.some(({ failure, open }) => failure || open);
  return { ...step, premises, ...(isOpen && { open: true }) };
}

export const longestWholeText = 20_000;

/** How many characters a term, type or context may have: what suits a screen, unless the reader wants it whole. */
export const roomFor = (onScreen: number, { whole }: ReasoningOptions): number => (whole ? longestWholeText : onScreen);

/** A piece of source as it stands in a judgement: on one line, and within `room` characters. */
export const excerpt = (text: string, { start, end }: Span, room: number): string =>
  shorten(text.slice(start, Math.min(end, start + 10 * room)).replace(/\s+/g, ' '), room);
