// Measures one part of docs/paper.md again, and rewrites its verdicts and charts.
//   node scripts/paper-page.mjs relays|baselines [RESULTS.relayplan]
// With a file from `relayplan paper --out`, nothing is run. The charts are the app's own exports.
import { chromium } from '@playwright/test';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { runnerImport } from 'vite';
import { findChromium } from './lib/browser.mjs';
import { inRoot } from './lib/paths.mjs';

const CLI = inRoot('dist/cli.cjs');
const PAGE = inRoot('docs/paper.md');
const PARTS = {
  relays: {
    options: [],
    claims: [1],
    charts: /convergence|against the number of relays/,
    note: () => '',
  },
  baselines: {
    options: ['--relays', '6', '--workers', '1'],
    claims: [2, 3, 4, 5],
    charts: /Run time/,
    note: () =>
      ` on one worker (${cpus()[0].model}, ${availableParallelism()} cores, load average ${loadavg()[0].toFixed(1)}, Node ${process.versions.node})`,
  },
};

const source = async (name) => (await runnerImport(inRoot(`src-shared/${name}.ts`), { configFile: false })).module;
const node = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });

async function claimsText(result, part) {
  const [{ judgedClaims, verdictText, CLAIM_WORDS }, { paperCommand }] = await Promise.all([
    source('presentation/study/claims'),
    source('study/paper'),
  ]);
  const sections = judgedClaims(result)
    .filter(({ number }) => part.claims.includes(number))
    .flatMap(({ number, claim, verdicts, checks }) => [
      `### Claim ${number}\n\n> ${claim}\n\n**${verdicts.map(verdictText).join('. ')}.**\n`,
      ...checks.map((check) => `- ${CLAIM_WORDS[check.outcome]}. ${check.test}: ${check.measured}.`),
      '',
    ]);
  return [`Measured with \`${paperCommand(result)}\`${part.note()}.\n`, ...sections].join('\n');
}

async function saveCharts(file, titles) {
  const server = spawn(process.execPath, [CLI, 'serve', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  const browser = await chromium.launch({ executablePath: await findChromium() });
  try {
    const page = await browser.newPage();
    const picker = page.waitForEvent('filechooser', { timeout: 120_000 });
    await page.goto(/http:\S+/.exec((await once(server.stdout, 'data'))[0])[0]);
    await page.getByRole('main').waitFor();
    await page.keyboard.press('ControlOrMeta+o');
    await (await picker).setFiles(file);
    await page.getByRole('button', { name: 'Paper', exact: true }).click();
    await page.getByRole('img').first().waitFor();
    for (const button of await page
      .getByRole('group', { name: titles })
      .getByRole('button', { name: /as a picture/ })
      .all()) {
      const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
      await download.saveAs(inRoot(`docs/paper/${download.suggestedFilename()}`));
    }
  } finally {
    await browser.close();
    server.kill();
  }
}

const [name, given] = process.argv.slice(2);
if (!Object.hasOwn(PARTS, name)) {
  console.error('Usage: node scripts/paper-page.mjs relays|baselines [RESULTS.relayplan]');
  process.exit(2);
}
const part = PARTS[name];
const file = given ?? inRoot(`.cache/paper-${name}.relayplan`);
node(inRoot('scripts/build.mjs'), 'cli', 'renderer');
if (!given) node(CLI, 'paper', ...part.options, '--out', file);

const text = await claimsText(JSON.parse(readFileSync(file, 'utf8')).results.paper, part);
const block = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`);
const page = readFileSync(PAGE, 'utf8').replace(block, () => `\n\n${text}\n`);
writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
await saveCharts(file, part.charts);
