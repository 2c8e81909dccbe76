import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { isCancelled, messageOf } from '#shared/errors';
import { blankProject } from '#shared/examples/blank';
import { filledVoidsText, heightsText } from '#shared/presentation/terrain/sources';
import {
  switchToTerrainModel,
  TERRAIN_EXTENSIONS,
  TERRARIUM_URL,
  type RasterKind,
  type TerrainCut,
  type TerrainOptions,
} from '#shared/terrain/request';
import { useDocumentStore } from '../document/store';
import { chooseFiles } from '../host/browser/transfer';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import { cutInWorker } from './cut-in-worker';

const TILE_URL_KEY = 'relayplan.terrain-tiles';

/** Adding terrain: from the choice of a source to the one edit that changes the project. */
export const useTerrainStore = defineStore('terrain', () => {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const document = useDocumentStore();

  const open = shallowRef(false);
  const files = shallowRef<File[]>([]);
  const holding = shallowRef<RasterKind>();
  const options = shallowRef<TerrainOptions>({});
  const surface = shallowRef(false);
  const switchModels = shallowRef(true);
  const tileUrl = shallowRef(localStorage.getItem(TILE_URL_KEY) ?? TERRARIUM_URL);
  watch(tileUrl, (url) => localStorage.setItem(TILE_URL_KEY, url));

  const progress = shallowRef<{ doing: string; share: number } | null>(null);
  const cut = shallowRef<TerrainCut | null>(null);
  const fault = shallowRef<string | null>(null);
  const crsSample = shallowRef<[number, number] | null>(null);
  let running: AbortController | undefined;

  const placed = computed(() => Boolean(plan.project.origin ?? options.value.baseStationAt));

  function stop(): void {
    running?.abort();
    progress.value = cut.value = fault.value = null;
  }

  async function run(more: TerrainOptions = {}): Promise<void> {
    stop();
    const { signal } = (running = new AbortController());
    const report = (doing: string, share: number): void => void (signal.aborted || (progress.value = { doing, share }));
    const { origin, scenarios, candidates, terrain } = plan.project;
    const request = {
      plan: { origin, scenarios, candidates, terrain },
      files: files.value,
      holding: holding.value,
      options: { ...options.value, ...more },
    };
    report('Starting', 0);
    try {
      const answer = await cutInWorker(request, report, signal);
      if (signal.aborted) return;
      if ('crsSample' in answer) crsSample.value = answer.crsSample;
      else [cut.value, surface.value] = [answer, surface.value || answer.terrain.surface];
    } catch (error) {
      if (isCancelled(error) || signal.aborted) return;
      fault.value = messageOf(error);
    }
    progress.value = null;
    running.abort();
  }

  // What is shown must be of the plan and the answers as they are now.
  watch([files, holding, options, () => plan.project], () => {
    if (open.value && files.value.length > 0 && placed.value) void run();
    else stop();
  });

  function begin(given: File[] = [], kind?: RasterKind): void {
    if (!open.value) {
      options.value = {};
      surface.value = false;
      switchModels.value = kind !== 'cover';
      files.value = [];
    }
    const isNew = ({ name }: File): boolean => given.every((file) => file.name !== name);
    files.value = [...files.value.filter(isNew), ...given];
    holding.value = kind;
    crsSample.value = null;
    open.value = true;
  }

  async function choose(kind?: RasterKind): Promise<void> {
    const chosen = await chooseFiles(TERRAIN_EXTENSIONS, true);
    if (chosen.length > 0) begin(chosen, kind);
  }

  function close(): void {
    open.value = false;
    files.value = [];
    stop();
  }

  async function confirm(): Promise<void> {
    const result = cut.value;
    if (!result) return;
    const terrain = { ...result.terrain, surface: surface.value };
    close();
    if (plan.loadCount === 0) await document.startFrom(blankProject());
    let warnings: string[] = [];
    const added = plan.edit('Add terrain', (project) => {
      Object.assign(project, { origin: plan.project.origin ?? result.origin, terrain });
      if (switchModels.value) warnings = switchToTerrainModel(project.scenarios);
    });
    if (!added) return;
    workspace.view = 'plan';
    notify(`The plan now has ${heightsText(terrain)}. ${filledVoidsText(result) ?? ''}`, 'success');
    for (const warning of warnings) notify(warning, 'warning');
  }

  /** The click on the button that names the server is the planner's consent. With nothing to decide, it is added. */
  async function download(): Promise<void> {
    await run({ tileUrl: tileUrl.value });
    if (cut.value?.warnings.length === 0 && files.value.length === 0) await confirm();
  }

  const state = { open, files, holding, options, surface, switchModels, tileUrl, progress, cut, fault, crsSample };
  return { ...state, placed, begin, choose, download, stop, close, confirm };
});
