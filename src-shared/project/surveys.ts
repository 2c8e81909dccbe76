/** Surveyed losses. Sectors of one tower share a path, and so its survey. */
import { isSameSite } from '../geo/plane';
import type { BaseStation, SurveyedLoss } from './items';
import { baseStationsOf, type Scenario } from './scenario';

function setSurveys(scenario: Scenario, surveys: SurveyedLoss[]): void {
  if (surveys.length > 0) scenario.surveyedLosses = surveys;
  else delete scenario.surveyedLosses;
}

/** Null unpins. */
export function pinLoss(scenario: Scenario, from: BaseStation, toId: string, lossDb: number | null): void {
  const stations = baseStationsOf(scenario);
  const tower = stations.some(({ id }) => id === from.id) ? stations.filter((each) => isSameSite(each, from)) : [from];
  const others = (scenario.surveyedLosses ?? []).filter(
    (survey) => survey.toId !== toId || !tower.some(({ id }) => id === survey.fromId),
  );
  setSurveys(scenario, lossDb === null ? others : [...others, { fromId: from.id, toId, lossDb }]);
}

/** After items are removed. Ids are used again, so a survey left behind would pass to a stranger. */
export function dropStaleSurveys(scenario: Scenario): void {
  if (!scenario.surveyedLosses) return;
  const ends = new Set([...baseStationsOf(scenario), ...scenario.relays, ...scenario.fixedUsers].map(({ id }) => id));
  setSurveys(
    scenario,
    scenario.surveyedLosses.filter(({ fromId, toId }) => ends.has(fromId) && ends.has(toId)),
  );
}
