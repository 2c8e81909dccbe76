/** What could make the plan serve fewer homes than it says, for a reader who is not an engineer. */
import { countOf, formatInteger, formatPercent } from '#shared/presentation/format';
import { mastText } from '#shared/presentation/links/words';
import { formatChance } from '#shared/presentation/service/words';
import { bareGroundNotice } from '#shared/presentation/terrain/sources';
import { LINK_KINDS } from '#shared/project/radio';
import { SURE_CHANCE } from '#worker/service/verdict';
import { usesTerrain } from '../sections/sources';
import { servedWith, type Choice, type JudgedBackhaul } from './choices';

export interface Risk {
  title: string;
  text: string;
  /** Roughly how many homes it puts in doubt. It only orders the risks, and is never printed. */
  weight: number;
  /** A site may be bought in vain, which page one says even if another risk is larger. */
  wastesMoney?: boolean;
}

/** The share of the homes that it touches which each kind of risk is taken to put in doubt. */
const DOUBT = {
  noTerrain: 1,
  weakLink: 1,
  blocked: 1,
  full: 1,
  bareGround: 0.4,
  survey: 0.5,
  grazing: 0.15,
  oneSite: 0.02,
};

const isWeak = ({ chance }: JudgedBackhaul): boolean => chance !== null && chance < SURE_CHANCE;

/** Fewer than the relays serve, since some of their homes would find another link. */
function homesLostWithout({ cell, summary }: Choice, lost: { id: string }[]): number {
  const relays = cell.relays.filter((relay) => !lost.some(({ id }) => id === relay.id));
  return Math.max(0, summary.served - servedWith(cell, relays));
}

/** The busiest may be the easiest to do without. None is missed by more homes than it serves, which ends the search. */
function mostNeededRelay(choice: Choice): { name: string; lost: number } {
  let most = { name: '', lost: 0 };
  for (const relay of [...choice.summary.relays].sort((a, b) => b.served - a.served)) {
    if (relay.served <= most.lost) break;
    const lost = homesLostWithout(choice, [relay]);
    if (lost > most.lost) most = { name: relay.name, lost };
  }
  return most;
}

function measureText(homesLost: number, links: number): string {
  const it = links > 1 ? 'them' : 'it';
  const loss = homesLost > 0 ? `Without ${it} the plan serves ${countOf(homesLost, 'home')} fewer. ` : '';
  return `${loss}Have ${it} measured before building.`;
}

/** A relay's homes are not in doubt one by one when its own link is: they stand or fall together. */
function weakLinkRisk(choice: Choice, cut: (name: string) => string): Risk | false {
  const weak = choice.backhauls.filter(isWeak).sort((a, b) => Number(a.chance) - Number(b.chance));
  if (weak.length === 0) return false;
  const homes = homesLostWithout(
    choice,
    weak.map(({ to }) => to),
  );
  const [{ to, chance }] = weak;
  const others =
    weak.length > 1 ? `, and ${countOf(weak.length - 1, 'other relay')} under ${formatPercent(SURE_CHANCE)}` : '';
  return {
    title: `The link that feeds ${cut(to.name)} has a ${formatChance(chance)} chance of working${others}`,
    text: measureText(homes, weak.length),
    weight: DOUBT.weakLink * homes,
    wastesMoney: true,
  };
}

function idleRisk({ summary }: Choice, cut: (name: string) => string): Risk | false {
  const idle = summary.relays.filter(({ served }) => served === 0);
  if (idle.length === 0) return false;
  const others = idle.length > 1 ? `and ${countOf(idle.length - 1, 'other')} serve` : 'serves';
  return {
    title: `The relay at ${cut(idle[0].name)} ${others} no home`,
    text: `Leave ${idle.length > 1 ? 'them' : 'it'} out, or search for the cheapest plan again.`,
    weight: DOUBT.oneSite,
    wastesMoney: true,
  };
}

function clearanceRisks(choice: Choice, cut: (name: string) => string): Risk[] {
  return (['blocked', 'grazing'] as const).flatMap((clearance) => {
    const doubtful = choice.backhauls.filter(
      ({ profile, surveyed }) => !surveyed && profile?.obstacle?.clearance === clearance,
    );
    if (doubtful.length === 0) return [];
    const homes = homesLostWithout(
      choice,
      doubtful.map(({ to }) => to),
    );
    const [{ to, profile }] = doubtful;
    const one = doubtful.length === 1;
    const links = one ? `The link that feeds ${cut(to.name)}` : `The links that feed ${doubtful.length} of the relays`;
    const state =
      clearance === 'blocked'
        ? `${one ? 'is' : 'are'} not in sight`
        : `only just ${one ? 'clears' : 'clear'} the ground`;
    const remedy =
      one && profile
        ? mastText({
            ...profile,
            from: { ...profile.from, name: cut(profile.from.name) },
            to: { ...profile.to, name: cut(to.name) },
          })
        : 'Their site sheets give the masts that would clear them.';
    return {
      title: `${links} ${state}`,
      text: `${measureText(homes, doubtful.length)} ${remedy}`,
      weight: DOUBT[clearance] * homes,
      wastesMoney: clearance === 'blocked',
    };
  });
}

/** The largest first. There is always one. @param cut Fits a name into a sentence. */
export function risksOf(choice: Choice, cut: (name: string) => string): Risk[] {
  const { cell, summary } = choice;
  const { served, needSurvey, outcomes, maxLoad } = summary;
  const { name: keySite, lost: dependent } = mostNeededRelay(choice);
  const calibrated = LINK_KINDS.some((kind) => cell.radio.links[kind].correction);
  const risks: (Risk | false)[] = [
    !usesTerrain(cell) && {
      title: 'Hills are not taken into account',
      text: 'The signal is predicted from distance, without the shape of the ground. Any home or relay behind a hill may get less than this report says, or nothing.',
      weight: DOUBT.noTerrain * served,
    },
    weakLinkRisk(choice, cut),
    idleRisk(choice, cut),
    ...clearanceRisks(choice, cut),
    outcomes.full > 0 && {
      title: `The network has no room for ${countOf(outcomes.full, 'home')} in reach`,
      text: `Connecting every home in reach would take more than the ${formatPercent(maxLoad)} of a cell’s time that may be sold. They need more spectrum, another sector or a link to one with room, and until then would slow everyone down.`,
      weight: DOUBT.full * outcomes.full,
    },
    usesTerrain(cell) &&
      bareGroundNotice(cell) !== undefined && {
        title: `Trees and buildings are left out${cell.coverAreas?.length ? `, except in ${countOf(cell.coverAreas.length, 'drawn area')}` : ''}`,
        text: 'Bare ground is optimistic. Homes behind woods or other houses may get less than this report says, or nothing.',
        weight: DOUBT.bareGround * served,
      },
    needSurvey > 0 && {
      title: `${formatInteger(needSurvey)} of the ${countOf(served, 'home')} served ${needSurvey === 1 ? 'needs' : 'need'} a survey`,
      text: `Each has a chance of 50% to 90% of working, so visit before promising service. ${served > needSurvey ? `Without them the plan serves ${formatInteger(served - needSurvey)}.` : ''}`.trim(),
      weight: DOUBT.survey * needSurvey,
    },
    dependent > 0 && {
      title: `${countOf(dependent, 'home')} ${dependent === 1 ? 'depends' : 'depend'} on one relay`,
      text: `Secure the site at ${cut(keySite)}, and its power supply, before the others.`,
      weight: DOUBT.oneSite * dependent,
    },
    {
      title: 'The figures are predictions',
      text: calibrated
        ? 'The model has been corrected, but each single home can still differ from it. Measure at a few homes before ordering equipment.'
        : 'The model has not been set against measurements here. Measure at a few homes before ordering equipment.',
      weight: 0,
    },
  ];
  return risks.filter((risk) => risk !== false).sort((a, b) => b.weight - a.weight);
}
