// Finds what has stopped messages since a backup was made. Only restrictions are carried forward:
// to be wrong about one costs a prompt, and to be wrong about its lifting could pester someone.

import type { CarriedChange, RestorePreview } from '../../../shared/commands/backups.ts';
import { DoNotContactList } from '../../core/participants/do-not-contact.ts';
import { labelOf } from '../../core/participants/people.ts';
import { hasLeft } from '../../core/participants/status.ts';
import type { Keyring } from '../../platform/store/keyring.ts';
import type { Carried, Named } from './carry-forward.ts';
import type { Manifest } from './catalogue.ts';
import { endedSince } from './ended-since.ts';
import { goingBack } from './going-back.ts';
import { laterSources, latest, type Source } from './later-sources.ts';
import { type Found, type PersonRecord, readSnapshot } from './snapshot.ts';

export interface LaterChanges {
  carried: Named[];
  doNotContact: DoNotContactList;
  /** Participants whom the backup does not have. */
  lost: string[];
  goingBack: RestorePreview['going_back'];
  /** Changes after this are unknown. Null if the study itself could be read. */
  knownUntil: string | null;
}

const peopleOf = (source: Source): Found<PersonRecord> => source.people;

/** Every block in any list, unless the person has written since that list was made and is back in the study. */
function mergeLists(own: string | undefined, backup: Source, sources: Source[]): DoNotContactList {
  const copies = [backup, ...sources.toReversed()];
  const merged = new DoNotContactList([...copies.map((copy) => copy.doNotContact), own].join('\n'));
  const lists = copies.map(({ madeAt, doNotContact }) => ({
    madeAt,
    list: new DoNotContactList(doNotContact),
  }));
  const here = new DoNotContactList(own);
  for (const person of backup.people.rows.values()) {
    const { address } = person;
    if (merged.reasonFor(address) !== 'opt_out' || here.reasonFor(address)) continue;
    const now = latest(sources, peopleOf, person);
    const wroteAt = now && !now.optedOut ? (now.lastInboundAt ?? 0) : 0;
    if (
      lists.every(({ madeAt, list }) => !list.reasonFor(address) || (madeAt && Date.parse(madeAt) < wroteAt))
    )
      merged.lift(address);
  }
  return merged;
}

function changesTo(person: PersonRecord, sources: Source[], list: DoNotContactList): CarriedChange[] {
  const now = latest(sources, peopleOf, person);
  // A hidden address's row also goes when its chat joins its owner's.
  if (list.wasDeleted(person.id) || (now === null && !person.address.startsWith('lid:'))) return ['deleted'];
  const changes: CarriedChange[] = [];
  const block = list.reasonFor(person.address);
  if (person.status !== 'withdrawn' && block === 'ban') changes.push('withdrawn');
  else if (person.status !== 'withdrawn' && (block || now?.optedOut)) changes.push('opted_out');
  else if (now?.status === 'withdrawn' && person.status !== 'withdrawn') changes.push('withdrawn');
  else if (now?.status === 'completed' && !hasLeft(person.status)) changes.push('completed');
  if (now?.safetyHold && !person.safetyHold) changes.push('safety_hold');
  if (now?.takenOver && !person.takenOver) changes.push('taken_over');
  return changes;
}

/** The old number may be a stranger's: mistyped, or given up. */
function moveOf(person: PersonRecord, sources: Source[]): Carried[] {
  const { id, role, address: old } = person;
  const address = latest(sources, peopleOf, person)?.address ?? old;
  const hasMoved = role === 'participant' && address !== old && !`${old} ${address}`.includes('lid:');
  return hasMoved ? [{ change: 'number_changed', id, address }] : [];
}

/** A pause that has begun, changed or been asked for, hours that they keep free, and a doubt about staying. */
function wishesOf(person: PersonRecord, backup: Source, sources: Source[]): Carried[] {
  const { id } = person;
  const source = sources.find(({ people }) => people.rows.has(id));
  if (!source) return [];
  const [before, availability] = [backup, source].map((each) => each.availability.rows.get(id));
  const wishes: Carried[] = [];
  const endMoved =
    person.status === 'paused' && (before?.pausedUntil ?? null) !== (availability?.pausedUntil ?? null);
  if (source.people.rows.get(id)?.status === 'paused' && (person.status === 'active' || endMoved))
    wishes.push({ change: 'paused', id, availability });
  if (availability && availability.hours !== '[]' && availability.hours !== before?.hours)
    wishes.push({ change: 'own_hours', id, availability });
  for (const pause of source.plannedPauses.rows.values()) {
    if (pause.personId === id && backup.plannedPauses.rows.get(pause.id)?.until !== pause.until)
      wishes.push({ change: 'pause_planned', id, pause });
  }
  if (source.leaveChecks.rows.has(id) && !backup.leaveChecks.rows.has(id))
    wishes.push({ change: 'leave_check', id });
  return wishes;
}

export function laterChanges(
  dataDir: string,
  folder: string,
  manifest: Manifest,
  keyring: Keyring,
): LaterChanges {
  const backup: Source = { ...readSnapshot(folder, keyring), madeAt: manifest.made_at };
  const sources = laterSources(dataDir, folder, manifest, keyring);
  const doNotContact = mergeLists(readSnapshot(dataDir, keyring).doNotContact, backup, sources);
  const people = backup.people.rows;
  const carried: Named[] = [...people.values()].flatMap((person) => {
    const { id } = person;
    const changes = changesTo(person, sources, doNotContact).map((change) => ({ change, id }));
    const leaves = changes.some(({ change }) => ['deleted', 'opted_out', 'withdrawn'].includes(change));
    const wishes = leaves ? [] : wishesOf(person, backup, sources);
    const moves = changes[0]?.change === 'deleted' ? [] : moveOf(person, sources);
    return [...moves, ...changes, ...wishes].map((each) => ({ ...each, name: labelOf(person) }));
  });
  const deleted = new Set(carried.filter(({ change }) => change === 'deleted').map(({ id }) => id));
  carried.push(...endedSince(backup, sources, deleted));
  const newest = sources.find((source) => source.people.whole) ?? backup;
  const lost = [...newest.people.rows.values()].filter(
    ({ id, role }) => role === 'participant' && !people.has(id) && !doNotContact.wasDeleted(id),
  );
  return {
    carried,
    doNotContact,
    lost: lost.map(labelOf),
    goingBack: goingBack(backup, sources, deleted),
    knownUntil: newest.madeAt,
  };
}
