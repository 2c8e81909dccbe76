/** The paper's own report states its claims: the verdicts on the first page, and every check in a chapter. */
import { paperCharts } from '#shared/presentation/charts/paper-charts';
import {
  CLAIM_TONES,
  CLAIM_WORDS,
  claimsBasis,
  claimsHeadline,
  judgedClaims,
  verdictText,
  type ClaimOutcome,
} from '#shared/presentation/study/claims';
import type { SweepResult } from '#shared/study/result';
import { beside, chapterHeading, leading, paragraph, stack, textPiece } from '../pdf/blocks';
import { chartBlocks } from '../pdf/chart';
import type { Block } from '../pdf/flow';
import { tableBlocks } from '../pdf/table';
import { COLOURS, STYLES, TONES, type TextStyle } from '../pdf/theme';
import type { Report } from '../report';

const VERDICT_WIDTH = 205;
const GAP = 16;
const BASIS = { ...STYLES.compact, colour: COLOURS.muted };

/** The paper's experiments, if the report is of those and nothing else. */
export function paperOf({ project, comparison, sweeps }: Report): SweepResult | null {
  const { paper } = project.results;
  return paper && !comparison && sweeps.length === 1 && sweeps[0].result.fingerprint === paper.fingerprint
    ? paper
    : null;
}

const toned = (outcome: ClaimOutcome): TextStyle => ({
  ...STYLES.compact,
  bold: true,
  colour: TONES[CLAIM_TONES[outcome]].colour,
});

/** Each claim beside its verdicts. */
export function verdictBlocks({ sheet }: Report, paper: SweepResult): Block[] {
  const claimWidth = sheet.width - VERDICT_WIDTH - GAP;
  const rows = judgedClaims(paper).map(({ number, claim, verdicts }): Block => {
    const words = textPiece(sheet, `${number}. ${claim}`, claimWidth, STYLES.body);
    const outcomes = verdicts.map((each) => textPiece(sheet, verdictText(each), VERDICT_WIDTH, toned(each.outcome)));
    const row = beside([words, stack(outcomes)], claimWidth + GAP);
    return {
      height: row.height + GAP / 2,
      spaceBefore: GAP / 2,
      draw(x, y) {
        sheet.rule(x, y, sheet.width, COLOURS.line);
        row.draw(x, y + GAP / 2);
      },
    };
  });
  return [...paragraph(sheet, claimsBasis(paper), BASIS), ...rows];
}

/** The two charts that the sweep's own chapter lacks: MDPSO's convergence, and the run times. */
export function paperPictureBlocks({ sheet }: Report, paper: SweepResult): Block[] {
  const charts = paperCharts(paper);
  return chartBlocks(
    sheet,
    [charts[0], charts[charts.length - 1]].map((chart) => ({ ...chart, caption: '' })),
  );
}

export function claimBlocks({ sheet }: Report, paper: SweepResult): Block[] {
  const claims = judgedClaims(paper);
  const thresholds =
    'The radio settings are a reconstruction, and the thresholds that stand for the paper’s words are ours.';
  return [
    ...leading([
      chapterHeading(sheet, 'The paper', 'Its claims, check by check', [{ title: 'The claims', level: 0 }]),
      ...paragraph(sheet, `${claimsHeadline(claims)} ${thresholds}`, BASIS),
    ]),
    ...tableBlocks(sheet, {
      columns: [{ label: 'Check' }, { label: 'Measured', align: 'left' }, { label: 'Result', align: 'left' }],
      groups: claims.map(({ number, verdicts, checks }) => ({
        title: `Claim ${number}. ${verdicts.map(verdictText).join('. ')}.`,
        rows: checks.map(({ test, measured, outcome }) => [
          test,
          measured,
          { text: CLAIM_WORDS[outcome], tone: CLAIM_TONES[outcome] },
        ]),
      })),
    }),
  ];
}
