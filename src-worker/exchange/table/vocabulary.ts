/** What people call fields and units. Words are compared by `keyOf`, so case, accents and spaces do not count. */
import type { FieldId, UnitId } from '#shared/exchange/fields';
import { keyOf, wordsOf } from './words';

export interface FieldWords {
  /** The likeliest first. */
  names: string;
  /** These mean the field only when no column has a better title, and the cells look right. */
  loose?: string;
  /** Given for a field whose name may stand among any other words, apart from these, which make it something else. */
  unless?: RegExp;
}

const STATISTIC = 'accuracy|error|precision|diff|difference|delta|std|stdev|sigma|source|code|id';
const but = (words = 'of no kind'): RegExp => new RegExp(`^(${STATISTIC}|${words})$`);

export const FIELD_WORDS: Record<FieldId, FieldWords> = {
  name: {
    names:
      'name sitename stationname nodename username label title nom nombre nome naam navn namn nimi nazwa název név nama bezeichnung 名称 名稱 站名 站点名称 站点 名字 名前 이름 название назва имя όνομα',
    loose:
      'site station node placename locationname customername cellname place customer subscriber household standort location address siteid id nodeid stationid cellid userid sitecode code ref 编号',
  },
  type: {
    names: 'type role nodetype sitetype stationtype itemtype kind typ tipo soort 类型 站点类型 节点类型 тип',
    loose: 'category function node devicetype equipment layer folder class art use structure structuretype 类别',
  },
  latitude: {
    names:
      'latitude lat lattitude latitud latitudine breite breitengrad breedte breedtegraad breddegrad leveysaste szerokośćgeograficzna enlem lintang šířka 纬度 緯度 北纬 위도 широта',
    loose: 'szerokość',
    unless: but(),
  },
  longitude: {
    names:
      'longitude lon lng long longtitude longitud longitudine länge laenge längengrad laengengrad lengte lengtegraad lengdegrad længdegrad pituusaste długośćgeograficzna boylam bujur délka 经度 經度 経度 东经 경도 долгота довгота',
    loose: 'długość',
    unless: but(),
  },
  position: {
    names: 'latlon latlong latlng latitudelongitude',
    loose: 'coordinates coordinate coords position location gps koordinaten coordonnées coordenadas 坐标',
  },
  x: { names: 'x east easting eastings pointx posx rechtswert', loose: 'e ost ostwert este', unless: but() },
  y: { names: 'y north northing northings pointy posy hochwert', loose: 'n nord nordwert norte', unless: but() },
  shape: { names: 'wkt wktgeom', loose: 'geometry geom thegeom shape' },
  crs: { names: 'epsg epsgcode srid', loose: 'crs srs projection coordinatesystem' },
  height: {
    names:
      'height antennaheight antheight antennaht antht txheight mastheight towerheight poleheight hgt hght ht agl antennenhöhe masthöhe höhe hoehe hauteur altura altezza hoogte höjd højde høyde korkeus wysokość výška magasság înălțime visina yükseklik yüksekliği tinggi ketinggian 高度 天线高度 挂高 天线挂高 站高 高さ 높이 высота висота ύψος ارتفاع',
    loose: 'h',
    unless: but(
      'ground|terrain|dem|dtm|geoid|building|tree|trees|clutter|floors?|storeys?|stories|gelande|gelaende|gebaude|boden|see|meeres|terreno|edificio|batiment|maaiveld|gps',
    ),
  },
  'height-amsl': { names: 'antennaamsl antennaaltitudeamsl antennaelevationamsl rcamsl' },
  power: {
    names:
      'power txpower transmitpower transmitterpower transmissionpower outputpower maxpower maxtxpower powerbudget rfpower txpwr pwr ptx sendeleistung leistung puissance potencia potenza vermogen effekt teho moc výkon teljesítmény putere snaga güç gücü daya 功率 发射功率 出力 送信電力 출력 мощность потужність ισχύς',
    loose: 'tx p',
    unless: but(
      'e?irp|erp|pire|par|pra|radiated|strahlungs|rx|received?|rs|reference|supply|consumption|draw|solar|battery|backup|mains|grid|line|distance|cost|class',
    ),
  },
  class: {
    names: 'class userclass serviceclass qosclass trafficclass classname klasse classe clase 用户类别 用户等级 等级',
    loose: 'category service tier plan package tariff profile qos servicetype usertype group 类别',
  },
  cost: {
    names:
      'cost sitecost price capex quote quotation kosten preis coût prix coste costo precio prezzo custo prijs koszt 成本 费用 стоимость',
    unless: but(
      'per|month|monthly|year|yearly|annual|rent|rental|lease|running|plan|package|date|no|number|ref|centre|center',
    ),
  },
  'antenna-gain': {
    names: 'antennagain antgain accessgain gain gewinn ganancia guadagno ganho zysk 天线增益 增益 利得 усиление',
    unless: but('backhaul|donor|amplifier|lna'),
  },
  azimuth: {
    names: 'azimuth azimut azimute azymut azi az bearing hauptstrahlrichtung 方位角 方向角 азимут',
    loose: 'direction dir heading orientation richtung',
    unless: but('beamwidth|width|bw|backhaul'),
  },
  tilt: {
    names: 'tilt downtilt mechanicaltilt mechanicaldowntilt mtilt neigung inclinaison inclinación 下倾角 倾角 наклон',
    unless: but('e|el|elec|electrical|ret|up|backhaul'),
  },
  beamwidth: { names: 'beamwidth horizontalbeamwidth hbeamwidth azimuthbeamwidth hbw hpbw', unless: but('v|vertical') },
  channel: {
    names: 'channel channelnumber chan ch kanal canal canale kanaal 信道 频点 канал',
    loose: 'earfcn arfcn nrarfcn',
  },
  antenna: { names: 'antennapattern', loose: 'antenna pattern antennamodel antennatype' },
  'cable-loss': { names: 'cableloss feederloss lineloss 馈线损耗' },
  'backhaul-gain': { names: 'backhaulgain backhaulantennagain donorgain' },
  'backhaul-antenna': { names: 'backhaulpattern' },
  'backhaul-sight': { names: 'backhaulsight' },
  donor: { names: 'relayplanbasestation' },
  'noise-figure': { names: 'noisefigure nf 噪声系数' },
  enabled: { names: 'enabled', loose: 'active' },
  locked: { names: 'locked' },
  radius: { names: 'radius zoneradius 半径' },
  users: {
    names: 'users usercount numberofusers numusers 用户数',
    loose: 'count subscribers customers households homes',
  },
  id: { names: 'relayplanid' },
  classes: { names: 'relayplanclasses' },
  antennas: { names: 'relayplanantennas' },
  'path-loss': {
    names: 'pathloss propagationloss pl loss attenuation dämpfung affaiblissement pérdida perda 路径损耗 路损',
    unless: but('predicted|model|free|fspl|cable|feeder|packet|return|building'),
  },
  'received-power': {
    names:
      'receivedpower rxpower rxpwr prx rssi rsl rss rxlevel rxlev signalstrength signallevel signal empfangspegel pegel 接收功率 接收电平',
    loose: 'rx level power dbm',
    unless: but('predicted|expected|noise|quality|snr|sinr|uplink|ul|tx'),
  },
  rsrp: { names: 'rsrp ssrsrp', unless: but('predicted|neighbou?r|n\\d') },
};

const UNIT_SPELLINGS: Partial<Record<UnitId, string>> = {
  m: 'm meter meters metre metres metro metros metri mtr mtrs 米 м',
  ft: 'ft f feet foot ftus pies pieds piedi fuß fuss',
  km: 'km kilometer kilometers kilometre kilometres 公里 千米 км',
  cm: 'cm',
  mi: 'mi mile miles',
  dBm: 'dbm dbmw дбм',
  W: 'w watt watts vatios 瓦 вт',
  mW: 'mw milliwatt milliwatts 毫瓦 мвт',
  kW: 'kw квт',
  dBW: 'dbw',
  dBi: 'dbi дби',
  dBd: 'dbd',
  dB: 'db дб',
  '°': 'deg degree degrees dd dms ddm grad grados gradi degrés 度',
};

const UNITS_BY_SPELLING = new Map(
  Object.entries(UNIT_SPELLINGS).flatMap(([id, words]) => words.split(' ').map((word) => [keyOf(word), id as UnitId])),
);

export const unitSpelled = (word: string): UnitId | undefined => UNITS_BY_SPELLING.get(word.toLowerCase());

const ABOVE_GROUND =
  /\b(above (the )?(ground|terrain|grade)( level)?|a ?g ?l|relative( to ground)?|(ue?|ue?ber) ?(grund|boden|gelande|gok)|(sobre|dal|sul|acima do|from|over) (el )?(suelo|terreno|suolo|solo|ground|mark|terreng)|(au dessus du )?sol|boven maaiveld|n ?p ?t)\b|над землеи|距地|离地|地上/g;
const ABOVE_SEA =
  /\b((above )?(the )?(mean )?sea( ?level)?|a ?m ?s ?l|[am] ?s ?l|absolute|ellipsoid\w*|hae|aod|ahd|navd\d*|ngf|nap|(ue?|ue?ber) ?(nh?n|m|meer\w*)|nh?n|s ?[nl] ?m|n ?p ?m|o ?h|over havet?|(del|do) mare?|la mer|zeeniveau)\b|海拔|海抜|標高|над уровнем моря/g;

/** The words of a title or of a number's suffix, with "agl" or "amsl" for each way of saying what a height is above. */
export function qualifyingWords(text: string): string[] {
  const phrase = wordsOf(text.replace(/dB([mWid])\b/g, ' db$1').replace(/^\s*['’′]|[([]['’′][)\]]/, ' ft '))
    .join(' ')
    .replace(/\b(m|ft)(am?sl|agl|s[nl]m|oh|npm)\b/g, '$1 $2');
  return phrase.replace(ABOVE_GROUND, ' agl ').replace(ABOVE_SEA, ' amsl ').match(/\S+/g) ?? [];
}

/** Beside a number, "ground level" says as much as AGL. */
export const isReference = (word: string): boolean => /^(agl|amsl|ground|terrain|level)$/.test(word);
