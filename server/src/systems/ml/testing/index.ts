export { assertAvoids } from './avoids';
export { faultOf, typesUsedBy } from './faults';
export { runSuites } from './suites';
