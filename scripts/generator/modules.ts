/**
 * Programs of structures, signatures and functors. The writer knows only which names are in scope, and which types have
 * a common ancestor. Whether two such types are still equal is what the checker must decide.
 */
import type { Random } from './random';

/** What a name stands for. Types of one `family` come from the same declaration. */
type Entry = { readonly name: string } & (
  | { readonly kind: 'type'; readonly arity: number; readonly family: object }
  | { readonly kind: 'value' | 'constructor' }
  | { readonly kind: 'module'; readonly shape: Shape }
  | { readonly kind: 'module type'; readonly model: Written }
);

interface Shape {
  readonly entries: readonly Entry[];
  /** For a functor: a structure that it accepts, unless it is generative, and what it gives. */
  readonly parameter?: Written;
  readonly result?: Shape;
}

/** A module, and module types that it should match. */
interface Written {
  readonly code: string;
  readonly signature: () => string;
  readonly shape: Shape;
}

/** The same for an item. */
interface Phrase {
  readonly code: string;
  readonly signature: () => string;
  readonly entries: readonly Entry[];
}

type Scope = readonly Entry[];

type Of<Kind> = Entry & { readonly kind: Kind };

/** Each name of this kind that is in scope, or in a module that is, with its path as its name. */
function reachable<Kind extends Entry['kind']>(scope: Scope, kind: Kind, prefix = ''): Of<Kind>[] {
  const visible = new Map(scope.map((entry) => [`${entry.kind} ${entry.name}`, entry]));
  return [...visible.values()].flatMap((entry) => [
    ...(entry.kind === kind ? [{ ...entry, name: prefix + entry.name } as Of<Kind>] : []),
    ...(entry.kind === 'module' ? reachable(entry.shape.entries, kind, `${prefix}${entry.name}.`) : []),
  ]);
}

const applied = ({ name, arity }: Of<'type'>, argument = 'int'): string => (arity > 0 ? `${argument} ${name}` : name);

export class ModuleWriter {
  private names = 0;

  constructor(private readonly random: Random) {}

  program(): string {
    const { random } = this;
    const scope: Entry[] = [];
    const items = random.times(2, 6, () => {
      const { code, entries } = random.chance(0.85) ? this.modulePhrase(scope, [], 2) : this.phrase(scope, scope, 1);
      scope.push(...entries);
      return code;
    });
    return `${[...items, ...random.times(1, 2, () => `let ${this.fresh('p')} = ${this.probe(scope)}`)].join('\n')}\n`;
  }

  private fresh(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  /** From a small pool, so that names hide each other, but seldom one that the structure already has. */
  private name(pool: readonly string[], own: Scope): string {
    const free = pool.filter((name) => this.random.chance(0.01) || !own.some((entry) => entry.name === name));
    return this.random.pick(free) ?? this.fresh(pool[0]);
  }

  private type(scope: Scope, variable = 'int'): string {
    const { random } = this;
    const known = random.pick(reachable(scope, 'type').slice(-6));
    const simple = known && random.chance(0.7) ? applied(known, variable) : random.pick(['int', 'bool', variable]);
    return random.chance(0.75)
      ? simple
      : random.pick([`${simple} list`, `${simple} ref`, `(${simple} -> int)`, `(${simple} * ${variable})`]);
  }

  private typePhrase(scope: Scope, own: Scope): Phrase {
    const { random } = this;
    const name = this.name(['t', 'u', 'v'], own);
    const arity = random.chance(0.25) ? 1 : 0;
    const variable = arity > 0 ? "'a" : 'int';
    const same = random.chance(0.5) ? random.pick(reachable(scope, 'type')) : undefined;
    const part = same ? applied(same, variable) : this.type(scope, variable);
    const constructor = random.pick(['A', 'B']);
    const body = same ? part : random.pick([part, `${constructor} of ${part} | C`, `{ l : ${part} }`, '']);
    const head = (sign = ''): string => `type nonrec ${arity > 0 ? `${sign}'a ` : ''}${name}`;
    const code = body ? `${head()} = ${body}` : head();
    const abstract = (): string => head(random.chance(0.3) ? random.pick(['+', '+', '-']) : '');
    const signature = (): string =>
      random.chance(0.5) ? abstract() : body && random.chance(0.15) ? `${head()} = private ${body}` : code;
    const entries: Entry[] = [{ kind: 'type', name, arity, family: same?.family ?? {} }];
    if (body.endsWith('| C')) entries.push({ kind: 'constructor', name: 'C' });
    return { code, signature, entries };
  }

  private valuePhrase(scope: Scope): Phrase {
    const { random } = this;
    const name = random.pick(['x', 'y', 'z']);
    const [a, b] = [this.type(scope, random.pick(["'a", 'int'])), this.type(scope)];
    const other = random.pick(reachable(scope, 'value'));
    const [body, ...types] = random.pick([
      [`fun (_ : ${a}) : ${b} -> assert false`, `${a} -> ${b}`],
      [`fun (v : ${a}) -> v`, `${a} -> ${a}`],
      ['fun v -> v', "'a -> 'a", `${a} -> ${a}`],
      [`(assert false : ${a})`, a],
      random.chance(0.3) ? ['Fun.id (fun v -> v)', `${b} -> ${b}`, `${a} -> ${a}`] : ['[]', `${a} list`],
      other ? [other.name] : ['0', 'int'],
    ]);
    const signature = (): string =>
      types.length > 0 ? `val ${name} : ${random.chance(0.02) ? `${b} -> ${a}` : random.pick(types)}` : '';
    return { code: `let ${name} = ${body}`, signature, entries: types.length > 0 ? [{ kind: 'value', name }] : [] };
  }

  private phrase(scope: Scope, own: Scope, depth: number): Phrase {
    const { random } = this;
    if (depth > 0 && random.chance(0.25)) return this.modulePhrase(scope, own, depth - 1);
    if (random.chance(0.05)) {
      const name = this.name(['E', 'X'], own);
      const code = `exception ${name} of ${this.type(scope)}`;
      return { code, signature: () => code, entries: [{ kind: 'constructor', name }] };
    }
    return random.chance(own.length === 0 ? 0.85 : 0.35) ? this.typePhrase(scope, own) : this.valuePhrase(scope);
  }

  private modulePhrase(scope: Scope, own: Scope, depth: number): Phrase {
    const { random } = this;
    const name = depth === 2 ? this.fresh('M') : this.name(['N', 'O', 'P'], own);
    if (random.chance(0.15)) {
      const model = this.structure(scope, depth);
      const code = `module type S${name} = ${model.signature()}`;
      return { code, signature: () => code, entries: [{ kind: 'module type', name: `S${name}`, model }] };
    }
    const { code, signature, shape } = this.module(scope, depth);
    if (!shape.result && own.length === 0 && depth < 2 && random.chance(0.5))
      return { code: `include ${code}`, signature: () => `include ${signature()}`, entries: shape.entries };
    const entries: Entry[] = [{ kind: 'module', name, shape }];
    const annotation = random.chance(0.25) ? ` : ${signature()}` : '';
    const declared = (): string => (/^[\w.]+$/.test(code) && random.chance(0.5) ? `= ${code}` : `: ${signature()}`);
    return { code: `module ${name}${annotation} = ${code}`, signature: () => `module ${name} ${declared()}`, entries };
  }

  private structure(outer: Scope, depth: number): Written {
    const { random } = this;
    const opened = random.chance(0.1) ? random.pick(this.structuresIn(outer)) : undefined;
    const opening = opened ? [`open ${opened.name}`] : [];
    const entries: Entry[] = [];
    const phrases = random.times(1, 4, () => {
      const phrase = this.phrase([...outer, ...(opened?.shape.entries ?? []), ...entries], entries, depth);
      entries.push(...phrase.entries);
      return phrase;
    });
    const block = (keyword: string, lines: string[]): string =>
      `${[keyword, ...opening, ...lines.filter(Boolean)].join('\n').replaceAll('\n', '\n  ')}\nend`;
    const kept = (): Phrase[] => phrases.filter(() => !random.chance(0.02));
    return {
      code: block(
        'struct',
        phrases.map(({ code }) => code),
      ),
      signature: () =>
        block(
          'sig',
          kept().map(({ signature }) => signature()),
        ),
      shape: { entries },
    };
  }

  private structuresIn(scope: Scope): Of<'module'>[] {
    return reachable(scope, 'module').filter(({ shape }) => !shape.result);
  }

  /** A structure, often with a named signature. */
  private model(scope: Scope, depth: number): Written {
    const named = this.random.chance(0.6) ? this.random.pick(reachable(scope, 'module type')) : undefined;
    return named ? { ...named.model, signature: () => named.name } : this.structure(scope, depth);
  }

  private functor(scope: Scope, depth: number): Written {
    const parameter = this.random.chance(0.85) ? this.model(scope, 0) : undefined;
    const name = this.random.pick(['X', 'Y']);
    const head = `functor (${parameter ? `${name} : ${parameter.signature()}` : ''}) ->`;
    const body = this.module(parameter ? [...scope, { kind: 'module', name, shape: parameter.shape }] : scope, depth);
    return {
      code: `${head} ${body.code}`,
      signature: () => `${head} ${body.signature()}`,
      shape: { entries: [], parameter, result: body.shape },
    };
  }

  private application(scope: Scope): Omit<Written, 'signature'> | undefined {
    const { random } = this;
    const functor = random.pick(reachable(scope, 'module').filter(({ shape }) => shape.result));
    if (!functor) return undefined;
    const { parameter, result } = functor.shape;
    const fitting = random.pick(this.structuresIn(scope).filter(({ shape }) => shape === parameter?.shape));
    const argument = fitting && random.chance(0.85) ? fitting.name : (parameter?.code ?? '');
    return { code: `${functor.name} (${argument})`, shape: result! };
  }

  /** `with` constraints that the module at `path` meets. */
  private sharing(path: string, { entries }: Shape): string {
    const { random } = this;
    const type = random.pick(reachable(entries, 'type'));
    const module = random.pick(this.structuresIn(entries));
    const sign = random.chance(0.2) ? ':=' : '=';
    if (module && random.chance(0.4)) return ` with module ${module.name} ${sign} ${path}.${module.name}`;
    if (!type) return '';
    return ` with type ${applied(type, "'a")} ${sign} ${applied({ ...type, name: `${path}.${type.name}` }, "'a")}`;
  }

  private module(scope: Scope, depth: number): Written {
    const { random } = this;
    const named = random.pick(reachable(scope, 'module').slice(-4));
    const computed = random.chance(0.4) ? this.application(scope) : undefined;
    const known = computed ?? (named && random.chance(0.25) ? { code: named.name, shape: named.shape } : undefined);
    if (known) {
      const { code, shape } = known;
      const inside = (): string => (!shape.result && random.chance(0.6) ? `struct include ${code} end` : code);
      return { ...known, signature: () => `(module type of ${inside()})` };
    }
    if (random.chance(0.3)) return this.functor(scope, Math.min(depth, 1));
    const model = this.model(scope, Math.min(depth, 1));
    if (random.chance(0.7)) return model;
    const same = random.pick(this.structuresIn(scope).filter(({ shape }) => shape === model.shape));
    const signature = `(${model.signature()}${same ? this.sharing(same.name, model.shape) : ''})`;
    return { code: `(${same?.name ?? model.code} : ${signature})`, signature: () => signature, shape: model.shape };
  }

  /** An expression whose type, or whether it has one, depends on what the modules reveal. */
  private probe(scope: Scope): string {
    const { random } = this;
    const call = this.application(scope);
    const isPath = call && /^[\w.]+ \([\w.]+\)$/.test(call.code);
    const types = [
      ...reachable(scope, 'type'),
      ...(isPath ? reachable(call.shape.entries, 'type', `${call.code}.`) : []),
    ];
    const first = random.pick(types);
    const second = random.pick(types.filter(({ family }) => family === first.family));
    const value = random.pick(reachable(scope, 'value'));
    const constructor = random.pick(reachable(scope, 'constructor'));
    if (call && random.chance(0.15)) {
      const member = random.pick(reachable(call.shape.entries, 'value', 'L.'));
      return `let module L = ${call.code} in ${member?.name ?? '()'}`;
    }
    if (value && random.chance(0.35))
      return random.pick([value.name, `Fun.id ${value.name}`, value.name.replace(/\.(\w)$/, '.($1)')]);
    if (constructor && random.chance(0.15)) return `function ${constructor.name} _ as v -> v | v -> v`;
    if (!first) return '()';
    return `fun (v : ${applied(first)}) -> (v ${random.chance(0.85) ? ':' : ':>'} ${applied(second)})`;
  }
}
