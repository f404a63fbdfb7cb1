import type { Random } from './random';
import { apply, expanded, showTerm, term, type Abbreviation, type Term } from './terms';

export interface Member {
  readonly name: string;
  readonly types: readonly Term[];
  readonly mutable?: boolean;
}

export interface DataType {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly isRecord: boolean;
  readonly members: Member[];
}

export const [int, float, bool, string, char, unit, exn] = [
  'int',
  'float',
  'bool',
  'string',
  'char',
  'unit',
  'exn',
].map((name) => term(name));

const [a, b] = [term("'a"), term("'b")];

/** What a program has declared so far. */
export class World {
  readonly abbreviations = new Map<string, Abbreviation>();
  readonly ownAbbreviations: string[] = [];
  readonly exceptions: DataType = {
    name: 'exn',
    parameters: [],
    isRecord: false,
    members: [
      { name: 'Not_found', types: [] },
      { name: 'Failure', types: [string] },
      { name: 'Exit', types: [] },
    ],
  };
  readonly dataTypes: DataType[] = [
    this.exceptions,
    {
      name: 'option',
      parameters: ["'a"],
      isRecord: false,
      members: [
        { name: 'None', types: [] },
        { name: 'Some', types: [a] },
      ],
    },
    {
      name: 'result',
      parameters: ["'a", "'b"],
      isRecord: false,
      members: [
        { name: 'Ok', types: [a] },
        { name: 'Error', types: [b] },
      ],
    },
    { name: 'ref', parameters: ["'a"], isRecord: true, members: [{ name: 'contents', types: [a], mutable: true }] },
  ];
  private names = 0;

  constructor(readonly random: Random) {}

  newName(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  type(depth: number, variables: readonly string[] = []): Term {
    const { random } = this;
    const part = (): Term => this.type(depth - 1, variables);
    if (variables.length > 0 && random.chance(0.35)) return term(random.pick(variables));
    if (depth <= 0 || random.chance(0.3)) return random.pick([int, int, int, float, bool, string, char, unit]);
    const data = random.pick([...this.dataTypes, ...this.dataTypes.slice(4), ...this.dataTypes.slice(4)]);
    const ofData = (): Term => term(data.name, ...data.parameters.map(part));
    return random.pick([
      ofData,
      ofData,
      ofData,
      () => term('list', part()),
      () => term('list', part()),
      () => term('array', part()),
      () => term('*', ...random.times(2, 3, part)),
      () => term('->', part(), part()),
      () =>
        random.chance(0.3)
          ? random.pick([term('Hashtbl.t', part(), part()), term('Queue.t', part()), term('Buffer.t')])
          : this.abbreviated(part),
    ])();
  }

  private abbreviated(part: () => Term): Term {
    const name = this.random.pick(this.ownAbbreviations);
    return name
      ? expanded(term(name, ...this.abbreviations.get(name)!.parameters.map(part)), this.abbreviations)
      : part();
  }

  /** The constructors or fields of the type, at its arguments. */
  dataOf({ head, args }: Term): DataType | undefined {
    const data = this.dataTypes.find(({ name }) => name === head);
    const substitution = new Map(data?.parameters.map((name, index) => [name, args[index]]));
    return (
      data && {
        ...data,
        members: data.members.map((member) => ({
          ...member,
          types: member.types.map((type) => apply(substitution, type)),
        })),
      }
    );
  }

  /** As an annotation, sometimes through an abbreviation or with a part left open. */
  written(type: Term): string {
    const rewrite = (part: Term): Term => {
      if (this.random.chance(0.05)) return term('_');
      const name = this.ownAbbreviations.find(
        (own) =>
          showTerm(this.abbreviations.get(own)!.body) === showTerm(part) &&
          this.abbreviations.get(own)!.parameters.length === 0,
      );
      return name ? term(name) : term(part.head, ...part.args.map(rewrite));
    };
    return showTerm(rewrite(type));
  }
}
