import { keyOf, type Note, type Target, type Typed } from '../../../core/facts';
import type { FileView } from '../../../core/scope';
import { spanOf, type Span } from '../../../core/span';
import { printType, type TypeNames } from '../../../language/types/print';
import { resolve, type Type } from '../../../language/types/type';
import { visit } from '../../../language/types/walk';
import { roleOf } from '../infer/declarations';
import {
  rulesKey,
  symbolNamed,
  typeNamed,
  type DeclaredSymbol,
  type Export,
  type RewriteScope,
  type RuleList,
} from '../infer/exports';
import type { Inference } from '../infer/infer';
import type { Names } from '../infer/names';
import { rulesInOrder } from '../infer/rule-book';
import { typePhrase } from '../infer/typing';
import { eachNode, termsOf, wildcard, type Name, type PhraseWithTerms, type TermNode } from '../syntax/tree';
import { printRule } from '../terms/rule';
import type { FactLists, RewriteBinder } from './facts';

const mostRulesShown = 12;
const mostParameters = 50;

/** All the symbol's rules in the file. */
export function rulesNote({ term }: DeclaredSymbol, file: FileView<Export>): Note[] {
  const rules = rulesInOrder(file.exportsOf(rulesKey(term)).at(-1) as RuleList | undefined);
  const lines = rules.slice(0, mostRulesShown).map((rule) => `rule ${printRule(rule)}`);
  if (rules.length > mostRulesShown) lines.push(`(* and ${rules.length - mostRulesShown} more *)`);
  return lines.length > 0 ? [{ code: lines.join('\n') }] : [];
}

function typeTargets(type: Type, scope: RewriteScope): Target[] {
  const keys = new Set<string>();
  visit(type, ({ declaration }) => {
    if (declaration && typeNamed(declaration.name, scope) === declaration) keys.add(keyOf('type', declaration.name));
    return true;
  });
  return Array.from(keys, (key) => ({ key }));
}

function signatureOf(type: Type, names: TypeNames): string[] {
  const parameters: string[] = [];
  for (
    type = resolve(type);
    type.kind === 'arrow' && parameters.length < mostParameters;
    type = resolve(type.parts[1])
  ) {
    parameters.push(printType(type.parts[0], { names, inside: 'arrow' }));
  }
  return [...parameters, printType(type, { names })];
}

class TermFacts {
  private readonly letters: TypeNames;
  private readonly variables = new Map<string, RewriteBinder>();
  private readonly callees = new Set<TermNode>();

  constructor(
    private readonly phrase: PhraseWithTerms,
    private readonly typing: Inference,
    private readonly file: FileView<Export>,
    private readonly facts: FactLists,
  ) {
    this.letters = typing.nameTypeVariables();
  }

  addNode(node: TermNode): void {
    if (node.kind === 'missing') return;
    const { facts, typing } = this;
    const type = typing.types.get(node)!;
    facts.nodes.push(spanOf(node));
    if (node.kind === 'name') return this.addName(node, type);
    facts.types.push(this.typed(node, type));
    if (node.kind === 'parens') return;
    this.callees.add(node.callee);
    this.addCall(node.callee, node.args);
    for (const argument of node.args.slice(0, -1)) {
      facts.types.push(this.typed({ start: node.start, end: argument.end }, typing.applied.get(argument)!));
    }
  }

  /** A name after a syntax error has no type. */
  addOccurrence(name: Name, type?: Type): void {
    const { names } = this.typing;
    const meaning = names.meaningOf(name);
    const occurrence = { ...spanOf(name), name: name.text, namespace: 'value' } as const;
    const binder = this.variables.get(name.text);
    if (meaning.kind === 'symbol') {
      this.facts.uses.push({ ...occurrence, target: { key: name.text }, role: roleOf(meaning.scheme) });
    } else if (binder) {
      this.facts.uses.push({ ...occurrence, target: { binder }, role: 'parameter' });
    } else if (
      meaning.kind === 'variable' &&
      type &&
      (this.phrase.kind !== 'rule' || name.end <= this.phrase.left.end)
    ) {
      if (name.text !== wildcard) this.bind(name, type);
    } else if (name.text !== wildcard) {
      this.facts.uses.push(occurrence);
    }
  }

  private addName(name: Name, type: Type): void {
    this.addOccurrence(name, type);
    const meaning = this.typing.names.meaningOf(name);
    const typed = { ...this.typed(name, type), label: name.text };
    if (meaning.kind !== 'symbol') return void this.facts.types.push(typed);
    this.facts.types.push({ ...typed, general: () => meaning.printed, notes: () => rulesNote(meaning, this.file) });
    if (!this.callees.has(name)) this.addCall(name, []);
  }

  private bind(name: Name, type: Type): void {
    const printed = this.typed(name, type).type;
    const binder: RewriteBinder = {
      ...spanOf(name),
      name: name.text,
      namespace: 'value',
      role: 'parameter',
      visible: { start: name.end, end: this.phrase.end },
      type: printed,
      isTaken: (other) => this.variables.has(other) || symbolNamed(other, this.typing.names.scope) !== undefined,
    };
    this.variables.set(name.text, binder);
    this.facts.binders.push(binder);
    if (this.phrase.kind === 'rule') this.facts.hints.push({ offset: name.end, kind: 'parameter', type: printed });
  }

  private addCall(callee: TermNode, args: readonly Span[]): void {
    const signature = (): string[] => signatureOf(this.typing.types.get(callee)!, this.letters);
    this.facts.calls.push({ callee: spanOf(callee), arguments: args.map(spanOf), signature });
  }

  private typed(span: Span, type: Type): Typed {
    return {
      ...spanOf(span),
      type: () => printType(type, { names: this.letters }),
      typeTargets: () => typeTargets(type, this.typing.names.scope),
    };
  }
}

export function addTermFacts(phrase: PhraseWithTerms, names: Names, file: FileView<Export>, facts: FactLists): void {
  const collector = new TermFacts(phrase, typePhrase(phrase, names), file, facts);
  for (const term of termsOf(phrase)) eachNode(term, (node) => collector.addNode(node));
  for (const name of names.item.syntax.skipped) collector.addOccurrence(name);
}
