import { keyOf, type Binder, type Call, type Hint, type Namespace, type Typed, type Use } from '../../../core/facts';
import type { Facts } from '../../../core/facts';
import type { FileView } from '../../../core/scope';
import { spanOf, type Span } from '../../../core/span';
import { docCommentBefore } from '../../../core/trivia';
import { printDeclaration } from '../../../language/types/print';
import { fileLevel } from '../../../language/types/type';
import { roleOf } from '../infer/declarations';
import type { Export, RewriteItem, RewriteScope } from '../infer/exports';
import { Names } from '../infer/names';
import { TypeReader } from '../infer/written-types';
import { hasTerms, typesOf, type Name, type Phrase, type TypeNode } from '../syntax/tree';
import { addTermFacts, rulesNote } from './term-facts';

export interface RewriteBinder extends Binder {
  /** Whether the name already means something that renaming would merge this one with. */
  readonly isTaken: (name: string) => boolean;
}

export interface FactLists {
  readonly types: Typed[];
  readonly binders: RewriteBinder[];
  readonly uses: Use[];
  readonly hints: Hint[];
  readonly calls: Call[];
  readonly nodes: Span[];
}

function addTypeNodes(node: TypeNode, nodes: Span[]): void {
  nodes.push(spanOf(node));
  const parts = node.kind === 'parens' ? [node.inner] : 'args' in node ? node.args : 'parts' in node ? node.parts : [];
  for (const part of parts) addTypeNodes(part, nodes);
}

function addTypeFacts(phrase: Phrase, scope: RewriteScope, facts: FactLists): void {
  const reader = new TypeReader(scope, fileLevel);
  for (const node of typesOf(phrase)) {
    reader.read(node);
    addTypeNodes(node, facts.nodes);
  }
  for (const { name, declaration } of reader.typeUses) {
    const target = declaration && { key: keyOf('type', declaration.name) };
    facts.uses.push({ ...spanOf(name), name: name.text, namespace: 'type', role: 'type', target });
    if (declaration) facts.types.push({ ...spanOf(name), type: () => `type ${printDeclaration(declaration)}` });
  }
  const binders = new Map<string, RewriteBinder>();
  for (const { text, start, end } of reader.variableUses) {
    const occurrence = { start, end, name: text, namespace: 'type-variable', role: 'type' } as const;
    const binder = binders.get(text);
    if (binder) facts.uses.push({ ...occurrence, target: { binder } });
    else binders.set(text, { ...occurrence, visible: spanOf(phrase), isTaken: (name) => binders.has(name) });
  }
  for (const binder of binders.values()) facts.binders.push(binder);
}

function addDeclaredName(
  name: Name,
  exported: Export,
  doc: string | undefined,
  file: FileView<Export>,
  facts: FactLists,
): void {
  const binderIn = (namespace: Namespace): Omit<RewriteBinder, 'role'> => ({
    ...spanOf(name),
    name: name.text,
    namespace,
    key: keyOf(namespace, name.text),
    doc,
    isTaken: (other) => file.exportsOf(keyOf(namespace, other)).length > 0,
  });
  if (exported.kind === 'type') {
    facts.binders.push({ ...binderIn('type'), role: 'type' });
    facts.types.push({ ...spanOf(name), type: () => `type ${printDeclaration(exported.declaration)}` });
  } else if (exported.kind === 'symbol') {
    const type = (): string => exported.printed;
    facts.binders.push({ ...binderIn('value'), role: roleOf(exported.scheme), type });
    facts.types.push({ ...spanOf(name), label: name.text, type, notes: () => rulesNote(exported, file) });
  }
}

export function factsOf(
  item: RewriteItem,
  exports: ReadonlyMap<string, Export>,
  scope: RewriteScope,
  file: FileView<Export>,
): Facts {
  const facts: FactLists = { types: [], binders: [], uses: [], hints: [], calls: [], nodes: [] };
  const { phrase, tokens } = item.syntax;
  if (!phrase) return facts;
  facts.nodes.push(spanOf(phrase));
  if (phrase.kind === 'type' || phrase.kind === 'val') {
    const comments = tokens.filter(({ kind }) => kind === 'comment');
    const doc = docCommentBefore(item.text, comments, phrase.start);
    for (const exported of exports.values()) addDeclaredName(phrase.name!, exported, doc, file, facts);
  } else if (hasTerms(phrase)) {
    addTermFacts(phrase, new Names(item, scope), file, facts);
  }
  addTypeFacts(phrase, scope, facts);
  return facts;
}
