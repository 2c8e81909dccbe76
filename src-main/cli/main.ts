import { Command, CommanderError } from 'commander';
import { existsSync } from 'node:fs';
import { isInputError } from '#shared/errors';
import { isProjectFileName } from '#shared/host/host';
import { version } from '../../package.json';
import { errorCode } from '../files/atomic';
import { printNote } from './output';

const BAD_INPUT_EXIT_CODE = 2;

// Each file in commands/ adds one command.
const commands = import.meta.glob<{ register(program: Command): void }>('./commands/*.ts', { eager: true });

const program = new Command('relayplan')
  .description('Plan relay-assisted OFDMA cells.')
  .usage('[project] | <command> [options]')
  .version(version)
  .exitOverride();
for (const command of Object.values(commands)) command.register(program);

/** `relayplan` and `relayplan PROJECT` mean `open`. Anything else is left to be told apart from a mistyped command. */
function withImpliedOpen(args: string[]): string[] {
  const [first] = args;
  if (program.commands.some((command) => command.name() === first)) return args;
  const isFile = (): boolean => isProjectFileName(first) || /[\\/]/.test(first) || existsSync(first);
  return first === undefined || (!first.startsWith('-') && isFile()) ? ['open', ...args] : args;
}

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});

program.parseAsync(withImpliedOpen(process.argv.slice(2)), { from: 'user' }).catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT_EXIT_CODE;
  } else if (isInputError(error)) {
    printNote(`error: ${error.message}`);
    process.exitCode = BAD_INPUT_EXIT_CODE;
  } else {
    console.error(error);
    process.exitCode = 1;
  }
});
