import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export function readReferenceData(file: string): Uint8Array {
  const folder = process.env.RELAYPLAN_REFERENCE_DATA;
  if (!folder) throw new Error('Set RELAYPLAN_REFERENCE_DATA to the folder that holds the reference data.');
  return readFileSync(join(folder, file));
}

export const readReferenceJson = (file: string) => JSON.parse(new TextDecoder().decode(readReferenceData(file)));
