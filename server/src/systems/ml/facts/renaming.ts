/** The edits that rename a name, where putting the new one in its place is not enough. */
import type { Namespace, Renamer } from '../../../core/facts';
import type { Span } from '../../../core/span';
import { isOperatorName } from '../../../language/syntax/tokens';
import type { ExprOf, Field, Name, PatternOf } from '../../../language/syntax/tree';
import type { Analysis } from '../analysis/analysis';

/** `~x:value`, as an argument or as a parameter. */
export type Labelled = ExprOf<'labelled'> | PatternOf<'labelled'>;

export class Renamers {
  /** The fields of records and the labels, by where their names and their values start. */
  private readonly fields = new Map<number, Field<Span>>();
  private readonly labels = new Map<number, Labelled>();
  private readonly text: string;

  constructor({ item, recording }: Analysis) {
    this.text = item.text;
    for (const node of [...recording.types.keys(), ...recording.patterns.keys()]) {
      if ('label' in node) this.labels.set(node.label.start, node).set(node.label.end + 1, node);
      for (const field of 'fields' in node ? node.fields : [])
        this.fields.set(field.path.start, field).set(field.value.start, field);
    }
  }

  of(name: Name, namespace: Namespace): Renamer | undefined {
    const { start, end } = name;
    if (namespace === 'type-variable') return (newName) => ({ start, end, text: newName.replace(/^'?/, "'") });
    const field = namespace === 'value' || namespace === 'field' ? this.fields.get(start) : undefined;
    const labelled = namespace === 'value' || namespace === 'label' ? this.labels.get(start) : undefined;
    return (
      (field && this.inField(field, name, namespace === 'field')) ??
      (labelled && this.inLabelled(labelled, name, namespace === 'label')) ??
      (isOperatorName(name.name) ? this.operator(name) : undefined)
    );
  }

  private inField(field: Field<Span>, name: Name, isField: boolean): Renamer | undefined {
    const { end } = field;
    if (!field.punned) {
      const whole = { start: field.path.start, end };
      return this.restoringPun(name, whole, /^([\w']+) = ([\w']+)$/, isField);
    }
    if (!isField) return (newName) => ({ start: end, end, text: ` = ${newName}` });
    const annotation = this.text.slice(name.end, end);
    return (newName) => ({ start: name.start, end, text: `${newName}${annotation} = ${name.name}` });
  }

  /** `~x` is short for `~x:x`, and `?(x = 1)` for `?x:(x = 1)`. */
  private inLabelled(labelled: Labelled, name: Name, isLabel: boolean): Renamer | undefined {
    const start = labelled.start + 1;
    if (!labelled.punned) return this.restoringPun(name, { start, end: labelled.end }, /^([\w']+):([\w']+)$/, isLabel);
    if (name.start !== labelled.label.start) return undefined;
    const bracket = this.text.slice(start, name.start);
    return (newName) => ({
      start,
      end: name.end,
      text: isLabel ? `${newName}:${bracket}${name.name}` : `${name.name}:${bracket}${newName}`,
    });
  }

  /** `{ age = age }` is written `{ age }`, so renaming back restores a pun. */
  private restoringPun({ start, end }: Name, whole: Span, pair: RegExp, isFirst: boolean): Renamer | undefined {
    const other = pair.exec(this.text.slice(whole.start, whole.end))?.[isFirst ? 2 : 1];
    if (other === undefined) return undefined;
    return (newName) => ({ ...(newName === other ? whole : { start, end }), text: newName });
  }

  /** The new operator must not fuse with its neighbours, into a comment or another token. */
  private operator({ start, end }: Span): Renamer {
    const { text } = this;
    const fuses = (outer: string | undefined, inner: string): boolean =>
      /\w/.test(inner)
        ? /[\w']/.test(outer ?? '')
        : /[!$%&*+\-./:<=>?@^|~]/.test(outer ?? '') || (inner === '*' && /[()]/.test(outer ?? ''));
    return (newName) => {
      const [before, after] = [fuses(text[start - 1], newName[0]), fuses(text[end], newName.at(-1)!)];
      const inParentheses = text[start - 1] === '(' && text[end] === ')' && (before || after);
      return {
        start,
        end,
        text: `${before || inParentheses ? ' ' : ''}${newName}${after || inParentheses ? ' ' : ''}`,
      };
    };
  }
}
