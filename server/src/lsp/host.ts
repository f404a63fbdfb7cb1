import type { ItemReasoning } from '../features/reasoning';
import type { LibraryPage } from '../core/system';

/** What differs between Node and a browser. */
export interface Host {
  /** Runs the task after the messages that have arrived. */
  defer(task: () => void): void;
  /** A URI at which the client can open the page. */
  libraryUri(page: LibraryPage): string;
  /** Writes the reasoning as a web page and gives its URI, where there are files. */
  publishTrace?(reasoning: ItemReasoning): Promise<string>;
}
