import { dialog } from 'electron';
import { APP_NAME } from '#shared/host/host';

/**
 * An AppImage's start script adds --no-sandbox in silence where the system forbids user namespaces, as Ubuntu 24.04
 * does. That choice is the user's, so ask before any page is loaded.
 */
export function mayStart(argv = process.argv, env = process.env): boolean {
  if (!env.APPIMAGE || !argv.includes('--no-sandbox') || env.ELECTRON_DISABLE_SANDBOX) return true;
  const choice = dialog.showMessageBoxSync({
    type: 'warning',
    title: APP_NAME,
    message: 'This AppImage cannot use Chromium’s sandbox here.',
    detail:
      'The sandbox protects your computer from a harmful file or map tile. Install the .deb package instead, which sets it up.',
    buttons: ['Quit', 'Run without the sandbox'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}
