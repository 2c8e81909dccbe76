/** Cuts terrain for the page in both hosts. Only a Web Worker can be handed a File, and read part of a very large one. */
import '#shared/host/no-eval';
import { expose } from 'comlink';
import { InputError } from '#shared/errors';
import type { RasterKind, TerrainCut, TerrainOptions, TerrainPlan } from '#shared/terrain/request';
import { cutTerrain, type CutRequest } from '../terrain/cut/cut';
import { openSources } from '../terrain/sources/open';
import { MissingCrsError, type SeekableFile } from '../terrain/sources/source';

export interface FilesRequest {
  plan: TerrainPlan;
  files: File[];
  /** Left out, each file is taken for what it says that it is. */
  holding?: RasterKind;
  options: TerrainOptions;
}

/** The cut, or a position from a file whose coordinate system must be asked for. */
export type FilesAnswer = TerrainCut | { crsSample: [number, number] };

function seekable(file: File): SeekableFile {
  return {
    name: file.name,
    sizeBytes: file.size,
    read: (offset, length) =>
      file
        .slice(offset, offset + length)
        .arrayBuffer()
        .then(
          (buffer) => new Uint8Array(buffer),
          () => Promise.reject(new InputError('it cannot be read as a file', file.name)),
        ),
  };
}

async function cutFiles(
  { plan, files, holding, options }: FilesRequest,
  fetchTile: CutRequest['fetchTile'],
  report: CutRequest['progress'],
): Promise<FilesAnswer> {
  let lastStep = '';
  const progress = (doing: string, share: number): void => {
    const step = `${doing} ${Math.round(100 * share)}`;
    if (step !== lastStep) report(doing, share);
    lastStep = step;
  };
  try {
    const sources = await openSources(files.map(seekable), options);
    const cover = sources.filter(({ holds }) => (holding ?? holds) === 'cover');
    const heights = sources.filter((source) => !cover.includes(source));
    return await cutTerrain({ plan, heights, cover, options, fetchTile, progress });
  } catch (error) {
    if (error instanceof MissingCrsError) return { crsSample: error.sample };
    throw error;
  }
}

export type CutFiles = typeof cutFiles;

expose(cutFiles);
