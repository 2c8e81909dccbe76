import type { Feature } from 'geojson';
import type { ExportedPlan } from '../export-plan';

/** One feature a line, which keeps the file readable and its changes small. */
export function featureCollectionBytes(features: readonly Feature[]): Uint8Array {
  const lines = features.map((feature) => JSON.stringify(feature)).join(',\n');
  return new TextEncoder().encode(`{"type":"FeatureCollection","features":[\n${lines}\n]}\n`);
}

export function writeGeoJson({ features }: ExportedPlan): Uint8Array {
  return featureCollectionBytes(
    features.map(({ values, centre = [], rings }) => ({
      type: 'Feature',
      id: String(values.relayplan_id),
      properties: values,
      geometry: rings ? { type: 'Polygon', coordinates: rings } : { type: 'Point', coordinates: centre },
    })),
  );
}
