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

/** In tokens, or nodes of a tree. They take some megabytes. */
const betweenLooks = 20_000;

let allocated = 0;
let isShort = (): boolean => false;

/** Only some hosts can tell whether their heap is nearly full. */
export function watchMemory(test: () => boolean): void {
  isShort = test;
}

export function noteAllocation(nodes = 1): void {
  if ((allocated += nodes) < betweenLooks) return;
  allocated = 0;
  if (isShort()) throw new OutOfMemory();
}

/** Puts off the next look, so that the little work that follows is not refused for what another file has taken. */
export function forgiveAllocation(): void {
  allocated = 0;
}
