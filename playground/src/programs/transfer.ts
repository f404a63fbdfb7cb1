/** Programs to and from the user's disk. A project travels as a zip file. */
import { strToU8, unzipSync, zipSync } from 'fflate';
import { decode } from '../../../server/src/core/decode';
import { withCommas } from '../../../server/src/core/limits';
import { saveFile } from '../../../viewer/src/dom';
import {
  hasSourceEnding,
  mostFiles,
  namesOf,
  refuseFileName,
  soleText,
  type Program,
  type SourceFile,
} from '../program';

/** Bytes in all the files that are opened together. */
const mostBytes = 2_000_000;

/** Its message is for the user. */
export class BadFile extends Error {}

interface Bytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export function download(program: Program): void {
  const { name, files } = program;
  if (files.length === 1) {
    const fileName = soleText(program) === undefined ? files[0].name : `${name}.weft`;
    return saveFile(fileName, new Blob([files[0].text], { type: 'application/octet-stream' }));
  }
  const zipped = zipSync(Object.fromEntries(files.map((file) => [file.name, strToU8(file.text)])));
  saveFile(`${name}.zip`, new Blob([zipped as Uint8Array<ArrayBuffer>], { type: 'application/zip' }));
}

function ensureSmall(total: number): void {
  if (total > mostBytes) throw new BadFile(`The playground opens at most ${withCommas(mostBytes)} bytes at a time.`);
}

const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '');

/** The source files in it, whatever folders they are in. */
function unzipped({ name, bytes }: Bytes): Bytes[] {
  let total = 0;
  try {
    const found = unzipSync(bytes, {
      filter({ name: path, originalSize }) {
        const isWanted = hasSourceEnding(path) && !/(^|\/)(\.[^/]|_build\/)/.test(path);
        if (isWanted) ensureSmall((total += originalSize));
        return isWanted;
      },
    });
    if (Object.keys(found).length === 0) throw new BadFile(`${name} holds no .weft, .ml or .mli file.`);
    return Object.entries(found).map(([path, content]) => ({ name: baseName(path), bytes: content }));
  } catch (thrown) {
    throw thrown instanceof BadFile ? thrown : new BadFile(`${name} is damaged, or is no zip file.`);
  }
}

function sourceOf({ name, bytes }: Bytes): SourceFile {
  const { text } = decode(bytes) ?? {};
  if (text === undefined) throw new BadFile(`${name} is a binary file, not text.`);
  return { name: hasSourceEnding(name) ? name : `${name}.weft`, text: text.replace(/\r\n?/g, '\n') };
}

/** The files that were there, and then the chosen ones. Throws `BadFile`. */
export async function withFiles(old: readonly SourceFile[], chosen: readonly File[]): Promise<SourceFile[]> {
  ensureSmall(chosen.reduce((total, { size }) => total + size, 0));
  const files = [...old];
  for (const file of chosen) {
    const content = await file.arrayBuffer().catch(() => {
      throw new BadFile(`${file.name} cannot be read. Is it a folder?`);
    });
    const read = { name: file.name, bytes: new Uint8Array(content) };
    for (const source of (/\.zip$/i.test(file.name) ? unzipped(read) : [read]).map(sourceOf)) {
      const refusal = refuseFileName(source.name, namesOf(files));
      if (refusal) throw new BadFile(`${source.name} cannot be opened. ${refusal}`);
      if (files.push(source) > mostFiles) throw new BadFile(`A program can have at most ${mostFiles} files.`);
    }
  }
  return files;
}
