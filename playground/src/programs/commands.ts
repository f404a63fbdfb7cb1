/** The Program menu, and the buttons beside it. */
import { action, askForName, byId, notify } from '../dom';
import type { OpenFiles } from '../editor/open-files';
import { hasSourceEnding, mostFiles, namesOf, programOf, refuseFileName } from '../program';
import type { Programs } from './programs';
import { BadFile, download, withFiles } from './transfer';

/** `shapes` becomes `shapes.ml`. */
const withEnding = (name: string): string => (hasSourceEnding(name) || name.includes('.') ? name : `${name}.ml`);

function programCommands(programs: Programs): Record<string, () => unknown> {
  const askThen = async (title: string, initial: string, use: (name: string) => void): Promise<void> => {
    const name = await askForName(title, initial);
    if (name !== undefined) use(name);
  };
  return {
    new: () => askThen('Name of the new program', 'Untitled', (name) => programs.add(programOf(name, ''))),
    rename: () => askThen('New name of the program', programs.current.name, (name) => programs.rename(name)),
    duplicate: () => programs.add(programs.current),
    download: () => download(programs.current),
    delete: () => confirm(`Delete “${programs.current.name}” from this browser?`) && programs.remove(),
    reset: () => programs.reset(),
  };
}

function fileCommands(programs: Programs, open: OpenFiles): Record<string, () => unknown> {
  const others = (name: string): Programs['current']['files'] =>
    programs.current.files.filter((file) => file.name !== name);
  async function askForFileName(title: string, old: string): Promise<string | undefined> {
    const name = await askForName(title, old, (typed) => refuseFileName(withEnding(typed), namesOf(others(old))));
    return name && withEnding(name);
  }
  return {
    async 'new-file'() {
      if (programs.current.files.length >= mostFiles) return notify(`A program can have at most ${mostFiles} files.`);
      const name = await askForFileName('Name of the new file. The others know shapes.ml as the module Shapes.', '');
      if (name) programs.setFiles([...programs.current.files, { name, text: '' }], name);
      open.view.focus();
    },
    async 'rename-file'() {
      const old = open.active.name;
      const name = await askForFileName('New name of the file', old);
      const renamed = programs.current.files.map((file) => (name && file.name === old ? { ...file, name } : file));
      if (name) programs.setFiles(renamed, name);
    },
    'delete-file'() {
      const { name, state } = open.active;
      if (others(name).length === 0) return notify('A program needs a file. To remove this one, delete the program.');
      if (!confirm(`Delete ${name} from this program?`)) return;
      programs.setFiles(others(name));
      const restore = (): void => {
        programs.setFiles([...others(name), { name, text: state.doc.toString() }], name);
        notify();
      };
      notify(
        `${name} is deleted.`,
        action('Bring it back', () =>
          others(name).length < programs.current.files.length ? notify(`There is a new ${name} now.`) : restore(),
        ),
      );
    },
  };
}

function openFromDisk(programs: Programs): Record<string, () => unknown> {
  const chooser = byId<HTMLInputElement>('chooser');
  async function take(chosen: readonly File[], isAdding: boolean): Promise<void> {
    if (chosen.length === 0) return;
    try {
      const files = await withFiles(isAdding ? programs.current.files : [], chosen);
      if (isAdding) programs.setFiles(files, files.at(-1)!.name);
      else programs.add({ name: chosen[0].name.replace(/(?<=.)\.\w+$/, ''), files });
    } catch (thrown) {
      if (!(thrown instanceof BadFile)) throw thrown;
      notify(`${thrown.message} Nothing has changed.`);
    }
  }
  const choose = (isAdding: boolean) => (): void => {
    chooser.value = '';
    chooser.onchange = () => take([...chooser.files!], isAdding);
    chooser.click();
  };
  // A browser would leave the page for a dropped file, and the editor would paste it into the open one.
  const onFiles = (use: (files: File[]) => unknown) => (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    use([...event.dataTransfer.files]);
  };
  window.addEventListener(
    'dragover',
    onFiles(() => undefined),
    true,
  );
  window.addEventListener(
    'drop',
    onFiles((files) => take(files, false)),
    true,
  );
  return { open: choose(false), 'add-files': choose(true) };
}

/** Each command belongs to the button with its name as id. */
export const programMenu = (programs: Programs, open: OpenFiles): Record<string, () => unknown> => ({
  ...programCommands(programs),
  ...fileCommands(programs, open),
  ...openFromDisk(programs),
});
