import type { Stop } from '../machine/machine';

/** What a toplevel or `weft exec` says of a run that no handler could have saved. */
export function describeStop(stop: Exclude<Stop, { kind: 'exit' }>): string {
  switch (stop.kind) {
    case 'hole':
      return `Error: The hole \`_\` on line ${stop.line} was reached.`;
    case 'missing':
      return `Error: \`${stop.name}\` has no value, because ${stop.reason ?? 'its definition did not end normally'}.`;
    case 'stuck':
      return `error[runtime]: ${stop.message}`;
    case 'steps':
    case 'memory':
      return 'Out of memory during evaluation.';
  }
}
