/** The programs that the tests need besides npm's packages. */
import { existsSync } from 'node:fs';
import { findChromium, findProgram } from './browser.mjs';
import { run, TO_STDERR } from './run.mjs';

const TOOLS = {
  chromium: { debian: 'chromium', elsewhere: 'npx playwright install --with-deps chromium', find: findChromium },
  xvfb: { debian: 'xvfb', find: () => process.platform !== 'linux' || findProgram('Xvfb') },
  poppler: { debian: 'poppler-utils', brew: 'poppler', find: () => findProgram('pdftoppm') },
  gdal: { debian: 'gdal-bin', brew: 'gdal', find: () => findProgram('ogrinfo') },
};

async function missingOf(names) {
  const found = await Promise.all(names.map((name) => TOOLS[name].find()));
  return names.filter((_name, index) => !found[index]);
}

function commandFor(names, onDebian) {
  const tools = names.map((name) => TOOLS[name]);
  if (onDebian) return `sudo apt-get update && sudo apt-get install -y ${tools.map((tool) => tool.debian).join(' ')}`;
  const command = ({ elsewhere, brew, debian }) => {
    if (elsewhere) return elsewhere;
    if (process.platform === 'darwin') return `brew install ${brew}`;
    if (process.platform === 'win32') return `scoop install ${brew}`;
    if (findProgram('dnf'))
      return `sudo dnf install -y ${{ xvfb: 'xorg-x11-server-Xvfb', 'gdal-bin': 'gdal' }[debian] ?? debian}`;
    return `sudo pacman -S ${brew ?? 'xorg-server-xvfb'}`;
  };
  return tools.map(command).join(' && ');
}

/** Installs what is missing when it is root on Debian, and otherwise prints the command. Resolves with what is still missing. */
export async function provideTools(names) {
  let missing = await missingOf(names);
  const onDebian = existsSync('/etc/debian_version');
  if (missing.length > 0 && onDebian && process.getuid() === 0) {
    const packages = missing.map((name) => TOOLS[name].debian);
    console.error(`Installing ${packages.join(', ')}…`);
    const options = { stdio: TO_STDERR, env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
    run('apt-get', ['update', '-qq'], options);
    run('apt-get', ['install', '-qq', '-y', '--no-install-recommends', ...packages], options);
    missing = await missingOf(names);
  }
  if (missing.length > 0) {
    console.error(`The tests need ${missing.join(', ')}. Install with:\n  ${commandFor(missing, onDebian)}`);
  }
  return missing;
}
