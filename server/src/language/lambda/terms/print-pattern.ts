import { standalone } from '../../syntax/tokens';
import { printLiteral } from './literals';
import type { Alternative, Pattern } from './term';

const level = { any: 0, element: 1, application: 2, atom: 3 } as const;

/** The case's pattern, with `names` in place of its own. As a `parameter`, it is in parentheses unless it is simple. */
export function printPattern(alternative: Alternative, names: readonly string[], parameter = false): string {
  function print(pattern: Pattern, wanted: number): string {
    const at = (own: number, text: string): string => (own < wanted ? `(${text})` : text);
    const joined = (parts: readonly Pattern[], separator: string, least: number): string =>
      parts.map((part) => print(part, least)).join(separator);
    switch (pattern.kind) {
      case 'any':
        return '_';
      case 'literal': {
        const low = printLiteral(pattern.low);
        if (pattern.high) return at(level.application, `${low} .. ${printLiteral(pattern.high)}`);
        return at(low.startsWith('-') ? level.application : level.atom, low);
      }
      case 'bind': {
        const name = standalone(names[pattern.index]);
        return pattern.inner ? at(level.any, `${print(pattern.inner, level.any)} as ${name}`) : name;
      }
      case 'construct':
        if (!pattern.argument) return pattern.constructor.name;
        return at(level.application, `${pattern.constructor.name} ${print(pattern.argument, level.atom)}`);
      case 'cons': {
        const { heads, tail } = pattern;
        if (tail.kind === 'construct' && tail.constructor.name === '[]')
          return `[${joined(heads, '; ', level.element)}]`;
        return at(level.element, joined([...heads, tail], ' :: ', level.application));
      }
      case 'tuple':
        return `(${joined(pattern.parts, ', ', level.element)})`;
      case 'or':
        return at(level.any, joined(pattern.parts, ' | ', level.element));
    }
  }
  return print(alternative.pattern, parameter ? level.atom : level.any);
}

/** The same for patterns that differ only in their names. */
export const patternKey = (alternative: Alternative): string =>
  printPattern(alternative, Array.from(alternative.names.keys(), String));
