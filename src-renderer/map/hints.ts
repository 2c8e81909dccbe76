import type { Tool } from './store';

const POLYGON = 'Click each corner, then the first or last again · Backspace takes one back';

/** What to do with each tool. */
export const TOOL_HINTS: Record<Exclude<Tool, 'select'>, string> = {
  box: 'Drag a box around the items · Shift adds to the selection',
  tower: 'Click to place a tower, equipped like the first',
  relay: 'Click to place a relay · Shift places several',
  user: 'Click to place a user · Shift places several',
  candidate: 'Click to place a candidate site · Shift places several',
  zoneCircle: 'Drag from the zone’s centre to its edge',
  zonePolygon: POLYGON,
  noBuild: POLYGON,
  cover: POLYGON,
  scaleImage: 'Click two points on the image whose distance you know',
  moveImage: 'Drag the image into place',
};

export const KEYBOARD_HELP =
  'Arrow keys move the selection, or pan when nothing is selected. Plus and minus zoom. Enter acts as a click at the centre.';
