/** Channels: to the terminal, and to the files that the host allows. */
import type { OpenFile, WriteMode } from '../../../../core/files';
import type { Work } from '../../../../core/work';
import { raised, systemError } from '../values/exceptions';
import { unbranded } from '../values/sorts';
import { Block, Opaque, truth, unit, type Int, type Text, type Value } from '../values/value';
import { reporting, withFiles } from './files';
import type { Natives, World } from './native';

const blockSize = 65_536;

abstract class Channel extends Opaque {
  readonly weight = blockSize;
  /** Of the next byte that the program reads or writes. */
  position = 0;
  /** Bytes that have been fetched and not yet read, or written and not yet sent. */
  protected held = '';
  private isClosed = false;

  /** Without a file, it is one of the three standard channels. */
  constructor(protected readonly file: OpenFile | undefined) {
    super();
  }

  /** Makes `held` empty. */
  abstract settle(): void;

  seek(position: number): void {
    this.seekable();
    if (position < 0) throw systemError('Invalid argument');
    this.settle();
    this.position = position;
  }

  length(): number {
    return this.seekable().size();
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    try {
      this.settle();
    } finally {
      this.file?.close();
    }
  }

  protected demandOpen(): void {
    if (this.isClosed) throw systemError('Bad file descriptor');
  }

  private seekable(): OpenFile {
    this.demandOpen();
    if (!this.file) throw systemError('Illegal seek');
    return this.file;
  }
}

class Input extends Channel {
  settle(): void {
    this.held = '';
  }

  /** False at the end of the input. */
  *fill({ streams }: World): Work<boolean> {
    this.demandOpen();
    const { file } = this;
    if (this.held === '') {
      this.held = file ? reporting(() => file.read(this.position, blockSize)) : ((yield* streams.read()) ?? '');
    }
    return this.held !== '';
  }

  take(most: number): string {
    const taken = this.held.slice(0, most);
    this.held = this.held.slice(taken.length);
    this.position += taken.length;
    return taken;
  }

  /** With its ending, if that has been fetched. */
  takeLine(): string {
    return this.take(this.held.indexOf('\n') + 1 || Infinity);
  }
}

class Output extends Channel {
  isBuffered = true;

  /** `target` is a file, or else takes the bytes at once: the terminal has a buffer of its own. */
  constructor(
    private readonly target: OpenFile | ((bytes: string) => void),
    private readonly appends = false,
  ) {
    super(typeof target === 'function' ? undefined : target);
  }

  write(bytes: string): void {
    this.demandOpen();
    this.position += bytes.length;
    if (typeof this.target === 'function') return this.target(bytes);
    this.held += bytes;
    if (!this.isBuffered || this.held.length >= blockSize) reporting(() => this.settle());
  }

  settle(): void {
    const { held } = this;
    this.held = '';
    if (held !== '') this.file!.write(this.appends ? undefined : this.position - held.length, held);
  }
}

/** The positions of the constructors of `open_flag`. */
const flagNames = ['rdonly', 'wronly', 'append', 'creat', 'trunc', 'excl'];

/** A list may be a cycle, and no real one is longer than this. */
const mostFlags = 100;

function modeOf(flags: Value): WriteMode {
  const names: string[] = [];
  for (let cell = flags; cell instanceof Block && names.length < mostFlags; cell = cell.second!) {
    names.push(flagNames[unbranded(cell.first!) as number]);
  }
  const has = (name: string): boolean => names.includes(name);
  return { create: has('creat'), exclusive: has('excl'), truncate: has('trunc'), append: has('append') };
}

export function channelNatives(world: World): Natives {
  const { machine, streams } = world;
  const standard = [
    new Input(undefined),
    new Output((bytes) => streams.write('stdout', bytes)),
    // Changing between the two streams flushes them.
    new Output((bytes) => (machine.charge(20), streams.write('stderr', bytes))),
  ];
  const unclosed = new Set<Channel>();
  const act = (work: () => void): Value => (reporting(work), unit);
  return {
    standard: (descriptor: number) => standard[descriptor],
    open_in: ({ bytes }: Text) => new Input(withFiles(world, bytes, (files) => files.open(bytes))),
    open_out: (flags: Value, { bytes }: Text) => {
      const mode = modeOf(flags);
      const file = withFiles(world, bytes, (files) => files.open(bytes, mode));
      const channel = new Output(file, mode.append);
      unclosed.add(channel);
      return channel;
    },
    close: (channel: Channel) => (unclosed.delete(channel), act(() => channel.close())),
    seek: (channel: Channel, position: Int) => act(() => channel.seek(Number(position))),
    position: (channel: Channel) => channel.position,
    length: (channel: Channel) => reporting(() => channel.length()),
    write: (channel: Output, { bytes }: Text) => (machine.touch(16 * bytes.length), channel.write(bytes), unit),
    write_byte: (channel: Output, code: number) => (channel.write(String.fromCharCode(code)), unit),
    flush: (channel: Output) => act(() => channel.settle()),
    flush_all: () => act(() => unclosed.forEach((channel) => channel.settle())),
    set_buffered: (channel: Output, wanted: number) => (
      (channel.isBuffered = wanted === 1),
      act(() => channel.settle())
    ),
    is_buffered: (channel: Output) => truth(channel.isBuffered),
    *read(channel: Input, most: number) {
      return world.text(most > 0 && (yield* channel.fill(world)) ? channel.take(most) : '');
    },
    *read_byte(channel: Input) {
      if (!(yield* channel.fill(world))) throw raised('End_of_file');
      return channel.take(1).charCodeAt(0);
    },
    *read_line(channel: Input) {
      let line = '';
      while (yield* channel.fill(world)) {
        const part = channel.takeLine();
        if (part.endsWith('\n')) return world.text(line + part.slice(0, -1));
        // Charging for the whole line so far stops one that has no end.
        line = world.text(line + part).bytes;
        yield;
      }
      if (line === '') throw raised('End_of_file');
      return world.text(line);
    },
  };
}
