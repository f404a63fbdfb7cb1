import { element, notify } from './dom';
import type { Programs } from './programs';
import { BadLink, fragmentFor, programIn } from './share-link';

const plainAddress = (): string => location.href.split('#')[0];

export async function share(program: string): Promise<void> {
  try {
    const link = plainAddress() + (await fragmentFor(program));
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
    notify(thrown.message);
  }
}

/** The program then leaves the address, so that a reload keeps the edits made to it. */
export async function openLink(programs: Programs): Promise<void> {
  const { hash } = location;
  if (hash === '') return;
  history.replaceState(null, '', plainAddress());
  try {
    programs.openShared(await programIn(hash));
    notify('This is a shared program. Yours is still under “My program”.');
  } catch (thrown) {
    if (!(thrown instanceof BadLink)) throw thrown;
    notify(`${thrown.message} Your text is unchanged.`);
  }
}
