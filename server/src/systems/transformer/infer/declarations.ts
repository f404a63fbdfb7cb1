import { error, withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import { keyOf } from '../../../core/facts';
import { spanOf } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import type { OutlineEntry } from '../../../core/system';
import { shorten } from '../../../core/text';
import type { Name, TypeSection, VarItem } from '../syntax/tree';
import { printType, type Nonterminal } from '../types/grammar';
import { grammarKey, grammarOf, nothing, typeNamed, type Export, type TransformerScope, type Verdict } from './exports';

/** Each search for a misspelt name looks at the whole scope, so one item gets only a few. */
export const mostSuggestions = 10;

function unboundType(use: Name, scope: TransformerScope, nearby: Iterable<string> | undefined): Diagnostic {
  const problem = error(
    'unbound',
    use,
    `The type \`${use.name}\` is not declared.\nTypes that mention each other are declared together, with no other item between them.`,
  );
  return nearby
    ? withSuggestions(problem, closestNames(use.name, [...nearby, ...scope.similarNames('type', use.name)]))
    : problem;
}

export function checkTypes({ declarations }: TypeSection, isWhole: boolean, scope: TransformerScope): Verdict {
  const diagnostics: Diagnostic[] = [];
  const types = new Map<string, Nonterminal>();
  const accepted = declarations.flatMap(({ name, ...declaration }) => {
    if (!name) return [];
    if (types.has(name.name) || typeNamed(name.name, scope)) {
      diagnostics.push(
        error('duplicate', name, `The type \`${name.name}\` is already declared.\nJoin its alternatives with \`|\`.`),
      );
      return [];
    }
    types.set(name.name, { name: name.name, productions: [] });
    return { ...declaration, name, type: types.get(name.name)! };
  });

  function resolve(use: Name): Nonterminal {
    const type = types.get(use.name) ?? typeNamed(use.name, scope);
    if (!type)
      diagnostics.push(unboundType(use, scope, diagnostics.length < mostSuggestions ? types.keys() : undefined));
    return type ?? { name: use.name, productions: [] };
  }
  for (const { type, alternatives } of accepted) {
    for (const { pieces } of alternatives) {
      type.productions.push({
        of: type,
        symbols: pieces.map((piece) => (typeof piece === 'string' ? piece : resolve(piece))),
      });
    }
  }
  if (accepted.length === 0) return { ...nothing, diagnostics };

  const earlier = grammarOf(scope);
  const broken = !isWhole || diagnostics.length > 0 || (earlier?.broken ?? false);
  const grammar = { main: earlier?.main ?? accepted[0].type, types: [...types.values()], earlier, broken };
  const exports = new Map<string, Export>(
    accepted.map(({ type }) => [keyOf('type', type.name), { kind: 'type', type }]),
  );
  exports.set(grammarKey, { kind: 'grammar', grammar });
  const outline = (): OutlineEntry[] =>
    accepted.map(({ name, type, ...declaration }) => {
      const detail = shorten(printType(type), 2000);
      return {
        ...spanOf(declaration),
        name: type.name,
        role: 'type',
        selection: spanOf(name),
        detail,
        signature: `type ${type.name} = ${detail}`,
      };
    });
  return { exports, diagnostics, outline };
}

export function checkVariables(phrase: VarItem, scope: TransformerScope): Verdict {
  const type = phrase.type && typeNamed(phrase.type.name, scope);
  const diagnostics = phrase.type && !type ? [unboundType(phrase.type, scope, [])] : [];
  const exports = new Map<string, Export>();
  for (const use of phrase.names) {
    const { name } = use;
    if (exports.has(name)) diagnostics.push(error('duplicate', use, `The variable \`${name}\` is listed twice.`));
    exports.set(name, { kind: 'variable', variable: type && { name, type, birth: 0 } });
  }
  const detail = type?.name ?? '?';
  const outline = (): OutlineEntry[] =>
    phrase.names.map((use) => ({
      ...spanOf(phrase),
      name: use.name,
      role: 'variable',
      selection: spanOf(use),
      detail,
      signature: `var ${use.name} : ${detail}`,
    }));
  return { exports, diagnostics, outline };
}
