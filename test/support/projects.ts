import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { diagnostics } from '../../server/src/features/diagnostics';
import { rename } from '../../server/src/features/rename';
import { inMemory } from '../../server/src/project/file-system';
import { Project } from '../../server/src/project/project';
import { systems } from '../../server/src/systems/registry';

export type Files = Record<string, string>;

const root = '/work/';

/** A workspace folder in memory. Files are named relative to it. */
export class Folder {
  readonly disk: Map<string, string>;
  readonly project: Project;
  /** The files that have been read from the disk, in order. */
  readonly reads: string[] = [];

  constructor(files: Files) {
    this.disk = new Map(Object.entries(files).map(([name, text]) => [name.startsWith('/') ? name : root + name, text]));
    const { list, read } = inMemory(this.disk);
    const noted = (path: string) => (this.reads.push(path.replace(root, '')), read(path));
    this.project = new Project(systems, { list, read: noted }, { folders: ['/work'] });
  }

  open(name: string, text = this.disk.get(root + name)!) {
    return this.project.open(root + name, text).settle();
  }

  close(name: string) {
    this.project.close(root + name);
  }

  /** The file's document, open or not, with all its work done. */
  document(name: string) {
    const document = runToEnd(this.project.load(root + name));
    assert.ok(document instanceof Document, `${name} cannot be read`);
    return document.settle();
  }

  /** Changes the file on disk, or without a text deletes it. */
  save(name: string, text?: string) {
    if (text === undefined) this.disk.delete(root + name);
    else this.disk.set(root + name, text);
    this.project.changedOnDisk(root + name);
  }

  /** Each error as `code: the text under it`. */
  errors(name: string) {
    const { text } = this.document(name);
    return this.problems(name).map(({ code, start, end }) => `${code}: ${text.slice(start, end)}`);
  }

  messages(name: string) {
    return this.problems(name).map(({ message }) => message);
  }

  problems(name: string) {
    return diagnostics(this.document(name)).filter(({ severity }) => severity === 'error');
  }
}

export const nameIn = (path: string) => path.replace(root, '');

const mapTexts = (files: Files, change: (text: string, name: string) => string): Files =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));

export const withoutMarks = (files: Files) => mapTexts(files, (text) => text.replace(/[‸«»‹›]/g, ''));

/** Opens only the file in which `‸` marks the cursor. */
export function openAtCursor(marked: Files) {
  const name = Object.keys(marked).find((one) => marked[one].includes('‸'))!;
  const files = withoutMarks(marked);
  const folder = new Folder(files);
  return {
    folder,
    document: folder.open(name),
    offset: marked[name].replace(/[«»‹›]/g, '').indexOf('‸'),
    /** The files after edits that were given in an answer about this document. */
    after: (edits) =>
      mapTexts(files, (text, own) =>
        applyEdits(
          text,
          edits.filter(({ file }) => (file ? nameIn(file.path) : name) === own),
        ),
      ),
  };
}

/** The files after renaming the name at `‸`, or `refused: why`. */
export function renameIn(marked: Files, newName: string) {
  const { document, offset, after } = openAtCursor(marked);
  const edits = runToEnd(rename(document, offset, newName));
  return 'refused' in edits ? `refused: ${edits.refused}` : after(edits);
}
