import { element, notify } from './dom';
import { longestName, programOf, soleText, type Program } from './program';
import { sharedName, type Programs } from './programs/programs';
import { BadLink, fragmentFor, programIn } from './share-link';

const plainAddress = (): string => location.href.split('#')[0];

export async function share(program: Program): Promise<void> {
  try {
    const link = plainAddress() + (await fragmentFor(soleText(program) ?? program));
    const field = element('input', {
      value: link,
      readOnly: true,
      ariaLabel: 'The link',
      onfocus: () => field.select(),
    });
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    notify(
      copied ? 'The link is copied. It holds the whole program.' : 'Copy this link. It holds the whole program.',
      field,
    );
    if (!copied) field.focus();
  } catch (thrown) {
    if (!(thrown instanceof BadLink)) throw thrown;
    notify(`${thrown.message} Download it from the Program menu, and send the file.`);
  }
}

/** The program then leaves the address, so that a reload keeps the edits made to it. */
export async function openLink(programs: Programs): Promise<void> {
  const { hash } = location;
  if (hash === '') return;
  history.replaceState(null, '', plainAddress());
  try {
    const shared = await programIn(hash);
    const { name, files } = typeof shared === 'string' ? programOf(sharedName, shared) : shared;
    programs.openShared({
      name: name.trim().slice(0, longestName) || sharedName,
      files: files.map((file) => ({ ...file, text: file.text.replace(/\r\n?/g, '\n') })),
    });
    notify(`The link is open as “${programs.current.name}”. Your other programs and edits are still in the list.`);
  } catch (thrown) {
    if (!(thrown instanceof BadLink)) throw thrown;
    notify(`${thrown.message} Your text is unchanged.`);
  }
}
