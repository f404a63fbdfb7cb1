import type { Definition } from '../../../core/scope';
import type { Item } from '../../../core/system';
import type { Export, FileScope } from '../infer/inference';
import { keyFor } from '../library';
import type { Phrase, Syntax } from '../syntax/tree';

/** An item whose term is being run, with the way to the definitions that it names. */
export class Source {
  private readonly named = new Map<string, Source | undefined>();

  constructor(
    readonly item: Item<Syntax>,
    private readonly scope: FileScope,
    /** One source for each item, however it is reached. */
    private readonly known = new Map<Item<Syntax>, Source>(),
  ) {}

  get phrase(): Phrase | undefined {
    return this.item.syntax.phrase;
  }

  /** None for a built-in or free name. */
  definitionOf(name: string): Source | undefined {
    if (!this.named.has(name)) {
      const definition = this.scope.definition(keyFor(name));
      this.named.set(name, definition && this.sourceOf(definition));
    }
    return this.named.get(name);
  }

  private sourceOf({ item, scope }: Definition<Syntax, Export>): Source {
    if (!this.known.has(item)) this.known.set(item, new Source(item, scope, this.known));
    return this.known.get(item)!;
  }
}
