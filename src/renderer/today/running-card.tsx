import { CircleCheck, CirclePause, HardDrive, type LucideIcon, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import type { StudyStatus } from '../../shared/commands/study.ts';
import { counted } from '../../shared/text.ts';
import { navigate } from '../app/navigation.ts';
import { useStudy } from '../data/study.ts';
import { formatPhone } from '../format/person.ts';
import { ChecklistButton } from '../going-live/checklist-card.tsx';
import type { Tone } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { ItemRow } from '../ui/item-row.tsx';

function verdict({ store_fault, channel, sending_held, mode }: StudyStatus): {
  icon: LucideIcon;
  tone: Tone;
  title: string;
} {
  if (store_fault)
    return { icon: HardDrive, tone: 'danger', title: 'The study has stopped: nothing can be saved' };
  if (channel.state === 'connecting')
    return { icon: Unplug, tone: 'info', title: 'The study phone is connecting' };
  if (channel.state !== 'open')
    return { icon: Unplug, tone: 'warning', title: 'The study phone is not connected' };
  if (sending_held)
    return { icon: CirclePause, tone: 'warning', title: 'The study is listening, but sending is on hold' };
  return {
    icon: CircleCheck,
    tone: 'good',
    title: mode === 'live' ? 'The study is running' : 'The rehearsal is running',
  };
}

export function RunningCard(): ReactNode {
  const { status, settings } = useStudy();
  const coach = status.model_configured ? `Model coach (${settings.model.name})` : 'Scripted coach';
  const facts = [
    counted(status.active_participants, 'active participant'),
    settings.coaching ? coach : 'Coaching is off',
    status.channel.phone && formatPhone(status.channel.phone),
  ];
  const live = status.mode === 'live';
  return (
    <ul className="item-list card" aria-label="State of the study">
      <ItemRow {...verdict(status)} detail={facts.filter(Boolean).join(' · ')}>
        {live && status.participants > 0 && <ChecklistButton />}
        {live && settings.setup_done && (
          <Button size="small" onClick={() => navigate('setup', { step: 'link' })}>
            Study phone
          </Button>
        )}
        {!settings.setup_done && (
          <Button variant={live ? 'primary' : 'secondary'} onClick={() => navigate('setup')}>
            {live ? 'Finish set-up' : 'Set up the study'}
          </Button>
        )}
      </ItemRow>
    </ul>
  );
}
