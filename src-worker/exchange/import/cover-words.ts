import type { CoverKind } from '#shared/terrain/schema';
import { keyOf, wordsOf } from '../table/words';

/** The first kind with a word in the text is meant, so that "dense urban" is not urban. */
const COVER_WORDS: Record<CoverKind, RegExp> = {
  'dense-urban': /^(denseurban|citycent(re|er)|downtown|highrise)$/,
  trees: /^(tree|treecover|wood|woodland|forest|forestry|plantation|orchard|copse|mangrove|wald|foret|bois|bosque)s?$/,
  suburban: /^(suburban|suburb|builtup|residential|village|house|building)s?$/,
  urban: /^(urban|town|city|industrial|commercial)$/,
  open: /^(open|clearing|clearcut|felled|field|grass|grassland|meadow|crop|cropland|farmland|water|lake|bare)s?$/,
};

/** The kind of ground cover that a cell or a title speaks of. */
export function coverSpokenOf(text: string | undefined): CoverKind | undefined {
  // Each word, alone and with the next: "built-up" and "dense urban" are two.
  const words = wordsOf(text ?? '').flatMap((word, at, all) => [word, word + (all[at + 1] ?? '')]);
  return (Object.keys(COVER_WORDS) as CoverKind[]).find((kind) => words.some((word) => COVER_WORDS[kind].test(word)));
}

/** Polygons that are called no more than "forest" are cover. Other kinds could as well be where users live. */
export const namesTrees = (text: string | undefined): boolean => COVER_WORDS.trees.test(keyOf(text ?? ''));
