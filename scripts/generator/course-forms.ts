/** Labels, `lazy`, binding operators and the other forms that courses use beside modules. */
import type { Expressions, Scope } from './expressions';
import { literals, pattern } from './patterns';
import { showTerm, term, type Term, type Value } from './terms';
import { bool, int, string, unit, type World } from './world';

interface Parameter {
  /** `~a`, `?a`, or empty. */
  readonly label: string;
  readonly type: Term;
}

type Write = (type: Term) => string;

function parametersOf({ random }: World, type: () => Term): Parameter[] {
  const names = random.shuffled(['a', 'b', 'c', 'd']);
  const parameters = random.times(1, 4, (index) => ({
    label: random.pick(['', `~${names[index]}`, `~${names[index]}`, `?${names[index]}`]),
    type: type(),
  }));
  return random.chance(0.7) ? [...parameters, { label: '', type: unit }] : parameters;
}

function header(world: World, parameters: readonly Parameter[], write: Write, bound: Value[]): string {
  const { random } = world;
  const written = parameters.map(({ label, type }) => {
    if (!label) return pattern(world, type, random.below(2), bound);
    const name = label.slice(1);
    const hasDefault = label[0] === '?' && random.chance(0.6);
    const seen = label[0] === '?' && !hasDefault ? term('option', type) : type;
    if (!hasDefault && random.chance(0.3)) return `${label}:(${pattern(world, seen, 1, bound)})`;
    bound.push({ name, type: seen, quantified: [] });
    const inside = (random.chance(0.3) ? ` : ${showTerm(seen)}` : '') + (hasDefault ? ` = ${write(type)}` : '');
    return inside ? `${label[0]}(${name}${inside})` : label;
  });
  return written.join(' ');
}

/** The labelled arguments stand anywhere. At the rate `slips`, an argument is left out or loses its label. */
function argumentsFor({ random }: World, parameters: readonly Parameter[], write: Write, slips: number): string[] {
  const args: string[] = [];
  for (const { label, type } of parameters) {
    if (random.chance(label[0] === '?' ? 0.5 : slips)) continue;
    if (!label || random.chance(slips)) args.push(`(${write(type)})`);
    else {
      const isPassedOn = label[0] === '?' && random.chance(0.3);
      const text = isPassedOn ? `${label}:(Some (${write(type)}))` : `~${label.slice(1)}:(${write(type)})`;
      args.splice(random.below(args.length + 1), 0, text);
    }
  }
  return args;
}

const arrowText = (parameters: readonly Parameter[], result: string): string =>
  parameters.map(({ label, type }) => `${label && `${label.replace('~', '')}:`}${showTerm(type)} -> `).join('') +
  result;

/** A form that can have any type. */
export function courseExpression(expressions: Expressions, type: Term, scope: Scope, depth: number): string {
  const { world } = expressions;
  const { random } = world;
  const of: Write = (own) => expressions.of(own, scope, depth - 1);
  const bound: Value[] = [];
  const body = (): string => expressions.of(type, [...scope, ...bound], depth);
  const [other, third] = [world.type(1), world.type(1)];
  const bind = (own: Term): string => pattern(world, own, 1, bound);
  const labelled = (): string => {
    const parameters = [...parametersOf(world, () => world.type(1)), { label: '', type: int }];
    const head = header(world, parameters, of, bound);
    return `let g ${head} = ${body()} in g ${argumentsFor(world, parameters, of, 0.02).join(' ')}`;
  };
  return random.pick([
    labelled,
    labelled,
    () => `Lazy.force (lazy ${of(type)})`,
    () => `match lazy ${of(other)} with lazy (${bind(other)}) -> ${body()}`,
    () => `let ( let* ) v k = k v in let* ${bind(other)} = ${of(other)} in ${body()}`,
    () =>
      `let ( let+ ) v k = Option.map k v and ( and+ ) v w = Some (Option.get v, w) in\n` +
      `Option.get (let+ ${bind(other)} = Some (${of(other)}) and+ ${bind(third)} = ${of(third)} in ${body()})`,
    () => `let exception Stop of ${showTerm(other)} in try ${of(type)} with Stop (${bind(other)}) -> ${body()}`,
    () => `(fun (type k) (v : k) (f : k -> _) -> f v) (${of(other)}) (fun (${bind(other)}) -> ${body()})`,
    () => `let module L = struct let v = ${of(type)} end in ${random.pick(['L.v', 'L.(v)', 'let open L in v'])}`,
    () => `let ( .%() ) l i = List.nth l i in [${of(type)}].%(${of(int)})`,
    () => `Option.value ~default:(${of(type)}) (${of(term('option', type))})`,
    () => `ListLabels.fold_left [${of(other)}] ~init:(${of(type)}) ~f:(fun _ (${bind(other)}) -> ${body()})`,
    () => `ignore (${random.pick(['Int32.add 1l 2l', 'Int64.neg 3L', '__LINE__ + 1', '__LOC__ ^ ""'])}); ${of(type)}`,
  ])();
}

/** Calls that are partial, out of order or through another function, where the rules for labels decide the type. */
function labelledItems(world: World): string[] {
  const { random } = world;
  const literal: Write = ({ head }) => random.pick(literals[head]);
  const parameters = parametersOf(world, () => random.pick([int, int, bool, string]));
  const bound: Value[] = [];
  const head = header(world, parameters, literal, bound);
  const result = random.pick([`(${[...bound.map(({ name }) => name), '0'].join(', ')})`, '0', 'assert false']);
  const name = world.newName('g');
  const args = (slips: number): string => argumentsFor(world, parameters, literal, slips).join(' ');
  const some = (): Parameter[] => parameters.filter(({ label }) => !random.chance(label[0] === '?' ? 0.7 : 0.05));
  const use = (): string =>
    random.pick([
      () => `${name} ${args(0.05)}`,
      () => `${name} ${args(0.3)}`,
      () => `(${name} ${args(0.5)}) ${args(0.7)}`,
      () => `(${name} : ${arrowText(some(), '_')})`,
      () => `(fun (k : ${arrowText(some(), '_')}) -> k) ${name}`,
      () => `fun k -> (k ${args(0)}, k ${args(0.05)})`,
      () => `(fun k -> k ${args(0)}) ${name}`,
      () => `fun l -> List.map (${name} ${args(0.5)}) l`,
      () => `fun x -> ${random.pick([`x |> ${name} ${args(0.4)}`, `${name} ${args(0.4)} @@ x`])}`,
    ])();
  return [`let ${name} ${head} = ${result}`, ...random.times(1, 2, () => `let ${world.newName('u')} = ${use()}`)];
}

function declarationItems(world: World): string[] {
  const { random } = world;
  const [t, c, f, u] = ['t', 'C', 'l', 'u'].map((prefix) => world.newName(prefix));
  const [declaration, uses] = random.pick<[string, string[]]>([
    [
      `type 'a ${t} = ${c} of { ${random.pick(['', 'mutable '])}${f} : 'a list; n : int } | Nil`,
      [
        `${c} { ${f} = []; n = 1 }`,
        `function ${c} r -> r.${f} | Nil -> []`,
        `function ${c} r -> ${c} { r with n = 2 } | Nil -> Nil`,
        `function ${c} r -> r.${f} <- [1] | Nil -> ()`,
        `function ${c} r -> r | Nil -> raise Exit`,
        `function ${c} { ${f}; _ } -> ${f} | Nil -> []`,
      ],
    ],
    [
      `type 'b ${t} = { ${f} : 'a. 'a -> ${random.pick(["'a", "'b", "'a list"])} }`,
      [
        `{ ${f} = (fun x -> ${random.pick(['x', '1', '[x]', '[]', 'x + 1'])}) }`,
        `{ ${f} = Fun.id (fun x -> x) }`,
        `fun r -> (r.${f} 1, r.${f} true)`,
        `fun { ${f} } -> (${f} 1, ${f} true)`,
        `fun k -> { ${f} = k }`,
      ],
    ],
    [
      `type ${t} = private ${random.pick(['int', `${c} of int`, `{ ${f} : int }`])}`,
      [`fun (x : ${t}) -> (x :> int)`, `fun (x : ${t}) -> x + 1`, `fun (x : ${t} list) -> (x :> ${t} list)`],
    ],
    [
      `exception ${c} = ${random.pick(['Failure', 'Not_found'])}`,
      [`fun () -> raise ${c}`, `function ${c} _ -> 1 | _ -> 2`, `${c} "no"`],
    ],
    [
      `type ${t} = int\nmodule M${t} = struct type ${random.pick(['nonrec ', 'nonrec ', ''])}${t} = ${t} list end`,
      [`fun (x : M${t}.${t}) -> 1 :: x`, `lazy (ref [])`, `lazy []`, `let rec l = lazy (1 :: Lazy.force l) in l`],
    ],
  ]);
  return [declaration, `let ${u} = ${random.pick(uses)}`];
}

export const courseItems = (world: World): string[] =>
  world.random.chance(0.6) ? labelledItems(world) : declarationItems(world);
