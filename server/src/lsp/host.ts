import type { ItemReasoning } from '../features/reasoning';
import type { FileSystem } from '../project/file-system';
import type { Relay } from './relay';

/** What differs between Node and a browser. */
export interface Host {
  /** Without it, a project has only the documents that are open. */
  readonly files?: FileSystem;
  /** Where there is another process for the files that are slow to check. */
  readonly relay?: Relay;
  /** Runs the task after the messages that have arrived. */
  defer(task: () => void): void;
  /** Writes a read-only file that lasts as long as the server and gives its URI, where there are files. */
  publish?(name: string, text: string): string;
  /** The same for the reasoning, as a web page. */
  publishTrace?(shown: ItemReasoning, whole: ItemReasoning): Promise<string>;
}
