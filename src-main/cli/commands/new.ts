import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '#shared/errors';
import { EXAMPLE_IDS, EXAMPLES, type ExampleId } from '#shared/examples/examples';
import { providerProject, USUAL_PROVIDER, type ProviderFacts } from '#shared/examples/provider';
import { planText } from '#shared/presentation/service/words';
import { baseStationSchema, planSchema, type Plan } from '#shared/project/items';
import { AIR_INTERFACE_PRESETS } from '#shared/project/presets';
import { radioSchema } from '#shared/project/radio';
import { fileExists, saveProject } from '../../files';
import { position } from '../exchange-options';
import { jsonOption, numberIn } from '../options';
import { printJson, printLine, printText } from '../output';

interface Options extends Partial<ProviderFacts> {
  example: ExampleId;
  force?: boolean;
  json?: boolean;
}

function parsePlan(text: string): Plan {
  const [, down, up, ratio] = /^([\d.]+)\/([\d.]+)(?:@([\d.]+)(?::1)?)?$/.exec(text.trim()) ?? [];
  const contention = Number(ratio ?? USUAL_PROVIDER.plan.contention);
  const { data } = planSchema.safeParse({ downBps: Number(`${down}e6`), upBps: Number(`${up}e6`), contention });
  if (data) return data;
  throw new InvalidArgumentError('It must be Mbit/s down and up, with a contention of 1 or more: 25/3 or 25/3@20.');
}

async function writeProject(file: string, { example, force, json, ...facts }: Options): Promise<void> {
  if (!force && (await fileExists(file))) throw new InputError('it already exists; pass --force to replace it', file);
  const provider = Object.keys(facts).length > 0 && { ...USUAL_PROVIDER, ...facts };
  const project = provider ? providerProject(provider) : EXAMPLES[example].create();
  await saveProject(file, project);
  const scenarios = project.scenarios.map(({ name }) => name);
  if (json) return printJson({ file, example: provider ? null : example, scenarios });
  printLine(`Wrote "${project.name}" to ${file}.`);
  if (!provider) return;
  printText(`It has one tower, and a class of homes on ${planText(provider.plan)}.`);
  printText('Next, add the homes with `import` and the ground with `terrain`, then run `service`.');
}

const within = (range: { minValue: number | null; maxValue: number | null }): ReturnType<typeof numberIn> =>
  numberIn(range.minValue ?? -Infinity, range.maxValue ?? Infinity);

export function register(program: Command): void {
  const { towerHeightM, air, frequencyMhz } = USUAL_PROVIDER;
  const command = program
    .command('new')
    .description('write a new project, from an example or for your own tower and homes')
    .argument('<file>', 'the project to write, usually NAME.relayplan')
    .addOption(new Option('--example <name>', 'what to start from').choices(EXAMPLE_IDS).default('blank'));
  for (const option of [
    new Option('--tower <lat,lon>', 'start from your own tower here, with a class of homes').argParser(position),
    new Option('--plan <down/up@ratio>', 'what the homes buy, in Mbit/s (default: 25/3@20)').argParser(parsePlan),
    new Option('--tower-height-m <m>', `its antenna's height (default: ${towerHeightM})`).argParser(
      within(baseStationSchema.shape.heightM),
    ),
    new Option('--air <preset>', `its air interface (default: ${air})`).choices(Object.keys(AIR_INTERFACE_PRESETS)),
    new Option('--frequency-mhz <f>', `its frequency (default: ${frequencyMhz})`).argParser(
      within(radioSchema.shape.frequencyMhz),
    ),
  ])
    command.addOption(option.conflicts('example'));
  command.option('--force', 'replace the file if it exists').addOption(jsonOption()).action(writeProject);
}
