/** A file that is read again after each answer that the user gives. Sites and measurements both come this way. */
import { shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import { isCancelled, messageOf } from '#shared/errors';
import type { TableOptions } from '#shared/exchange/options';
import type { TablePreview } from '#shared/exchange/preview';
import type { PickedFile } from '#shared/host/host';
import { FORMAT_NAMES } from '#shared/exchange/format-names';
import { LIMITS } from '#shared/limits';
import { host } from '../host';

export function pickTable(name: string): Promise<PickedFile | null> {
  const formats = Object.values(FORMAT_NAMES);
  return host.pickFile(
    [{ name, extensions: formats.flatMap(({ extensions }) => extensions) }, ...formats],
    LIMITS.importBytes,
  );
}

/** As a store hands it to the components that ask the questions. */
export interface TableReading {
  options: TableOptions;
  preview: TablePreview | null;
  raised: ReadonlySet<string>;
  choose(choice: TableOptions): void;
}

interface Reading<Options, Preview> {
  options: ShallowRef<Options>;
  preview: ShallowRef<Preview | null>;
  /** Why the file cannot be read at all. */
  refusal: ShallowRef<string | null>;
  busy: ShallowRef<boolean>;
  /** The options to ask about. One stays once it has come up, so that its answer can be changed. */
  raised: ShallowRef<ReadonlySet<string>>;
  choose(choice: Options): void;
}

/**
 * @param inputs What else the reading depends on.
 * @param firstAnswers Choices to make for the user once a preview shows the need. They stay on show.
 */
export function useReading<Options extends TableOptions, Preview extends TablePreview>(
  file: Readonly<Ref<PickedFile | undefined>>,
  inputs: () => unknown[],
  read: (file: PickedFile, options: Options, signal: AbortSignal) => Promise<Preview>,
  firstAnswers?: (preview: Preview, options: Options) => Options | undefined,
): Reading<Options, Preview> {
  const options = shallowRef({}) as ShallowRef<Options>;
  const preview = shallowRef(null) as ShallowRef<Preview | null>;
  const refusal = shallowRef<string | null>(null);
  const busy = shallowRef(false);
  const raised = shallowRef<ReadonlySet<string>>(new Set());
  const raise = (questions: string[]): void => void (raised.value = new Set([...raised.value, ...questions]));
  const choose = (choice: Options): void => void (options.value = { ...options.value, ...choice });

  watch(
    file,
    () => {
      options.value = {} as Options;
      preview.value = refusal.value = null;
      raised.value = new Set();
    },
    { flush: 'sync' },
  );

  watch(
    () => file.value && [file.value, options.value, ...inputs()],
    async (_, __, onCleanup) => {
      if (!file.value) return;
      const stale = new AbortController();
      onCleanup(() => stale.abort());
      busy.value = true;
      try {
        const result = await read(file.value, options.value, stale.signal);
        const { problems, projected } = result;
        // The likeliest projection is shown on the map, where a wrong one is plain to see.
        const crs = !options.value.crs && !projected?.name && projected?.fitting[0]?.code;
        const answers = crs ? ({ crs } as Options) : firstAnswers?.(result, options.value);
        raise([...Object.keys(answers ?? {}), ...(projected ? ['crs'] : [])]);
        if (answers) return choose(answers);
        raise(problems.flatMap(({ option, skippable }) => [option ?? [], skippable ? 'skipInvalid' : []].flat()));
        preview.value = result;
        refusal.value = null;
      } catch (error) {
        if (isCancelled(error)) return;
        preview.value = null;
        refusal.value = messageOf(error);
        if (/encoding|is not \S+ text/.test(refusal.value)) raise(['encoding']);
      }
      busy.value = false;
    },
  );
  return { options, preview, refusal, busy, raised, choose };
}
