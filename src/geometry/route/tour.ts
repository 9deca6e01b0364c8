/** A closed tour of nodes 0 to n - 1, which can be changed and changed back. */
export class Tour {
  readonly nodes: Int32Array;
  private readonly places: Int32Array;
  /** The stretches reversed since `commit`, as first place and length. */
  private readonly journal: number[] = [];

  constructor(nodes: ArrayLike<number>) {
    this.nodes = Int32Array.from(nodes);
    this.places = new Int32Array(nodes.length);
    for (let place = 0; place < nodes.length; place++) this.places[nodes[place]] = place;
  }

  /** The node so many steps on, or back if that is negative; less than one lap. */
  step(node: number, steps: number): number {
    const { nodes } = this;
    return nodes[(this.places[node] + steps + nodes.length) % nodes.length];
  }

  /** Whether a walk from `from` to `to`, which goes `way` (1 or -1), meets `node`. */
  passes(from: number, to: number, way: number, node: number): boolean {
    return this.stepsTo(from, node, way) <= this.stepsTo(from, to, way);
  }

  stepsTo(from: number, to: number, way = 1): number {
    const { places } = this;
    return (way * (places[to] - places[from]) + places.length) % places.length;
  }

  /** Swaps edges ab and cd, which run the same way, for ac and bd. */
  exchange(a: number, b: number, c: number, d: number): void {
    const { places } = this;
    const { length } = places;
    const isForward = this.step(a, 1) === b;
    const first = places[isForward ? b : a];
    const count = ((places[isForward ? c : d] - first + length) % length) + 1;
    // Reversing all the rest gives the same tour.
    if (2 * count > length) this.journal.push((first + count) % length, length - count);
    else this.journal.push(first, count);
    this.reverseLast();
  }

  commit(): void {
    this.journal.length = 0;
  }

  rollBack(): void {
    for (; this.journal.length > 0; this.journal.length -= 2) this.reverseLast();
  }

  private reverseLast(): void {
    const { nodes, places, journal } = this;
    const { length } = nodes;
    const count = journal[journal.length - 1];
    let low = journal[journal.length - 2];
    let high = (low + count - 1) % length;
    for (let swaps = count >> 1; swaps > 0; swaps--) {
      const node = nodes[low];
      nodes[low] = nodes[high];
      nodes[high] = node;
      places[nodes[low]] = low;
      places[node] = high;
      if (++low === length) low = 0;
      if (--high < 0) high = length - 1;
    }
  }
}
