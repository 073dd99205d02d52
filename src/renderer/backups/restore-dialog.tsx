import { type ReactNode, useEffect, useState } from 'react';
import { create } from 'zustand';
import type { StudyMode } from '../../shared/bridge.ts';
import type { Backup, RestorePreview } from '../../shared/commands/backups.ts';
import type { ErrorShape } from '../../shared/errors.ts';
import { counted } from '../../shared/text.ts';
import { restoreStudy, useWorkspace } from '../app/workspace.ts';
import { callStudy } from '../data/client.ts';
import { fullMessage, problemOf } from '../data/problem.ts';
import { useAction } from '../data/use-action.ts';
import { formatDateTime } from '../format/time.ts';
import { SecretField } from '../lock/fields.tsx';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Progress } from '../ui/progress.tsx';
import { toast } from '../ui/toasts.tsx';
import { PreviewOfRestore } from './restore-preview.tsx';

interface Asked {
  mode: StudyMode;
  backup: Backup;
}

const useAsked = create<{ asked: Asked | null }>(() => ({ asked: null }));
const close = (): void => useAsked.setState({ asked: null });

export function madeAt({ made_at }: Backup): string {
  return formatDateTime(made_at);
}

export function confirmRestore(mode: StudyMode, backup: Backup): void {
  useAsked.setState({ asked: { mode, backup } });
}

function RestoreDialog({ mode, backup }: Asked): ReactNode {
  const { folder, participants } = backup;
  const [isNewHere] = useState(() => useWorkspace.getState().status?.[mode].state === 'absent');
  const [preview, setPreview] = useState<RestorePreview>();
  const [problem, setProblem] = useState<ErrorShape>();
  const [secret, setSecret] = useState('');
  useEffect(() => {
    callStudy(mode, 'workspace.previewRestore', { folder }).then(setPreview, (error) =>
      setProblem(problemOf(error)),
    );
  }, [mode, folder]);
  const needsSecret = !preview && problem?.field === 'secret';
  const next = useAction(async () => {
    if (needsSecret) return setPreview(await callStudy(mode, 'workspace.previewRestore', { folder, secret }));
    await restoreStudy(mode, folder);
    toast('Backup restored');
    close();
  });
  const footer = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button
        type="submit"
        variant={needsSecret ? 'primary' : 'danger'}
        busy={next.busy}
        disabled={!preview && !needsSecret}
      >
        {needsSecret ? 'Open the backup' : 'Restore'}
      </Button>
    </>
  );
  return (
    <Dialog title={`Restore the backup of ${madeAt(backup)}?`} size="wide" onClose={close}>
      <Form action={next} footer={footer}>
        <p>
          The {mode === 'live' ? 'live study' : 'rehearsal'} goes back to that moment
          {participants !== null && `, when it had ${counted(participants, 'participant')}`}.
        </p>
        {preview && <PreviewOfRestore preview={preview} isNewHere={isNewHere} />}
        {needsSecret && <SecretField value={secret} onChange={setSecret} hint="This backup is locked." />}
        {!preview && !problem && <Progress label="Checking the backup" />}
        {!preview && problem && !needsSecret && <Notice tone="danger">{fullMessage(problem)}</Notice>}
      </Form>
    </Dialog>
  );
}

/** Outside the study's screens, which a restore replaces. */
export function RestoreHost(): ReactNode {
  const { asked } = useAsked();
  return asked && <RestoreDialog {...asked} />;
}
