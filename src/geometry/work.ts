/**
 * The price of each inner step, in units of about a microsecond on one current core. Searches are
 * sliced by this count and never by a clock, which keeps them reproducible.
 */
export const WORK = {
  /** One pass over a disc's numbers. */
  glance: 0.025,
  /** One chord of a disc away from the outline. */
  chord: 0.034,
  /** One coordinate against one half-plane. */
  clip: 0.0034,
  /** One node or item of a tree. */
  visit: 0.025,
  /** One cell, from its list of neighbours. */
  cell: 0.6,
  neighbourList: 0.59,
  /** One term of a sum over a vector. */
  multiply: 0.0017,
  /** One corner's condition for full cover. */
  constraint: 0.034,
  /** One disc or pair of discs on a sketch, and one pixel of the sketch's blur. */
  lens: 0.014,
  brush: 0.04,
  /** The overhead of one small step, whatever its size. */
  call: 0.85,
} as const;
