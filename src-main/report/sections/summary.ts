/** The first page, which has to make sense to someone who reads no other. */
import { countOf } from '#shared/presentation/format';
import { chapterHeading, glossary, paragraph, roomy, stack, textPiece } from '../pdf/blocks';
import { paginate, type Block } from '../pdf/flow';
import { pageAnchor, type chapterPages } from '../pdf/pages';
import { COLOURS, STYLES } from '../pdf/theme';
import type { Report } from '../report';
import type { Decision } from '../service/choices';
import { decisionFinding } from '../service/decision';
import { outdatedCallout } from './figures';
import { findingOf } from './finding';
import { mastheadBlock } from './masthead';

type Chapters = ReturnType<typeof chapterPages>;

const TERMS: [string, string][] = [
  ['Utility', 'One score for how well all the users are served. Higher is better.'],
  ['Drop', 'One simulated moment, with users and radio conditions drawn at random.'],
  ['95% interval', 'The range in which the true average very likely lies, given the drops run.'],
  ['Guarantee', 'A speed that a user has been promised. It is met or missed in each drop.'],
  ['Throughput and edge rate', 'The sum of all users’ speeds, and the speed that 95% of users reach.'],
  ['Allocator', 'The rule that shares out spectrum and power. “Certified” proves how near the best it comes.'],
];
/** With the author's notes on the page, a row of terms goes sooner than the picture loses this much room to grow. */
const SPARE_FOR_PICTURE = 25;

function outdatedBlocks({ sheet, comparison, sweeps }: Report): Block[] {
  const outdatedSweeps = sweeps.filter(({ outdated }) => outdated).length;
  const causes = [
    comparison?.outdated && 'the comparison',
    outdatedSweeps > 0 && countOf(outdatedSweeps, 'sweep'),
  ].filter(Boolean);
  if (causes.length === 0) return [];
  const text = `The project changed after ${causes.join(' and ')} ran. The maps, sites and settings are those of today, and those figures may no longer hold. Run again before deciding.`;
  return [{ ...outdatedCallout(sheet, text), spaceBefore: 12 }];
}

/** A line of links to the chapters. They are asked for when it is drawn, by which time their pages are known. */
function contentsBlock({ sheet }: Report, chapters: () => Chapters): Block {
  const [title, number] = [
    { ...STYLES.caption, colour: COLOURS.ink },
    { ...STYLES.caption, colour: COLOURS.accent, bold: true },
  ];
  const height = 16;
  return {
    height,
    spaceBefore: 9,
    draw(left, y) {
      const entries = chapters()
        .slice(1)
        .map((chapter) => ({ ...chapter, at: `page ${chapter.page}` }));
      const widths = entries.map((entry) => sheet.measure(`${entry.title}  `, title) + sheet.measure(entry.at, number));
      const gap = Math.min(40, (sheet.width - widths.reduce((sum, width) => sum + width, 0)) / (entries.length - 1));
      sheet.rule(left, y, sheet.width, COLOURS.line);
      let x = left;
      entries.forEach((entry, index) => {
        sheet.write(entry.title, x, y + 11, title);
        sheet.write(entry.at, x + widths[index], y + 11, number, 'right');
        sheet.doc.goTo(x, y + 3, widths[index], height, pageAnchor(entry.page));
        x += widths[index] + gap;
      });
    },
  };
}

export function summaryBlocks(
  report: Report,
  decision: Decision | null,
  dateText: string,
  chapters: () => Chapters,
): Block[] {
  const { sheet, comparison, sweeps } = report;
  const onOnePage = (blocks: Block[], spare = 0): boolean => paginate(blocks, sheet.height - spare).length === 1;
  const { words, picture } = decision ? decisionFinding(report, decision) : findingOf(report);
  // A decision's figures are worked out afresh, so no saved result can outdate them.
  const text = [mastheadBlock(report, dateText), ...(decision ? [] : outdatedBlocks(report)), ...words];
  // Very long names can leave no room for the picture, and later pages hold all that it shows.
  const essentials = onOnePage([...text, ...picture]) ? [...text, ...picture] : text;
  const contents = contentsBlock(report, chapters);
  const terms =
    !decision && (comparison || sweeps.length > 0)
      ? glossary(sheet, TERMS, 3, STYLES.fine).map((row, index) =>
          index === 0 ? roomy({ ...row, spaceBefore: 10 }, 8) : { ...row, spaceBefore: 4 },
        )
      : [];
  // On a crowded page the second row of terms gives way first, then the first.
  const closings = [terms, terms.slice(0, 1), []].map((kept) => [...kept, contents]);
  const closing = closings.find((blocks) => onOnePage([...essentials, ...blocks])) ?? [];

  const notes = report.project.report.notes.trim();
  if (notes === '') return [...essentials, ...closing];
  const briefNotes = stack([
    textPiece(sheet, 'Notes', sheet.width, STYLES.title),
    textPiece(sheet, notes, sheet.width, STYLES.compact),
  ]);
  const ways = closings.map((blocks) => [...essentials, { ...briefNotes, spaceBefore: 10 }, ...blocks]);
  const withNotes =
    ways.slice(0, 2).find((blocks) => onOnePage(blocks, SPARE_FOR_PICTURE)) ?? ways.find((blocks) => onOnePage(blocks));
  if (withNotes) return withNotes;
  const heading = chapterHeading(sheet, 'From the author', 'Notes', [{ title: 'Notes', level: 0 }]);
  return [
    ...essentials,
    ...closing,
    { ...heading, needsShare: 1 },
    ...notes.split(/\n\s*\n/).flatMap((part) => paragraph(sheet, part)),
  ];
}
