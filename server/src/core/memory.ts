/**
 * The process's budget is its heap, which all files share. Steps bound what one file can keep, but not how many files
 * there are, nor how small the heap is. So work that allocates says so here, and now and then the heap is looked at.
 */
export class OutOfMemory extends Error {
  constructor() {
    super(
      "This needs more memory than is left, which is Weft's limit for all files together.\n" +
        'Close other files or make this one smaller. An edit tries again.',
    );
  }
}

/** Ends work that has gone on for too long without a pause. It can be done again from the start of its item. */
export class Overdue extends Error {}

/** In tokens, or nodes of a tree. They take some megabytes. */
const betweenLooks = 10_000;

let allocated = 0;
let allocatedInAll = 0;
let isShort = (): boolean => false;
let isOverdue = (_nodes: number): boolean => false;

/** Only some hosts can tell whether their heap is nearly full. */
export function watchMemory(test: () => boolean): void {
  isShort = test;
}

export function noteAllocation(nodes = 1): void {
  allocatedInAll += nodes;
  if ((allocated += nodes) < betweenLooks) return;
  const since = allocated;
  allocated = 0;
  if (isOverdue(since)) throw new Overdue();
  if (isShort()) throw new OutOfMemory();
}

/** The work's result, and how many nodes it made. */
export function weighed<Result>(work: () => Result): { result: Result; nodes: number } {
  const before = allocatedInAll;
  return { result: work(), nodes: allocatedInAll - before };
}

/** Does the work, and asks at each look, with the nodes made since the last, whether to throw `Overdue`. */
export function unlessOverdue(test: (nodes: number) => boolean, work: () => void): void {
  const outer = isOverdue;
  isOverdue = test;
  try {
    work();
  } finally {
    isOverdue = outer;
  }
}

/** For small work that all files share, which must not be left half done. */
export function withoutLooking<Result>(work: () => Result): Result {
  const before = allocated;
  allocated = -Infinity;
  try {
    return work();
  } finally {
    allocated = before;
  }
}

/** Puts off the next look, so that the little work that follows is not refused for what another file has taken. */
export function forgiveAllocation(): void {
  allocated = 0;
}
