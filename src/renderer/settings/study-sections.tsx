import { ClipboardCheck, Handshake, Shuffle } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../shared/text.ts';
import { navigate } from '../app/navigation.ts';
import { AuditionCard } from '../audition/audition-card.tsx';
import { useStudy } from '../data/study.ts';
import { ModelForm } from '../setup/model-form.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { ItemRow } from '../ui/item-row.tsx';
import { ConsentFiles } from './consent-files.tsx';
import { SettingRows } from './setting.tsx';
import { SettingsForm } from './settings-form.tsx';
import { StudyLength, useWithLongerPlan } from './study-length.tsx';
import { VoiceSection } from './voice-section.tsx';

function ElsewhereCard(): ReactNode {
  const { screening, pairs, arms, protocol_version } = useStudy().settings;
  return (
    <Card title="On other screens" flush>
      <ul className="item-list">
        <ItemRow
          icon={ClipboardCheck}
          title="Screening"
          detail={`${screening.enabled ? 'On' : 'Off'}. The questions, photos and ID check.`}
        >
          <Button size="small" onClick={() => navigate('review', { tab: 'questionnaire' })}>
            Open in Review
          </Button>
        </ItemRow>
        <ItemRow
          icon={Handshake}
          title="Venues and blocked words"
          detail={`${counted(pairs.venues.length, 'venue')}, and ${counted(pairs.blocked_words.length, 'blocked word')} of your own.`}
        >
          <Button size="small" onClick={() => navigate('pairs', { tab: 'rules' })}>
            Open in Pairs
          </Button>
        </ItemRow>
        <ItemRow
          icon={Shuffle}
          title="Arms and protocol versions"
          detail={`${counted(arms.length, 'arm')}. Version ${protocol_version} is in force; every change here makes a new one.`}
        >
          <Button size="small" onClick={() => navigate('settings', { section: 'arms' })}>
            Open Arms
          </Button>
        </ItemRow>
      </ul>
    </Card>
  );
}

export function StudySection(): ReactNode {
  return (
    <SettingsForm label="Study" complete={useWithLongerPlan()}>
      <Card title="The study">
        <SettingRows paths={['study_name', 'timezone', 'default_country']} />
        <StudyLength />
        <SettingRows paths={['coaching', 'daily_question']} />
      </Card>
      <Card title="Contacts">
        <SettingRows paths={['study_contact', 'crisis_contact']} />
      </Card>
      <ElsewhereCard />
    </SettingsForm>
  );
}

export function JoiningSection(): ReactNode {
  return (
    <SettingsForm label="Joining">
      <Card title="Joining by message" description="You can always enrol people yourself, in Participants.">
        <SettingRows paths={['join_code', 'auto_enroll']} />
      </Card>
      <Card title="Consent">
        <SettingRows paths={['consent.enabled', 'consent.text']} />
        <ConsentFiles />
        <SettingRows paths={['consent_elsewhere']} />
      </Card>
    </SettingsForm>
  );
}

export function TimingsSection(): ReactNode {
  return (
    <SettingsForm label="Timings">
      <Card
        title="Quiet hours"
        description="Reminders are dropped and invitations wait for the morning. Replies and daily prompts still go."
      >
        <SettingRows paths={['timings.quiet_start', 'timings.quiet_end']} />
      </Card>
      <Card title="The daily prompt">
        <SettingRows
          paths={[
            'timings.prepare_ahead_minutes',
            'timings.late_limit_minutes',
            'timings.min_gap_minutes',
            'timings.no_coach_time',
          ]}
        />
      </Card>
      <Card title="After the daily prompt">
        <SettingRows
          paths={[
            'timings.done_poll_delay_minutes',
            'timings.outcome_delay_hours',
            'timings.intensity_poll',
            'timings.auto_feedback_minutes',
            'timings.reminder_hours',
          ]}
        />
      </Card>
      <Card
        title="After a prompt given in the chat"
        description="The try at the end of intake, or one that they ask for."
      >
        <SettingRows paths={['timings.feedback_nudge_minutes', 'timings.feedback_follow_up_hours']} />
      </Card>
    </SettingsForm>
  );
}

export function ModelSection(): ReactNode {
  const { model_configured } = useStudy().status;
  const description = model_configured
    ? 'What participants write is sent to this model.'
    : 'There is none, so the scripted coach answers. With one, what participants write is sent to it.';
  return (
    <>
      <Card title="Connection" description={description}>
        <ModelForm />
      </Card>
      <AuditionCard />
      <SettingsForm label="Model">
        <Card title="How it is used">
          <SettingRows
            paths={['chat_history_limit', 'model.temperature', 'model.timeout_seconds', 'model.concurrency']}
          />
        </Card>
      </SettingsForm>
      <VoiceSection />
    </>
  );
}
