import type { ItemKind } from '#shared/project/plan-items';
import { isAreaKind } from '#shared/exchange/kinds';
import { keyOf, wordsOf } from '../table/words';

/** The trade's own words. Where a title has the words of two kinds, as "Candidate relay sites" does, the earlier kind is meant. */
const KIND_WORDS: Record<ItemKind, string> = {
  'no-build':
    'nobuild nobuildarea nobuildzone nogo nogoarea nogozone exclusion exclusionzone exclusionarea excluded keepout restricted restrictedarea forbidden sperrgebiet 禁建区',
  cover: 'cover coverarea groundcover landcover clutter',
  zone: 'zone userzone demandzone demandarea servicearea hotspot village zona gebiet 区域 用户区',
  candidate:
    'candidate candidatesite candidaterelay relaycandidate candidatelocation cand potential potentialsite possiblesite kandidat candidat candidato 候选 候选站 候选站点 候选点 候选站址',
  'base-station':
    'basestation basestn base bs bts enb enodeb gnb gnodeb nodeb denb donor donorenb macro macrocell macrosite macrobs mrbs basisstation stationdebase estacionbase estacaobase 基站 宏站',
  relay:
    'relay relaystation relaynode relaysite rs rn repeater iabnode relais relaisstation rele repetidor 中继 中继站 中继器 中继节点',
  user: 'user fixeduser enduser ue userequipment cpe subscriber subscriberstation ss ms mobile mobilestation customer client terminal household premises nutzer benutzer teilnehmer kunde utilisateur abonne usuario cliente 用户 终端',
};

/** Everyday words, which may as well be part of a name. A structure is somewhere to build, and a tower may be ours. */
const EVERYDAY_WORDS = {
  user: 'home house residence residential dwelling apartment flat cottage cabin farm farmhouse ranch school business commercial office shop store clinic hospital library hotel pub factory prospect haus wohnhaus haushalt hof schule betrieb firma gewerbe maison domicile logement foyer ferme école entreprise casa hogar vivienda granja escuela empresa negocio abitazione scuola azienda escola fazenda huis woning dom hus 住宅 家庭 学校 企业 дом школа',
  structure:
    'pole mast monopole rooftop roof silo elevator tank watertower pylon chimney steeple lattice guyed hilltop hill greenfield streetworks lamppost structure dach dachstandort mât poteau pylône toit terrasse poste mástil azotea tejado palo traliccio tetto paal dak 杆 抱杆 楼顶 мачта столб крыша',
  tower: 'tower maintower hub headend ap accesspoint sector turm funkturm torre tour toren wieża 铁塔 башня вышка',
};

export type EverydayKind = keyof typeof EVERYDAY_WORDS;

function indexOf<Kind extends string>(lists: Record<Kind, string>): (key: string) => Kind | undefined {
  const entries = Object.entries<string>(lists);
  const kinds = new Map(
    entries.flatMap(([kind, words]) => words.split(' ').map((word) => [keyOf(word), kind as Kind])),
  );
  return (key) => kinds.get(key) ?? kinds.get(key.replace(/s$/, '')) ?? kinds.get(key.replace(/(?<=ss)es$/, ''));
}

const kindOfKey = indexOf(KIND_WORDS);
const everydayOfKey = indexOf(EVERYDAY_WORDS);

/** Trade words that also describe masts: a "macro" site, a "mobile" mast. */
export const isAmbiguous = (text: string): boolean => /^(macro|mobiles?$|terminal|base$)/.test(keyOf(text));

/** The kind that a type cell names in the trade's words: `eNB`, `Relays`, `Base station (BS)`. */
export function kindNamed(text: string): ItemKind | undefined {
  return kindOfKey(keyOf(text)) ?? kindOfKey(keyOf(text.replace(/\([^()]*\)\s*$/, '')));
}

/** The last word says what a thing is: a "primary school", a "school roof". A tower of some kind is a structure. */
export function everydayKind(text: string): EverydayKind | undefined {
  const plain = text.replace(/[\s#_-]*\d+$/, '');
  const [last] = wordsOf(plain)
    .reverse()
    .flatMap((word) => everydayOfKey(word) ?? []);
  return everydayOfKey(keyOf(plain)) ?? (last === 'tower' ? 'structure' : last);
}

function kindSpokenOf(title: string, isArea: boolean): ItemKind | undefined {
  const words = wordsOf(title).filter((word) => word.length > 2 || word === 'no');
  const pairs = words.slice(1).map((word, at) => words[at] + word);
  const found = new Set([...words.filter((word) => !/^(base|mobiles?)$/.test(word)), ...pairs].map(kindOfKey));
  if (!isArea && ['base-station', 'relay', 'user'].filter((kind) => found.has(kind as ItemKind)).length > 1)
    return undefined;
  const named = /^mobile$/i.test(title) ? undefined : kindNamed(title);
  const kind = [named, ...(Object.keys(KIND_WORDS) as ItemKind[]).filter((each) => found.has(each))].find(
    (each) => each && isAreaKind(each) === isArea,
  );
  if (isArea || (kind && kind !== 'user')) return kind;
  // "Customer masts" are masts, and "tower customers" and "homes near the tower" are users. "Mill Farm" is only a place.
  const subject = wordsOf(
    wordsOf(title)
      .join(' ')
      .split(/ (?:near|of|for|on|at|in|by|around|from) /)[0],
  );
  const [last] = subject.reverse().flatMap((word) => {
    const everyday = everydayOfKey(word);
    if (everyday) return everyday !== 'user' ? 'candidate' : word.endsWith('s') ? 'user' : [];
    return kind && kindOfKey(word) === 'user' ? 'user' : [];
  });
  return last ?? kind;
}

/** The kind that the title of a folder, a sheet or a file speaks of: `Proposed relays 2024`. */
export const kindInTitle = (title: string, isArea: boolean): ItemKind | undefined =>
  kindSpokenOf(title.slice(0, 200), isArea);
