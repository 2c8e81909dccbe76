/** The homes that are not served, and those that are in doubt: by name while they are few, and else by area. */
import { bearingDeg, distanceM } from '#shared/geo/plane';
import { countOf, formatDistance, formatFixed, formatInteger } from '#shared/presentation/format';
import { CHANCE_NOTE, failureSentence, formatChance } from '#shared/presentation/service/words';
import { nearestTower, sectorsAt, towerName } from '#shared/project/base-stations';
import type { FixedUser } from '#shared/project/items';
import type { UserService } from '#shared/service/result';
import { chapterHeading, leading, paragraph, sectionHeading } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import { tableBlocks, type Table } from '../pdf/table';
import { STYLES } from '../pdf/theme';
import type { Report } from '../report';
import { positionCells } from '../sections/sites';
import type { Choice } from './choices';

type Listed = UserService & FixedUser;
interface Group {
  title?: string;
  users: UserService[];
}

const MOST_NAMED = 30;
const MOST_AREAS = 8;
const MOST_EXAMPLES = 2;
const COMPASS = ['North', 'North-east', 'East', 'South-east', 'South', 'South-west', 'West', 'North-west'];
const left = (label: string): Table['columns'][number] => ({ label, align: 'left' });

function byName({ project }: Report, { cell }: Choice, groups: { title?: string; users: Listed[] }[]): Table {
  const names = new Map(
    [cell.baseStation, ...(cell.moreBaseStations ?? []), ...cell.relays].map(({ id, name }) => [id, name]),
  );
  const row = (user: Listed): Table['groups'][number]['rows'][number] => [
    { text: user.name, note: user.surveyed ? 'surveyed loss' : undefined },
    ...positionCells(project.origin, user),
    names.get(user.server ?? '') ?? '–',
    user.marginDb === null ? '–' : `${formatFixed(user.marginDb, 1)} dB`,
    formatChance(user.chance),
    user.neededHeightM === null ? '–' : `${user.neededHeightM} m`,
  ];
  const position = project.origin ? ['Latitude', 'Longitude'] : ['East', 'North'];
  return {
    columns: [
      ...['Home', ...position].map((label) => ({ label })),
      left('Best from'),
      ...['Margin', 'Chance', 'Sure with a mast of'].map((label) => ({ label })),
    ],
    groups: groups.map(({ title, users }) => ({ title, rows: users.map(row) })),
  };
}

function byArea({ sheet }: Report, { cell }: Choice, groups: { title?: string; users: Listed[] }[]): Table {
  const cut = (name: string): string => sheet.abridge(name, 80, STYLES.compact);
  const rowsOf = (users: Listed[]): string[][] => {
    const areas = new Map<string, Listed[]>();
    for (const user of users) {
      const tower = nearestTower(cell, user);
      const direction = COMPASS[(Math.round(bearingDeg(tower, user) / 45) + 8) % 8];
      const area = `${direction} of ${cut(towerName(sectorsAt(cell, tower)))}`;
      if (!areas.has(area)) areas.set(area, []);
      areas.get(area)?.push(user);
    }
    const largest = [...areas].sort(([, a], [, b]) => b.length - a.length);
    const rest = largest.splice(MOST_AREAS).flatMap(([, own]) => own);
    if (rest.length > 0) largest.push(['Elsewhere', rest]);
    return largest.map(([area, own]) => {
      const rangesM = own.map((user) => distanceM(nearestTower(cell, user), user)).sort((a, b) => a - b);
      return [
        area,
        formatInteger(own.length),
        [...new Set([rangesM[0], rangesM[own.length - 1]].map(formatDistance))].join(' to '),
        formatInteger(own.filter(({ neededHeightM }) => neededHeightM !== null).length),
        own
          .slice(0, MOST_EXAMPLES)
          .map(({ name }) => cut(name))
          .join('; '),
      ];
    });
  };
  return {
    columns: [
      ...['Where', 'Homes', 'From the tower', 'Sure with a taller mast'].map((label) => ({ label })),
      left('Such as'),
    ],
    groups: groups.map(({ title, users }) => ({ title, rows: rowsOf(users) })),
  };
}

function listBlocks(report: Report, choice: Choice, groups: Group[]): Block[] {
  const places = new Map(choice.cell.fixedUsers.map((user) => [user.id, user]));
  const listed = groups.map(({ title, users }) => ({
    title,
    users: users.map((user) => ({ ...(places.get(user.id) as FixedUser), ...user })),
  }));
  if (groups.flatMap(({ users }) => users).length <= MOST_NAMED)
    return tableBlocks(report.sheet, byName(report, choice, listed));
  const caption = 'Grouped by direction. The Service view and “relayplan service --csv” list every home.';
  return tableBlocks(report.sheet, { ...byArea(report, choice, listed), caption });
}

export function unservedBlocks(report: Report, choice: Choice): Block[] {
  const { sheet } = report;
  const { homes, served, failures } = choice.summary;
  const doubtful = choice.service.users.filter((user) => user.served && user.status === 'survey');
  const missed = homes - served;
  const title = missed > 0 ? `${countOf(missed, 'home')} not served, and why` : 'Every home is served';
  const groups = failures.map((group) => ({ title: failureSentence(group), users: group.users }));
  const surveyBlocks = (): Block[] => [
    sectionHeading(sheet, `${countOf(doubtful.length, 'home')} to survey`),
    ...leading(paragraph(sheet, `They count as served. ${CHANCE_NOTE}`, STYLES.compact)),
    ...listBlocks(report, choice, [{ users: doubtful }]),
  ];
  const heading = chapterHeading(sheet, 'Who is left out', title, [{ title: 'Homes left out', level: 0 }]);
  const intro =
    missed > 0
      ? 'A home is served when its link is more likely than not to carry its plan both ways, and its cell has room for it. Masts at the home were tried up to 15 m.'
      : `Each of the ${countOf(homes, 'home')} has a link that is ${doubtful.length > 0 ? 'likely' : 'all but sure'} to carry its plan, and its cell has room for it.`;
  return [
    { ...heading, needsShare: 0.25 },
    ...paragraph(sheet, intro, STYLES.compact).map((line) => ({ ...line, keepWithNext: missed > 0 })),
    ...listBlocks(report, choice, groups),
    ...(doubtful.length > 0 ? surveyBlocks() : []),
  ];
}
