import { Command, CommanderError } from 'commander';
import { isInputError } from '../../src-shared/errors';
import { version } from '../../package.json';

const BAD_INPUT_EXIT_CODE = 2;

// Each file in commands/ adds one command.
const commands = import.meta.glob<{ register(program: Command): void }>('./commands/*.ts', { eager: true });

const program = new Command('relayplan')
  .description('Plan relay-assisted OFDMA cells.')
  .version(version)
  .exitOverride();
for (const command of Object.values(commands)) command.register(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT_EXIT_CODE;
  } else if (isInputError(error)) {
    console.error(`error: ${error.message}`);
    process.exitCode = BAD_INPUT_EXIT_CODE;
  } else {
    console.error(error);
    process.exitCode = 1;
  }
});
