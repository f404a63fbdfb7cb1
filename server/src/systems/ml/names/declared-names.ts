/** The names that a phrase declares, from its syntax alone. */
import type { Namespace } from '../../../core/facts';
import { spanOf, type Span } from '../../../core/span';
import type { ModuleExpr, ModuleTypeExpr, Name, Phrase, PhraseOf, TypeDefinition } from '../../../language/syntax/tree';
import { boundNames } from '../../../language/syntax/walk';

export interface DeclaredName {
  readonly namespace: Namespace;
  readonly name: Name;
  /** All the text that declares it. The first of a group has the keyword too. */
  readonly extent: Span;
  /** It is a constructor or a field of the type before it. */
  readonly isPart?: boolean;
}

const part = (namespace: Namespace, own: Span & { readonly name: Name }): DeclaredName => ({
  namespace,
  name: own.name,
  extent: spanOf(own),
  isPart: true,
});

const fieldsOf = ({ fields = [] }: Pick<TypeDefinition, 'fields'>): DeclaredName[] =>
  fields.map((own) => part('field', own));

const extentIn = (phrase: Phrase, { start, end }: Span, index: number): Span => ({
  start: index === 0 ? phrase.start : start,
  end,
});

export function declaredNames(phrase: Phrase): DeclaredName[] {
  // Nearly every item is one function.
  const only = phrase.kind === 'definition' && phrase.bindings.length === 1 ? phrase.bindings[0] : undefined;
  if (only?.pattern.kind === 'bind')
    return [{ namespace: 'value', name: only.pattern.name, extent: extentIn(phrase, only, 0) }];

  const whole = spanOf(phrase);
  switch (phrase.kind) {
    case 'definition':
      return phrase.bindings.flatMap((binding, index) => {
        const extent = extentIn(phrase, binding, index);
        return boundNames(binding.pattern).map((name): DeclaredName => ({ namespace: 'value', name, extent }));
      });
    case 'types':
      return phrase.definitions.flatMap((own, index) => {
        const names: DeclaredName[] = [{ namespace: 'type', name: own.name, extent: extentIn(phrase, own, index) }];
        for (const variant of own.constructors ?? []) {
          names.push(part('constructor', variant));
          if (variant.fields) for (const field of fieldsOf(variant)) names.push(field);
        }
        return names.concat(fieldsOf(own));
      });
    case 'exception':
      return [{ namespace: 'constructor', name: phrase.declared.name, extent: whole }, ...fieldsOf(phrase.declared)];
    case 'value':
    case 'module':
    case 'module-type':
      return [{ namespace: phrase.kind, name: phrase.name, extent: whole }];
    case 'module-start':
      return [{ namespace: 'module', name: phrase.name, extent: whole }];
    case 'nothing':
    case 'expression':
    case 'open':
    case 'include':
    case 'include-signature':
    case 'module-end':
    case 'unsupported':
    case 'query':
      return [];
  }
}

function phrasesOf(node: ModuleExpr | ModuleTypeExpr | undefined): readonly Phrase[] {
  if (!node) return [];
  if ('phrases' in node) return node.phrases;
  return phrasesOf(
    'inner' in node ? node.inner : 'body' in node ? node.body : 'result' in node ? node.result : undefined,
  );
}

/** The phrases of the `struct … end` or `sig … end` that a module or a module type is defined by. */
export const phrasesIn = (phrase: PhraseOf<'module' | 'module-type'>): readonly Phrase[] =>
  phrasesOf(phrase.kind === 'module' ? (phrase.body ?? phrase.annotation) : phrase.definition);
