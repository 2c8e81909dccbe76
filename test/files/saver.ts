// A process for the tests of saving: node saver.cjs MODE TARGET SOURCE...
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { writeUserFile } from '#main/files/disk';

const NOBODY = 65_534;
const [mode, target, ...sources] = process.argv.slice(2);
const contents = sources.map((source) => readFileSync(source));

async function main() {
  // Root may write anywhere.
  if (mode === 'unprivileged' && process.getuid?.() === 0) process.setuid!(NOBODY);
  if (mode === 'once' || mode === 'unprivileged') return writeUserFile(target, contents[0]);
  const write = mode === 'plain-loop' ? writeFile : writeUserFile;
  console.log('saving');
  for (let turn = 0; ; turn++) await write(target, contents[turn % contents.length]);
}

main().catch((error) => {
  console.error(error.message);
  process.exit(2);
});
