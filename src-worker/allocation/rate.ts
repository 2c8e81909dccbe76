import type { Protocol, Snapshot } from '#shared/allocation/snapshot';

export type AirInterface = Pick<Snapshot, 'subcarrierHz' | 'maxBitsPerHz'>;

/** DF: min(backhaul, direct + access). */
export function decodedSnr(direct: number, backhaul: number, access: number): number {
  return direct + access < backhaul ? direct + access : backhaul;
}

/** AF: direct + backhaul·access / (1 + backhaul + access). */
export function amplifiedSnr(direct: number, backhaul: number, access: number): number {
  return direct + (backhaul * access) / (1 + backhaul + access);
}

/** The SNR at a user who combines both slots, from the linear SNR of each link. */
export function relayedSnr(protocol: Protocol, direct: number, backhaul: number, access: number): number {
  return protocol === 'df' ? decodedSnr(direct, backhaul, access) : amplifiedSnr(direct, backhaul, access);
}

/** Δf·log2(1 + SNR), up to the highest modulation. */
export function directRateBps(air: AirInterface, snr: number): number {
  return air.subcarrierHz * Math.min(air.maxBitsPerHz, Math.log2(1 + snr));
}

/** Half the direct rate, because a relayed subcarrier takes two slots. `snr` comes from `relayedSnr`. */
export function relayedRateBps(air: AirInterface, snr: number): number {
  return directRateBps(air, snr) / 2;
}

/** The SNR of one subcarrier of a snapshot. Relay 0 is the direct route. */
export function subcarrierSnr(
  snapshot: Snapshot,
  subcarrier: number,
  user: number,
  relay: number,
  bsPowerW: number,
  relayPowerW: number,
): number {
  const { subcarrierCount, users } = snapshot;
  const direct = bsPowerW * snapshot.direct[user * subcarrierCount + subcarrier];
  if (relay === 0) return direct;
  const backhaul = bsPowerW * snapshot.backhaul[(relay - 1) * subcarrierCount + subcarrier];
  const access = relayPowerW * snapshot.access[((relay - 1) * users.length + user) * subcarrierCount + subcarrier];
  return relayedSnr(snapshot.protocol, direct, backhaul, access);
}

export function routeRateBps(air: AirInterface, relay: number, snr: number): number {
  return relay === 0 ? directRateBps(air, snr) : relayedRateBps(air, snr);
}

/** The share of the two slots that carries new data. */
export function slotShare(relay: number): number {
  return relay === 0 ? 1 : 0.5;
}
