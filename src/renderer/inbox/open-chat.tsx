import { ArrowLeft, Check, UserX } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { changeParams, openParticipant } from '../app/navigation.ts';
import { useTimeline } from '../chat/use-timeline.ts';
import type { Action } from '../data/use-action.ts';
import { useQuery } from '../data/use-query.ts';
import { nameOf } from '../format/person.ts';
import { ChatPane, useChatPlace } from '../participant/chat-pane.tsx';
import { StatusBadges } from '../participants/status-badges.tsx';
import { EnrolButton } from '../participants/unknown-senders.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import type { Opened } from './chat-list.tsx';
import styles from './inbox.module.css';

const closeChat = (): void => changeParams({ id: undefined, message: undefined });

export function OpenChat({ opened, done }: { opened: Opened; done: Action<[]> }): ReactNode {
  const { participant_id, message_id } = opened;
  const person = useQuery('participants.get', { participant_id }, ['participants', 'settings']);
  const timeline = useTimeline(participant_id);
  const place = useChatPlace(timeline);
  const { show } = place;
  useEffect(() => {
    if (message_id) show(message_id);
  }, [message_id, show]);

  if (person.error?.code === 'not_found') {
    return (
      <div className={styles.nothing}>
        <Empty
          icon={UserX}
          title="This person is no longer in the study"
          action={<Button onClick={closeChat}>Back to the chats</Button>}
        />
      </div>
    );
  }
  return (
    <section className={styles.open} aria-label="Open chat">
      <Loaded query={person}>
        {(found) => (
          <>
            <header className={`row ${styles.header}`}>
              <span className={styles.back}>
                <IconButton icon={ArrowLeft} size="small" label="Back to the chats" onClick={closeChat} />
              </span>
              <h2 className="truncate" dir="auto">
                {nameOf(found)}
              </h2>
              <span className={styles.standing}>
                <StatusBadges person={found} />
              </span>
              {found.role !== 'participant' && <EnrolButton person={found} />}
              <Button size="small" onClick={() => openParticipant(participant_id)}>
                Their page
              </Button>
              <Button
                size="small"
                variant="primary"
                icon={Check}
                busy={done.busy}
                aria-keyshortcuts="E"
                onClick={() => done.run()}
              >
                Done
              </Button>
            </header>
            <ChatPane person={found} timeline={timeline} place={place} />
          </>
        )}
      </Loaded>
    </section>
  );
}
