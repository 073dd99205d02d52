export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

const formats = new Map();

/** What a wall clock in the zone shows, as if that were UTC. */
export function wallTime(at, timeZone) {
  if (!formats.has(timeZone))
    formats.set(
      timeZone,
      new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' }),
    );
  return Date.parse(`${formats.get(timeZone).format(at).replace(' ', 'T')}Z`);
}

/** A time that occurs twice is the first; one that is skipped moves forward by the gap. */
export function instantOf(day, time, zone) {
  const wall = day + Date.parse(`1970-01-01T${time}:00Z`);
  const [before, after] = [wall - DAY, wall + DAY].map((at) => wall - (wallTime(at, zone) - at));
  return [before, after].find((at) => wallTime(at, zone) === wall) ?? before;
}
