/** The certified allocator on time-shared cells of 25 homes with plans, from nearly idle to oversold. */
import { shareOfBest } from '#shared/allocation/allocation';
import { allocate } from '#worker/allocation/allocate';
import { busyHour } from '../allocation/families';
import { median, quantile, report } from './measure';

const DROPS = 40;
/** Most links reach the modulation cap at the first SNR, and few at the second. */
const SNRS_DB = [32, 20];

for (const snrDb of SNRS_DB) {
  for (const sold of [0.3, 0.8, 1, 3]) {
    const snapshots = Array.from({ length: DROPS }, (_, seed) => busyHour(seed, 22 + (seed % 7), 12, sold, snrDb));
    const start = process.cpuUsage();
    const results = snapshots.map((snapshot) => allocate(snapshot, { id: 'certified' }, ''));
    const { user, system } = process.cpuUsage(start);
    const shares = results.map((result) => 100 * shareOfBest(result.score, result)!);
    const name = `${snrDb} dB, sold ${sold} times`;
    report(`${name}: share of the bound, median`, median(shares), '%', { atLeast: 99.5 });
    report(`${name}: 5th percentile`, quantile(shares, 0.05), '%');
    report(`${name}: processor time, mean`, (user + system) / 1000 / DROPS, 'ms', { atMost: 50 });
  }
}
