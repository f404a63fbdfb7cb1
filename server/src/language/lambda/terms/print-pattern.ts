import { standalone } from '../../syntax/tokens';
import type { Constant, Pattern } from '../../syntax/tree';
import { literalOf, printLiteral } from './literals';
import type { Alternative } from './term';

const level = { any: 0, element: 1, application: 2, atom: 3 } as const;

function printConstant(constant: Constant): string {
  const value = literalOf(constant);
  return value ? printLiteral(value) : constant.value;
}

/** The case's pattern, with `names` in place of its own. As a `parameter`, it is in parentheses unless it is simple. */
export function printPattern(alternative: Alternative, names: readonly string[], parameter = false): string {
  const nameOf = (name: string): string => standalone(names[alternative.names.indexOf(name)]);

  function print(pattern: Pattern, wanted: number): string {
    const at = (own: number, text: string): string => (own < wanted ? `(${text})` : text);
    const joined = (parts: readonly Pattern[], separator: string, least: number): string =>
      parts.map((part) => print(part, least)).join(separator);
    switch (pattern.kind) {
      case 'constant':
        return at(printConstant(pattern).startsWith('-') ? level.application : level.atom, printConstant(pattern));
      case 'range':
        return at(level.application, `${printConstant(pattern.low)} .. ${printConstant(pattern.high)}`);
      case 'bind':
        return nameOf(pattern.name.name);
      case 'group':
      case 'annotated':
        return print(pattern.inner, wanted);
      case 'construct':
        if (!pattern.argument) return pattern.path.name;
        return at(level.application, `${pattern.path.name} ${print(pattern.argument, level.atom)}`);
      case 'cons':
        return at(level.element, joined([...pattern.heads, pattern.tail], ' :: ', level.application));
      case 'tuple':
        return `(${joined(pattern.elements, ', ', level.element)})`;
      case 'list':
        return `[${joined(pattern.elements, '; ', level.element)}]`;
      case 'or':
        return at(level.any, joined(pattern.alternatives, ' | ', level.element));
      case 'alias':
        return at(level.any, `${print(pattern.inner, level.any)} as ${nameOf(pattern.name.name)}`);
      default:
        return '_';
    }
  }
  return print(alternative.pattern, parameter ? level.atom : level.any);
}

/** The same for patterns that differ only in their names. */
export const patternKey = (alternative: Alternative): string =>
  printPattern(alternative, Array.from(alternative.names.keys(), String));
