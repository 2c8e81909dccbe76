import { execFileSync } from 'node:child_process';
import { readProject } from '#shared/files/project-file';
import { smallProject } from '../study/small-project';
import { expect, test } from './fixtures';
import { at, MapPage } from './map-page';

test(
  'a planner moves a relay, runs, saves, opens again and exports a PDF',
  { tag: '@desktop' },
  async ({ app, page }) => {
    test.slow();
    const button = (name: string) => page.getByRole('button', { name, exact: true });
    const enter = async (name: string, text: string) => {
      await page.getByRole('textbox', { name, exact: true }).fill(text);
      await page.keyboard.press('Enter');
    };

    await page.locator('[data-example=reference]').click();
    const map = new MapPage(page);
    await map.settled();
    await map.drag(at(2000 / 3, 0), at(500, 200));
    await enter('Power', '33');

    await page.keyboard.press('ControlOrMeta+2');
    await enter('Drops', '4');
    await button('Run the comparison').click();
    await button('Save all as CSV').waitFor({ timeout: 120_000 });
    await button('Run the comparison').waitFor({ timeout: 120_000 });
    const figures = page.getByRole('table', { name: 'All figures' });
    const comparison = await figures.innerText();

    const saved = await app.savedFile(() => page.keyboard.press('ControlOrMeta+s'));
    await expect(page).toHaveTitle('Reference cell.relayplan – Relay Planner');
    const { scenarios, results } = readProject(saved.bytes, saved.name);
    const [moved, ...others] = scenarios[0].relays;
    expect(Math.hypot(moved.xM - 500, moved.yM - 200)).toBeLessThan(20);
    expect([moved.powerDbm, others[0].powerDbm]).toEqual([33, 30]);
    const { allocators, cases, drops } = results.compare!;
    const utilityOf = (id: string) => cases[0].rows[allocators.findIndex((each) => each.id === id)].utility.mean;
    expect([drops, allocators.length]).toEqual([4, 9]);
    expect(utilityOf('mdpso')).toBeGreaterThan(utilityOf('random'));
    // It is rounded to what its interval supports, which after four drops may be one decimal.
    const [, shownUtility] = /^MDPSO(?!.*equal)[^\t]*\t([\d.]+)/m.exec(comparison)!;
    expect(Number(shownUtility)).toBeCloseTo(utilityOf('mdpso'), 1);

    page = await app.crashAndRestart();
    await app.pickFile(saved.path, () => page.getByRole('button', { name: 'Open a project' }).click());
    await expect(page).toHaveTitle('Reference cell.relayplan – Relay Planner');
    await new MapPage(page).click(moved);
    await expect(page.getByRole('textbox', { name: 'Power', exact: true })).toHaveValue('33');
    await page.keyboard.press('ControlOrMeta+2');
    await expect(page.getByRole('table', { name: 'All figures' })).toHaveText(comparison, { useInnerText: true });

    await page.keyboard.press('ControlOrMeta+e');
    const pdf = await app.savedFile(() => button('Export').click());
    await expect(page.getByText(`Exported ${pdf.name}.`)).toBeVisible();
    const text = execFileSync('pdftotext', ['-layout', pdf.path, '-'], { encoding: 'utf8' });
    for (const expected of ['Reference cell', 'MDPSO', shownUtility, '.relayplan']) {
      expect(text).toContain(expected);
    }
    // A page with text in it can still come out blank.
    const greys = execFileSync('pdftoppm', ['-gray', '-r', '40', '-f', '1', '-l', '1', pdf.path]);
    expect(greys.filter((grey) => grey < 200).length).toBeGreaterThan(1000);
  },
);

test(
  'workers are processes of their own, and Cancel ends a busy one',
  { tag: '@desktop-only' },
  async ({ app, page }) => {
    await app.open(smallProject('mdpso:1000000', 100));
    await new MapPage(page).settled();
    await page.keyboard.press('ControlOrMeta+2');
    const idle = await app.desktop.workerPids();
    const busy = async () => (await app.desktop.workerPids()).filter((pid) => !idle.includes(pid));
    await page.getByRole('button', { name: 'Run the comparison', exact: true }).click();
    await expect.poll(busy).toHaveLength(await page.evaluate(() => Math.min(100, navigator.hardwareConcurrency)));
    await page.getByRole('button', { name: 'Cancel', exact: true }).click();
    await expect.poll(busy).toEqual([]);
  },
);
