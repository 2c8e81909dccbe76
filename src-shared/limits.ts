const MIB = 1024 * 1024;

/** What the product accepts at most. Input past one of these is refused before memory is taken for it. */
export const LIMITS = {
  projectBytes: 64 * MIB,
  snapshotBytes: 256 * MIB,
  importBytes: 32 * MIB,
  unzippedBytes: 128 * MIB,
  imageBytes: 16 * MIB,
  patternBytes: 1 * MIB,
  nesting: 64,
  importRows: 100_000,
  nameLength: 500,
  scenarios: 100,
  classes: 64,
  /** Cells in one scenario: each sector is one. */
  baseStations: 64,
  relays: 128,
  antennas: 200,
  /** Of one raster of heights or of cover. */
  rasterCells: 16_000_000,
  /** Of a plan that is given terrain. */
  terrainWidthM: 250_000,
  terrainSources: 1000,
  asciiGridCells: 400_000_000,
  /** One compressed tile or strip of a GeoTIFF, unpacked. */
  tiffBlockBytes: 128 * MIB,
  /** Fixed users stored in one scenario. */
  fixedUsers: 100_000,
  /** Users of every kind in one drop. */
  usersPerDrop: 10_000,
  candidates: 100_000,
  areas: 2_000,
  polygonPoints: 20_000,
  subcarriers: 16_384,
  /** Channel gains in one snapshot: subcarriers × (users + relays + relays × users). */
  snapshotGains: 32_000_000,
  drops: 100_000,
  iterations: 1_000_000,
  /** From the project's origin. Up to here the plane keeps distances to better than 0.1%. */
  coordinateM: 400_000,
} as const;
