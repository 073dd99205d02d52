import { Circle, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { navigate } from '../app/navigation.ts';
import { useStudy } from '../data/study.ts';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { ItemRow } from '../ui/item-row.tsx';
import { Loaded } from '../ui/states.tsx';
import type { Item } from './checklist.ts';
import { useChecklist } from './use-checklist.ts';

function progressOf(items: Item[]): string {
  return `${items.filter(({ done }) => done).length} of ${items.length} done`;
}

export function ChecklistRows({ items }: { items: Item[] }): ReactNode {
  const isLinked = Boolean(useStudy().status.channel.phone);
  function goTo(section: string | null): void {
    if (section) navigate('settings', { section });
    else if (isLinked) navigate('phoneCheck');
    else navigate('setup', { step: 'link' });
  }
  return items.map(({ title, detail, done, section }) => (
    <ItemRow
      key={title}
      icon={done ? CircleCheck : Circle}
      tone={done ? 'good' : 'warning'}
      title={
        <>
          {title}
          <span className="visually-hidden">{done ? ', done' : ', not done'}</span>
        </>
      }
      detail={detail}
    >
      <Button
        size="small"
        variant={done ? 'ghost' : 'secondary'}
        aria-label={`${done ? 'Review' : 'Set up'}: ${title}`}
        onClick={() => goTo(section)}
      >
        {done ? 'Review' : 'Set up'}
      </Button>
    </ItemRow>
  ));
}

export function ChecklistCard({ actions }: { actions?: ReactNode }): ReactNode {
  const checklist = useChecklist();
  const title = useStudy().status.participants ? 'Checklist' : 'Before the first enrolment';
  const description = checklist.data && `${progressOf(checklist.data)}. Each ticks itself once it is so.`;
  return (
    <Card {...{ title, description, actions }} flush>
      <Loaded query={checklist}>
        {(items) => (
          <ul className="item-list">
            <ChecklistRows items={items} />
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

/** Once people are enrolled, the checklist shrinks to this, and goes when all of it is done. */
export function ChecklistButton(): ReactNode {
  const { data } = useChecklist();
  if (!data || data.every(({ done }) => done)) return null;
  return (
    <Button size="small" onClick={() => navigate('setup', { step: 'checklist' })}>
      Checklist: {progressOf(data)}
    </Button>
  );
}
