import type { System } from '../core/system';
import type { Compare } from '../language/ml-syntax';
import { mlSystems } from './ml';
import { onDemand } from '../core/on-demand';

const comparison = onDemand<typeof import('./compare')>(() => require('./compare'));
const fomega = onDemand<typeof import('./fomega')>(() => require('./fomega'));
const intersection = onDemand<typeof import('./intersection')>(() => require('./intersection'));
const rewrite = onDemand<typeof import('./rewrite')>(() => require('./rewrite'));
const transformer = onDemand<typeof import('./transformer')>(() => require('./transformer'));
const untyped = onDemand<typeof import('./untyped')>(() => require('./untyped'));

/** A system that is loaded when something other than its name is read. */
function deferred(name: string, family: () => readonly System[]): System {
  let loaded: System | undefined;
  const system = (): System => (loaded ??= family().find((member) => member.name === name)!);
  return new Proxy({} as System, { get: (_, key: keyof System) => (key === 'name' ? name : system()[key]) });
}

const compare: Compare = (query) => comparison().answerCompare(query, [...ml, ...intersections]);

const ml: System[] = mlSystems(compare);
const intersections: System[] = ['intersection', 'intersection_top'].map((name) =>
  deferred(name, () => intersection().intersectionSystems(compare)),
);

/** Every system that `#system` can name. The first is the default. */
export const systems: readonly System[] = [
  ...ml,
  deferred('untyped', () => [untyped().untypedSystem(compare)]),
  ...intersections,
  deferred('fomega', () => fomega().fomegaSystems),
  ...['rewrite', 'equations'].map((name) => deferred(name, () => rewrite().rewriteSystems)),
  deferred('transformer', () => [transformer().transformer]),
];
