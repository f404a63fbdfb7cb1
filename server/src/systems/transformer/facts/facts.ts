import { keyOf, type Binder, type Facts, type Typed, type Use } from '../../../core/facts';
import { TooLarge } from '../../../core/limits';
import { spanOf, type Span } from '../../../core/span';
import type { Item } from '../../../core/system';
import { shorten } from '../../../core/text';
import { docCommentBefore } from '../../../core/trivia';
import { typeNamed, variableNamed, type Export, type TransformerScope } from '../infer/exports';
import { Templates } from '../infer/templates';
import { namesIn, templatesOf, type Name, type Syntax, type Template } from '../syntax/tree';
import { printType, type Nonterminal } from '../types/grammar';

export function factsOf(
  { text, syntax: { phrase, tokens } }: Item<Syntax>,
  exports: ReadonlyMap<string, Export>,
  scope: TransformerScope,
): Facts {
  const [types, binders, uses, nodes]: [Typed[], Binder[], Use[], Span[]] = [
    [],
    [],
    [],
    phrase ? [spanOf(phrase)] : [],
  ];
  const comments = tokens.filter(({ kind }) => kind === 'comment');
  const ownTypes = new Map<string, Binder>();

  function typeOf(name: string): Nonterminal | undefined {
    const own = exports.get(keyOf('type', name));
    return own?.kind === 'type' ? own.type : typeNamed(name, scope);
  }

  function describeType(use: Name): void {
    const type = typeOf(use.name);
    if (type) types.push({ ...spanOf(use), type: () => `type ${type.name} = ${shorten(printType(type), 2000)}` });
  }

  function useType(use: Name): void {
    const binder = ownTypes.get(use.name);
    const target = binder ? { binder } : typeOf(use.name) && { key: keyOf('type', use.name) };
    uses.push({ ...use, namespace: 'type', role: 'type', target });
    describeType(use);
  }

  function describeVariable(use: Name, type: string): void {
    types.push({
      ...spanOf(use),
      label: use.name,
      type: () => type,
      typeTargets: () => [{ key: keyOf('type', type) }],
    });
  }

  if (phrase?.kind === 'types') {
    for (const { name, start, end } of phrase.declarations) {
      nodes.push({ start, end });
      if (!name || ownTypes.has(name.name) || !exports.has(keyOf('type', name.name))) continue;
      const doc = docCommentBefore(text, comments, start);
      binders.push({ ...name, namespace: 'type', role: 'type', key: keyOf('type', name.name), doc });
      ownTypes.set(name.name, binders.at(-1)!);
      describeType(name);
    }
    for (const template of phrase.declarations.flatMap(({ alternatives }) => alternatives)) {
      nodes.push(spanOf(template));
      namesIn(template).forEach(useType);
    }
  } else if (phrase?.kind === 'var') {
    const [type, doc] = [phrase.type?.name ?? '?', docCommentBefore(text, comments, phrase.start)];
    for (const name of phrase.names) {
      binders.push({ ...name, namespace: 'value', role: 'variable', key: name.name, type: () => type, doc });
      describeVariable(name, type);
    }
    if (phrase.type) useType(phrase.type);
  } else if (phrase) {
    for (const template of templatesOf(phrase)) {
      nodes.push(spanOf(template));
      types.push({ ...spanOf(template), type: () => smallestTypes(new Templates(scope), template) });
      for (const use of namesIn(template)) {
        const declared = variableNamed(use.name, scope);
        uses.push({ ...use, namespace: 'value', role: 'variable', target: declared && { key: use.name } });
        if (declared?.variable) describeVariable(use, declared.variable.type.name);
      }
    }
  }
  return { types, binders, uses, hints: [], calls: [], nodes };
}

function smallestTypes(templates: Templates, template: Template): string {
  try {
    return templates.smallest(templates.typeOf(template)?.types ?? []) || '?';
  } catch (thrown) {
    if (thrown instanceof TooLarge) return '?';
    throw thrown;
  }
}
