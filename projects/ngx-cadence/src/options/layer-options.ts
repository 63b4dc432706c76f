/** Lays options over their defaults. Unlike a spread, `undefined` leaves the default in place. */
export function layerOptions<Base extends object, Own extends object>(
  defaults: Base | null | undefined,
  own: Own | undefined,
): Base & Own {
  const given = Object.entries(own ?? {}).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(given) } as Base & Own;
}
