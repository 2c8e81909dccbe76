/** What every part of a report works from, and the few facts that several of them tell. */
import { countOf } from '#shared/presentation/format';
import { scenarioCost } from '#shared/placement/cost';
import { formatMoney } from '#shared/presentation/money';
import type { Project } from '#shared/project/project';
import { activeRelays, type Scenario } from '#shared/project/scenario';
import type { ReportContents } from '#shared/presentation/report-contents';
import type { StudyResult } from '#shared/study/result';
import type { Atlas } from './map/atlas';
import type { Face, Sheet } from './pdf/sheet';
import { STYLES } from './pdf/theme';

export interface Report extends ReportContents {
  project: Project;
  sheet: Sheet;
  atlas: Atlas;
}

/** Of a name inside a sentence, as a share of a line. */
const NAME_SHARE = 0.5;

export function buildText({ project }: Report, scenario: Scenario): string {
  const [relays, cost] = [activeRelays(scenario).length, scenarioCost(scenario)];
  const what = relays === 0 ? 'No relays' : countOf(relays, 'relay');
  return relays === 0 && cost === 0 ? what : `${what}, site cost ${formatMoney(cost, project.currency)}`;
}

/** Undefined for one that was deleted after the study ran. */
export function scenarioOf({ scenarios }: Report, scenarioId: string): Scenario | undefined {
  return scenarios.find(({ id }) => id === scenarioId);
}

/** A scenario's name where room is short. Cut names that look alike get their scenarios' numbers. */
export function shortName(
  { sheet, scenarios }: Report,
  { scenarioId, name }: { scenarioId: string; name: string },
  width = NAME_SHARE * sheet.width,
  face: Face = STYLES.body,
): string {
  const cut = sheet.abridge(name, width, face);
  const index = scenarios.findIndex(({ id }) => id === scenarioId);
  if (cut === name || index < 0) return cut;
  const hasTwin = scenarios.some((other, at) => at !== index && sheet.abridge(other.name, width, face) === cut);
  if (!hasTwin) return cut;
  // The number follows the name, since one in front would read as a rank.
  const number = ` (no. ${index + 1})`;
  return sheet.abridge(name, width - sheet.measure(number, face), face) + number;
}

/** For sentences and charts. Headings and tables print names in full. */
export function withShortNames<Result extends StudyResult>(
  report: Report,
  result: Result,
  width?: number,
  face?: Face,
): Result {
  const { sheet } = report;
  const cut = <Item extends { name: string }>(item: Item): Item => ({
    ...item,
    name: sheet.abridge(item.name, 0.6 * NAME_SHARE * sheet.width, STYLES.body),
  });
  const cases = result.cases.map((each) => ({
    ...each,
    name: shortName(report, each, width, face),
    classes: each.classes.map(cut),
    fixedGuarantees: each.fixedGuarantees.map(cut),
  }));
  return { ...result, cases };
}
