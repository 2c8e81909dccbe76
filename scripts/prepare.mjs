// npm runs this before it packs the checkout or installs it from a git URL.
import { setUp } from './lib/set-up.mjs';

setUp();
