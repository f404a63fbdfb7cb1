/** The type of a template is a nonterminal that derives it. */
import { error, withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import { TooLarge, withCommas } from '../../../core/limits';
import { quote } from '../../../core/text';
import type { Budget } from '../../../core/work';
import type { Name, Template } from '../syntax/tree';
import { Chart, isSubtype } from '../types/chart';
import { printWord, typesOf, type Nonterminal, type Variable, type Word } from '../types/grammar';
import { longestWord } from '../types/unify';
import { mostSuggestions } from './declarations';
import { grammarOf, typeNamed, variableNamed, type TransformerScope } from './exports';

export interface Typing {
  readonly word: Word;
  readonly chart: Chart;
  /** All that derive it, in the order of their declarations. */
  readonly types: readonly Nonterminal[];
}

const mostListed = 8;

const listed = (parts: readonly string[]): string =>
  parts.length === 1 ? parts[0] : `${parts.slice(0, -1).join(', ')} or ${parts.at(-1)}`;

/** Types the templates of one item. */
export class Templates {
  readonly diagnostics: Diagnostic[] = [];
  readonly budget: Budget;

  constructor(private readonly scope: TransformerScope) {
    this.budget = scope.budget.part(2_000_000, 'steps of parsing by the grammar');
  }

  /** None if it has an error, here or in a declaration that it needs. With `wanted`, only that type will do. */
  typeOf(template: Template, wanted?: Nonterminal): Typing | undefined {
    try {
      return this.parse(template, wanted);
    } catch (thrown) {
      if (!(thrown instanceof TooLarge)) throw thrown;
      return void this.diagnostics.push(error('too-large', template, thrown.message));
    }
  }

  private parse(template: Template, wanted: Nonterminal | undefined): Typing | undefined {
    if (template.pieces.length > longestWord) {
      throw new TooLarge(`A word here has more than ${withCommas(longestWord)} symbols, which is Weft's limit.`);
    }
    const symbols = template.pieces.map((piece) => (typeof piece === 'string' ? piece : this.variable(piece)));
    const word = symbols.filter((symbol) => symbol !== undefined);
    const grammar = grammarOf(this.scope);
    if (word.length < symbols.length) return undefined;
    if (!grammar)
      return void this.diagnostics.push(
        error('mismatch', template, 'This word has no type, since no type is declared above it.'),
      );

    const all = typesOf(grammar);
    const chart = new Chart(word, all, this.budget);
    const types = all.filter((type) => chart.phrase(type));
    if (wanted ? types.includes(wanted) : types.length > 0) return { word, chart, types };
    if (grammar.broken) return undefined;
    const title = wanted ? `This word is not of the main type, \`${wanted.name}\`.` : 'This word is of no type.';
    const detail =
      types.length > 0
        ? `It is of the type \`${this.smallest(types)}\`.`
        : whereItFails(wanted ? new Chart(word, [wanted], this.budget) : chart);
    return void this.diagnostics.push(error('mismatch', template, `${title}\n${detail}`));
  }

  /** The names of those that contain none of the others. */
  smallest(types: readonly Nonterminal[]): string {
    const isInside = (inner: Nonterminal, outer: Nonterminal): boolean =>
      isSubtype(inner, outer, this.budget) && !isSubtype(outer, inner, this.budget);
    let least: Nonterminal[] = [];
    for (const type of types) {
      if (!least.some((other) => isInside(other, type)))
        least = [...least.filter((other) => !isInside(type, other)), type];
    }
    return least.map(({ name }) => name).join(', ');
  }

  private variable(use: Name): Variable | undefined {
    const { name } = use;
    const declared = variableNamed(name, this.scope);
    if (declared) return declared.variable;
    const advice = typeNamed(name, this.scope)
      ? `\`${name}\` is a type. Here a name in angle brackets is a variable: declare one, as in \`var x : ${name}\`.`
      : 'Declare it with `var`, or write `\\<` for the character.';
    const meant = this.diagnostics.length < mostSuggestions ? this.scope.similarNames('value', name) : [];
    return void this.diagnostics.push(
      withSuggestions(error('unbound', use, `The variable \`${name}\` is not declared.\n${advice}`), meant),
    );
  }
}

function whereItFails(chart: Chart): string {
  const { word, reach } = chart;
  const show = (part: Word): string => quote(printWord(part).slice(1, -1));
  const next = chart.expected().map((symbol) => show([symbol]));
  const choices = next.length > mostListed ? [...next.slice(0, mostListed), 'others'] : next;
  const place =
    reach === 0
      ? 'At its start'
      : `After ${show(reach > 30 ? ['…', ...word.slice(reach - 30, reach)] : word.slice(0, reach))}`;
  const symbol = word.at(reach);
  const found =
    symbol === undefined
      ? 'the end'
      : typeof symbol === 'string'
        ? show([symbol])
        : `a variable of the type \`${symbol.type.name}\``;
  return choices.length > 0
    ? `${place} the grammar has ${listed(choices)}, and not ${found}.`
    : `${place} the grammar does not have ${found}.`;
}
