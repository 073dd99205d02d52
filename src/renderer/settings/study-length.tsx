import type { ReactNode } from 'react';
import { planWarnings } from '../../shared/check-plan.ts';
import { lastDayOf, type Step } from '../../shared/plan.ts';
import type { SettingsPatch } from '../../shared/settings.ts';
import { useStudy } from '../data/study.ts';
import { useDraft } from '../data/use-draft.ts';
import { lengthening } from '../plan/lengthen.ts';
import { Switch } from '../ui/fields.tsx';
import { Notice } from '../ui/notice.tsx';
import { SettingRow, SettingRows, useSectionEdits } from './setting.tsx';

const DECLINED = 'plan keeps its days';

/** Adds the longer plan to a change of the study's length, so that both are one version and one question. */
export function useWithLongerPlan(): (patch: SettingsPatch) => SettingsPatch {
  const { plan, study_length_days: saved } = useStudy().settings;
  const [declined] = useDraft(DECLINED);
  return (patch) => {
    const length = patch.study_length_days;
    if (!length || declined === `${saved} ${length}`) return patch;
    const { steps, moved } = lengthening(plan.steps, saved, length);
    return moved.length ? { ...patch, plan: { steps } } : patch;
  };
}

function endsOf(steps: Step[]): string {
  return new Intl.ListFormat('en-GB').format(
    steps.map((step) => `“${step.name}” ends on day ${lastDayOf(step)}`),
  );
}

function PlanEffects({ length }: { length: number | null }): ReactNode {
  const { plan, study_length_days: saved } = useStudy().settings;
  const [declined, setDeclined] = useDraft(DECLINED);
  const change = `${saved} ${length}`;
  const follows = declined !== change;
  const { moved, kept } = lengthening(plan.steps, saved, length);
  const cutShort = planWarnings({ plan, study_length_days: length });
  return (
    <>
      {moved.length > 0 && (
        <SettingRow stacked>
          <Switch
            label="Lengthen the plan too"
            hint={`${endsOf(moved)}. ${moved.length > 1 ? 'They' : 'It'} will ${follows ? `run to day ${length}` : 'not be sent after that'}.`}
            checked={follows}
            onChange={(on) => setDeclined(on ? '' : change)}
          />
        </SettingRow>
      )}
      {kept.length > 0 && (
        <Notice tone="warning">
          {endsOf(kept)}, which will no longer be the end of the study. If that should move, change it under
          Plan.
        </Notice>
      )}
      {cutShort.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
    </>
  );
}

/** The study's length and, while it is being changed, what that means for the plan. */
export function StudyLength(): ReactNode {
  const typed = useSectionEdits().changes.study_length_days;
  const isLength = typed === null || (typeof typed === 'number' && Number.isInteger(typed) && typed > 0);
  return (
    <>
      <SettingRows paths={['study_length_days']} />
      {isLength && <PlanEffects length={typed} />}
    </>
  );
}
