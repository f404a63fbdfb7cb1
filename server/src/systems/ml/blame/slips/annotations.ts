/** A type that is written in another order, or with other punctuation, than was meant. */
import { spanOf, type Span } from '../../../../core/span';
import { quote } from '../../../../core/text';
import type { TypeExpr } from '../../../../language/syntax/tree';
import { ungrouped, wholePath } from '../../../../language/syntax/walk';
import { replace } from '../edits';
import type { Slip, Subject } from './slip';

const mostTypes = 30;

export function* miswrittenType({ recording, item }: Subject): Iterable<Slip> {
  const textOf = ({ start, end }: Span): string => item.text.slice(start, end);
  const nameOf = (type: TypeExpr & { kind: 'named' }): string => textOf(wholePath(type.path));
  const change = (type: TypeExpr, text: string, why: string): Slip => ({
    at: spanOf(type),
    message: `${why}\nThe type that fits is ${quote(text, 60)}.`,
    fix: { title: `Change ${quote(textOf(type))} to ${quote(text)}`, edits: [replace(type, text)] },
  });

  const compound = [...recording.annotations.keys()].filter(
    (type) => type.kind === 'tuple' || (type.kind === 'named' && type.args.length > 0),
  );
  for (const type of compound.slice(0, mostTypes)) {
    if (type.kind === 'tuple') {
      const last = type.elements.at(-1)!;
      if (last.kind !== 'named' || last.args.length !== 1) continue;
      const parts = textOf({ start: type.start, end: last.args[0].end });
      const why = `\`${nameOf(last)}\` binds tighter than \`*\`, so it takes only ${quote(textOf(last.args[0]))} here.`;
      yield change(type, `(${parts}) ${nameOf(last)}`, why);
    }
    if (type.kind !== 'named') continue;
    const [name, inner] = [nameOf(type), ungrouped(type.args[0])];
    const meaning = recording.meanings.get(type.path);
    const takes = meaning?.kind === 'type' ? meaning.declaration.parameters.length : undefined;
    if (type.args.length > 1) {
      const why = `\`${name}\` takes one type, and the parts of a tuple type are joined by \`*\`, not \`,\`.`;
      if (takes === 1) yield change(type, `(${type.args.map(textOf).join(' * ')}) ${name}`, why);
    } else if (inner.kind === 'tuple' && takes === inner.elements.length) {
      const why = `\`${name}\` takes ${takes} types, with \`,\` between them: a \`*\` makes one tuple type.`;
      yield change(type, `(${inner.elements.map(textOf).join(', ')}) ${name}`, why);
    } else if (inner.kind === 'named' && inner.args.length === 0 && takes === 0) {
      yield change(type, `${name} ${nameOf(inner)}`, `The argument of \`${nameOf(inner)}\` goes before it.`);
    } else if (inner.kind === 'named' && inner.args.length === 1 && nameOf(inner) !== name) {
      const why = `${quote(textOf(type))} has its names in the wrong order: the outermost comes last.`;
      yield change(type, `${textOf(inner.args[0])} ${name} ${nameOf(inner)}`, why);
    }
  }
}
