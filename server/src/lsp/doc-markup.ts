/** Reads the markup of OCaml's doc comments: `[code]`, `{b bold}`, `{[ blocks ]}`, lists, links and `@param` tags. */

/** How the pieces are written out. Only `text` and the two kinds of code are given the user's own characters. */
export interface Writer {
  text(text: string): string;
  code(code: string): string;
  block(code: string): string;
  styled(style: 'bold' | 'italic', inner: string): string;
  link(address: string, inner: string): string;
}

const deepest = 20;

const paragraph = (text: string): string => `\n\n${text}\n\n`;

class DocReader {
  private at = 0;

  constructor(
    private readonly doc: string,
    private readonly write: Writer,
  ) {}

  /** As far as the `}` that closes what the reader is in. */
  read(depth: number): string {
    let written = '';
    while (this.at < this.doc.length && !(depth > 0 && this.take(/\}/y)))
      written += this.lineStart() ?? this.code() ?? (depth < deepest ? this.braces(depth) : undefined) ?? this.text();
    return written;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.doc);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private text(): string {
    const [text, escaped] = this.take(/\\([[\]{}@])|\n|[^][^[{}`\\\n]*/y)!;
    return this.write.text(escaped ?? text);
  }

  private code(): string | undefined {
    const block = this.take(/\{(?:@\w+)?\[([^]{0,5000}?)\]\}|\{v\s([^]{0,5000}?)\sv\}/y);
    if (block) return paragraph(this.write.block(withoutMargin(block[1] ?? block[2])));
    const quoted = this.take(/`([^`\n]+)`|\{!(?:[a-z]+[:-])?([^\s{}]+)\}/y);
    if (quoted) return this.write.code(quoted[1] ?? quoted[2]);
    if (this.doc[this.at] !== '[') return undefined;
    for (let [end, open] = [this.at + 1, 1]; end < Math.min(this.doc.length, this.at + 1000); end++) {
      open += this.doc[end] === '[' ? 1 : this.doc[end] === ']' ? -1 : 0;
      if (open > 0) continue;
      const code = this.doc.slice(this.at + 1, end).replace(/\s+/g, ' ');
      this.at = end + 1;
      return this.write.code(code.trim() === '' ? '[]' : code);
    }
    return undefined;
  }

  private lineStart(): string | undefined {
    if (this.at > 0 && this.doc[this.at - 1] !== '\n') return undefined;
    const item = this.take(/[ \t]*([-+])[ \t]+/y);
    if (item) return item[1] === '-' ? '- ' : '1. ';
    const tag = this.take(/[ \t]*@(?:(param|raises?)\s+(\S+)|([a-z]+)\b)/y);
    if (tag)
      return `\n${this.write.styled('italic', `@${tag[1] ?? tag[3]}`)}${tag[2] ? ` ${this.write.code(tag[2])}` : ''}`;
    return this.take(/[ \t]+/y) ? '' : undefined;
  }

  private braces(depth: number): string | undefined {
    const link = this.take(/\{\{([:!])\s*([^\s{}]+)\}\s*|\{(:)\s*([^\s{}]+)(?=\})/y);
    if (link) {
      const address = link[2] ?? link[4];
      const inner = this.read(depth + 1) || this.write.text(address);
      return /^https?:/.test(address) ? this.write.link(address, inner) : inner;
    }
    const kind = this.take(/\{([bie0-5]|[uo]l|li)(?::\w+)?\s+|\{([-^_])\s*/y)
      ?.slice(1)
      .find(Boolean);
    if (kind === undefined) return this.take(/\{/y) ? this.plainBraces(depth) : undefined;
    const inner = this.read(depth + 1).trim();
    if (kind === 'li' || kind === '-') return `\n- ${inner}`;
    if (kind === 'ul' || kind === 'ol') return paragraph(inner.replace(/\s+\n- /g, '\n- '));
    if (kind === '^' || kind === '_') return this.write.text(kind) + inner;
    if (kind === 'i' || kind === 'e') return this.write.styled('italic', inner);
    return kind === 'b' ? this.write.styled('bold', inner) : paragraph(this.write.styled('bold', inner));
  }

  /** Braces that are no markup, as in `{ x = 1 }`, stay as they are. */
  private plainBraces(depth: number): string {
    const inner = this.read(depth + 1);
    return this.write.text('{') + inner + this.write.text(this.doc[this.at - 1] === '}' ? '}' : '');
  }
}

function withoutMargin(code: string): string {
  const lines = code.replace(/^\s*\n|\s+$/g, '').split('\n');
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(margin)).join('\n');
}

export const writeDoc = (doc: string, write: Writer): string =>
  new DocReader(doc, write)
    .read(0)
    .replace(/[ \t]*\n{3,}[ \t]*/g, '\n\n')
    .trim();
