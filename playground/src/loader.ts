/** The page's only script. It carries the rest packed with LZMA, which is a seventh smaller than a host's gzip makes it. */
import { unpack } from './lzma';

declare const PACKED: string;

const binary = atob(PACKED);
const packed = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
const script = document.createElement('script');
// The page's policy allows this one text, by its hash.
script.textContent = new TextDecoder().decode(unpack(packed));
document.head.append(script);
