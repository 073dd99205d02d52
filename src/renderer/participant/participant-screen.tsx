import { ArrowLeft, PanelRight, Trash2, UserX } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Participant } from '../../shared/commands/participants.ts';
import { navigate, type ScreenProps } from '../app/navigation.ts';
import { type Timeline, useTimeline } from '../chat/use-timeline.ts';
import { useNow } from '../data/study.ts';
import { useQuery } from '../data/use-query.ts';
import { nameOf } from '../format/person.ts';
import { formatTime, zoneCity } from '../format/time.ts';
import { confirmDeletion, confirmStatusChange, STATUS_CHANGES } from '../participants/status-actions.tsx';
import { StatusBadges } from '../participants/status-badges.tsx';
import { EnrolButton } from '../participants/unknown-senders.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { messageBox } from '../ui/focus.ts';
import { Menu } from '../ui/menu.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { useFold } from '../ui/use-fold.ts';
import { ChatPane, useChatPlace } from './chat-pane.tsx';
import { ChatSearch } from './chat-search.tsx';
import { InviteAgainButton } from './invite-again-button.tsx';
import styles from './participant.module.css';
import { SidePanel } from './side-panel.tsx';

const backToList = (): void => navigate('participants');

function Subtitle({ person }: { person: Participant }): ReactNode {
  const zone = person.effective_timezone;
  return (
    <div className="row">
      <StatusBadges person={person} />
      <span className="grow truncate">
        {formatTime(useNow(5000), zone)} in {zoneCity(zone)}. Times here are theirs.
      </span>
    </div>
  );
}

function StatusMenu({ person }: { person: Participant }): ReactNode {
  const targets = { ids: [person.id], who: nameOf(person) };
  const changes = person.role === 'participant' && !person.opted_out ? STATUS_CHANGES : [];
  return (
    <Menu
      label="Change status or delete"
      items={[
        ...changes
          .filter(({ status }) => status !== person.status)
          .map((change) => ({
            label: change.verb,
            icon: change.icon,
            onSelect: () => confirmStatusChange(change, targets),
          })),
        {
          label: 'Delete',
          icon: Trash2,
          danger: true,
          onSelect: () => confirmDeletion({ ...targets, after: backToList }),
        },
      ]}
    />
  );
}

function PersonPage({ person, timeline }: { person: Participant; timeline: Timeline }): ReactNode {
  const place = useChatPlace(timeline);
  const panel = useFold('person');
  useEffect(() => {
    // Not if they have moved on while the person was loading.
    if (document.activeElement?.matches('body, main, nav *')) messageBox()?.focus();
  }, []);
  function showMessage(id?: number): void {
    if (panel.narrow && !panel.folded) panel.toggle();
    place.show(id);
  }

  return (
    <Page
      layout="fill"
      title={nameOf(person)}
      subtitle={<Subtitle person={person} />}
      leading={<IconButton icon={ArrowLeft} label="Back to participants" onClick={backToList} />}
      actions={
        <>
          {person.role !== 'participant' && <EnrolButton person={person} />}
          <InviteAgainButton person={person} />
          <ChatSearch person={person} onPick={showMessage} />
          <IconButton
            icon={PanelRight}
            label="Side panel"
            aria-pressed={!panel.folded}
            onClick={panel.toggle}
          />
          <StatusMenu person={person} />
        </>
      }
    >
      <div className={styles.split}>
        {(panel.folded || !panel.narrow) && <ChatPane person={person} timeline={timeline} place={place} />}
        {!panel.folded && <SidePanel person={person} />}
      </div>
    </Page>
  );
}

export default function ParticipantScreen({ params: { id = '' } }: ScreenProps): ReactNode {
  const person = useQuery('participants.get', { participant_id: id }, ['participants', 'settings']);
  // Asked for here, so that it loads beside the person and not after them.
  const timeline = useTimeline(id);
  if (person.error?.code === 'not_found') {
    return (
      <Empty
        icon={UserX}
        title="This person is no longer in the study"
        action={<Button onClick={backToList}>Back to participants</Button>}
      >
        They have been deleted, or the address is mistyped.
      </Empty>
    );
  }
  return <Loaded query={person}>{(found) => <PersonPage person={found} timeline={timeline} />}</Loaded>;
}
