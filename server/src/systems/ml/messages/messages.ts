/** Puts problems into words. */
import { error, replacement, warning, type Diagnostic, type Related } from '../../../core/diagnostic';
import { spanOf, type Span } from '../../../core/span';
import { ordinal, plural, quote } from '../../../core/text';
import type { ExprOf } from '../../../language/syntax/tree';
import type { Constructor } from '../../../language/types/declaration';
import { expand } from '../../../language/types/scheme';
import type { Type } from '../../../language/types/type';
import type { Analysis } from '../analysis/analysis';
import { declaredType } from '../analysis/declared-type';
import type { Clash, Expectation, Problem } from '../infer/state/problems';
import type { Unbound } from '../names/environment';
import { codeFor, contrast, originsOf } from './contrast';
import { describeMismatch, describeRepetition } from './signatures';

export const needsTypes = ({ kind }: Problem): boolean => kind !== 'plain' && kind !== 'unbound';

/** The problems that need no types. A name that is unbound several times is one mistake. */
export function describePlainly(problems: readonly Problem[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const repeats = new Map<string, Related[]>();
  for (const problem of problems) {
    if (problem.kind === 'plain') diagnostics.push(problem.diagnostic);
    if (problem.kind !== 'unbound') continue;
    const key = `${problem.namespace} ${problem.module} ${problem.name.name}`;
    const related = repeats.get(key);
    if (related && related.length < 10) related.push({ ...spanOf(problem.name), message: 'It is used here too.' });
    if (!related) diagnostics.push({ ...describeUnbound(problem), related: repeats.set(key, []).get(key) });
  }
  return diagnostics;
}

function describeUnbound({ namespace, name, module }: Unbound): Diagnostic {
  if (name.name === '<-') {
    return error(
      'unbound',
      name,
      '`<-` only changes a field or an array element.\nTo change what a `ref` holds, use `:=`.',
    );
  }
  const what = namespace === 'value' ? '' : `${namespace.replace('-', ' ')} `;
  const sentence = module
    ? `\`${module}\` has no ${what}\`${name.name}\`.`
    : `${what && 'The '}${what}\`${name.name}\` is not defined.`;
  return error('unbound', name, sentence);
}

export const describeAll = (analysis: Analysis): Diagnostic[] => {
  const { problems } = analysis.inference.checker;
  return describePlainly(problems).concat(
    problems.flatMap((problem) =>
      problem.kind === 'signature' ? describeMismatch(problem, analysis) : (describe(problem, analysis) ?? []),
    ),
  );
};

/** For a problem that `needsTypes`. `subject` names the faulty code, for a message that is shown somewhere else. */
export function describe(problem: Problem, analysis: Analysis, subject?: string): Diagnostic | undefined {
  const show = (type: Type, at: Span): string => `\`${analysis.naming.print(type, at)}\``;
  switch (problem.kind) {
    case 'clash':
      return describeClash(problem, analysis, subject);
    case 'not-a-function': {
      const { callee, call, type, position } = problem;
      const typed = `${sourceOf(callee, analysis)} has type ${show(type, call)}`;
      const given = call.kind === 'apply' ? call.args.length : 2;
      const message =
        expand(type).kind === 'arrow'
          ? `${typed}, so it takes ${plural(position, 'argument')}, but it is given ${given}.`
          : `${typed}, which is not a function, so it cannot be given an argument.`;
      return error('mismatch', callee, message);
    }
    case 'arity': {
      const { node, variant, given } = problem;
      const wanted = variant.args.length === 0 ? 'no argument' : plural(variant.args.length, 'argument');
      const sentence = `The constructor \`${variant.name}\` takes ${wanted}, but it is given ${given || 'none'}.`;
      return error(
        'arity',
        node,
        given === 1 && variant.args.length > 1 ? `${sentence}\n${whyNoTuple(variant)}` : sentence,
      );
    }
    case 'less-general': {
      const why = problem.isValue
        ? 'it ties a variable of that type to another'
        : 'it is not a value, so its type cannot be generalised';
      return error(
        'escape',
        problem.node,
        `This must have the polymorphic type ${show(problem.wanted, problem.node)}, but ${why}.`,
      );
    }
    case 'hole':
      return warning(
        'hole',
        problem.node,
        `This hole needs an expression of type ${show(problem.type, problem.node)}.`,
      );
    case 'discarded': {
      if (problem.node.kind === 'infix' && problem.node.operator.path.name === '=')
        return describeIdleComparison(problem.node, analysis);
      const hint =
        expand(problem.type).kind === 'arrow' ? 'Is an argument missing?' : 'If that is meant, pass it to `ignore`.';
      return warning(
        'discarded',
        problem.node,
        `This has type ${show(problem.type, problem.node)}, but its value is thrown away.\n${hint}`,
      );
    }
    case 'signature':
      return describeMismatch(problem, analysis)[0];
    case 'repetition':
      return describeRepetition(problem, analysis);
    case 'unbound':
    case 'plain':
      return undefined;
  }
}

function whyNoTuple({ name, args }: Constructor): string {
  const parts = args.length > 3 ? 'a, b, …' : ['a', 'b', 'c'].slice(0, args.length).join(', ');
  return `They are written out, as in \`${name} (${parts})\`. One tuple does not count as several arguments, unless the declaration has parentheses after \`of\`.`;
}

function describeIdleComparison(node: ExprOf<'infix'>, analysis: Analysis): Diagnostic {
  const assignment = node.left.kind === 'field' || node.left.kind === 'index' ? '<-' : ':=';
  const type = analysis.recording.types.get(node.left);
  const head = type && expand(type);
  // A parameter may have its type from this very comparison.
  const isDefined = declaredType(analysis, node.left) !== undefined;
  const isFixed = isDefined && head?.kind !== 'variable' && head?.declaration?.name !== 'ref';
  const advice = isFixed
    ? `${sourceOf(node.left, analysis)} cannot change. To assign to it, make it a \`ref\` and use \`:=\`.`
    : `To assign, use \`${assignment}\`.`;
  const message = `\`=\` only compares, and its answer is thrown away.\n${advice}`;
  const fixes = [replacement(`Change \`=\` to \`${assignment}\``, node.operator, assignment)];
  return { ...warning('discarded', node, message), fixes };
}

export const sourceOf = ({ start, end }: Span, { item }: Analysis): string => quote(item.text.slice(start, end));

/** `wanted` is a type in backticks, or a noun. */
export const typeOf = (wanted: string): string => (wanted.startsWith('`') ? `of type ${wanted}` : wanted);

export function whyExpected(
  { reason, source, position = 0, isPart, label }: Expectation,
  wanted: string,
  analysis: Analysis,
): string {
  const it = sourceOf(source, analysis);
  if (
    isPart &&
    (reason === 'argument' || reason === 'label' || reason === 'tail' || reason === 'branch' || reason === 'subject')
  )
    return `${wanted} is needed here, to go with ${it}`;
  switch (reason) {
    case 'argument':
      return `${it} needs ${wanted} as its ${ordinal(position + 1)} argument`;
    case 'label':
      return `${it} needs ${wanted} for \`~${label}\``;
    case 'operand':
    case 'constructor-argument':
      return `${it} needs ${wanted} here`;
    case 'index':
      return `an index must be ${wanted}`;
    case 'container':
      return `${it} can only index ${wanted}`;
    case 'tail':
      return `what follows \`::\` must be ${wanted}, to go with ${it}`;
    case 'condition':
      return `a condition must be ${wanted}`;
    case 'no-else':
      return `an \`if\` without \`else\` must give ${wanted}`;
    case 'branch':
      return `the first branch is ${typeOf(wanted)}`;
    case 'element':
      return `the other elements are ${typeOf(wanted)}`;
    case 'annotation':
      return `the annotation asks for ${wanted}`;
    case 'field':
      return `the field ${it} holds ${wanted}`;
    case 'record':
      return `the field ${it} belongs to ${wanted}`;
    case 'bound':
      return `the bounds of a \`for\` must be ${wanted}`;
    case 'subject':
      return `it is matched against ${it}, which is ${typeOf(wanted)}`;
    case 'pattern':
      return `the pattern ${it} needs ${wanted}`;
    case 'alternative':
      return `an earlier pattern has ${wanted} there`;
    case 'exception':
      return `an exception has type ${wanted}`;
    case 'recursion':
      return `the uses of ${it} in its own definition need ${wanted}`;
    case 'function':
    case 'context':
      return `${wanted} is needed here`;
  }
}

function describeClash(
  clash: Clash,
  analysis: Analysis,
  subject = clash.isPattern ? 'This pattern' : 'This',
): Diagnostic {
  const { node, expected, conflict } = clash;
  const misfit = { ...clash, wanted: expected.type };
  const { has, wanted, details } = contrast(misfit, analysis);
  const sentence = `${subject} ${has}, but ${whyExpected(expected, wanted, analysis)}.`;
  return { ...error(codeFor(conflict), node, [sentence, ...details].join('\n')), related: originsOf(misfit, analysis) };
}
