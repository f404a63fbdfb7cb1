/** A label that is forgotten, misspelt or miswritten. */
import { sameSpan, spanOf } from '../../../../core/span';
import { closestNames } from '../../../../core/spelling';
import type { Expr, ExprOf } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { expand } from '../../../../language/types/scheme';
import { isOptional, labelName } from '../../../../language/types/type';
import { declaredType } from '../../analysis/declared-type';
import { labelsOf } from '../../infer/rules/functions';
import { labelling } from '../../infer/rules/labels';
import { sourceOf } from '../../messages/messages';
import { insert, replace } from '../edits';
import { shapeOf } from '../shapes';
import type { Slip, Subject } from './slip';

const mostArguments = 8;

/** The labels of the function as it is defined. At this call, a result that may be anything has gained more. */
function declaredLabels(subject: Subject, { callee }: ExprOf<'apply'>): string[] {
  const type = declaredType(subject, callee);
  return type && expand(type).kind === 'arrow' ? labelsOf(type).labels.flatMap((label) => label ?? []) : [];
}

function isOptionLiteral(expr: Expr): boolean {
  const inner = ungrouped(expr);
  return inner.kind === 'construct' && ['Some', 'None'].includes(inner.path.name);
}

export function* wrongLabel(subject: Subject): Iterable<Slip> {
  const { exprs, item, recording, inference } = subject;
  const isUnknown = (value: Expr): boolean =>
    inference.checker.problems.some((one) => one.kind === 'unbound' && sameSpan(one.name, value));
  for (const call of exprs) {
    if (call.kind !== 'apply' || call.args.length > mostArguments) continue;
    const declared = declaredLabels(subject, call);
    if (declared.length === 0) continue;
    const name = sourceOf(call.callee, subject);
    const given = call.args.flatMap((one) => (one.kind === 'labelled' ? one.label.name : []));
    const free = declared.filter((label) => !given.includes(labelName(label)!));
    const names = free.map((label) => labelName(label)!);

    for (const [index, argument] of call.args.entries()) {
      if (argument.kind !== 'labelled') continue;
      const { label, value, punned } = argument;
      const equals = /^=/.test(item.text.slice(argument.end, argument.end + 1));
      if (punned && equals) {
        yield {
          at: { start: argument.start, end: argument.end + 1 },
          message: `A label is joined to its argument by \`:\`, not \`=\`.`,
          fix: { title: 'Change `=` to `:`', edits: [replace({ start: argument.end, end: argument.end + 1 }, ':')] },
        };
      }
      const next = call.args.at(index + 1);
      if (punned && next && next.kind !== 'labelled' && isUnknown(value)) {
        yield {
          at: spanOf(argument),
          message: `A label is joined to its argument by \`:\`. Alone, \`~${label.name}\` passes a variable \`${label.name}\`, and there is none.`,
          fix: { title: 'Insert `:`', edits: [replace({ start: argument.end, end: next.start }, ':')] },
        };
      }
      const isOption = shapeOf(recording.types.get(value)) === 'option' || isOptionLiteral(value);
      if (label.optional && !punned && !isOption) {
        yield {
          at: spanOf(argument),
          message: `\`?${label.name}\` passes an option on, and ${sourceOf(value, subject)} is none.\nA value is passed with \`~${label.name}\`.`,
          fix: {
            title: 'Change `?` to `~`',
            edits: [replace({ start: argument.start, end: argument.start + 1 }, '~')],
          },
        };
      }
      if (!label.optional && declared.includes(`?${label.name}`) && isOption) {
        yield {
          at: spanOf(argument),
          message: `${sourceOf(value, subject)} is an option, and \`~${label.name}\` takes the value itself.\nAn option is passed on with \`?${label.name}\`.`,
          fix: {
            title: 'Change `~` to `?`',
            edits: [replace({ start: argument.start, end: argument.start + 1 }, '?')],
          },
        };
      }
      const isRepeated = call.args
        .slice(0, index)
        .some((one) => one.kind === 'labelled' && one.label.name === label.name);
      if (!isRepeated && declared.some((one) => labelName(one) === label.name)) continue;
      const required = free.filter((one) => !isOptional(one));
      for (const meant of new Set([...closestNames(label.name, names), ...(required.length === 1 ? required : [])])) {
        const fault = isRepeated
          ? `\`~${label.name}\` is given twice.`
          : `${name} has no parameter \`~${label.name}\`.`;
        yield {
          at: spanOf(label),
          message: `${fault} Did you mean \`~${meant}\`?`,
          fix: { title: `Change to \`~${meant}\``, edits: [replace(label, punned ? `${meant}:${label.name}` : meant)] },
        };
      }
    }

    // An argument that is called like the label is the likeliest, and then a label that cannot be left out.
    const bare = call.args.filter(({ kind }) => kind !== 'labelled');
    const pairs = free.flatMap((label) => bare.map((argument) => ({ label, argument })));
    const urgency = ({ label, argument }: (typeof pairs)[number]): number =>
      2 * Number(item.text.slice(argument.start, argument.end) === labelName(label)) + Number(!isOptional(label));
    for (const { label, argument } of pairs.sort((a, b) => urgency(b) - urgency(a))) {
      const own = labelName(label)!;
      const isFollowed = item.text[argument.end] === '=' && item.text.slice(argument.start, argument.end) === own;
      yield {
        at: spanOf(argument),
        message: `${name} takes ${isFollowed ? 'this argument' : sourceOf(argument, subject)} only with its label, \`~${own}\`.`,
        fix: isFollowed
          ? {
              title: `Change to \`~${own}:\``,
              edits: [insert(argument.start, '~'), replace({ start: argument.end, end: argument.end + 1 }, ':')],
            }
          : labelling(argument, own),
      };
    }
  }
}
