/** The currency that a file's prices are written in, and what it means for sites with no price. */
import { formatMoney } from '#shared/presentation/money';
import { UNPRICED_COST } from '#shared/project/defaults';
import type { Scenario } from '#shared/project/scenario';
import { quantileOfSorted } from '#shared/statistics/intervals';
import { sampleTexts } from '../table/column';
import type { ReadTable } from '../table/tables';
import type { AnchorInput, Entry } from './entry';

/** A lone dollar sign is taken for the US dollar, which is the one that prints as it was written. */
const SIGNS: Record<string, string> = { '£': 'GBP', '€': 'EUR', $: 'USD', '₹': 'INR', 元: 'CNY' };
const CODES = new Set(Intl.supportedValuesOf('currency'));

function currencyIn(text: string): string | undefined {
  const code = text.match(/(?<=[([\s])[A-Z]{3}(?=[)\]]|$)|^[A-Z]{3}(?= ?\d)/g)?.find((each) => CODES.has(each));
  return code ?? SIGNS[/(?<![A-Z])[£€$₹元]/.exec(text)?.[0] ?? ''];
}

/** A project keeps the currency that it has, since no price is converted. */
export function currencyAfter(tables: ReadTable[], { project, log }: AnchorInput): string | undefined {
  const texts = tables
    .flatMap(({ columns }) => columns.filter(({ field }) => field === 'cost'))
    .flatMap((column) => [column.title, ...sampleTexts(column)]);
  const written = texts.map(currencyIn).find(Boolean);
  const isOwnDollar = written === 'USD' && project.currency?.endsWith('D');
  if (written && project.currency && written !== project.currency && !isOwnDollar)
    log.warn(null, `the costs are in ${written} and the project is in ${project.currency}; nothing was converted`);
  return project.currency ?? written;
}

/** Beside a project's first prices, a site with none would look free. It takes their median. */
export function relayDefaultsAfter(
  entries: Entry[],
  currency: string | undefined,
  { project, scenario: { relayDefaults }, log }: AnchorInput,
): Scenario['relayDefaults'] {
  if (project.currency || !currency || relayDefaults.cost !== UNPRICED_COST) return relayDefaults;
  const sites = entries.filter(({ kind }) => kind === 'candidate' || kind === 'relay');
  const prices = Float64Array.from(sites.flatMap(({ fields }) => fields.cost || [])).sort();
  if (prices.length === 0) return relayDefaults;
  const cost = quantileOfSorted(prices, 0.5);
  log.warn(null, `a site with no price of its own now costs ${formatMoney(cost, currency)}, the median of these`);
  return { ...relayDefaults, cost };
}
