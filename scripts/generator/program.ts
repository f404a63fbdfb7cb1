import { courseExpression, courseItems } from './course-forms';
import { Expressions } from './expressions';
import { ModuleWriter } from './modules';
import { Random } from './random';
import { showTerm, term, type Abbreviation, type Term, type Value } from './terms';
import { World, type DataType } from './world';

export interface Program {
  readonly text: string;
  readonly abbreviations: ReadonlyMap<string, Abbreviation>;
}

function declareType(world: World): string {
  const { random } = world;
  const name = world.newName('t');
  const parameters = ["'a", "'b"].slice(0, random.pick([0, 0, 1, 1, 2]));
  const self = term(name, ...parameters.map((parameter) => term(parameter)));
  const head = `type ${showTerm(self)}`;
  if (random.chance(0.25)) {
    const body = world.type(2, parameters);
    world.abbreviations.set(name, { parameters, body });
    world.ownAbbreviations.push(name);
    return `${head} = ${showTerm(body)}`;
  }

  // Names come from a small pool at times, so that types share them and the choice is type-directed.
  const isRecord = random.chance(0.5);
  const pool = random.shuffled(isRecord ? ['p', 'q', 'r', 's'] : ['A', 'B', 'C', 'D']);
  const isShared = random.chance(0.4);
  const part = (): Term => (random.chance(0.15) ? (isRecord ? term('list', self) : self) : world.type(2, parameters));
  const members = random.times(1, 3, (index) => ({
    name: isShared ? pool[index] : world.newName(isRecord ? 'l' : 'K'),
    types: random.times(isRecord ? 1 : 0, isRecord ? 1 : 2, part),
    mutable: random.chance(0.3),
  }));
  const data: DataType = { name, parameters, isRecord, members };
  world.dataTypes.push(data);
  return isRecord
    ? `${head} = { ${members.map(({ name, types, mutable }) => `${mutable ? 'mutable ' : ''}${name} : ${showTerm(types[0])}`).join('; ')} }`
    : `${head} = ${members.map(({ name, types }) => withArguments(name, types)).join(' | ')}`;
}

const withArguments = (name: string, types: readonly Term[]): string =>
  types.length === 0 ? name : `${name} of ${types.map(showTerm).join(' * ')}`;

function declareException(world: World): string {
  const member = { name: world.newName('E'), types: world.random.times(0, 2, () => world.type(1)) };
  world.exceptions.members.push(member);
  return `exception ${withArguments(member.name, member.types)}`;
}

/** Each program is written to have a type, but some have slips, and some miss by chance. */
function generate(seed: number, hasCourseForms: boolean): Program {
  const random = new Random(seed);
  const world = new World(random);
  const slips = random.pick([0, 0, 0.005, 0.02]);
  const expressions = new Expressions(world, slips, hasCourseForms ? courseExpression : undefined);
  const items = random.times(0, 3, () => (random.chance(0.8) ? declareType(world) : declareException(world)));
  let scope: readonly Value[] = [];
  for (let count = 1 + random.below(hasCourseForms ? 2 : 4); count > 0; count--) {
    if (random.chance(0.05))
      items.push(random.pick([() => declareType(world), () => 'open List', () => '(* a (* "*)" *) comment *)'])());
    if (random.chance(0.1)) items.push(`;; ${expressions.of(world.type(1), scope, 2)}`);
    const [text, after] = expressions.group(scope, 1 + random.below(3));
    items.push(text);
    scope = after;
  }
  if (hasCourseForms) items.push(...courseItems(world));
  return { text: `${items.join('\n')}\n`, abbreviations: world.abbreviations };
}

/** Expressions, patterns, types and exceptions. */
export const generateProgram = (seed: number): Program => generate(seed, false);

/** Also labels, `lazy`, binding operators and the other forms of a course's OCaml. */
export const generateCourseProgram = (seed: number): Program => generate(seed, true);

/** Structures, signatures and functors. */
export const generateModuleProgram = (seed: number): Program => ({
  text: new ModuleWriter(new Random(seed)).program(),
  abbreviations: new Map(),
});
