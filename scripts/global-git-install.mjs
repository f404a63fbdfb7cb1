// Works round a fault in `npm install --global GIT-URL`. To prepare the package, npm runs a second install in a
// temporary clone. That one inherits --global, so it leaves a link to the clone where the package is about to be
// unpacked, and the package then goes when the clone does. This puts an empty folder back in the link's place.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: inSecondInstall } = process.env;
const here = realpathSync('.');

if (prefix && !inSecondInstall && basename(here).startsWith('git-clone')) {
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (existsSync(place) && realpathSync(place) === here) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
