import { quote } from '../../../../core/text';
import type { Stop } from '../machine/machine';

export function describeStuck({ reason, site }: Stop & { kind: 'stuck' }): string {
  const place = site ? ` at ${quote(site.item.text.slice(site.start, site.end), 60)}` : '';
  const cause =
    'In `milner`, `let` generalises even the type of a new `ref`, so a value can be stored at one type and read at another.';
  return `The program is stuck${place}: ${reason}.\n${cause} The value restriction, as in \`#system wright\`, forbids that.`;
}

/** What a toplevel or `weft exec` says of a run that no handler could have saved. */
export function describeStop(stop: Exclude<Stop, { kind: 'exit' }>): string {
  switch (stop.kind) {
    case 'hole':
      return `Error: The hole \`_\` on line ${stop.line} was reached.`;
    case 'missing':
      return `Error: \`${stop.name}\` has no value, because ${stop.reason ?? 'its definition did not end normally'}.`;
    case 'stuck':
      return `error[runtime]: ${describeStuck(stop)}`;
    case 'steps':
    case 'memory':
      return 'Out of memory during evaluation.';
  }
}
