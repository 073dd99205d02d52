import { type ReactNode, useState } from 'react';
import { LOCK_TASK } from '../../shared/commands/lock.ts';
import { call } from '../data/client.ts';
import { useAction } from '../data/use-action.ts';
import { useProgress } from '../data/use-progress.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { Progress } from '../ui/progress.tsx';
import { toast } from '../ui/toasts.tsx';
import { SecretField, useNewPassphrase } from './fields.tsx';
import { RecoverySheet } from './recovery-sheet.tsx';

type Step = 'passphrase' | 'show' | 'type';

export function LockProgress({ label, busy }: { label: string; busy: boolean }): ReactNode {
  const progress = useProgress(LOCK_TASK, busy);
  return busy && <Progress label={label} progress={progress} />;
}

export function RecoveryKeyField(props: {
  label?: string;
  value: string;
  onChange(value: string): void;
}): ReactNode {
  const hint = 'Type it from your copy. Capitals and dashes do not matter.';
  return (
    <TextField label="Recovery key" name="recovery_key" hint={hint} spellCheck={false} autoFocus {...props} />
  );
}

/** Locks the study or, if it is locked, replaces its recovery key. Nothing changes until the key is typed back. */
export function LockDialog({ locked, onClose }: { locked: boolean; onClose(): void }): ReactNode {
  const [step, setStep] = useState<Step>('passphrase');
  const [secret, setSecret] = useState('');
  const [offered, setOffered] = useState('');
  const [typed, setTyped] = useState('');
  const passphrase = useNewPassphrase();
  const next = useAction(async () => {
    if (step === 'show') return setStep('type');
    if (step === 'passphrase') {
      if (!locked) passphrase.checked();
      setOffered((await call('workspace.offerRecoveryKey', {})).recovery_key);
      return setStep('show');
    }
    if (locked) await call('workspace.confirmRecoveryKey', { recovery_key: typed, secret });
    else await call('workspace.lock', { recovery_key: typed, passphrase: passphrase.checked() });
    toast(locked ? 'The new recovery key is in force' : 'The study is locked');
    onClose();
  });
  const submit = {
    passphrase: 'Show the recovery key',
    show: 'I have a copy',
    type: locked ? 'Use this key' : 'Lock the study',
  };
  const footer = (
    <>
      {step === 'type' && (
        <Button variant="ghost" disabled={next.busy} onClick={() => setStep('show')}>
          Show the key again
        </Button>
      )}
      <Button disabled={next.busy} onClick={onClose}>
        Cancel
      </Button>
      <Button type="submit" variant="primary" busy={next.busy}>
        {submit[step]}
      </Button>
    </>
  );
  return (
    <Dialog title={locked ? 'Make a recovery key' : 'Lock the study'} onClose={() => next.busy || onClose()}>
      <Form action={next} footer={footer}>
        {step === 'passphrase' &&
          (locked ? (
            <p>The new key takes the place of any earlier one, once you have typed it back.</p>
          ) : (
            passphrase.fields
          ))}
        {step === 'show' && <RecoverySheet recoveryKey={offered} />}
        {step === 'type' && (
          <>
            <RecoveryKeyField
              label={locked ? 'The new recovery key' : 'Recovery key'}
              value={typed}
              onChange={setTyped}
            />
            {locked ? (
              <SecretField value={secret} onChange={setSecret} hint="The one that opens the study now." />
            ) : (
              <p className="muted">The study pauses while its files are encrypted, and then carries on.</p>
            )}
            <LockProgress label="Encrypting" busy={next.busy && !locked} />
          </>
        )}
      </Form>
    </Dialog>
  );
}
