/** The formats of `weft test`. In each, a student's text and file name stay text. */
import { hasPassed, type Mark, type TestMark } from '../grading/marks';
import { harmless, type Painter } from './terminal';

const oneLine = (text: string): string => harmless(text).replace(/[\n\t]/g, '\ufffd');

const score = ({ points, outOf }: Mark | TestMark): string => `${points}/${outOf}`;

/** With `isBrief`, the tests that passed are left out. */
export function asText(mark: Mark, paint: Painter, isBrief: boolean): string {
  const lines = mark.tests.flatMap((test) => {
    const title = `${oneLine(test.name)} (${score(test)})`;
    if (hasPassed(test)) return isBrief ? [] : `  ${paint('green', 'pass')}  ${title}`;
    return [`  ${paint('red', 'FAIL')}  ${title}`, harmless(test.message).replace(/^/gm, ' '.repeat(8))];
  });
  return `${[paint('bold', `${oneLine(mark.file)}: ${score(mark)}`), ...lines].join('\n')}\n`;
}

/** JSON allows some control characters in a string, which a terminal would obey. */
const asJson = (marks: readonly Mark[]): string =>
  `${JSON.stringify(marks, undefined, 2).replace(/[^\n -~]/g, (char) =>
    harmless(char) === char ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )}\n`;

const inXml = (text: string): string =>
  harmless(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"\n\t]/g, (char) => `&#${char.charCodeAt(0)};`);

const attributes = (values: Record<string, string | number>): string =>
  Object.entries(values)
    .map(([name, value]) => ` ${name}="${inXml(String(value))}"`)
    .join('');

const counts = (tests: readonly TestMark[]): Record<string, number> => ({
  tests: tests.length,
  failures: tests.filter((test) => !hasPassed(test)).length,
});

const properties = ({ points, outOf }: Mark | TestMark): string =>
  `<properties><property name="points" value="${points}"/><property name="outOf" value="${outOf}"/></properties>`;

function asJunit(marks: readonly Mark[]): string {
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes(counts(marks.flatMap(({ tests }) => tests)))}>`,
  ];
  for (const mark of marks) {
    lines.push(`  <testsuite${attributes({ name: mark.file, ...counts(mark.tests) })}>`, `    ${properties(mark)}`);
    for (const test of mark.tests) {
      const { name, message } = test;
      const body = message.split('\n').map(inXml).join('\n');
      lines.push(`    <testcase${attributes({ name, classname: mark.file })}>`, `      ${properties(test)}`);
      if (!hasPassed(test)) lines.push(`      <failure${attributes({ message })}>${body}</failure>`);
      lines.push('    </testcase>');
    }
    lines.push('  </testsuite>');
  }
  return `${[...lines, '</testsuites>'].join('\n')}\n`;
}

/** A spreadsheet reads what starts with `=`, `+`, `-` or `@` as a formula, unless an apostrophe comes first. */
function cell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const text = oneLine(value).replace(/^(?=\s*[=+\-@])/, "'");
  return /^[\w./\\-]*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}

/** Each test's points, by its name and by how many tests of that name come before it. */
function pointsByColumn({ tests }: Mark): Map<string, number> {
  const seen = new Map<string, number>();
  return new Map(
    tests.map(({ name, points }) => {
      const count = seen.set(name, (seen.get(name) ?? 0) + 1).get(name)!;
      return [count === 1 ? name : `${name} (${count})`, points];
    }),
  );
}

/** A row for each submission, and a column for each test. */
function asCsv(marks: readonly Mark[]): string {
  const points = marks.map(pointsByColumn);
  const columns = [...new Set(points.flatMap((own) => [...own.keys()]))];
  const rows = marks.map((mark, index) => [
    mark.file,
    mark.points,
    mark.outOf,
    ...columns.map((column) => points[index].get(column) ?? 0),
  ]);
  return [['file', 'points', 'outOf', ...columns], ...rows].map((row) => `${row.map(cell).join(',')}\n`).join('');
}

/** The formats that are written at once, when all submissions are graded. */
export const wholeFormats = new Map([
  ['json', asJson],
  ['junit', asJunit],
  ['csv', asCsv],
]);
