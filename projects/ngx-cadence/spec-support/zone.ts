/** Whether this run has zone.js. `npm test` runs every spec both ways. */
export const HAS_ZONE = 'Zone' in globalThis;
