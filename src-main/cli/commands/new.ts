import { Option, type Command } from 'commander';
import { InputError } from '#shared/errors';
import { EXAMPLE_IDS, EXAMPLES, type ExampleId } from '#shared/examples/examples';
import { fileExists, saveProject } from '../../files';
import { jsonOption } from '../options';
import { printJson, printLine } from '../output';

interface Options {
  example: ExampleId;
  force?: boolean;
  json?: boolean;
}

async function writeExample(file: string, { example, force, json }: Options): Promise<void> {
  if (!force && (await fileExists(file))) throw new InputError('it already exists; pass --force to replace it', file);
  const project = EXAMPLES[example].create();
  await saveProject(file, project);
  if (json) printJson({ file, example, scenarios: project.scenarios.map(({ name }) => name) });
  else printLine(`Wrote "${project.name}" to ${file}.`);
}

export function register(program: Command): void {
  program
    .command('new')
    .description('write a new project')
    .argument('<file>', 'the project to write, usually NAME.relayplan')
    .addOption(new Option('--example <name>', 'what to start from').choices(EXAMPLE_IDS).default('blank'))
    .option('--force', 'replace the file if it exists')
    .addOption(jsonOption())
    .action(writeExample);
}
