import { distanceM } from '#shared/geo/plane';
import type { PathLossModelId } from '#shared/project/radio';
import { ercegA, ercegB, ercegC, ercegD } from './erceg';
import { freeSpace } from './free-space';
import { cost231, cost231Metro, hataLargeCity, hataOpen, hataSuburban, hataUrban } from './hata';
import { MIN_DISTANCE_M, type Antenna, type Path, type PathLossModel } from './model';
import { p1812 } from './p1812';
import { macroToRelay, macroToUser, relayToUser, ruralMacroToRelay, ruralMacroToUser } from './tr36814';
import { ruralMacro, urbanMacro, urbanMicro } from './tr38901';

export const PATH_LOSS_MODELS: Record<PathLossModelId, PathLossModel> = {
  p1812,
  'free-space': freeSpace,
  'erceg-a': ercegA,
  'erceg-b': ercegB,
  'erceg-c': ercegC,
  'erceg-d': ercegD,
  'hata-urban': hataUrban,
  'hata-large-city': hataLargeCity,
  'hata-suburban': hataSuburban,
  'hata-open': hataOpen,
  cost231,
  'cost231-metro': cost231Metro,
  '36814-macro': macroToUser,
  '36814-backhaul': macroToRelay,
  '36814-macro-rural': ruralMacroToUser,
  '36814-backhaul-rural': ruralMacroToRelay,
  '36814-relay': relayToUser,
  '38901-uma': urbanMacro,
  '38901-umi': urbanMicro,
  '38901-rma': ruralMacro,
};

export function pathBetween(from: Antenna, to: Antenna, frequencyMhz: number): Path {
  return {
    frequencyMhz,
    distanceM: Math.max(MIN_DISTANCE_M, distanceM(from, to)),
    txHeightM: from.heightM,
    rxHeightM: to.heightM,
  };
}
