import type { ItemKind } from '#shared/project/plan-items';
import { keyOf, wordsOf } from '../table/words';

/** Where a title has the words of two kinds, as "Candidate relay sites" does, the earlier kind is meant. */
const KIND_WORDS: Record<ItemKind, string> = {
  'no-build':
    'nobuild nobuildarea nobuildzone nogo nogoarea nogozone exclusion exclusionzone exclusionarea excluded keepout restricted restrictedarea forbidden sperrgebiet 禁建区',
  zone: 'zone userzone demandzone demandarea servicearea hotspot village zona gebiet 区域 用户区',
  candidate:
    'candidate candidatesite candidaterelay relaycandidate candidatelocation cand potential potentialsite possiblesite kandidat candidat candidato 候选 候选站 候选站点 候选点 候选站址',
  'base-station':
    'basestation basestn base bs bts enb enodeb gnb gnodeb nodeb denb donor donorenb macro macrocell macrosite macrobs mrbs basisstation stationdebase estacionbase estacaobase 基站 宏站',
  relay:
    'relay relaystation relaynode relaysite rs rn repeater iabnode relais relaisstation rele repetidor 中继 中继站 中继器 中继节点',
  user: 'user fixeduser enduser ue userequipment cpe subscriber subscriberstation ss ms mobile mobilestation customer client terminal household premises nutzer benutzer teilnehmer kunde utilisateur abonne usuario cliente 用户 终端',
};

const KINDS = new Map(
  Object.entries(KIND_WORDS).flatMap(([kind, words]) => words.split(' ').map((word) => [word, kind as ItemKind])),
);

const kindOfKey = (key: string): ItemKind | undefined => KINDS.get(key) ?? KINDS.get(key.replace(/s$/, ''));

/** The kind that a type cell names: `eNB`, `Relays`, `Base station (BS)`. */
export function kindNamed(text: string): ItemKind | undefined {
  return KINDS.get(text) ?? kindOfKey(keyOf(text)) ?? kindOfKey(keyOf(text.replace(/\([^()]*\)\s*$/, '')));
}

function kindSpokenOf(title: string): ItemKind | undefined {
  const words = wordsOf(title).filter((word) => word.length > 2 || word === 'no');
  const phrases = [...words.filter((word) => word !== 'base'), ...words.slice(1).map((word, at) => words[at] + word)];
  const found = new Set(phrases.map(kindOfKey));
  if (['base-station', 'relay', 'user'].filter((kind) => found.has(kind as ItemKind)).length > 1) return undefined;
  return kindNamed(title) ?? (Object.keys(KIND_WORDS) as ItemKind[]).find((kind) => found.has(kind));
}

const titleKinds = new Map<string, ItemKind | undefined>();

/** The kind that the title of a folder, a sheet or a file speaks of: `Proposed relays 2024`. It is asked once a row. */
export function kindInTitle(title: string): ItemKind | undefined {
  if (titleKinds.size > 100) titleKinds.clear();
  if (!titleKinds.has(title)) titleKinds.set(title, kindSpokenOf(title.slice(0, 200)));
  return titleKinds.get(title);
}
