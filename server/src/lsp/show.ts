import { MessageType, ShowMessageNotification } from 'vscode-languageserver';
import type { Workspace } from './workspace';

/** Opens a file or a page. Where the client cannot, the user is told where it is. */
export async function show(
  { client, connection }: Workspace,
  what: string,
  uri: string,
  external: boolean,
  gist = '',
): Promise<{ uri: string }> {
  const shown =
    client.window?.showDocument?.support &&
    (await connection.window.showDocument({ uri, external, takeFocus: true }).catch(() => undefined))?.success;
  if (!shown) {
    const path = decodeURIComponent(new URL(uri).pathname).replace(/^\/(?=[a-z]:)/i, '');
    const message = `${what} is in ${path}${gist}`;
    await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
  }
  return { uri };
}
