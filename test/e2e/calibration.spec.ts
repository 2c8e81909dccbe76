import { survey, surveyCsv, surveyedProject } from '../calibration/surveys';
import { expect, test } from './fixtures';

test(
  'a dropped drive test calibrates the model that is picked, in one undo step',
  { tag: '@desktop' },
  async ({ app, page }) => {
    const project = surveyedProject();
    await app.open(project);
    await app.dropFile({ name: 'drive.csv', content: surveyCsv(survey({ sigmaDb: 5, toM: 1500 })) });
    await page.getByRole('button', { name: 'Calibrate…' }).click();
    const dialog = page.getByRole('dialog', { name: 'Calibrate from drive.csv' });
    await expect(dialog.getByRole('img', { name: 'Map of 200 measurements' })).toBeVisible();
    await expect(dialog.locator('dl')).toContainText(/too hopeful.*Error after\s*[45]\.\d dB/);
    await app.expectAccessible();
    await dialog.getByRole('radio', { name: 'Free space' }).check();
    await expect(dialog.locator('dl')).toContainText(/Error before\s*4\d\.\d dB/);
    await dialog.getByRole('button', { name: 'Apply' }).click();

    expect((await app.savedProject()).scenarios[0].radio.links.direct).toMatchObject({
      model: 'free-space',
      shadowingSigmaDb: expect.closeTo(5, -0.3),
      calibration: { source: 'drive.csv', points: 200 },
    });
    await page.keyboard.press('ControlOrMeta+z');
    expect(await app.savedProject()).toEqual(project);
  },
);
