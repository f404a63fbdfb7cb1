/** Grades submissions in other processes: they use all cores, and one that runs out of memory takes nothing else down. */
import { fork, type ChildProcess } from 'node:child_process';
import { lstatSync } from 'node:fs';
import { runToEnd } from '../core/work';
import type { Assignment, Workshop } from '../grading/assignment';
import { failAll, grade } from '../grading/grade';
import { markOf, type Mark, type TestMark } from '../grading/marks';
import { nodeFiles, projectPath } from '../project/node';
import { systems } from '../systems/registry';
import { isFolder } from './folders';
import { log } from './open-source';

export const onDisk: Workshop = { systems, files: nodeFiles, log };

/** Makes `weft test` a grader. */
export const graderFlag = '--grader';

/** Room for the memory that a test may use, and for checking. It is fixed, so that a mark does not depend on the machine. */
export const heapMegabytes = 1536;

interface Job {
  readonly assignment: Assignment;
  readonly text: string;
  readonly first: number;
}

type News = 'checked' | { readonly marked: TestMark } | { readonly all: readonly TestMark[] };

/** The side of the grader. */
export function serveJobs(): void {
  const tell = (news: News): void => void process.send!(news, () => undefined);
  process.on('message', ({ assignment, text, first }: Job) => {
    const observer = { first, checked: () => tell('checked'), marked: (marked: TestMark) => tell({ marked }) };
    tell({ all: runToEnd(grade(onDisk, assignment, text, observer)) });
  });
}

/** Throws an error whose message can follow "cannot be read:". */
function readSubmission(file: string): string {
  // It may lead to the solution.
  if (lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) throw new Error('it is a link to another file');
  if (isFolder(file)) throw new Error('there is no .ml or .weft file in this folder');
  return nodeFiles.read(projectPath(file)) as string;
}

interface Progress {
  readonly marks: readonly TestMark[];
  readonly reached: 'nothing' | 'tests' | 'end';
}

const gaveUp = 'Weft had to stop, most likely because this took too much memory.';

class Grader {
  private child: ChildProcess | undefined;

  constructor(private readonly assignment: Assignment) {}

  /** If the process dies, the test that it was running fails, and another process goes on with the next. */
  async marksFor(file: string): Promise<TestMark[]> {
    const { assignment } = this;
    let text: string;
    try {
      text = readSubmission(file);
    } catch (thrown) {
      return failAll(assignment, `The submission cannot be read: ${(thrown as Error).message}.`);
    }
    for (const marks: TestMark[] = []; ;) {
      const progress = await this.attempt({ assignment, text, first: marks.length });
      marks.push(...progress.marks);
      if (progress.reached === 'end') return marks;
      const lost = failAll(assignment, gaveUp, marks.length);
      if (progress.reached === 'nothing' || marks.length >= assignment.headings.length) return [...marks, ...lost];
      marks.push(lost[0]);
    }
  }

  stop(): void {
    this.child?.disconnect();
  }

  private attempt(job: Job): Promise<Progress> {
    const child = (this.child ??= fork(process.argv[1], ['test', graderFlag], {
      execArgv: [`--max-old-space-size=${heapMegabytes}`, ...process.execArgv],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    }));
    return new Promise((resolve, reject) => {
      const marks: TestMark[] = [];
      let reached: Progress['reached'] = 'nothing';
      const onNews = (news: News): void => {
        if (news === 'checked') reached = 'tests';
        else if ('marked' in news) marks.push(news.marked);
        else end({ marks: news.all, reached: 'end' });
      };
      const onDeath = (): void => {
        this.child = undefined;
        end({ marks, reached });
      };
      function end(progress: Progress): void {
        child.off('message', onNews).off('close', onDeath).off('error', reject);
        resolve(progress);
      }
      child.on('message', onNews).on('close', onDeath).on('error', reject).send(job);
    });
  }
}

/** `done` is told of each mark, in any order, with the number of its submission. */
export async function gradeAll(
  assignment: Assignment,
  files: readonly string[],
  jobs: number,
  done: (mark: Mark, index: number) => void,
): Promise<void> {
  const waiting = files.entries();
  async function work(): Promise<void> {
    const grader = new Grader(assignment);
    for (const [index, file] of waiting) done(markOf(file, await grader.marksFor(file)), index);
    grader.stop();
  }
  await Promise.all(Array.from({ length: Math.min(jobs, files.length) }, work));
}
