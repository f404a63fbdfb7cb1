export { answerCompare } from './compare';
export { answerReduction } from './queries';
export { untypedSystem } from './untyped';
