/** The distance between the rows of a regular hexagonal lattice, in steps. */
export const ROW_HEIGHT = Math.sqrt(3) / 2;
/** The area that each circle of a hexagonal cover has to itself, in squared radii. */
export const HEXAGON_AREA = 3 * ROW_HEIGHT;
/** How many more circles than their area alone calls for a hexagonal cover takes. */
export const HEXAGONAL_DENSITY = Math.PI / HEXAGON_AREA;
