const MAX_HEIGHT = 10;

export interface SkipNode {
  value: number;
  /** The neighbours at each level; level 0 holds every link. */
  below: SkipNode[];
  above: (SkipNode | undefined)[];
}

/** Numbers in an order that only the caller can judge, with logarithmic search. */
export class SkipList {
  /** Lies below every link. */
  readonly floor: SkipNode = { value: -1, below: [], above: new Array(MAX_HEIGHT).fill(undefined) };
  private random = 1;

  /** The highest link that `isBelow` accepts, or the floor. */
  find(isBelow: (value: number) => boolean): SkipNode {
    let link = this.floor;
    for (let level = MAX_HEIGHT - 1; level >= 0; level--) {
      for (let next = link.above[level]; next && isBelow(next.value); next = link.above[level]) {
        link = next;
      }
    }
    return link;
  }

  insertAbove(neighbour: SkipNode, value: number): SkipNode {
    // One link in four reaches each next level.
    this.random = (Math.imul(this.random, 1664525) + 1013904223) | 0;
    const height = Math.min(1 + (Math.clz32(this.random) >> 1), MAX_HEIGHT);
    const link: SkipNode = { value, below: new Array(height), above: new Array(height) };
    let below = neighbour;
    for (let level = 0; level < height; level++) {
      while (below.above.length <= level) below = below.below[level - 1];
      const above = below.above[level];
      link.below[level] = below;
      link.above[level] = above;
      below.above[level] = link;
      if (above) above.below[level] = link;
    }
    return link;
  }

  remove(link: SkipNode): void {
    for (let level = 0; level < link.below.length; level++) {
      const below = link.below[level];
      const above = link.above[level];
      below.above[level] = above;
      if (above) above.below[level] = below;
    }
  }
}
