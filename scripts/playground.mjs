// Serves the built playground on this machine: node scripts/playground.mjs [PORT]
import { context } from 'esbuild';

// Without a port, esbuild takes the first free one from 8000.
const port = process.argv[2] === undefined ? undefined : Number(process.argv[2]);
const server = await context({});
try {
  const served = await server.serve({ servedir: 'dist/playground', host: '127.0.0.1', port });
  console.log(`The playground is at http://127.0.0.1:${served.port}/ (Ctrl-C stops it).`);
} catch (failure) {
  console.error(`The playground cannot be served: ${failure.message}`);
  process.exit(1);
}
