/** A field or a constructor that means a later type's, because two types have one of that name. */
import { spanOf, type Span } from '../../../../core/span';
import type { Declaration } from '../../../../language/types/declaration';
import { qualifiedName } from '../../../../language/types/print';
import { expand } from '../../../../language/types/scheme';
import { sourceOf } from '../../messages/messages';
import { placeOfSymbol } from '../../messages/signatures';
import { insert } from '../edits';
import type { Slip, Subject } from './slip';

const mostTargets = 6;

export function* hiddenMember(subject: Subject): Iterable<Slip> {
  const { inference, recording, exprs } = subject;
  const clashing = inference.checker.problems.flatMap((problem) =>
    problem.kind === 'clash' ? [problem.conflict.expected, problem.conflict.found] : [],
  );
  const declarations = new Set(clashing.flatMap((type) => expand(type).declaration ?? []));

  const uses = [...recording.meanings].flatMap(([name, meaning]) => {
    const member =
      meaning.kind === 'field' ? meaning.field : meaning.kind === 'constructor' ? meaning.variant : undefined;
    const hasToo = (other: Declaration): boolean =>
      other !== member?.owner &&
      Boolean((meaning.kind === 'field' ? other.fields : other.constructors)?.has(name.name));
    const hidden = member && declarations.has(member.owner) ? [...declarations].find(hasToo) : undefined;
    return hidden && !('module' in name && name.module) ? { name, noun: meaning.kind, member: member!, hidden } : [];
  });

  for (const { name, noun, member, hidden } of uses.slice(0, 2)) {
    const { nest } = inference.checker.environment.surroundings;
    const [taken, meant] = [member.owner, hidden].map((one) => qualifiedName(one, nest));
    if (taken === meant) continue;
    const blanks = hidden.parameters.map(() => '_');
    const type = blanks.length > 1 ? `(${blanks.join(', ')}) ${meant}` : [...blanks, meant].join(' ');
    const parameters = [...recording.patterns].flatMap(([pattern, own]) =>
      pattern.kind === 'bind' &&
      recording.locals.get(pattern.name)?.local.origin === 'parameter' &&
      expand(own).declaration === member.owner
        ? pattern
        : [],
    );
    const atUse = [...exprs, ...recording.patterns.keys()].flatMap((node): Span[] =>
      node.kind === 'field' && node.path === name
        ? [node.record]
        : node.kind === 'construct' && node.path === name
          ? [node]
          : [],
    );
    const declared = placeOfSymbol(member.symbol, subject);
    for (const target of [...parameters.slice(0, mostTargets), ...atUse]) {
      yield {
        at: spanOf(name),
        message: `\`${name.name}\` is taken for the ${noun} of \`${taken}\` here, but \`${meant}\` has one of that name too.\nUnless the type is known by then, the latest declaration counts.`,
        fix: {
          title: `Say that ${sourceOf(target, subject)} has type \`${type}\``,
          edits: [insert(target.start, '('), insert(target.end, ` : ${type})`)],
        },
        related: declared && [{ ...declared, message: `This hides the \`${name.name}\` of \`${meant}\`.` }],
      };
    }
  }
}
