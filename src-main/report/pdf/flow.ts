/** Pours blocks into pages. Nothing is drawn until every page is known, so any page can name another. */

export interface Piece {
  height: number;
  draw(x: number, y: number): void;
}

export interface Bookmark {
  title: string;
  /** 0 for a chapter, 1 for a part of one. */
  level: 0 | 1;
}

export interface Block {
  /** The least that it needs. */
  height: number;
  draw(x: number, y: number, height: number): void;
  /** How much taller it may become, to fill its page. */
  grow?: number;
  /** Dropped at the top of a page. */
  spaceBefore?: number;
  keepWithNext?: boolean;
  /** Starts a new page unless this share of the present one is still free. */
  needsShare?: number;
  /** Put above it when it comes first on a page, as a table's header is. */
  continuation?: Block;
  bookmarks?: Bookmark[];
}

export interface Placed {
  block: Block;
  /** From the top margin. */
  y: number;
  height: number;
}

/** Of a block and those that must stay on its page. */
function groupHeight(blocks: readonly Block[], first: number): number {
  let height = blocks[first].height;
  for (let at = first; blocks[at].keepWithNext && at + 1 < blocks.length; at++) {
    height += (blocks[at + 1].spaceBefore ?? 0) + blocks[at + 1].height;
  }
  return height;
}

function filled(blocks: Block[], pageHeight: number): Placed[] {
  const spaceBefore = (index: number): number => (index > 0 ? (blocks[index].spaceBefore ?? 0) : 0);
  const used = blocks.reduce((sum, { height }, index) => sum + spaceBefore(index) + height, 0);
  const growth = blocks.reduce((sum, { grow = 0 }) => sum + grow, 0);
  const share = growth > 0 ? Math.min(1, Math.max(0, pageHeight - used) / growth) : 0;
  let bottom = 0;
  return blocks.map((block, index) => {
    const placed = { block, y: bottom + spaceBefore(index), height: block.height + share * (block.grow ?? 0) };
    bottom = placed.y + placed.height;
    return placed;
  });
}

export function paginate(blocks: readonly Block[], pageHeight: number): Placed[][] {
  const pages: Block[][] = [];
  let free = -Infinity;
  blocks.forEach((block, index) => {
    const { height, spaceBefore = 0, needsShare = 0, continuation } = block;
    const leadsGroup = !blocks[index - 1]?.keepWithNext;
    const together = leadsGroup ? groupHeight(blocks, index) : height;
    // A group that no page can hold has to break somewhere, so it starts where it is.
    const needed = Math.max(together <= pageHeight ? together : height, needsShare * pageHeight);
    if (spaceBefore + needed <= free) {
      pages[pages.length - 1].push(block);
      free -= spaceBefore + height;
    } else {
      pages.push(continuation ? [continuation, block] : [block]);
      free = pageHeight - height - (continuation ? continuation.height + spaceBefore : 0);
    }
  });
  return pages.map((page) => filled(page, pageHeight));
}
