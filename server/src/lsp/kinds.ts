/** The first version of the protocol had this many kinds of symbol, and as many of completion. Every client knows them. */
const originalKinds = 18;

/** The first of the kinds that the client knows, or else the last, which should be an original one. */
export const knownKind = <Kind extends number>(kinds: readonly Kind[], valueSet: readonly number[] | undefined): Kind =>
  kinds.find((kind) => valueSet?.includes(kind) ?? kind <= originalKinds) ?? kinds.at(-1)!;
