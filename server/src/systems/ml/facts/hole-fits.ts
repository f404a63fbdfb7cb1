import type { Note } from '../../../core/facts';
import { isFromLibrary } from '../../../core/symbol';
import { isOperatorName } from '../../../language/syntax/tokens';
import type { Expr } from '../../../language/syntax/tree';
import type { Type } from '../../../language/types/type';
import type { Analysis } from '../analysis/analysis';
import { fitOf, isOpen, typeOfVisible, type Fit } from './fit';
import { visibleAt } from './visible';

export interface HoleFit extends Fit {
  readonly name: string;
  readonly type: Type;
  readonly isLocal: boolean;
}

/** The values that fit the hole as they are, and then those that fit once applied; the nearest first. */
export function fitsForHole(analysis: Analysis, hole: Expr): HoleFit[] {
  const wanted = analysis.recording.types.get(hole)!;
  const fits = visibleAt(analysis, hole.start, 'value', (name) => !isOperatorName(name)).flatMap((visible) => {
    const { name, member } = visible;
    const isLocal = member.kind === 'local';
    const isLibrary = member.kind === 'value' && isFromLibrary(member.symbol);
    const type = typeOfVisible(analysis, visible);
    // Where any type will do, a list of everything would say nothing.
    const fit = type && (isLocal || !isOpen(wanted)) ? fitOf(wanted, type) : undefined;
    if (!type || !fit || (!isLocal && fit.isVague) || (isLibrary && fit.argumentCount > 0)) return [];
    return { ...fit, name, type, isLocal };
  });
  const lateness = ({ argumentCount, isVague }: Fit): number => (argumentCount > 0 ? 2 : 0) + (isVague ? 1 : 0);
  return fits.sort((a, b) => lateness(a) - lateness(b));
}

const mostShown = 8;

/** What hover adds to the type of a hole. */
export function notesOnHole(analysis: Analysis, hole: Expr): Note[] {
  const fits = fitsForHole(analysis, hole);
  const section = (heading: string, members: HoleFit[]): Note[] => {
    const lines = members
      .slice(0, mostShown)
      .map(
        ({ name, type, isLocal }) =>
          `${name} : ${isLocal ? analysis.naming.print(type, hole) : analysis.naming.printForeign(type)}`,
      );
    if (members.length > mostShown) lines.push(`(* and ${members.length - mostShown} more *)`);
    return lines.length > 0 ? [heading, { code: lines.join('\n') }] : [];
  };
  const [direct, applied] = [
    fits.filter(({ argumentCount }) => argumentCount === 0),
    fits.filter(({ argumentCount }) => argumentCount > 0),
  ];
  return [...section('These fit the hole:', direct), ...section('These fit once applied:', applied)];
}
