import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withoutAnswers } from '../../client/src/lesson-list';
import { diagnosticsPage } from '../../scripts/diagnostics-page';
import { diagnostics } from '../../server/src/features/diagnostics';
import { explanations } from '../../server/src/features/explanations';
import { open } from '../support/documents';
import { checkMarked } from '../support/marked';

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

describe('the manual', () => {
  for (const page of ['README.md', 'CONTRIBUTING.md', ...filesIn('docs', '.md')].filter(existsSync)) {
    const text = readFileSync(page, 'utf8');
    const examples = [...text.matchAll(/^```weft\n([^]*?)^```/gm)].map((match) => match[1]);
    if (examples.length > 0) it(`has examples that hold in ${page}`, () => examples.forEach(checkMarked));

    const links = [...text.matchAll(/\]\((?!https?:|#)([^)#\s]+\.\w+)[^)\s]*\)/g)].map((match) =>
      join(dirname(page), match[1]),
    );
    if (links.length > 0)
      it(`links only to files that exist in ${page}`, () =>
        assert.deepEqual(
          links.filter((link) => !existsSync(link)),
          [],
        ));
  }

  it('explains the codes as the command does', () => {
    assert.equal(
      readFileSync('docs/diagnostics.md', 'utf8'),
      diagnosticsPage,
      'run: npx tsx scripts/diagnostics-page.ts',
    );
  });

  it('mends each example so that its diagnostic is gone', () => {
    for (const [code, { mended }] of Object.entries(explanations)) {
      if (mended)
        assert.deepEqual(
          diagnostics(open(mended)).filter((found) => found.code === code),
          [],
          code,
        );
    }
  });
});

describe('the lessons', () => {
  const lessons = filesIn('examples', '.weft').filter((file) => dirname(file) === 'examples');
  for (const lesson of lessons) it(lesson, () => checkMarked(readFileSync(lesson, 'utf8')));

  it('show no marker, and have comments that fit half the screen of a laptop', () => {
    for (const lesson of lessons) {
      const shown = withoutAnswers(readFileSync(lesson, 'utf8'));
      assert.doesNotMatch(shown, /\(\*[=!]/, lesson);
      const lines = (shown.match(/^\(\*[^]*?\*\)$/gm) ?? []).flatMap((comment) => comment.split('\n'));
      assert.deepEqual(
        lines.filter(({ length }) => length > 68),
        [],
        lesson,
      );
    }
  });
});
