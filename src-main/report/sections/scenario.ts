/** A page for each scenario: its figures or its proposal, its map and its sites. */
import { countOf, formatDistance } from '#shared/presentation/format';
import { cellOf, usersPerDrop, type Scenario } from '#shared/project/scenario';
import { acrossCases, judgingAllocator, type Slice } from '#shared/presentation/study/slices';
import { guaranteeSentences } from '#shared/presentation/study/guarantees';
import type { Home } from '../map/homes';
import { legendPiece } from '../map/legend';
import { callout, chapterHeading, leading, paragraph, stack, textPiece } from '../pdf/blocks';
import type { Block, Bookmark } from '../pdf/flow';
import { tableBlocks } from '../pdf/table';
import { COLOURS, STYLES } from '../pdf/theme';
import { buildText, shortName, withShortNames, type Report } from '../report';
import { figureTiles, outdatedCallout } from './figures';
import { proposalBlock, proposalDetailBlocks } from './proposal';
import { backhaulProfileBlocks, siteTable } from './sites';

const LEGEND = { width: 122, gap: 14 };
const MAP_HEIGHTS = { least: 296, most: 420 };
const FACTS = { ...STYLES.compact, colour: COLOURS.muted };

export function coverageMapBlock({ sheet, atlas }: Report, scenario: Scenario, homes?: Home[]): Block {
  const view = { homes, coverage: true };
  const width = sheet.width - LEGEND.width - LEGEND.gap;
  const legend = legendPiece(sheet, atlas, scenario, LEGEND.width, view);
  const least = Math.max(MAP_HEIGHTS.least, legend.height);
  return {
    height: least,
    grow: Math.max(0, MAP_HEIGHTS.most - least),
    spaceBefore: 12,
    draw(x, y, height) {
      atlas.draw(scenario, { x, y, width, height }, view);
      legend.draw(x + width + LEGEND.gap, y - 2);
    },
  };
}

/** A proposal brings figures of its own, on fresh drops, and they take the place of the comparison's. */
function resultBlocks(report: Report, scenario: Scenario, slice: Slice | null): Block[] {
  const { sheet, comparison, outdatedProposals } = report;
  const edited = outdatedProposals.includes(scenario);
  const proposal = scenario.proposal ? [proposalBlock(report, scenario, scenario.proposal)] : [];
  const entry = slice?.entries.find(({ of }) => of.scenarioId === scenario.id);
  if (!slice || !entry || (scenario.proposal && !edited)) return proposal;

  const basis = textPiece(
    sheet,
    `Over ${countOf(slice.drops, 'drop')}, with the allocator ${slice.shared}. Ranges are 95% intervals.`,
    sheet.width,
    STYLES.fine,
  );
  const tiles = { ...stack([figureTiles(sheet, entry), basis], 2), spaceBefore: 10 };
  if (comparison?.outdated) {
    return [
      ...proposal,
      tiles,
      outdatedCallout(
        sheet,
        'The figures above are from before the project changed. The map and the sites are those of today.',
      ),
    ];
  }
  const guarantees = guaranteeSentences(entry, `With ${slice.shared}`, slice.drops).join(' ');
  if (guarantees === '') return [...proposal, tiles];
  const atRisk = entry.row.guaranteesMet.mean < 1;
  return [
    ...proposal,
    tiles,
    callout(sheet, atRisk ? 'warn' : 'good', atRisk ? 'Guarantees at risk' : 'No guarantee at risk', guarantees),
  ];
}

export function scenarioBlocks(report: Report): Block[] {
  const { sheet, project, scenarios, comparison } = report;
  const slice =
    comparison && acrossCases(withShortNames(report, comparison.result), judgingAllocator(comparison.result));
  return scenarios.flatMap((scenario, index) => {
    const bookmarks: Bookmark[] = [{ title: scenario.name, level: 1 }];
    if (index === 0) bookmarks.unshift({ title: scenarios.length > 1 ? 'Scenarios' : 'Scenario', level: 0 });
    const place = scenarios.length > 1 ? `Scenario ${index + 1} of ${scenarios.length}` : 'Scenario';
    const cell = cellOf(project, scenario);
    const facts = [
      buildText(report, scenario),
      countOf(usersPerDrop(scenario), 'user'),
      `cell radius ${formatDistance(scenario.cellRadiusM)}`,
    ];
    const opening = [
      chapterHeading(sheet, place, scenario.name, bookmarks),
      ...paragraph(sheet, facts.join('  ·  '), FACTS).map((line) => ({ ...line, spaceBefore: 0 })),
      ...resultBlocks(report, scenario, slice),
    ];
    return [
      ...leading(opening),
      coverageMapBlock(report, scenario),
      ...tableBlocks(sheet, {
        ...siteTable(project, cell),
        title: `Sites of “${shortName(report, { scenarioId: scenario.id, name: scenario.name })}”`,
      }),
      ...backhaulProfileBlocks(sheet, cell),
      ...proposalDetailBlocks(report, scenario),
    ];
  });
}
