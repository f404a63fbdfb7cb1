import type { Diagnostic } from '../core/diagnostic';
import type { Item, Parsed, System } from '../core/system';

/** An item that can let go of its tree, and parses it again when it is next needed. */
export class ParsedItem implements Item {
  readonly text: string;
  readonly errors: readonly Diagnostic[];
  private tree: unknown;

  /** `source` holds the item at `offset`, and all that the parser looked at after it. */
  constructor(
    private readonly system: System,
    private readonly source: string,
    private readonly offset: number,
    readonly first: boolean,
    { syntax, length, errors }: Parsed,
  ) {
    this.text = source.slice(offset, offset + length);
    this.errors = errors;
    this.tree = syntax;
  }

  get syntax(): unknown {
    return (this.tree ??= this.system.parseItem(this.source, this.offset, this.first).syntax);
  }

  dropTree(): void {
    this.tree = undefined;
  }
}
