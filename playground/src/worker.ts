import { servePort } from '../../server/src/lsp/browser';

self.addEventListener('message', ({ ports: [port] }) => servePort(port), { once: true });
