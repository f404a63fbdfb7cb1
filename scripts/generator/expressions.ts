import { library } from './library';
import { literals, pattern } from './patterns';
import { apply, matches, showTerm, term, variablesOf, type Substitution, type Term, type Value } from './terms';
import { bool, char, exn, float, int, string, unit, type World } from './world';

export type Scope = readonly Value[];

const conversions: [string, Term][] = [
  ['%d', int],
  ['%5.2f', float],
  ['%s', string],
  ['%c', char],
  ['%B', bool],
  ['%04x', int],
  ['%S', string],
];

/** Writes expressions of a wanted type. At the rate `slips`, it writes one of another type, or drops parentheses. */
export class Expressions {
  constructor(
    readonly world: World,
    private readonly slips: number,
    /** More forms that can have any type. */
    private readonly extraForm?: (own: Expressions, type: Term, scope: Scope, depth: number) => string,
  ) {}

  of(type: Term, scope: Scope, depth: number): string {
    const { random } = this.world;
    if (random.chance(this.slips)) type = this.world.type(1);
    const own =
      scope.length > 0 && random.chance(depth > 0 ? 0.35 : 0.8) ? this.call(scope, type, scope, depth) : undefined;
    const text =
      own ??
      (depth > 0 && random.chance(0.45) ? this.compound(type, scope, depth - 1) : undefined) ??
      (depth > 0 && random.chance(0.4)
        ? this.call(
            random.times(40, 40, () => random.pick(library)),
            type,
            scope,
            depth,
          )
        : undefined) ??
      this.built(type, scope, depth - 1);
    return /^[\w']+$/.test(text) || random.chance(this.slips)
      ? text
      : random.chance(0.03)
        ? `begin ${text} end`
        : `(${text})`;
  }

  /** `name parameters = body`, and the value that it defines. */
  binding(
    scope: Scope,
    depth: number,
    recursive: boolean,
    name = this.world.newName('f'),
  ): [(scope: Scope) => string, Value] {
    const { world } = this;
    const { random } = world;
    const variables = random.times(0, 2, () => world.newName("'v"));
    const parameters = random.times(recursive && !random.chance(0.05) ? 1 : 0, 3, () => world.type(2, variables));
    const result = world.type(2, variables);
    const type = parameters.reduceRight((rest, parameter) => term('->', parameter, rest), result);
    const write = (inner: Scope): string => {
      if (variables.length > 0 && random.chance(0.12))
        return `${name} : ${variables.join(' ')}. ${showTerm(type)} = ${this.built(type, inner, depth)}`;
      const bound: Value[] = [];
      const heads = parameters.map((parameter) => pattern(world, parameter, random.below(3), bound));
      const annotation = random.chance(0.15) ? `: ${world.written(result)} ` : '';
      return `${[name, ...heads].join(' ')} ${annotation}= ${this.of(result, [...inner, ...bound], depth)}`;
    };
    return [write, { name, type, quantified: variables }];
  }

  /** `let … and …`, and the scope after it. */
  group(scope: Scope, depth: number): [string, Scope] {
    const { world } = this;
    const { random } = world;
    if (random.chance(0.2)) {
      const [type, bound]: [Term, Value[]] = [world.type(2), []];
      return [`let ${pattern(world, type, 2, bound)} = ${this.of(type, scope, depth)}`, [...scope, ...bound]];
    }
    const recursive = random.chance(0.3);
    const bindings = random.times(1, random.chance(0.2) ? 2 : 1, () => this.binding(scope, depth, recursive));
    const values = bindings.map(([, value]) => value);
    const inner = recursive
      ? [...scope, ...values.map((value) => ({ ...value, quantified: random.chance(0.1) ? value.quantified : [] }))]
      : scope;
    return [
      `let ${recursive ? 'rec ' : ''}${bindings.map(([write]) => write(inner)).join('\nand ')}`,
      [...scope, ...values],
    ];
  }

  private call(candidates: Scope, type: Term, scope: Scope, depth: number): string | undefined {
    const { random } = this.world;
    for (const { name, type: own, quantified } of random.shuffled(candidates)) {
      const parameters: Term[] = [];
      for (let result = own; ; parameters.push(result.args[0]), result = result.args[1]) {
        const substitution: Substitution = new Map();
        const fitsAnything = quantified.includes(result.head) && random.chance(0.8);
        if (!fitsAnything && matches(result, type, quantified, substitution)) {
          for (const variable of variablesOf(own)) {
            if (quantified.includes(variable) && !substitution.has(variable))
              substitution.set(variable, this.world.type(1));
          }
          return this.application(
            name,
            parameters.map((parameter) => this.of(apply(substitution, parameter), scope, depth - 1)),
          );
        }
        if (result.head !== '->' || depth <= 0) break;
      }
    }
    return undefined;
  }

  private application(name: string, args: string[]): string {
    const { random } = this.world;
    const operator = /^\( ([^~!]\S*) \)$/.exec(name)?.[1];
    if (operator && args.length === 2) return args.join(` ${operator} `);
    if (args.length > 0 && random.chance(0.15)) {
      const [last, rest] = [args.at(-1), [name, ...args.slice(0, -1)].join(' ')];
      return random.chance(0.6) ? `${last} |> ${rest}` : `${rest} @@ ${last}`;
    }
    const [, module, member] = /^([A-Z][\w.]*)\.(\w+)$/.exec(name) ?? [];
    if (module && random.chance(0.1))
      return random.pick([`${module}.(${member})`, `(let open ${module} in ${member})`]) + ` ${args.join(' ')}`;
    return [name, ...args].join(' ');
  }

  private cases(subject: Term, type: Term, scope: Scope, depth: number, prefix = ''): string {
    const { random } = this.world;
    return random
      .times(1, 3, () => {
        const bound: Value[] = [];
        const head = pattern(this.world, subject, 2, bound);
        const inner = [...scope, ...bound];
        return `\n  | ${prefix}${head}${random.chance(0.15) ? ` when ${this.of(bool, inner, 1)}` : ''} -> ${this.of(type, inner, depth)}`;
      })
      .join('');
  }

  /** A form that can have any type. */
  private compound(type: Term, scope: Scope, depth: number): string | undefined {
    const { world } = this;
    const { random } = world;
    if (this.extraForm && random.chance(0.5)) return this.extraForm(this, type, scope, depth);
    const of = (own: Term): string => this.of(own, scope, depth);
    const other = scope.length > 0 && random.chance(0.6) ? random.pick(scope).type : world.type(2);
    const local = (): string => {
      const [head, inner] = this.group(scope, depth);
      return `${head} in\n  ${this.of(type, inner, depth)}`;
    };
    const match = (): string =>
      `match ${of(other)} with${this.cases(other, type, scope, depth)}${random.chance(0.1) ? this.cases(exn, type, scope, 0, 'exception ') : ''}`;
    return random.pick<() => string | undefined>([
      local,
      local,
      match,
      match,
      () => `if ${of(bool)} then ${of(type)} else ${of(type)}`,
      () => `try ${of(type)} with${this.cases(exn, type, scope, depth)}`,
      () => `${of(random.chance(0.9) ? unit : other)}; ${of(type)}`,
      () => `(${of(type)} : ${world.written(type)})`,
      () => `${of(term('->', other, type))} ${of(other)}`,
      () => random.pick([() => `${of(term('array', type))}.(${of(int)})`, () => `! ${of(term('ref', type))}`])(),
      () => this.field(scope, depth, (member) => showTerm(member) === showTerm(type))?.[0],
    ])();
  }

  private field(
    scope: Scope,
    depth: number,
    wanted: (type: Term, mutable?: boolean) => boolean,
  ): [string, Term] | undefined {
    const { world } = this;
    for (const record of [...world.random.shuffled(scope).map(({ type }) => type), world.type(2), world.type(2)]) {
      const data = world.dataOf(record);
      const member = data?.isRecord ? data.members.find(({ types, mutable }) => wanted(types[0], mutable)) : undefined;
      if (member) return [`${this.of(record, scope, depth)}.${member.name}`, member.types[0]];
    }
    return undefined;
  }

  private statement(scope: Scope, depth: number): string {
    const { world } = this;
    const { random } = world;
    const of = (own: Term): string => this.of(own, scope, depth);
    const cell = scope.findLast(({ type }) => type.head === 'ref')?.type.args[0] ?? world.type(1);
    const setField = (): string => {
      const [place, type] = this.field(scope, depth, (_, mutable) => mutable || random.chance(this.slips * 5)) ?? [];
      return type ? `${place} <- ${of(type)}` : '()';
    };
    return random.pick([
      setField,
      setField,
      () => `${of(term('ref', cell))} := ${of(cell)}`,
      () => `${of(term('array', cell))}.(${of(int)}) <- ${of(cell)}`,
      () => `if ${of(bool)} then ${of(unit)}`,
      () => `while ${of(bool)} do ${of(unit)} done`,
      () =>
        `for i = ${of(int)} ${random.pick(['to', 'downto'])} ${of(int)} do ${this.of(unit, [...scope, { name: 'i', type: int, quantified: [] }], depth)} done`,
      () => `assert ${of(bool)}`,
      () => this.formatted(random.pick(['Printf.printf', 'Format.printf', 'Printf.fprintf stdout']), scope, depth),
    ])();
  }

  private formatted(printer: string, scope: Scope, depth: number): string {
    const parts = this.world.random.times(0, 3, () => this.world.random.pick(conversions));
    return [
      printer,
      `"${parts.map(([text]) => text).join(' 5%% ')}"`,
      ...parts.map(([, type]) => this.of(type, scope, depth)),
    ].join(' ');
  }

  /** The form that makes a value of this type. */
  private built(type: Term, scope: Scope, depth: number): string {
    const { world } = this;
    const { random } = world;
    const of = (own: Term): string => this.of(own, scope, depth);
    const { head, args } = type;
    const isLeaf = depth < 0;
    if (head === 'unit' && !isLeaf) return this.statement(scope, depth);
    if (!isLeaf && random.chance(0.6)) {
      if (head === 'int')
        return random.chance(0.1)
          ? `- ${of(int)}`
          : `${of(int)} ${random.pick(['+', '*', '-', 'mod', 'lsl'])} ${of(int)}`;
      if (head === 'float')
        return random.chance(0.1) ? `-. ${of(float)}` : `${of(float)} ${random.pick(['+.', '/.', '**'])} ${of(float)}`;
      if (head === 'string')
        return random.chance(0.5) ? `${of(string)} ^ ${of(string)}` : this.formatted('Printf.sprintf', scope, depth);
      if (head === 'char') return `${of(string)}.[${of(int)}]`;
      const compared = random.chance(0.3) ? bool : world.type(1);
      if (head === 'bool')
        return `${of(compared)} ${random.pick(compared === bool ? ['&&', '||'] : ['=', '<', '<>', '=='])} ${of(compared)}`;
    }
    if (head in literals) return random.pick(literals[head]);
    if (head === '*') return args.map(of).join(', ');
    if (head === 'array') return `[|${random.times(0, isLeaf ? 0 : 2, () => of(args[0])).join('; ')}|]`;
    if (head === 'list')
      return !isLeaf && random.chance(0.4)
        ? `${of(args[0])} :: ${of(type)}`
        : `[${random.times(0, isLeaf ? 0 : 3, () => of(args[0])).join('; ')}]`;
    if (head === '->') {
      if (random.chance(0.3)) return `function${this.cases(args[0], args[1], scope, depth)}`;
      const bound: Value[] = [];
      return `fun ${pattern(world, args[0], random.below(2), bound)} -> ${this.of(args[1], [...scope, ...bound], depth)}`;
    }
    if (head === 'ref' && random.chance(0.8)) return `ref ${of(args[0])}`;

    const data = depth < -3 ? undefined : world.dataOf(type);
    if (!data)
      return this.call(scope, type, scope, 0) ?? random.pick(['failwith "no"', 'assert false', 'raise Not_found']);
    if (!data.isRecord) {
      const { name, types } = random.pick(data.members);
      return types.length === 0 ? name : `${name} (${types.map(of).join(', ')})`;
    }
    const base = !isLeaf && random.chance(0.3) ? `${of(type)} with ` : '';
    const fields = random
      .shuffled(data.members)
      .slice(base || random.chance(this.slips * 3) ? random.below(data.members.length) : 0);
    const isInScope = (field: string): boolean => scope.some(({ name }) => name === field);
    return `{ ${base}${fields.map(({ name, types }) => (isInScope(name) && random.chance(0.5) ? name : `${name} = ${of(types[0])}`)).join('; ')} }`;
  }
}
