/**
 * Makes `Date` and `Intl` follow the computer to another time zone. Node reads the zone once, and
 * again only when TZ is set or deleted, even if there was none to delete.
 */
export function refreshTimeZone(): void {
  if (process.env.TZ === undefined) delete process.env.TZ;
}
