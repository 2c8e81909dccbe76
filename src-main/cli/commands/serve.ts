import type { Command } from 'commander';
import { DEFAULT_PORT, serve } from '../../serve/serve';
import { integerIn } from '../options';
import { printLine } from '../output';

export function register(program: Command): void {
  program
    .command('serve')
    .description('serve the interface to a browser on this computer')
    .option(
      '--port <n>',
      `port on 127.0.0.1; 0 takes any free one (default: ${DEFAULT_PORT} if free)`,
      integerIn(0, 65_535),
    )
    .action(async (options: { port?: number }) => printLine(`Relay Planner is at ${await serve(options)}`));
}
