import { error, withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import { quote } from '../../../core/text';
import { mustBeDeclared, namesIn, wildcard, type Name, type TermNode } from '../syntax/tree';
import { applyAll, variable, type Term, type Variable } from '../terms/term';
import { symbolNamed, type DeclaredSymbol, type RewriteItem, type RewriteScope } from './exports';

export type Meaning = DeclaredSymbol | Variable | { readonly kind: 'unbound' };

/** Each search for a misspelt name looks at the whole scope, so one item gets only a few. */
const mostSuggestions = 10;

/** What the names in one item's terms mean: a declared name is a symbol, and any other is a variable. */
export class Names {
  /** Each `_` is a variable of its own. */
  private readonly meanings = new Map<string | Name, Meaning>();
  private suggestions = 0;

  constructor(
    readonly item: RewriteItem,
    readonly scope: RewriteScope,
  ) {
    // Navigation finds the uses of a symbol among the items that looked it up.
    for (const name of item.syntax.skipped) this.meaningOf(name);
  }

  meaningOf(name: Name): Meaning {
    const { text } = name;
    const key = text === wildcard ? name : text;
    let meaning = this.meanings.get(key) ?? symbolNamed(text, this.scope);
    meaning ??= mustBeDeclared(text) ? { kind: 'unbound' } : variable(text, text === wildcard ? Infinity : 0);
    this.meanings.set(key, meaning);
    return meaning;
  }

  /** Each occurrence of a variable, in source order. */
  variablesIn(node: TermNode): Name[] {
    return namesIn(node).filter((name) => this.meaningOf(name).kind === 'variable');
  }

  /** The variables that have a name, in order of first use. */
  unknownsIn(node: TermNode): Variable[] {
    const named = this.variablesIn(node).filter(({ text }) => text !== wildcard);
    return [...new Set(named.map((name) => this.meaningOf(name) as Variable))];
  }

  hasBrokenSymbol(node: TermNode): boolean {
    return namesIn(node).some((name) => (this.meaningOf(name) as Partial<DeclaredSymbol>).broken);
  }

  /** Whatever has an error becomes a variable. */
  termOf(node: TermNode): Term {
    if (node.kind === 'parens') return this.termOf(node.inner);
    if (node.kind === 'missing') return variable(wildcard);
    if (node.kind === 'call') {
      const args = node.args.map((arg) => this.termOf(arg));
      return applyAll(this.termOf(node.callee), args);
    }
    const meaning = this.meaningOf(node);
    return meaning.kind === 'symbol' ? meaning.term : meaning.kind === 'variable' ? meaning : variable(node.text);
  }

  unboundIn(node: TermNode): Diagnostic[] {
    return namesIn(node)
      .filter((name) => this.meaningOf(name).kind === 'unbound')
      .map((name) => {
        const message = `The symbol \`${name.text}\` is not declared.\nDeclare it with \`val\`; a variable is lowercase.`;
        return this.suggesting(error('unbound', name, message), name);
      });
  }

  /** Adds the symbols, and those of `others`, that the name may be a misspelling of. */
  suggesting(diagnostic: Diagnostic, { text }: Name, others: readonly Name[] = []): Diagnostic {
    if (++this.suggestions > mostSuggestions) return diagnostic;
    const candidates = [...others.map((other) => other.text), ...this.scope.similarNames('value', text)];
    return withSuggestions(diagnostic, closestNames(text, candidates));
  }

  /** The source of a span, as it stands in a message. */
  quote({ start, end }: Span): string {
    return quote(this.item.text.slice(start, end));
  }
}
