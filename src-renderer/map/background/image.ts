/** The planner's own background picture. */
import { InputError } from '#shared/errors';
import { formatInteger } from '#shared/presentation/format';
import { distanceM, type Point } from '#shared/geo/plane';
import type { PickedFile } from '#shared/host/host';
import { imageTypeOf, MOST_IMAGE_PIXELS } from '#shared/files/image';
import type { BackgroundImage } from '#shared/project/background';
import { tidyPoint } from '#shared/project/create';
import type { Scenario } from '#shared/project/scenario';

/** Makes the two points `trueDistanceM` apart. The first stays where it is. */
export function scaledImage(
  image: BackgroundImage,
  [from, to]: [Point, Point],
  trueDistanceM: number,
): BackgroundImage {
  const factor = trueDistanceM / distanceM(from, to);
  const centre = { xM: from.xM + (image.xM - from.xM) * factor, yM: from.yM + (image.yM - from.yM) * factor };
  return { ...image, ...tidyPoint(centre), metresPerPx: image.metresPerPx * factor };
}

/** @param name What to call the picture in an error. */
export async function loadedImage(dataUrl: string, name: string): Promise<HTMLImageElement> {
  const element = new Image();
  await new Promise((resolve, reject) => {
    element.onload = resolve;
    element.onerror = () => reject(new InputError('the picture is damaged and cannot be shown.', name));
    element.src = dataUrl;
  });
  const { naturalWidth, naturalHeight } = element;
  if (naturalWidth * naturalHeight > MOST_IMAGE_PIXELS) {
    const size = `${formatInteger(naturalWidth)} × ${formatInteger(naturalHeight)}`;
    throw new InputError(`the picture has ${size} pixels, and the limit is ${MOST_IMAGE_PIXELS / 1e6} million.`, name);
  }
  return element;
}

function dataUrlOf({ name, bytes }: PickedFile): Promise<string> {
  const type = imageTypeOf(bytes);
  if (!type) throw new InputError('this is not a PNG or JPEG picture.', name);
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: `image/${type}` }));
  });
}

/** Until it is scaled, the picture's longer side spans the cell. */
export async function imageFromFile(
  file: PickedFile,
  { baseStation, cellRadiusM }: Scenario,
): Promise<BackgroundImage> {
  const dataUrl = await dataUrlOf(file);
  const { naturalWidth: widthPx, naturalHeight: heightPx } = await loadedImage(dataUrl, file.name);
  const metresPerPx = (2 * cellRadiusM) / Math.max(widthPx, heightPx);
  return { dataUrl, widthPx, heightPx, xM: baseStation.xM, yM: baseStation.yM, metresPerPx, opacity: 1 };
}
