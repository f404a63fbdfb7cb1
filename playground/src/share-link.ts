/**
 * A link's fragment is `#v1=` and the text of a file, or `#p1=` and a project as JSON: in UTF-8, compressed by zlib
 * (which has a checksum), in base64url.
 */
import { asProgram, type Program } from './program';

const version = '1';

export const longestLink = 60_000;
export const largestProgram = 500_000;

/** Its message is for the user. */
export class BadLink extends Error {}

const tooLarge = (): BadLink => new BadLink('This program is too large for a link.');

/** Stops at the limit, since a short link can unpack to a huge text. */
async function transformed(input: BlobPart, transform: CompressionStream | DecompressionStream): Promise<ArrayBuffer> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const limited = new WritableStream<Uint8Array<ArrayBuffer>>({
    write(chunk) {
      if ((size += chunk.length) > largestProgram) throw tooLarge();
      chunks.push(chunk);
    },
  });
  await new Blob([input]).stream().pipeThrough(transform).pipeTo(limited);
  return new Blob(chunks).arrayBuffer();
}

export async function fragmentFor(shared: string | Program): Promise<string> {
  const [kind, text] = typeof shared === 'string' ? ['v', shared] : ['p', JSON.stringify(shared)];
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > largestProgram) throw tooLarge();
  const packed = new Uint8Array(await transformed(bytes, new CompressionStream('deflate')));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  const fragment = `#${kind}${version}=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  if (fragment.length > longestLink) throw tooLarge();
  return fragment;
}

export async function programIn(fragment: string): Promise<string | Program> {
  if (fragment.length > longestLink) throw tooLarge();
  const [, kind, given = version, data = ''] = /^#([vp])(\d+)=(.*)$/.exec(fragment) ?? [];
  if (given !== version) throw new BadLink('This link was made by another version of the playground.');
  try {
    const packed = Uint8Array.from(atob(data.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
    if (packed.length === 0) throw new RangeError('The link holds no data.');
    const bytes = await transformed(packed, new DecompressionStream('deflate'));
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    const shared = kind === 'v' ? text : asProgram(JSON.parse(text));
    if (shared === undefined) throw new RangeError('The link holds no project.');
    return shared;
  } catch (thrown) {
    throw thrown instanceof BadLink
      ? thrown
      : new BadLink('This link is damaged; perhaps only a part of it was copied.');
  }
}
