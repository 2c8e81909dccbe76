/** What a column can mean, what it may be called, and the units that its numbers may be in. */
import { wToDbm } from '../units';

interface Unit {
  spellings: string;
  /** To metres, dBm or dB. */
  convert(value: number): number;
}

const same = (value: number): number => value;

export const UNITS = {
  m: { spellings: 'm meter meters metre metres metros mtr mtrs 米', convert: same },
  ft: { spellings: 'ft feet foot', convert: (feet) => feet * 0.3048 },
  km: { spellings: 'km kilometer kilometers kilometre kilometres 公里 千米', convert: (km) => km * 1000 },
  cm: { spellings: 'cm', convert: (cm) => cm / 100 },
  mi: { spellings: 'mi mile miles', convert: (miles) => miles * 1609.344 },
  dBm: { spellings: 'dbm dbmw', convert: same },
  W: { spellings: 'w watt watts 瓦', convert: wToDbm },
  mW: { spellings: 'mw milliwatt milliwatts 毫瓦', convert: (milliwatts) => wToDbm(milliwatts / 1000) },
  kW: { spellings: 'kw', convert: (kilowatts) => wToDbm(kilowatts * 1000) },
  dBW: { spellings: 'dbw', convert: (dbw) => dbw + 30 },
  dBi: { spellings: 'dbi', convert: same },
  dBd: { spellings: 'dbd', convert: (dbd) => dbd + 2.15 },
  dB: { spellings: 'db', convert: same },
  '°': { spellings: 'deg degree degrees dd dms ddm grad 度', convert: same },
  '°S': { spellings: '', convert: (degrees) => -degrees },
  '°W': { spellings: '', convert: (degrees) => -degrees },
} satisfies Record<string, Unit>;

export type UnitId = keyof typeof UNITS;

const UNITS_BY_SPELLING = new Map(
  Object.entries(UNITS).flatMap(
    ([id, { spellings }]) => spellings.match(/\S+/g)?.map((word) => [word, id as UnitId] as const) ?? [],
  ),
);

export function unitSpelled(word: string): UnitId | undefined {
  return UNITS_BY_SPELLING.get(word.toLowerCase());
}

export interface Field {
  label: string;
  /** Titles as `keyOf` gives them, the likeliest first. */
  names: string;
  /** Titles that mean this field only when no column has a better one, and the cells look right. */
  looseNames?: string;
  /** The first is the one meant when none is given. */
  units?: UnitId[];
}

const LENGTHS: UnitId[] = ['m', 'ft', 'km', 'cm', 'mi'];
const GAINS: UnitId[] = ['dBi', 'dBd', 'dB'];

const fields = {
  name: {
    label: 'Name',
    names:
      'name sitename stationname nodename username label title nom nombre nome naam bezeichnung 名称 站名 站点名称 站点 名字 название',
    looseNames:
      'site station node placename locationname customername cellname place customer standort location siteid id nodeid stationid cellid userid sitecode code ref 编号',
  },
  type: {
    label: 'Type',
    names: 'type role nodetype sitetype stationtype itemtype kind typ tipo 类型 站点类型 节点类型 тип',
    looseNames: 'category function node devicetype equipment layer folder class art 类别',
  },
  latitude: {
    label: 'Latitude',
    names: 'latitude lat lattitude latitud latitudine breite breitengrad 纬度 北纬 широта',
    units: ['°', '°S'],
  },
  longitude: {
    label: 'Longitude',
    names:
      'longitude lon lng long longtitude longitud longitudine lange laenge langengrad laengengrad 经度 东经 долгота',
    units: ['°', '°W'],
  },
  position: {
    label: 'Latitude, longitude',
    names: 'latlon latlong latlng latitudelongitude',
    looseNames: 'coordinates coordinate coords position location gps koordinaten coordonnees coordenadas 坐标',
  },
  x: { label: 'x (east)', names: 'x east easting eastings pointx posx', units: LENGTHS },
  y: { label: 'y (north)', names: 'y north northing northings pointy posy', units: LENGTHS },
  height: {
    label: 'Height',
    names:
      'height antennaheight antheight antennaht antht heightaboveground antennaheightaboveground heightabovegroundlevel txheight mastheight towerheight poleheight hgt ht agl hohe hoehe antennenhohe masthohe hauteur altura altezza hoogte 高度 天线高度 挂高 天线挂高 站高 высота',
    looseNames: 'h',
    units: LENGTHS,
  },
  power: {
    label: 'Power',
    names:
      'power txpower transmitpower transmitterpower transmissionpower outputpower maxpower maxtxpower powerbudget rfpower txpwr pwr ptx leistung sendeleistung puissance potencia potenza vermogen 功率 发射功率 мощность',
    looseNames: 'tx p',
    units: ['dBm', 'W', 'mW', 'kW', 'dBW'],
  },
  class: {
    label: 'User class',
    names: 'class userclass serviceclass qosclass trafficclass classname klasse classe clase 用户类别 用户等级 等级',
    looseNames: 'category service tier plan profile qos servicetype usertype group 类别',
  },
  cost: { label: 'Cost', names: 'cost sitecost price capex kosten cout coste costo 成本 费用' },
  'antenna-gain': { label: 'Antenna gain', names: 'antennagain antgain accessgain gain 天线增益 增益', units: GAINS },
  'cable-loss': { label: 'Cable loss', names: 'cableloss feederloss lineloss 馈线损耗', units: ['dB'] },
  'backhaul-gain': { label: 'Backhaul gain', names: 'backhaulgain backhaulantennagain donorgain', units: GAINS },
  'noise-figure': { label: 'Noise figure', names: 'noisefigure nf 噪声系数', units: ['dB'] },
  'backhaul-sight': { label: 'Backhaul sight', names: 'backhaulsight' },
  enabled: { label: 'Switched on', names: 'enabled', looseNames: 'active' },
  locked: { label: 'Locked', names: 'locked' },
  radius: { label: 'Zone radius', names: 'radius zoneradius 半径', units: LENGTHS },
  users: {
    label: 'Users in a zone',
    names: 'users usercount numberofusers numusers 用户数',
    looseNames: 'count subscribers customers households homes',
  },
  shape: { label: 'Shape (WKT)', names: 'wkt wktgeom', looseNames: 'geometry geom thegeom shape', units: ['°', 'm'] },
  id: { label: 'Relay Planner id', names: 'relayplanid' },
  classes: { label: 'Relay Planner classes', names: 'relayplanclasses' },
} satisfies Record<string, Field>;

export type FieldId = keyof typeof fields;
export const FIELDS: Record<FieldId, Field> = fields;
export const FIELD_IDS = Object.keys(fields) as FieldId[];
