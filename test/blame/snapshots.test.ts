// Whole messages, as a student sees them. Each file in snapshots/ holds programs, and below each what Weft says to it.
// To add a case, write its title and program. `npm run snapshots` writes the rest; read it before you commit it.
// In a program, «wrong¦right» marks a mistake and what its author meant. A ✓ marks the fix that gives that program.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { quickFixes } from '../../server/src/features/actions';
import { diagnostics } from '../../server/src/features/diagnostics';
import { errorsOf, open } from '../support/documents';

const folder = join(__dirname, 'snapshots');
const isUpdating = process.argv.includes('--update');

const side = (marked: string, which: '$1' | '$2') => marked.replace(/«([^¦]*)¦([^»]*)»/g, which);
const squeezed = (text: string) => text.replace(/\s/g, '');
const lettersIn = (text: string) => text.replace(/\W/g, '').length;

function answersTo(text: string) {
  const document = open(text);
  return diagnostics(document)
    .filter(({ severity }) => severity !== 'hint')
    .map((problem) => ({
      ...problem,
      fixes: runToEnd(quickFixes(document, problem))
        .filter(({ diagnostic }) => diagnostic.message === problem.message && diagnostic.start === problem.start)
        .slice(0, 3)
        .map(({ title, edits }) => ({ title, result: applyEdits(text, edits) })),
    }));
}

function render(text: string, meant: string, answers: ReturnType<typeof answersTo>) {
  const place = ({ start, end }) =>
    `${text.slice(0, start).split('\n').length}:‹${text.slice(start, end).replace(/\s+/g, ' ')}›`;
  const lines = answers.flatMap(({ severity, code, message, related, suspects, fixes, ...span }) => [
    `${severity}[${code}] ${place(span)}`,
    ...message.split('\n').map((line) => `  ${line}`),
    ...related.map((other) => `  note ${place(other)} ${other.message}`),
    ...(suspects.length > 0 ? [`  suspects ${suspects.map(place).join(' ')}`] : []),
    ...fixes.map(({ title, result }) => `  fix ${title}${squeezed(result) === squeezed(meant) ? ' ✓' : ''}`),
  ]);
  return lines.join('\n') || 'nothing';
}

for (const file of readdirSync(folder)) {
  describe(`messages about ${file.replace('.txt', '')}`, () => {
    const cases = [...readFileSync(join(folder, file), 'utf8').matchAll(/^=== (.*)\n([^]*?)(?=^=== |(?![^]))/gm)].map(
      ([, title, body]) => {
        const [program, said = ''] = body.split(/^---$/m).map((part) => part.trim());
        return { title, program, said };
      },
    );

    for (const one of cases) {
      it(one.title, () => {
        const [text, meant] = [side(one.program, '$1'), side(one.program, '$2')];
        const answers = answersTo(text);
        const said = render(text, meant, answers);
        if (isUpdating) one.said = said;
        assert.equal(said, one.said);
        if (meant === text) return;

        // These hold whatever the snapshot says.
        assert.deepEqual(errorsOf(meant), []);
        assert.notEqual(answers.length, 0);
        for (const [first] of answers.map(({ fixes }) => fixes).filter((fixes) => fixes.length > 0))
          if (/^Remove/.test(first.title))
            assert.ok(lettersIn(first.result) >= Math.min(lettersIn(text), lettersIn(meant)), first.title);
      });
    }

    after(() => {
      const written = cases.map(({ title, program, said }) => `=== ${title}\n${program}\n---\n${said}\n`);
      if (isUpdating) writeFileSync(join(folder, file), written.join('\n'));
    });
  });
}
