import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';

/**
 * To prepare a package for "npm install --global GIT-URL", npm runs a second install in a temporary clone. That one
 * inherits --global, so it sets aside the folder that the first is filling and puts a link to the clone in its place.
 * The clone is then deleted. This puts the folder back. Nothing else is being unpacked into it meanwhile, because npm
 * unpacks a package that has bundleDependencies before all others.
 */
export function undoLinkToTemporaryClone() {
  const {
    _PACOTE_NO_PREPARE_: preparingFromGit,
    npm_config_global_prefix: prefix,
    npm_package_name: name,
  } = process.env;
  if (!preparingFromGit || !prefix) return;
  const packages = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const installed = join(packages, name);
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(ROOT)) return;

  unlinkSync(installed);
  const setAside = readdirSync(packages).find((entry) => new RegExp(`^\\.${name}-\\w{8}$`).test(entry));
  if (setAside) renameSync(join(packages, setAside), installed);
  else mkdirSync(installed);
}
