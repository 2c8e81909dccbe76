/**
 * Who can be served, written again from the rules alone and with no thought for speed: in dB and degrees, every route at
 * every height. It borrows only the path-loss models and the ground, which have checks of their own.
 */
import { findPattern } from '#shared/project/antennas';
import { PATH_LOSS_MODELS } from '#worker/radio/path-loss/models';
import { p1812LossDb, pathGeometry } from '#worker/radio/path-loss/p1812';
import { groundOf } from '#worker/terrain/ground';
import { profileBetween } from '#worker/terrain/profile';

const { sin, cos, asin, atan2, hypot, log10, log2, min, max, PI } = Math;
const [radians, degrees] = [(deg) => (deg * PI) / 180, (rad) => (rad * 180) / PI];
const [linear, dB] = [(db) => 10 ** (db / 10), (ratio) => 10 * log10(ratio)];
const sum = (values) => values.reduce((a, b) => a + b, 0);
const samePlace = (a, b) => a.xM === b.xM && a.yM === b.yM;

/** Simpson's rule over the nearer tail. */
function phi(z) {
  if (Math.abs(z) > 37) return Number(z > 0);
  const [steps, width] = [120, 7 / max(1, Math.abs(z) / 3)];
  let tail = 0;
  for (let i = 0; i <= steps; i++)
    tail += (i % steps ? 2 + 2 * (i % 2) : 1) * Math.exp(-((Math.abs(z) + (i * width) / steps) ** 2) / 2);
  tail *= width / steps / 3 / Math.sqrt(2 * PI);
  return z > 0 ? 1 - tail : tail;
}

function attenuation(pattern, aim, towards) {
  const [p, t, b] = [towards.azimuthDeg - aim.azimuthDeg, towards.tiltDeg, aim.tiltDeg].map(radians);
  const [x, y, z] = [cos(t) * cos(p), cos(t) * sin(p), sin(t)];
  const theta = degrees(asin(z * cos(b) - x * sin(b)));
  const right = degrees(atan2(y, x * cos(b) + z * sin(b)));
  if (pattern.kind === 'measured') {
    const at = (cut, angle) => {
      const whole = Math.floor(angle + 360);
      return cut[whole % 360] * (whole - angle - 359) + cut[(whole + 1) % 360] * (angle + 360 - whole);
    };
    const floor = max(...pattern.horizontalDb, ...pattern.verticalDb);
    return min(at(pattern.horizontalDb, right) + at(pattern.verticalDb, theta), floor);
  }
  const { horizontalBeamwidthDeg: wide, verticalBeamwidthDeg: high, frontToBackDb } = pattern;
  const h = wide === 360 ? 0 : min(12 * (right / wide) ** 2, frontToBackDb);
  const v = min(12 * ((theta - pattern.electricalTiltDeg) / high) ** 2, pattern.sideLobeDb);
  return min(h + v, frontToBackDb);
}

export function plainService(cell) {
  const { radio } = cell;
  const { downlinkShare = 1, uplinkShare = 1, layers = 1, fadeMarginDb = 0, maxLoad = 1, neighbourLoad = 1 } = radio;
  const stations = [cell.baseStation, ...(cell.moreBaseStations ?? [])];
  const relays = cell.relays.filter((relay) => relay.enabled);
  const ground = groundOf(cell);
  const bandHz = radio.subcarrierCount * radio.subcarrierWidthHz;
  const cap = radio.maxBitsPerHz ?? Infinity;
  const noiseDbm = (figureDb) => -174 + dB(bandHz) + figureDb + radio.interferenceMarginDb;

  function direction(from, to) {
    const top = (end) => (ground?.heightAt(end) ?? 0) + end.heightM;
    const [east, north] = [to.xM - from.xM, to.yM - from.yM];
    return {
      azimuthDeg: degrees(atan2(east, north)),
      tiltDeg: degrees(atan2(top(from) - top(to), hypot(east, north))),
    };
  }

  /** The cases of one path, the likelier first. */
  function cases(from, to, forcedSight) {
    const pinned = cell.surveyedLosses?.find(({ fromId, toId }) => {
      const tower = stations.find(({ id }) => id === fromId);
      return toId === to.id && (fromId === from.id || (tower && stations.includes(from) && samePlace(tower, from)));
    });
    if (pinned) return [{ weight: 1, lossDb: pinned.lossDb, sigmaDb: 0 }];
    const settings = radio.links[to.isRelay ? 'backhaul' : stations.includes(from) ? 'direct' : 'access'];
    const model = PATH_LOSS_MODELS[settings.model];
    const distanceM = max(10, hypot(to.xM - from.xM, to.yM - from.yM));
    const path = { frequencyMhz: radio.frequencyMhz, distanceM, txHeightM: from.heightM, rxHeightM: to.heightM };
    const { offsetDb = 0, slopeDbPerDecade = 0 } = settings.correction ?? {};
    const caseOf = (weight, sight, lossDb = model.lossDb(path, sight)) => ({
      weight,
      lossDb: lossDb + offsetDb + slopeDbPerDecade * log10(distanceM / 1000),
      sigmaDb: settings.shadowingSigmaDb ?? model.shadowingSigmaDb(path, sight),
    });
    if (settings.model === 'p1812') {
      const geometry = pathGeometry(profileBetween(ground!, from, to), from.heightM, to.heightM, radio.frequencyMhz);
      return [caseOf(1, geometry.fresnelClearance > 0 ? 'los' : 'nlos', p1812LossDb(geometry))];
    }
    if (!model.lineOfSightChance) return [caseOf(1, 'nlos')];
    const chance = { los: 1, nlos: 0 }[forcedSight] ?? model.lineOfSightChance(path);
    return [caseOf(chance, 'los'), caseOf(1 - chance, 'nlos')].sort((a, b) => b.weight - a.weight);
  }

  /** Between the two amplifiers, but for the path. */
  function gainDb(from, to, aimedAt) {
    const [mounted, aimed] = [findPattern(cell, from.antenna?.id), findPattern(cell, to.antennaId)];
    const txDb = from.antennaGainDbi - (mounted ? attenuation(mounted, from.antenna, direction(from, to)) : 0);
    const rxDb = to.gainDbi - (aimed ? attenuation(aimed, direction(to, aimedAt), direction(to, from)) : 0);
    return txDb + rxDb - from.cableLossDb - to.lossDb;
  }

  const backhaulEnd = (relay) => ({
    ...relay,
    ...{ isRelay: true, gainDbi: relay.backhaulGainDbi, antennaId: relay.backhaulAntennaId, lossDb: relay.cableLossDb },
  });
  function receivedDbm(from, to, aimedAt, lossDb?) {
    const forced = to.isRelay && samePlace(from, aimedAt) ? to.backhaulSight : 'auto';
    return from.powerDbm + gainDb(from, to, aimedAt) - (lossDb ?? cases(from, to, forced)[0].lossDb);
  }

  const stationOf = new Map(stations.map((station) => [station, station]));
  for (const relay of relays) {
    const power = (station) => receivedDbm(station, backhaulEnd(relay), station);
    const strongest = stations.reduce((best, each) => (power(each) > power(best) ? each : best));
    stationOf.set(relay, stations.find(({ id }) => id === relay.baseStationId) ?? strongest);
  }

  function hop(from, to) {
    const own = stationOf.get(from);
    const others = [...stationOf].filter(([, of]) => of !== own && (of.channel ?? 1) === (own.channel ?? 1));
    const interferenceMw = sum(
      others.map(([node, of]) => neighbourLoad * (node === of ? 1 : 0.5) * linear(receivedDbm(node, to, from))),
    );
    return cases(from, to, to.isRelay ? to.backhaulSight : 'auto').map((each) => {
      const signalDbm = receivedDbm(from, to, from, each.lossDb) - radio.implementationLossDb;
      const downDb = signalDbm - dB(linear(noiseDbm(to.noiseFigureDb)) + interferenceMw);
      return { ...each, downDb, upDb: signalDbm - from.powerDbm + to.powerDbm - noiseDbm(from.noiseFigureDb ?? 5) };
    });
  }
  const backhauls = new Map(relays.map((relay) => [relay, hop(stationOf.get(relay), backhaulEnd(relay))]));

  function route(server, to, plan) {
    const hops = backhauls.has(server) ? [hop(server, to), backhauls.get(server)] : [hop(server, to)];
    const amplified = hops.length === 2 && radio.protocol === 'af';
    const way = (field, share, streams, planBps) => {
      const hertz = (bandHz * (1 - radio.overhead) * share * streams) / hops.length;
      const [s1, s2 = Infinity] = hops.map(([likelier]) => linear(likelier[field]));
      const sinr = amplified ? (s1 * s2) / (1 + s1 + s2) : min(s1, s2);
      const least = planBps > hertz * cap ? Infinity : max(0.1, streams * (2 ** (planBps / hertz) - 1));
      return { bps: hertz * min(log2(1 + sinr / streams), cap), neededDb: dB(amplified ? 2 * least + 1 : least) };
    };
    const down = way('downDb', downlinkShare, layers, plan?.downBps);
    const up = way('upDb', uplinkShare, 1, plan?.upBps);
    const margin = ({ downDb, upDb }) => min(downDb - down.neededDb, upDb - up.neededDb) - fadeMarginDb;
    const met = (each) => (each.sigmaDb === 0 ? Number(margin(each) >= 0) : phi(margin(each) / each.sigmaDb));
    return {
      ...{ server: server.id, cell: stationOf.get(server).id, sinrDb: hops[0][0].downDb },
      ...{ downBps: down.bps, upBps: up.bps },
      marginDb: plan && min(...hops.map(([likelier]) => margin(likelier))),
      chance: plan && hops.reduce((product, both) => product * sum(both.map((each) => each.weight * met(each))), 1),
    };
  }

  const users = cell.fixedUsers.map((user) => {
    const kind = cell.classes.find(({ id }) => id === user.classId);
    const guarantee = kind.utility.kind === 'rate-constrained';
    const plan = kind.plan ?? (guarantee ? { downBps: kind.utility.minBps, upBps: 0, contention: 1 } : null);
    const gainDbi = user.antennaGainDbi ?? kind.antennaGainDbi;
    const to = { powerDbm: 23, ...kind, ...user, gainDbi, lossDb: kind.buildingLossDb };
    const routesAt = (heightM) =>
      [...(radio.allowDirect ? stations : []), ...relays].map((server) => route(server, { ...to, heightM }, plan));

    const routes = routesAt(user.heightM);
    const sure = routes.filter(({ chance }) => chance >= 0.9);
    const [pool, first, second] = !plan
      ? [routes, 'downBps', 'sinrDb']
      : sure.length > 0
        ? [sure, 'downBps', 'marginDb']
        : [routes, 'chance', 'marginDb'];
    const [best] = pool.sort((a, b) => b[first] - a[first] || b[second] - a[second] || b.downBps - a.downBps);
    const status = plan && (best.chance >= 0.9 ? 'yes' : best.chance >= 0.5 ? 'survey' : 'no');
    const taller = Array.from({ length: 15 }, (_, index) => index + 1).filter((heightM) => heightM > user.heightM);
    const isSureAt = (heightM) => routesAt(heightM).some(({ chance }) => chance >= 0.9);
    const connected = plan && status !== 'no';
    return {
      ...{ id: user.id, ...best, status, served: false, connected },
      marginDb: best.marginDb === -Infinity ? null : best.marginDb,
      neededHeightM: (plan && status !== 'yes' && taller.find(isSureAt)) || null,
      down: connected ? plan.downBps / plan.contention / best.downBps : 0,
      up: connected ? plan.upBps / plan.contention / best.upBps : 0,
    };
  });

  const cells = stations.map(({ id }) => {
    const own = users.filter((user) => user.connected && user.cell === id);
    for (const user of own.sort((a, b) => a.down - b.down || a.up - b.up)) {
      const kept = [...own.filter(({ served }) => served), user];
      user.served = ['down', 'up'].every((way) => sum(kept.map((each) => each[way])) <= maxLoad + 1e-12);
    }
    return { id, downLoad: sum(own.map(({ down }) => down)), upLoad: sum(own.map(({ up }) => up)) };
  });
  return { users: users.map(({ connected, down, up, ...user }) => user), cells };
}
