import type { ReactNode } from 'react';
import type { SecretSetting, SettingsPatch } from '../../shared/settings.ts';
import { call } from '../data/client.ts';
import { useStudy } from '../data/study.ts';
import { useAction } from '../data/use-action.ts';
import { useEdits } from '../data/use-edits.ts';
import { Button } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { flattened, patchFrom } from './paths.ts';
import { SectionEdits } from './setting.tsx';
import styles from './settings.module.css';
import { type Part, useReportUnsaved } from './unsaved.ts';

interface SettingsFormProps {
  label: string;
  /** A secret typed into this form. It is kept apart from the other edits, in a secret draft of the same name. */
  secret?: { name: SecretSetting; typed: string; forget(): void };
  /** Needed by a second form in one section. */
  part?: Part;
  /** Adds to the edits whatever must be saved with them. */
  complete?(patch: SettingsPatch): SettingsPatch;
  children: ReactNode;
}

/** Saves the settings inside it together, as one protocol version. */
export function SettingsForm({ label, secret, part, complete, children }: SettingsFormProps): ReactNode {
  const edits = useEdits(`settings ${label}`, flattened(useStudy().settings));
  const secrets = secret?.typed.trim() ? { [secret.name]: secret.typed } : undefined;
  const unsaved = edits.dirty || secrets !== undefined;
  useReportUnsaved(unsaved, [edits.draftName, ...(secret ? [secret.name] : [])], part);

  function discard(): void {
    edits.discard();
    secret?.forget();
    save.clearError();
  }
  const save = useAction(async () => {
    const patch = patchFrom(edits.changes);
    await call('settings.update', { ...(complete?.(patch) ?? patch), ...secrets });
    discard();
  }, 'Saved');

  const footer = unsaved && (
    <>
      <span className="grow">Your changes are not saved yet.</span>
      <Button onClick={discard}>Discard</Button>
      <Button type="submit" variant="primary" busy={save.busy}>
        Save
      </Button>
    </>
  );
  return (
    <div className={styles.form}>
      <Form label={label} action={save} footer={footer}>
        <SectionEdits value={edits}>{children}</SectionEdits>
      </Form>
    </div>
  );
}
