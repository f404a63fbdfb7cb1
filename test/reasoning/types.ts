/** Printed types, read back by code that shares nothing with the product. A variable is a string. */
export type Type = string | { name: string; parts: Type[] };

export interface Scheme {
  bound: string[];
  type: Type;
}

export type Abbreviations = ReadonlyMap<string, { parameters: readonly string[]; body: string }>;

export const made = (name: string, ...parts: Type[]): Type => ({ name, parts });

export const substituted = (type: Type, values: ReadonlyMap<string, Type>): Type =>
  typeof type === 'string'
    ? (values.get(type) ?? type)
    : made(type.name, ...type.parts.map((part) => substituted(part, values)));

export const variablesOf = (type: Type): string[] =>
  typeof type === 'string' ? [type] : type.parts.flatMap(variablesOf);

export function parseScheme(text: string, abbreviations: Abbreviations = new Map()): Scheme {
  const [, bound = '', body] = /^(?:∀?((?:'\w+ ?)+)\. )?(.*)$/.exec(text)!;
  const tokens = body.match(/->|'?[\w.]*\w|\S/g)!;
  const take = (token: string) => tokens[0] === token && tokens.shift();
  function list(separator: string, element: () => Type) {
    const elements = [element()];
    while (take(separator)) elements.push(element());
    return elements;
  }
  function arrow(): Type {
    const factors = list('*', applied);
    const left = factors.length > 1 ? made('*', ...factors) : factors[0];
    return take('->') ? made('->', left, arrow()) : left;
  }
  function applied(): Type {
    let args: Type[] = [];
    if (take('(')) {
      args = list(',', arrow);
      take(')');
    } else if (tokens[0].startsWith("'")) args = [tokens.shift()!];
    while (/^\w/.test(tokens[0] ?? '')) {
      const name = tokens.shift()!;
      const known = abbreviations.get(name);
      const values = new Map(known?.parameters.map((parameter, index) => [parameter, args[index]]));
      args = [known ? substituted(parseScheme(known.body, abbreviations).type, values) : made(name, ...args)];
    }
    return args[0];
  }
  const type = arrow();
  if (tokens.length > 0) throw new Error(`cannot read the type ${text}`);
  return { bound: bound.split(' ').filter(Boolean), type };
}

export function isInstance({ bound, type }: Scheme, instance: Type) {
  const values = new Map<string, Type>();
  function match(general: Type, special: Type): boolean {
    if (typeof general === 'string') {
      if (bound.includes(general) && !values.has(general)) values.set(general, special);
      return JSON.stringify(values.get(general) ?? general) === JSON.stringify(special);
    }
    if (typeof special === 'string' || general.name !== special.name) return false;
    return (
      general.parts.length === special.parts.length && general.parts.every((part, at) => match(part, special.parts[at]))
    );
  }
  return match(type, instance);
}

/** Robinson's algorithm: the most general unifier, if there is one. */
export function solve(equations: readonly (readonly Type[])[]): Map<string, Type> | undefined {
  if (equations.length === 0) return new Map();
  const [[a, b], ...rest] = equations;
  if (a === b) return solve(rest);
  if (typeof a !== 'string' && typeof b === 'string') return solve([[b, a], ...rest]);
  if (typeof a === 'string') {
    if (variablesOf(b).includes(a)) return undefined;
    const others = solve(rest.map((sides) => sides.map((side) => substituted(side, new Map([[a, b]])))));
    return others?.set(a, substituted(b, others));
  }
  const { name, parts } = b as Exclude<Type, string>;
  if (a.name !== name || a.parts.length !== parts.length) return undefined;
  return solve([...a.parts.map((part, index) => [part, parts[index]]), ...rest]);
}
