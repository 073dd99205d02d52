import type { PairView, Side } from '../../shared/commands/pairs.ts';
import { SIDES } from '../../shared/commands/pairs.ts';
import { formatDayTime, zoneCity } from '../format/time.ts';
import type { Tone } from '../ui/badge.tsx';

export function nameOn(pair: PairView, side: Side): string {
  return pair.members[side]?.name ?? 'Deleted participant';
}

export function titleOf(pair: PairView): string {
  return `${nameOn(pair, 'A')} and ${nameOn(pair, 'B')}`;
}

export function isStopped({ phase }: PairView): boolean {
  return phase === 'FAILED' || phase === 'ESCALATED';
}

export function phaseOf(pair: PairView): { label: string; tone: Tone } {
  const { phase } = pair;
  if (pair.blocked_by && phase !== 'ENDED') return { label: 'Blocked', tone: 'danger' };
  if (pair.relay_closed && phase === 'AGREED') return { label: 'Relay closed', tone: 'danger' };
  if (phase === 'AGREED') return { label: 'Agreed', tone: 'good' };
  if (phase === 'FAILED') return { label: 'No time found', tone: 'danger' };
  if (phase === 'ESCALATED') return { label: 'Escalated', tone: 'danger' };
  if (phase === 'ENDED') return { label: 'Ended', tone: 'neutral' };
  const fullName = nameOn(pair, phase.split('_').includes('A') ? 'A' : 'B');
  const [firstOfA, firstOfB] = [nameOn(pair, 'A'), nameOn(pair, 'B')].map((each) => each.split(' ')[0]);
  const name = firstOfA === firstOfB ? fullName : fullName.split(' ')[0];
  if (phase.startsWith('PROPOSING')) return { label: `Sending ${name} a time`, tone: 'info' };
  const awaited = phase.endsWith('REPLY') ? 'reply' : 'name a time';
  return { label: `Waiting for ${name} to ${awaited}`, tone: 'info' };
}

/** What the coordinator has to do about an agreed pair's venue, if anything. */
export function venueTask({ phase, venue, venue_verified, relay_closed }: PairView): string | null {
  if (phase !== 'AGREED' || venue_verified || relay_closed) return null;
  return venue ? 'Venue unverified' : 'Needs a venue';
}

/** The time as each of them reads it, once if they share a zone. */
export function timesOf(pair: PairView): string[] {
  const zones = new Set(SIDES.flatMap((side) => pair.members[side]?.timezone ?? []));
  return [...zones].map((zone) => `${formatDayTime(pair.proposed_at, zone)} (${zoneCity(zone)})`);
}

/** What each of them has said that bears on the venue, one a line. */
export function saidBy(pair: PairView, what: 'city' | 'place_wish'): string {
  return SIDES.filter((side) => pair.members[side]?.[what])
    .map((side) => `${nameOn(pair, side)}: ${pair.members[side]?.[what]}`)
    .join('\n');
}
