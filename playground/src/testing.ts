/** The Test button, which runs the tests of all the program's files and shows the marks where the output goes. */
import type { Extension } from '@codemirror/state';
import { plural } from '../../server/src/core/text';
import type { TestFile, TestOutcome } from '../../server/src/lsp/protocol';
import type { Console } from './console';
import { byId, element } from './dom';
import { following } from './editor/following';
import { renderMessage } from './editor/notes';
import type { Server } from './editor/server';

const testFiles = (server: Server, signal: AbortSignal): Promise<TestFile[] | undefined> =>
  server.request<TestFile[]>('weft/tests', {}, signal);

/** Shows the button while the program has tests. */
export const testButton = (server: Server): Extension =>
  following(
    600,
    () => false,
    async (_, signal) => {
      const files = await testFiles(server, signal);
      if (files) byId('test').hidden = files.length === 0;
    },
  );

function markOf({ name, points, outOf, message, location, failedAt }: TestOutcome, console: Console): HTMLElement {
  const heading = element(
    'div',
    {},
    element('b', { role: 'img', ariaLabel: message ? 'Failed' : 'Passed' }, message ? '✗' : '✓'),
    console.link(name, failedAt ?? location),
    element('span', {}, `${points} / ${outOf}`),
  );
  if (message === '') return element('div', { className: 'mark' }, heading);
  const lines = message.split('\n');
  const assertion = failedAt ? element('pre', {}, lines.shift()!) : '';
  const reason = renderMessage(lines.join('\n'));
  reason.prepend(assertion);
  return element('div', { className: 'mark fails' }, heading, reason);
}

function summaryOf(outcomes: readonly TestOutcome[]): HTMLElement {
  const sum = (part: 'points' | 'outOf'): number => +outcomes.reduce((all, one) => all + one[part], 0).toFixed(6);
  const passed = outcomes.filter(({ message }) => message === '').length;
  const text = `${passed} of ${plural(outcomes.length, 'test')} passed: ${sum('points')} of ${plural(sum('outOf'), 'point')}.`;
  return element('div', { className: 'total' }, text);
}

export const runTests = (server: Server, console: Console): Promise<unknown> =>
  console.afresh(async (signal) => {
    const files = await testFiles(server, signal);
    if (!files) return;
    const all: TestOutcome[] = [];
    for (const { uri } of files) {
      const outcomes = await server.request<TestOutcome[] | null>('weft/runTests', { textDocument: { uri } }, signal);
      if (!outcomes) return;
      console.append(outcomes.map((outcome) => markOf(outcome, console)));
      all.push(...outcomes);
    }
    console.append([summaryOf(all)]);
  });
