import { encode } from 'fast-png';
import { paintGrid } from '#shared/presentation/coverage/paint';
import { InputError } from '#shared/errors';
import { toPlane } from '#shared/geo/earth';
import type { Point } from '#shared/geo/plane';
import { ringPoints } from '#shared/project/create';
import { earthOutline, type ExportedCoverage, type ExportedPlan } from '../export-plan';
import { escapeXml } from '../syntax/xml';
import { wrappedDeg } from './kml-writer';
import { writeKmz } from './kmz';

type DegreeBox = Record<'north' | 'south' | 'east' | 'west', number>;

const IMAGE_PATH = 'files/coverage.png';
const USUAL_SIDE_PX = 1024;
/** Exact positions are worked out this far apart, and interpolated between. */
const MESH_PX = 32;
const OPACITY = 0.65;

function boxAbout({ origin, discs }: ExportedCoverage): DegreeBox {
  const edge = discs.flatMap((disc) => ringPoints(disc, 360, disc.radiusM * 1.001)).map(({ xM, yM }) => [xM, yM]);
  const outline = earthOutline(origin, edge);
  const [longitudes, latitudes] = [0, 1].map((axis) => outline.map((vertex) => vertex[axis]));
  const [west, east] = [Math.min(...longitudes), Math.max(...longitudes)];
  if (east - west > 180)
    throw new InputError('a cell that holds a pole cannot be a KMZ overlay; export GeoJSON contours');
  return { north: Math.max(...latitudes), south: Math.min(...latitudes), east, west };
}

/** An overlay's pixels are even in latitude and longitude, so the plane's picture is sampled again for it. */
function overlayPixels({ origin, grid, scale, discs }: ExportedCoverage, box: DegreeBox, sidePx: number): Uint8Array {
  const picture = paintGrid(grid, scale, { magnify: sidePx / grid.columns, opacity: OPACITY, clip: discs });
  const source = new Uint32Array(picture.rgba.buffer);
  const { westM, eastM, northM, southM } = grid.bounds;
  const knots = Array.from({ length: Math.ceil(sidePx / MESH_PX) + 1 }, (_, index) => (index * MESH_PX) / sidePx);
  const mesh = knots.map((down) =>
    knots.map((across) =>
      toPlane(origin, {
        latitudeDeg: box.north + down * (box.south - box.north),
        longitudeDeg: box.west + across * (box.east - box.west),
      }),
    ),
  );
  const between = (from: Point, to: Point, pixel: number): Point => {
    const share = ((pixel % MESH_PX) + 0.5) / MESH_PX;
    return { xM: from.xM + share * (to.xM - from.xM), yM: from.yM + share * (to.yM - from.yM) };
  };

  const pixels = new Uint32Array(sidePx * sidePx);
  for (let y = 0; y < sidePx; y++) {
    const above = Math.floor(y / MESH_PX);
    const line = mesh[above].map((knot, index) => between(knot, mesh[above + 1][index], y));
    for (let x = 0; x < sidePx; x++) {
      const left = Math.floor(x / MESH_PX);
      const { xM, yM } = between(line[left], line[left + 1], x);
      const column = Math.floor(((xM - westM) / (eastM - westM)) * picture.widthPx);
      const row = Math.floor(((northM - yM) / (northM - southM)) * picture.heightPx);
      if (column >= 0 && column < picture.widthPx) pixels[y * sidePx + x] = source[row * picture.widthPx + column] ?? 0;
    }
  }
  return new Uint8Array(pixels.buffer);
}

/** The coverage as a picture on the ground, under the sites. Its description is the legend. */
export function writeCoverageKmz(coverage: ExportedCoverage, plan: ExportedPlan): Uint8Array {
  const { scale, className, sidePx = USUAL_SIDE_PX } = coverage;
  const box = boxAbout(coverage);
  const key = scale.bands.map(
    ({ colour, label }) => `<tr><td bgcolor="${colour}" width="24"></td><td>${escapeXml(label)}</td></tr>`,
  );
  const legend = `<p>For a user of the class ${escapeXml(className)}</p><table>${key.join('')}</table>`;
  const edges = Object.entries(box).map(([side, degrees]) => `<${side}>${wrappedDeg(degrees)}</${side}>`);
  const overlay =
    `<GroundOverlay><name>${scale.title}</name><description>${escapeXml(legend)}</description>` +
    `<Icon><href>${IMAGE_PATH}</href></Icon><LatLonBox>${edges.join('')}</LatLonBox></GroundOverlay>`;
  const image = encode({ width: sidePx, height: sidePx, data: overlayPixels(coverage, box, sidePx) });
  return writeKmz(plan, [overlay], { [IMAGE_PATH]: image });
}
