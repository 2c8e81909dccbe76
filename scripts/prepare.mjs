// npm runs this before it packs the checkout or installs it from a git URL.
import { undoLinkToTemporaryClone } from './lib/global-git-install.mjs';
import { setUp } from './lib/set-up.mjs';

undoLinkToTemporaryClone();
setUp();
