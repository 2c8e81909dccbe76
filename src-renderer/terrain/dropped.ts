const RASTER = /\.(hgt|tiff?|asc)(\.gz)?$/i;
/** An archive lists its entries at its end. */
const ZIP_LIST_BYTES = 2 ** 16;

async function isRaster(file: File): Promise<boolean> {
  if (!/\.zip$/i.test(file.name)) return RASTER.test(file.name);
  const list = await file
    .slice(-ZIP_LIST_BYTES)
    .text()
    .catch(() => '');
  const names = list.split('PK\u0001\u0002').slice(1).join('\n');
  return /\.(hgt|tiff?|asc)/i.test(`${names} ${file.name}`) && !/\.(shp|kml)/i.test(names);
}

/** Those of the dropped files that hold heights or land cover, with their .prj files. */
export async function terrainFilesAmong(files: File[]): Promise<File[]> {
  const areRasters = await Promise.all(files.map(isRaster));
  return areRasters.includes(true) ? files.filter(({ name }, at) => areRasters[at] || /\.prj$/i.test(name)) : [];
}
