import type { Diagnostic } from '../core/diagnostic';
import { loneFile, type ItemIdentity } from '../core/symbol';
import type { Enclosure, Item, Parsed, System } from '../core/system';
import { codeStart } from '../core/trivia';

const unnumbered: ItemIdentity = { file: loneFile, item: 0 };

/** An item that can let go of its tree, and parses it again when it is next needed. */
export class ParsedItem implements Item {
  readonly text: string;
  readonly errors: readonly Diagnostic[];
  /** Given once, when the item joins a document. */
  identity = unnumbered;
  private tree: unknown;
  private indentation: number | undefined | null = null;

  /** `source` holds the item at `offset`, and all that the parser looked at after it. */
  constructor(
    private readonly system: System,
    private readonly source: string,
    private readonly offset: number,
    readonly first: boolean,
    readonly enclosure: Enclosure,
    { syntax, length, errors }: Parsed,
  ) {
    this.text = source.slice(offset, offset + length);
    this.errors = errors;
    this.tree = syntax;
  }

  /** A closing item that is not in the text. */
  static supplied(system: System, errors: readonly Diagnostic[] = []): ParsedItem {
    return new ParsedItem(system, '', 0, false, 'structure', { syntax: system.ending, length: 0, reach: 0, errors });
  }

  get syntax(): unknown {
    return (this.tree ??= this.system.parseItem(this.source, this.offset, this.first, this.enclosure).syntax);
  }

  /** The indentation of the line on which its code starts, unless an earlier item has code on that line. */
  get column(): number | undefined {
    if (this.indentation !== null) return this.indentation;
    const start = codeStart(this.text);
    if (start === this.text.length) return (this.indentation = 0);
    const line = this.text.lastIndexOf('\n', start) + 1;
    return (this.indentation = line > 0 ? this.text.slice(line, start + 1).search(/\S/) : undefined);
  }

  dropTree(): void {
    if (this.text !== '') this.tree = undefined;
  }
}
