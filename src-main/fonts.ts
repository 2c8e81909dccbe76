import { join, resolve } from 'node:path';
import fonts from './fonts.json';

/** The build copies what fonts.json lists to dist/fonts. Tests and benchmarks read the packages, from the checkout. */
export function fontPath(name: keyof typeof fonts): string {
  return import.meta.env.BUNDLED ? join(__dirname, 'fonts', name) : resolve('node_modules', fonts[name]);
}
