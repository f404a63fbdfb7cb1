import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { Host } from './host';
import { startServer } from './server';

/** `setTimeout` would wait 4 ms between slices of work, and far longer in a hidden tab. */
function deferrer(): Host['defer'] {
  const tasks: (() => void)[] = [];
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => tasks.shift()?.();
  return (task) => {
    tasks.push(task);
    port2.postMessage(undefined);
  };
}

/** Serves on one end of a channel, in a worker or in the client's own thread. */
export function servePort(port: MessagePort, files?: Host['files']): void {
  startServer(createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port)), {
    files,
    defer: deferrer(),
  });
}
