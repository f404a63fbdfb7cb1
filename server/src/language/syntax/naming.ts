import type { Binder } from '../../core/facts';
import { Lexer } from './lexer';
import { isOperator } from './parse-names';
import { isOperatorName, type Token } from './tokens';

/** The token that the text is, if it is exactly one. */
function soleToken(text: string): Token | undefined {
  const lexer = new Lexer(text, 0);
  const token = lexer.next();
  return token.start === 0 && token.end === text.length && text !== '' && lexer.problems.length === 0
    ? token
    : undefined;
}

/** Why the binder cannot be given this name, if it cannot. */
export function refuseName({ name, namespace }: Binder, newName: string, takesCapitals = false): string | undefined {
  const token = soleToken(namespace === 'type-variable' && !newName.startsWith("'") ? `'${newName}` : newName);
  const shown = `\`${newName}\``;
  if (name.startsWith('.')) return 'An indexing operator cannot be renamed.';
  if (!token) return `${shown} is not a single name.`;
  if (namespace === 'type-variable') {
    return token.kind === 'type-variable' && token.text[1] !== '_' ? undefined : `${shown} is not a type variable.`;
  }
  if (soleToken(name)?.kind === 'binding-operator') {
    if (token.kind === 'binding-operator' && newName[0] === name[0]) return undefined;
    return `\`${name}\` is a binding operator, so its new name must be \`${name.slice(0, 3)}\` and a symbol too.`;
  }
  if (namespace === 'value' && isOperatorName(name)) {
    const isPrefix = (operator: Token | undefined): boolean => operator?.kind === 'prefix';
    if (isOperator(token) && isPrefix(token) === isPrefix(soleToken(name))) return undefined;
    return `\`${name}\` is ${isPrefix(soleToken(name)) ? 'a prefix' : 'an infix'} operator, so its new name must be one too.`;
  }
  const isCapitalised = namespace === 'constructor' || namespace === 'module';
  if (token.kind === (isCapitalised ? 'capitalised' : 'name')) return undefined;
  if (token.kind === 'capitalised' && (namespace === 'module-type' || (namespace === 'value' && takesCapitals)))
    return undefined;
  if (token.kind === 'name') return `A ${namespace} must start with a capital letter.`;
  if (token.kind === 'capitalised') return `The name of a ${namespace} must start with a small letter.`;
  return /^[a-z]/.test(newName) ? `${shown} is a keyword.` : `${shown} is not a name.`;
}
