import { error } from '../../server/src/core/diagnostic';
import { unitKey } from '../../server/src/core/scope';
import type { System } from '../../server/src/core/system';
import { checkedWith } from '../../server/src/document/containment';

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/**
 * The least system with structures, to test the document apart from ML. Each line is an item: `module M = struct`,
 * `end`, or `let x = v`, where `v` is a number, a name or `M.name`. A name exports its number.
 */
export const nestedNames: System<string[], unknown> = {
  name: 'nested',
  description: '',
  keywords: [],
  ending: ['end'],
  parseItem(text, start) {
    const [line] = /^\s*[^\n]*/.exec(text.slice(start))!;
    const syntax = line.trim().split(/\s+/);
    const nesting = syntax.at(-1) === 'struct' ? 'opens' : syntax[0] === 'end' ? 'closes' : undefined;
    return { syntax, length: line.length, reach: line.length + 1, errors: [], nesting };
  },
  tokens: ({ text }) =>
    [...text.matchAll(/\S+/g)].map(({ index, 0: word }) => ({
      start: index,
      end: index + word.length,
      kind: 'keyword',
    })),
  check({ text, syntax: [keyword, name, , value = ''] }, scope) {
    const span = { start: text.search(/\S|$/), end: text.length };
    const defining = (key, found) => ({
      ...checkedWith([]),
      exports: new Map([[key, found]]),
      outline: () =>
        text ? [{ ...span, selection: span, name: key, role: 'variable', detail: JSON.stringify(found) }] : [],
    });
    if (scope.atEnd === 'nothing') return checkedWith([error('syntax', span, 'stray')]);
    if (scope.atEnd) {
      const members = Object.fromEntries(scope.checkedMembers().flatMap(({ exports }) => [...exports]));
      return defining(scope.atEnd === 'file' ? unitKey : scope.opening()!.item.syntax[1], members);
    }
    if (keyword !== 'let') return checkedWith([]);
    const [head, part] = value.split('.');
    let found = /^\d/.test(head) ? Number(head) : scope.lookup(head, part);
    if (found === undefined && part) {
      const unit = scope.unit(head, part);
      if (unit?.kind === 'problem') return checkedWith([error(unit.code, span, unit.message)]);
      found = unit?.kind === 'file' ? unit.export : undefined;
    }
    if (part) found = found?.[part];
    return found === undefined ? checkedWith([error('unbound', span, value)]) : defining(name, found);
  },
  sameExport: (a, b, parts) => (parts ? [...parts].every((part) => same(a[part], b[part])) : same(a, b)),
  refuseName: () => undefined,
};
