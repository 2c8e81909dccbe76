import { expect, type Page } from '@playwright/test';
import type { Point } from '#shared/geo/plane';
import type { Project } from '#shared/project/project';

/** The Plan view's map, handled in metres. */
export class MapPage {
  constructor(readonly page: Page) {}

  get surface() {
    return this.page.getByRole('application', { name: 'Map' });
  }

  get strip() {
    return this.page.getByRole('region', { name: 'Live results' });
  }

  get layers() {
    return this.page.getByRole('region', { name: 'Layers' });
  }

  get budget() {
    return this.page.getByRole('region', { name: 'Link budget' });
  }

  /** The value and the note of one of the strip's figures. */
  figure(label: string) {
    const parts = this.strip.locator('dl > div', { has: this.page.getByText(label, { exact: true }) }).locator('dd');
    return { value: parts.first(), note: parts.last() };
  }

  async settled() {
    await expect(this.strip).toHaveAttribute('data-state', /done|fault/, { timeout: 120_000 });
    await expect(this.layers).toHaveAttribute('aria-busy', 'false');
  }

  async metresPerPx() {
    await expect(this.surface).toHaveAttribute('data-metres-per-px');
    return Number(await this.surface.getAttribute('data-metres-per-px'));
  }

  async pixel({ xM, yM }: Point): Promise<[number, number]> {
    const metresPerPx = await this.metresPerPx();
    const [centreX, centreY] = (await this.surface.getAttribute('data-centre-m'))!.split(' ').map(Number);
    const { x, y, width, height } = (await this.surface.boundingBox())!;
    return [x + width / 2 + (xM - centreX) / metresPerPx, y + height / 2 - (yM - centreY) / metresPerPx];
  }

  async hover(at: Point, steps = 1) {
    await this.page.mouse.move(...(await this.pixel(at)), { steps });
  }

  async click(at: Point, options: Parameters<Page['mouse']['click']>[2] = {}) {
    await this.page.mouse.click(...(await this.pixel(at)), options);
  }

  /** Drags without letting go. */
  async hold(from: Point, to: Point) {
    await this.hover(from);
    await this.page.mouse.down();
    await this.hover(to, 4);
  }

  async drag(from: Point, to: Point) {
    await this.hold(from, to);
    await this.page.mouse.up();
  }

  /** The red, green, blue and alpha that one of the map's canvases has at a place. */
  async colourAt(canvas: 'backdrop' | 'relief' | 'plan' | 'accents' | 'tiles', at: Point) {
    const selector = canvas === 'tiles' ? '.tiles canvas' : `canvas.${canvas}`;
    return this.surface.locator(selector).evaluate(
      (source: HTMLCanvasElement, [x, y]) => {
        const { left, top, width, height } = source.getBoundingClientRect();
        const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
        const [column, row] = [((x - left) * source.width) / width, ((y - top) * source.height) / height];
        context.drawImage(source, -Math.floor(column), -Math.floor(row));
        return [...context.getImageData(0, 0, 1, 1).data];
      },
      await this.pixel(at),
    );
  }
}

export const at = (xM: number, yM: number): Point => ({ xM, yM });

/** The live figures refine up to the study's count of drops, so a small one settles soon. */
export function quick(project: Project, drops = 4): Project {
  return { ...project, study: { ...project.study, drops } };
}
