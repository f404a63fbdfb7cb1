import { availableParallelism, totalmem } from 'node:os';
import { defaultTestLimits, type TestLimits } from '../core/testing';
import { runToEnd } from '../core/work';
import { BadAssignment, checkedTests, openProject, prepare, type Assignment } from '../grading/assignment';
import { testFile } from '../grading/grade';
import { hasPassed, markOf, type Mark } from '../grading/marks';
import { doubtsAbout } from '../grading/tests';
import { projectPath } from '../project/node';
import { folderOf, isBelow, isSource, moduleNameOf, nameOf, resolve } from '../project/paths';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { gradeAll, graderFlag, heapMegabytes, onDisk, serveJobs } from './graders';
import { pathInProject } from './open-source';
import { readSource, type SourceFile } from './source-file';
import { submissionsIn } from './submissions';
import { complain, painterFor } from './terminal';
import { asText, wholeFormats } from './test-report';

function wholeNumber(option: string, written: string | undefined): number | undefined {
  if (written === undefined) return undefined;
  const amount = Number(written.replaceAll('_', ''));
  if (Number.isSafeInteger(amount) && amount > 0) return amount;
  throw new BadCall(`--${option} needs a whole number above 0, and not \`${written}\`.`);
}

/** People write `Hw`, `hw.ml`, or `Library.Hw`. */
const moduleIn = (written: string): string => moduleNameOf(isSource(written) ? written : written.split('.').at(-1)!);

function assignmentFor(tests: SourceFile, limits: TestLimits, module: string, gifts: readonly string[]): Assignment {
  const path = pathInProject(tests);
  const texts = { [path]: tests.text };
  const root = openProject(onDisk, { texts, limits }).disk.rootOf(folderOf(path));
  const given = gifts.map((gift) => {
    const { text } = readSource(gift);
    const own = projectPath(gift);
    if (own === path) throw new BadCall('the tests cannot be given to a submission.');
    if (!isSource(own)) throw new BadCall(`only a .ml, .mli or .weft file can be given, and not ${gift}.`);
    if (isBelow(own, root) && (root !== folderOf(path) || folderOf(own) === root)) return own;
    // One from another folder counts as standing beside the tests.
    const beside = resolve(folderOf(path), nameOf(own));
    texts[beside] = text;
    return [own, beside];
  });
  return runToEnd(prepare(onDisk, { tests: path, texts, limits, module, given: given.flat() }));
}

/** On a terminal it is one line that changes. In a log it is a line now and then. */
function progressLine(total: number): { show(count: number): void; clear(): void } {
  const { stderr } = process;
  let shownAt = Date.now();
  return {
    show(count) {
      if (total === 1 || (!stderr.isTTY && Date.now() - shownAt < 2000)) return;
      shownAt = Date.now();
      stderr.write(`Graded ${count} of ${total}${stderr.isTTY ? '' : '\n'}`);
    },
    clear: () => void (stderr.isTTY && stderr.write('\r\x1b[K')),
  };
}

/** `print` gets the marks in the order of the files, each as soon as it can. */
async function gradeInOrder(
  assignment: Assignment,
  files: readonly string[],
  jobs: number,
  print: (mark: Mark) => void,
): Promise<Mark[]> {
  const marks: Mark[] = [];
  const progress = progressLine(files.length);
  let [printed, count] = [0, 0];
  progress.show(0);
  await gradeAll(assignment, files, jobs, (mark, index) => {
    marks[index] = mark;
    progress.clear();
    while (printed in marks) print(marks[printed++]);
    progress.show(++count);
  });
  progress.clear();
  return marks;
}

const defaultJobs = (): number =>
  Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / 2 ** 20 / heapMegabytes)));

async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, {
    format: { type: 'string', default: 'text' },
    as: { type: 'string' },
    give: { type: 'string', multiple: true, default: [] },
    steps: { type: 'string' },
    jobs: { type: 'string' },
  });
  const [path, ...handedIn] = positionals;
  const format = wholeFormats.get(values.format);
  if (!format && values.format !== 'text') throw new BadCall('--format needs one of text, json, junit and csv.');
  if (path === undefined) throw new BadCall('name the file with the tests.');
  if (values.as === undefined && handedIn.length + values.give.length > 0)
    throw new BadCall('name one file with tests. To grade submissions, say which module they are, as in `--as Hw`.');
  if (values.as !== undefined && handedIn.length === 0) throw new BadCall('name at least one submission.');
  const limits = { ...defaultTestLimits, steps: wholeNumber('steps', values.steps) ?? defaultTestLimits.steps };
  const jobs = wholeNumber('jobs', values.jobs) ?? defaultJobs();
  const tests = readSource(path);
  const module = values.as === undefined ? undefined : moduleIn(values.as);
  const files = module === undefined ? [] : submissionsIn(handedIn, module, [path, ...values.give]);
  const paint = painterFor(process.stdout);
  const print = (mark: Mark): void => void (format ?? process.stdout.write(asText(mark, paint, files.length > 1)));

  let marks: Mark[];
  if (module === undefined) {
    const project = openProject(onDisk, { texts: { [pathInProject(tests)]: tests.text }, limits });
    const document = runToEnd(checkedTests(project, pathInProject(tests)));
    doubtsAbout(document).forEach(complain);
    marks = [markOf(tests.name, runToEnd(testFile(document)))];
    print(marks[0]);
  } else {
    const assignment = assignmentFor(tests, limits, module, values.give);
    assignment.doubts.forEach(complain);
    marks = await gradeInOrder(assignment, files, jobs, print);
  }
  if (format) process.stdout.write(format(marks));
  return marks.every(({ tests }) => tests.every(hasPassed)) ? exitCodes.ok : exitCodes.errors;
}

export const test: Command = {
  help: `Usage: weft test FILE [OPTIONS] [--as MODULE [--give FILE]... SUBMISSION...]

Runs the file's tests: each #test with the assertions below it, and each case of an OUnit2 suite.
Exits with 0 if all pass, 1 if one fails, and 2 for a bad call or tests that cannot be used.

  --as MODULE    grade each submission in turn, in place of that module's file. In a folder, each file or folder is one
  --give FILE    let the submissions use this file. They see no other
  --format NAME  text, json, junit or csv
  --steps N      the budget of an assertion whose #test sets none (${defaultTestLimits.steps})
  --jobs N       how many submissions to grade at once (one for each core)`,

  async run(args) {
    if (args[0] === graderFlag && process.send) return (serveJobs(), exitCodes.ok);
    try {
      return await run(args);
    } catch (thrown) {
      throw thrown instanceof BadAssignment ? new BadCall(thrown.message) : thrown;
    }
  },
};
