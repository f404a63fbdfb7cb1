/** Cases that have a type, but seldom match what was meant. The numbers are those of OCaml's warnings. */
import { replacement, warning, type Diagnostic } from '../../../core/diagnostic';
import { keyOf } from '../../../core/facts';
import { encloses, sameSpan, spanOf, touches } from '../../../core/span';
import { isFromLibrary } from '../../../core/symbol';
import type { Case, Name, Pattern, PatternOf } from '../../../language/syntax/tree';
import { boundNames, children, descendants, subpatterns, ungrouped } from '../../../language/syntax/walk';
import { expand } from '../../../language/types/scheme';
import type { Analyser } from './expressions';

/** 52: the text in `Failure "…"`. */
function inConstructor({ path, argument }: PatternOf<'construct'>, analyse: Analyser): Diagnostic | undefined {
  const inner = argument && ungrouped(argument);
  if (inner?.kind !== 'constant' || (path.name !== 'Failure' && path.name !== 'Invalid_argument')) return undefined;
  const meaning = analyse().recording.meanings.get(path);
  if (meaning?.kind !== 'constructor' || !isFromLibrary(meaning.variant.symbol)) return undefined;
  const message = `The text of \`${path.name}\` is only for people to read, and may change.\nMatch it with \`_\`, or declare an exception of your own.`;
  return { ...warning('fragile', inner, message), fixes: [replacement('Match any text', inner, '_')] };
}

const bare = (pattern: Pattern): Pattern =>
  pattern.kind === 'group' || pattern.kind === 'annotated' || pattern.kind === 'alias' ? bare(pattern.inner) : pattern;

/** The parts of two patterns that stand for the same parts of a value; none if no value matches both. */
function sideBySide(a: Pattern, b: Pattern): [Pattern, Pattern][] | undefined {
  const [left, right] = [bare(a), bare(b)];
  const formOf = (one: Pattern): string | undefined => {
    if (one.kind === 'constant') return one.value;
    if (one.kind === 'construct') return one.path.name;
    if (one.kind === 'cons') return `:: ${one.heads.length}`;
    return 'elements' in one ? `${one.kind} ${one.elements.length}` : undefined;
  };
  const forms = [formOf(left), formOf(right)];
  if (forms.includes(undefined)) return [[left, right]];
  if (forms[0] !== forms[1]) return undefined;
  const others = subpatterns(right);
  const parts = subpatterns(left).map((part, index) => (others[index] ? sideBySide(part, others[index]) : []));
  return parts.includes(undefined) ? undefined : parts.flatMap((pairs) => pairs!);
}

/** Whether one value can match both, with the name bound to another part of it in each. */
function bindsElsewhere(a: Pattern, b: Pattern, name: string): boolean {
  const binds = (pattern: Pattern): boolean => boundNames(pattern).some((one) => one.name === name);
  return sideBySide(a, b)?.some(([left, right]) => binds(left) !== binds(right)) ?? false;
}

const mostAlternatives = 20;

/** 57: a guard that reads a name which the sides of a `|` bind in different places. */
function inAlternatives(pattern: PatternOf<'or'>, { guard }: Case): Diagnostic | undefined {
  if (!guard || pattern.alternatives.length > mostAlternatives) return undefined;
  const read = new Set(
    descendants([guard], children).flatMap((expr) =>
      expr.kind === 'variable' && !expr.path.module ? expr.path.name : [],
    ),
  );
  const { alternatives } = pattern;
  const ambiguous = boundNames(alternatives[0]).find(
    ({ name }) =>
      read.has(name) &&
      alternatives.some((a, index) => alternatives.slice(index + 1).some((b) => bindsElsewhere(a, b, name))),
  );
  if (!ambiguous) return undefined;
  const message = `A value can match both sides of this \`|\`, and then the guard sees only the first side's \`${ambiguous.name}\`.\nIf the guard is false, the other side is not tried. Write a case for each side.`;
  return warning('fragile', pattern, message);
}

/** For the item with this text. Few cases have a guard or name one of these exceptions, and the others need no walk. */
export function caseWarnings(text: string, analyse: Analyser): (cases: readonly Case[]) => Diagnostic[] {
  const namesFailure = /Failure|Invalid_argument/.test(text);
  return (cases) => cases.filter(({ guard }) => namesFailure || guard).flatMap((one) => inCase(one, analyse));
}

function inCase(one: Case, analyse: Analyser): Diagnostic[] {
  return descendants([one.pattern], subpatterns).flatMap(
    (part) =>
      (part.kind === 'construct'
        ? inConstructor(part, analyse)
        : part.kind === 'or'
          ? inAlternatives(part, one)
          : []) ?? [],
  );
}

/** Why a name in a pattern may have been meant to match one value only. */
function mistakenName(
  pattern: PatternOf<'bind'>,
  { guard, pattern: whole }: Case,
  analyse: Analyser,
): Diagnostic | undefined {
  const { recording, inference, item } = analyse();
  const { name } = pattern.name;
  const type = recording.patterns.get(pattern);
  const constructor = name[0].toUpperCase() + name.slice(1);
  const lead = `\`${name}\` is a new name here, so it matches anything and a later case is never reached.`;
  // Names alone say nothing of the type that is matched.
  const latest = inference.checker.scope.lookup(keyOf('constructor', constructor));
  const isOpen = type && expand(type).kind === 'variable' && latest?.kind === 'constructor';
  const variant = isOpen ? latest.variant : type && expand(type).declaration?.constructors?.get(constructor);
  if (variant?.args.length === 0) {
    const fixes = [replacement(`Change \`${name}\` to \`${constructor}\``, pattern, constructor)];
    return { ...warning('unreachable', pattern, `${lead}\nThe constructor is \`${constructor}\`.`), fixes };
  }

  const isOuter = (other: Name): boolean =>
    other.name === name &&
    other !== pattern.name &&
    touches(recording.locals.get(other)!.visible ?? other, pattern.start);
  const outer = [...recording.locals.keys()].findLast(isOuter);
  if (guard || (!outer && !inference.checker.scope.lookup(name))) return undefined;
  const fresh = `${name}'`;
  const edits = [
    { ...spanOf(pattern), text: fresh },
    { start: whole.end, end: whole.end, text: ` when ${fresh} = ${name}` },
  ];
  return {
    ...warning(
      'unreachable',
      pattern,
      `${lead}\nA pattern does not compare with the \`${name}\` outside it: a guard does.`,
    ),
    fixes: item.text.includes(fresh) ? [] : [{ title: `Compare with \`when ${fresh} = ${name}\``, edits }],
  };
}

/** The cause of unreachable cases, if it is a name that was meant to be compared. It replaces their `symptoms`. */
export function causeOfUnreachable(
  cases: readonly Case[],
  found: readonly Diagnostic[],
  analyse: Analyser,
): { cause: Diagnostic; symptoms: Diagnostic[] } | undefined {
  const symptoms = found.filter(
    (one) => one.code === 'unreachable' && cases.some(({ pattern }) => sameSpan(pattern, one)),
  );
  if (symptoms.length === 0) return undefined;
  const above = cases.slice(
    0,
    cases.findIndex(({ pattern }) => encloses(pattern, symptoms[0])),
  );
  for (const one of above.slice(-mostAlternatives).reverse()) {
    for (const part of descendants([one.pattern], subpatterns)) {
      const cause = part.kind === 'bind' ? mistakenName(part, one, analyse) : undefined;
      const isUsed = cause && analyse().recording.locals.get((part as PatternOf<'bind'>).name)?.local.used;
      if (cause && !isUsed) return { cause, symptoms };
    }
  }
  return undefined;
}
