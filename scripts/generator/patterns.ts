import type { Term, Value } from './terms';
import type { World } from './world';

export const literals: Record<string, readonly string[]> = {
  int: ['0', '1', '42', '(-3)', '1_000', '0xff', '0b101'],
  float: ['0.', '1.5', '(-2.0)', '1e3'],
  bool: ['true', 'false'],
  string: ['""', '"abc"', '"a\\n\\"b\\""', '{|q"|}'],
  char: ["'a'", "'\\n'", "'\\065'", "'\"'"],
  unit: ['()'],
};

/** A pattern of the type. The names that it binds are added to `bound`; without that, it binds none. */
export function pattern(world: World, type: Term, depth: number, bound?: Value[]): string {
  const { random } = world;
  const part = (own: Term): string => pattern(world, own, depth - 1, bound);
  const name = (): string => {
    const fresh = random.chance(0.1) ? random.pick(['x', 'y']) : world.newName('x');
    if (!bound || bound.some((value) => value.name === fresh)) return '_';
    bound.push({ name: fresh, type, quantified: [] });
    return fresh;
  };
  if (depth <= 0 || random.chance(0.15)) return random.chance(0.85) ? name() : '_';
  if (random.chance(0.1)) return `(${part(type)} : ${world.written(type)})`;
  if (random.chance(0.07)) return `(${pattern(world, type, depth)} | ${pattern(world, type, depth)})`;
  if (bound && random.chance(0.1))
    return `(${pattern(world, type, depth, bound)} as ${name().replace(/^_$/, world.newName('_z'))})`;

  const { head, args } = type;
  if (head === 'char' && random.chance(0.4)) return "'a'..'z'";
  if (head in literals) return random.pick(literals[head]);
  if (head === '*') return `(${args.map(part).join(', ')})`;
  if (head === 'array') return `[|${random.times(0, 2, () => part(args[0])).join('; ')}|]`;
  if (head === 'list')
    return random.chance(0.5)
      ? `(${part(args[0])} :: ${part(type)})`
      : `[${random.times(0, 2, () => part(args[0])).join('; ')}]`;

  const data = world.dataOf(type);
  if (!data) return name();
  if (data.isRecord) {
    const fields = random.shuffled(data.members).slice(random.below(data.members.length));
    const written = fields.map(({ name: field, types: [own] }) => {
      if (!bound || bound.some((value) => value.name === field) || random.chance(0.7)) return `${field} = ${part(own)}`;
      bound.push({ name: field, type: own, quantified: [] });
      return field;
    });
    return `{ ${written.join('; ')}${random.pick(['', '; _'])} }`;
  }
  const { name: constructor, types } = random.pick(data.members);
  if (types.length === 0) return constructor;
  return `(${constructor} ${random.chance(0.15) ? '_' : `(${types.map(part).join(', ')})`})`;
}
