/** The binders and uses of an item. */
import type { Binder, Namespace, Role, Target, Use } from '../../../core/facts';
import { inSourceOrder, type Span, type TextEdit } from '../../../core/span';
import { docCommentBefore, docText } from '../../../core/trivia';
import type { Analysis } from '../analysis/analysis';
import type { Meaning } from '../infer/state/observer';
import { isOperatorName } from '../../../language/syntax/tokens';
import type { Field, Name } from '../../../language/syntax/tree';
import type { Constructor, Declaration } from '../../../language/types/declaration';
import { exn } from '../../../language/types/predefined';
import { expand } from '../../../language/types/scheme';
import type { Type } from '../../../language/types/type';

export function namespaceOf(meaning: Meaning): Namespace {
  if (meaning.kind === 'unbound') return meaning.namespace;
  return meaning.kind === 'local' || meaning.kind === 'assumption' ? 'value' : meaning.kind;
}

/** Where a declared name is defined, seen from another item. */
export function targetOf(
  namespace: Namespace,
  { name, key, module }: Pick<Declaration, 'name' | 'key' | 'module'>,
): Target {
  return module === undefined ? { key } : { library: { module, name, namespace } };
}

const roleOfValue = (type: Type): Role => (expand(type).kind === 'arrow' ? 'function' : 'variable');
const roleOfVariant = ({ owner }: Constructor): Role => (owner === exn.declaration ? 'exception' : 'constructor');

function declaredBy(meaning: Meaning): (Pick<Declaration, 'name' | 'key' | 'module'> & { role: Role }) | undefined {
  if (meaning.kind === 'type') return { ...meaning.declaration, role: 'type' };
  if (meaning.kind === 'constructor') return { ...meaning.variant, role: roleOfVariant(meaning.variant) };
  return meaning.kind === 'field' ? { ...meaning.field, module: meaning.field.owner.module, role: 'field' } : undefined;
}

export class Occurrences {
  readonly binders: Binder[] = [];
  readonly uses: Use[] = [];
  private readonly byName = new Map<Name, Binder>();
  private readonly byKey = new Map<string, Binder>();
  /** The fields of records, by where their names and their values start. */
  private readonly fields = new Map<number, Field<Span>>();
  private readonly hasDocs: boolean;

  constructor(private readonly analysis: Analysis) {
    const { item, recording, naming } = analysis;
    this.hasDocs = item.syntax.comments.some(({ start }) => item.text.startsWith('(**', start));
    for (const node of [...recording.types.keys(), ...recording.patterns.keys()]) {
      for (const field of 'fields' in node ? node.fields : [])
        this.fields.set(field.path.start, field).set(field.value.start, field);
    }

    for (const [name, { local, visible, isTopLevel }] of recording.locals) {
      const role = local.origin === 'parameter' ? 'parameter' : roleOfValue(local.type);
      const doc = local.origin === 'definition' ? this.docBefore(name) : undefined;
      this.addBinder(name, 'value', {
        role,
        visible,
        doc,
        key: isTopLevel ? name.name : undefined,
        type: () => naming.print(local.type, name),
      });
    }
    const declaring = this.declaringNames();
    for (const [name, meaning] of recording.meanings) {
      const declared = declaring.has(name) ? declaredBy(meaning) : undefined;
      if (declared)
        this.addBinder(name, namespaceOf(meaning), {
          role: declared.role,
          key: declared.key,
          doc: declaring.get(name),
        });
      if (meaning.kind === 'type-variable' && meaning.first === name)
        this.addBinder(name, 'type-variable', { role: 'type' });
    }
    for (const [name, meaning] of recording.meanings) if (!this.byName.has(name)) this.addUse(name, meaning);
    this.binders.sort(inSourceOrder);
    this.uses.sort(inSourceOrder);
  }

  /** As seen from this item, which may be the one that declares it. */
  targetOf(namespace: Namespace, declared: Pick<Declaration, 'name' | 'key' | 'module'>): Target {
    const binder = this.byKey.get(declared.key);
    return binder ? { binder } : targetOf(namespace, declared);
  }

  private addBinder(
    name: Name,
    namespace: Namespace,
    details: Pick<Binder, 'role' | 'key' | 'visible' | 'type' | 'doc'>,
  ): void {
    if (name.name === '') return;
    const binder = {
      start: name.start,
      end: name.end,
      name: name.name,
      namespace,
      rename: this.renamer(name, namespace),
      ...details,
    };
    this.binders.push(binder);
    this.byName.set(name, binder);
    if (details.key !== undefined) this.byKey.set(details.key, binder);
  }

  private addUse(name: Name, meaning: Meaning): void {
    // `()`, `true` and the sign in `-x` are no names that one could look up or rename.
    if (name.name === '' || (meaning.kind === 'constructor' && !/^\p{Lu}/u.test(name.name))) return;
    const namespace = namespaceOf(meaning);
    const declared = declaredBy(meaning);
    let target: Target | undefined = declared && this.targetOf(namespace, declared);
    let role = declared?.role;
    if (meaning.kind === 'local' || meaning.kind === 'type-variable') {
      const binder = this.byName.get(meaning.kind === 'local' ? meaning.local.name : meaning.first);
      target = binder && { binder };
    } else if (meaning.kind === 'value') {
      target = meaning.value.library ? { library: meaning.value.library } : { key: name.name };
      role = roleOfValue(meaning.value.type);
    } else if (meaning.kind === 'module') {
      target = { library: meaning.library };
    }
    this.uses.push({
      start: name.start,
      end: name.end,
      name: name.name,
      namespace,
      target,
      role,
      rename: this.renamer(name, namespace),
    });
  }

  private renamer({ name, start, end }: Name, namespace: Namespace): ((newName: string) => TextEdit) | undefined {
    const { text } = this.analysis.item;
    if (namespace === 'type-variable') return (newName) => ({ start, end, text: newName.replace(/^'?/, "'") });
    const field = namespace === 'value' || namespace === 'field' ? this.fields.get(start) : undefined;
    const pun = field?.punned ? field : undefined;
    if (pun && namespace === 'value') return (newName) => ({ start: pun.end, end: pun.end, text: ` = ${newName}` });
    if (pun) return (newName) => ({ start, end: pun.end, text: `${newName}${text.slice(end, pun.end)} = ${name}` });
    const pair = field && /^([\w']+) = ([\w']+)$/.exec(text.slice(field.path.start, field.end));
    if (pair) {
      // `{ age = age }` is written `{ age }`, so renaming back restores a pun.
      const other = pair[namespace === 'field' ? 2 : 1];
      return (newName) => ({
        ...(newName === other ? { start: field.path.start, end: field.end } : { start, end }),
        text: newName,
      });
    }
    if (!isOperatorName(name)) return undefined;
    // The new operator must not fuse with its neighbours, into a comment or another token.
    return (newName) => {
      const fuses = (outer: string | undefined, inner: string): boolean =>
        /\w/.test(inner)
          ? /[\w']/.test(outer ?? '')
          : /[!$%&*+\-./:<=>?@^|~]/.test(outer ?? '') || (inner === '*' && /[()]/.test(outer ?? ''));
      const [before, after] = [fuses(text[start - 1], newName[0]), fuses(text[end], newName.at(-1)!)];
      const inParentheses = text[start - 1] === '(' && text[end] === ')' && (before || after);
      return {
        start,
        end,
        text: `${before || inParentheses ? ' ' : ''}${newName}${after || inParentheses ? ' ' : ''}`,
      };
    };
  }

  /** The names that a `type` or `exception` item declares, with their doc comments. */
  private declaringNames(): Map<Name, string | undefined> {
    const { phrase } = this.analysis.item.syntax;
    const names = new Map<Name, string | undefined>();
    if (phrase.kind === 'exception') names.set(phrase.declared.name, this.docBefore(phrase.declared));
    for (const definition of phrase.kind === 'types' ? phrase.definitions : []) {
      names.set(definition.name, this.docBefore(definition));
      for (const member of [...(definition.constructors ?? []), ...(definition.fields ?? [])])
        names.set(member.name, this.docAfter(member.end));
    }
    return names;
  }

  private docBefore({ start }: { start: number }): string | undefined {
    if (!this.hasDocs) return undefined;
    const { text, syntax } = this.analysis.item;
    const keyword = /\b(?:let(?:\s+rec)?|and|type(?:\s+nonrec)?|exception)[\s(]*$/.exec(
      text.slice(Math.max(0, start - 40), start),
    );
    return docCommentBefore(text, syntax.comments, start - (keyword?.[0].length ?? 0));
  }

  private docAfter(end: number): string | undefined {
    const { text, syntax } = this.analysis.item;
    const comment = this.hasDocs ? syntax.comments.find(({ start }) => start >= end) : undefined;
    return comment && /^[\s;]*$/.test(text.slice(end, comment.start))
      ? docText(text.slice(comment.start, comment.end))
      : undefined;
  }
}
