import { error, withSuggestions, type Diagnostic } from '../core/diagnostic';
import { noFacts } from '../core/facts';
import type { Span } from '../core/span';
import { closestNames } from '../core/spelling';
import type { System, Token } from '../core/system';
import { codeAt, commentEnd, isBlank } from '../core/trivia';
import { checkedWith } from './containment';

/** `#system NAME`, with the comments before it. */
interface Directive {
  readonly comments: readonly Span[];
  readonly keyword: Span;
  readonly name: Span;
}

function readDirective(text: string): Directive | undefined {
  const comments: Span[] = [];
  let at = 0;
  for (;;) {
    while (isBlank(codeAt(text, at))) at++;
    if (!text.startsWith('(*', at)) break;
    const { end, closed } = commentEnd(text, at, text.length);
    if (!closed) return undefined;
    comments.push({ start: at, end });
    at = end;
  }
  const pattern = /#system\b[ \t]*([\w-]*)/y;
  pattern.lastIndex = at;
  const match = pattern.exec(text);
  if (!match) return undefined;
  const end = pattern.lastIndex;
  return { comments, keyword: { start: at, end: at + '#system'.length }, name: { start: end - match[1].length, end } };
}

/** The systems that a file can choose among. The first is the default. */
export class SystemChoice {
  /** The `#system` line is an item in a tiny language of its own, so that no other system has to read it. */
  readonly directive: System<Directive>;

  constructor(private readonly systems: readonly System[]) {
    this.directive = {
      name: 'directive',
      description: '',
      keywords: [],
      parseItem(text) {
        const syntax = readDirective(text)!;
        return { syntax, length: syntax.name.end, reach: syntax.name.end + 1, errors: [] };
      },
      tokens: ({ syntax: { comments, keyword, name } }): Token[] => [
        ...comments.map((comment): Token => ({ ...comment, kind: 'comment' })),
        { ...keyword, kind: 'keyword' },
        { ...name, kind: 'name' },
      ],
      check: ({ text, syntax }) => {
        const name = text.slice(syntax.name.start);
        const system = this.named(name);
        if (!system) return checkedWith([this.unknownSystem(name, syntax)]);
        const about = { ...syntax.name, type: () => `#system ${name}`, notes: () => [system.description] };
        return { ...checkedWith([]), facts: () => ({ ...noFacts, types: [about] }) };
      },
      sameExport: () => false,
      refuseName: () => undefined,
      complete: ({ item }, word) =>
        word.start < item.syntax.name.start
          ? [{ label: '#system', role: 'keyword', rank: 3 }]
          : systems.map(({ name, description }) => ({
              label: name,
              role: 'module',
              rank: 0,
              description: () => description,
            })),
    };
  }

  /** The same systems with another default, for a text that is included. */
  preferring(system: System): SystemChoice {
    return new SystemChoice([system, ...this.systems.filter((other) => other !== system)]);
  }

  /** A misspelt name chooses the system that was probably meant, so that the rest of the file still answers. */
  choose(text: string): { readonly system: System; readonly hasDirective: boolean } {
    const directive = readDirective(text);
    if (!directive) return { system: this.systems[0], hasDirective: false };
    const name = text.slice(directive.name.start, directive.name.end);
    return { system: this.named(name) ?? this.named(this.similar(name)[0]) ?? this.systems[0], hasDirective: true };
  }

  private named(name: string): System | undefined {
    return this.systems.find((system) => system.name === name);
  }

  private similar(name: string): string[] {
    const names = this.systems.map((system) => system.name);
    return closestNames(name, names);
  }

  private unknownSystem(name: string, { keyword, name: span }: Directive): Diagnostic {
    const choices = `The systems are ${this.systems.map((system) => `\`${system.name}\``).join(', ')}.`;
    if (name === '') return error('syntax', keyword, `\`#system\` needs the name of a type system.\n${choices}`);
    const unknown = error('unbound', span, `There is no type system called \`${name}\`.\n${choices}`);
    return withSuggestions(unknown, this.similar(name));
  }
}
