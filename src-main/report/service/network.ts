/** The chosen network as a whole: its coverage, its load and its risks. */
import { countOf, formatInteger, formatPercent, formatRate } from '#shared/presentation/format';
import type { DirectionLoad } from '#shared/presentation/service/summary';
import { LOAD_NOTE, roomSentence } from '#shared/presentation/service/words';
import { chapterHeading, glossary, keptTogether, sectionHeading } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import { tableBlocks, type Cell } from '../pdf/table';
import { STYLES } from '../pdf/theme';
import type { Report } from '../report';
import { coverageMapBlock } from '../sections/scenario';
import type { Choice } from './choices';
import { risksOf } from './risks';

function loadBlocks({ sheet }: Report, { summary: { cells, maxLoad, outcomes } }: Choice): Block[] {
  const loadCell = ({ soldBps, carriedBps, load }: DirectionLoad): Cell => ({
    text: formatPercent(load),
    note: carriedBps === null ? undefined : `${formatRate(soldBps)} sold of ${formatRate(carriedBps)}`,
    tone: load > maxLoad ? 'bad' : undefined,
    bold: true,
  });
  const rows = cells.map((each) => [
    each.name,
    formatInteger(each.served),
    loadCell(each.down),
    loadCell(each.up),
    roomSentence(each, maxLoad),
  ]);
  const overNote = ` It also counts the ${countOf(outcomes.full, 'home')} with no room. With only the homes served, no cell passes ${formatPercent(maxLoad)}.`;
  return tableBlocks(sheet, {
    title: 'How full it is',
    caption: LOAD_NOTE + (outcomes.full > 0 ? overNote : ''),
    columns: [
      ...['Cell', 'Homes', 'Load down', 'Load up'].map((label) => ({ label })),
      { label: 'Room', align: 'left' },
    ],
    groups: [{ rows }],
  });
}

export function networkBlocks(report: Report, choice: Choice): Block[] {
  const { sheet } = report;
  const risks = risksOf(choice, (name) => sheet.abridge(name, 130, STYLES.compact));
  const terms = risks.map(({ title, text }): [string, string] => [title, text]);
  return [
    chapterHeading(sheet, 'The network', 'Coverage, load and risks', [{ title: 'Network', level: 0 }]),
    coverageMapBlock(report, choice.scenario, choice.homes),
    ...loadBlocks(report, choice),
    ...keptTogether([sectionHeading(sheet, 'Risks, the largest first'), ...glossary(sheet, terms, 2)]),
  ];
}
