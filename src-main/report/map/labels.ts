import { shapeBounds, shapeCentre } from '#shared/geo/plane';
import { LabelLayout, overlap, type Box as LabelBox, type Side } from '#shared/presentation/label-layout';
import { towerName } from '#shared/project/base-stations';
import type { Box, Face, Sheet } from '../pdf/sheet';
import { COLOURS, TONES } from '../pdf/theme';
import type { Features } from './features';
import type { Frame } from './frame';
import type { HomeMarks } from './homes';
import { relayKeys } from './relay-keys';
import { drawPlate, SITE_RADIUS, SPOT_RADIUS } from './symbols';

const SITE_FACE: Face = { size: 7.2, colour: COLOURS.ink, bold: true };
const MINOR_FACE: Face = { size: 6.3, colour: COLOURS.ink };
const MOST_WIDTH = 84;
/** With more of a kind than this, their names would hide the map. */
const MOST_NAMED = 20;

/** Names the sites first, then zones, users and areas where there is still room. `taken` is kept clear. */
export function drawLabels(sheet: Sheet, frame: Frame, features: Features, taken: Box[], homes: HomeMarks): void {
  const { box } = frame;
  const { towers, relays, guaranteedUsers, users, zones, noBuildAreas } = features;
  const layout = new LabelLayout(box.width, box.height);
  const reserve = ({ x, y, width, height }: Box): void =>
    layout.reserve({ left: x - box.x, top: y - box.y, width, height });
  const about = ([x, y]: number[], radius: number): Box => ({
    x: x - radius,
    y: y - radius,
    width: 2 * radius,
    height: 2 * radius,
  });
  const few = <Item>(items: Item[]): Item[] => (items.length <= MOST_NAMED ? items : []);

  taken.forEach(reserve);
  for (const site of [...towers.flat(), ...relays]) reserve(about(frame.at(site), SITE_RADIUS - 1));
  for (const user of [...few(guaranteedUsers), ...few(users)]) reserve(about(frame.at(user), SPOT_RADIUS - 1));

  // In a crowd a site's name matters more than the homes that it hides.
  const hidesNoHome = (place: LabelBox): boolean =>
    homes.spots.every((spot) => {
      const { x, y, width, height } = about(spot, homes.radius);
      return !overlap(place, { left: x - box.x, top: y - box.y, width, height });
    });

  function label(name: string, [x, y]: number[], clearance: number, face: Face, side?: Side): boolean {
    const text = sheet.abridge(name, MOST_WIDTH, face);
    const size = { width: sheet.measure(text, face) + 5, height: face.size + 3.5 };
    const request = { x: x - box.x, y: y - box.y, clearance, side, ...size };
    const place = layout.place(request, hidesNoHome) ?? layout.place(request);
    if (!place) return false;
    const plate = { x: box.x + place.left, y: box.y + place.top, ...size };
    drawPlate(sheet, plate);
    sheet.write(text, plate.x + size.width / 2, plate.y + size.height / 2, face, 'centre');
    return true;
  }

  const siteClearance = SITE_RADIUS + 1;
  for (const sectors of towers) label(towerName(sectors), frame.at(sectors[0]), siteClearance + 1, SITE_FACE, 'below');
  // Where its name is cut or has no room, a relay goes by its number in the table of sites.
  relayKeys(relays).forEach((key, index) => {
    const relay = relays[index];
    const name = sheet.measure(relay.name, SITE_FACE) > MOST_WIDTH ? key.name : relay.name;
    const away =
      relay.xM < (features.backhauls.find(({ to }) => to === relay)?.from ?? relay).xM - 1 ? 'left' : 'right';
    const named = relays.length <= MOST_NAMED && label(name, frame.at(relay), siteClearance, SITE_FACE, away);
    if (!named) label(key.number, frame.at(relay), siteClearance, SITE_FACE, away);
  });

  for (const { name, shape } of few(zones)) {
    const { southM, northM } = shapeBounds(shape);
    const clearance = ((northM - southM) / 2) * frame.pointsPerM + 2;
    label(name, frame.at(shapeCentre(shape)), clearance, { ...MINOR_FACE, bold: true, colour: COLOURS.muted }, 'above');
  }
  for (const user of [...few(guaranteedUsers), ...few(users)]) {
    // A user beside a relay has to clear the relay's larger mark.
    [SPOT_RADIUS + 1, SITE_RADIUS + 3].some((clearance) => label(user.name, frame.at(user), clearance, MINOR_FACE));
  }
  for (const { name, shape } of few(noBuildAreas)) {
    label(name, frame.at(shapeCentre(shape)), 0, { ...MINOR_FACE, colour: TONES.bad.colour });
  }
}
