import { useRef, useState } from 'react';
import type { ErrorShape } from '../../shared/errors.ts';
import { toast, toastError } from '../ui/toasts.tsx';
import { Declined } from './ask-first.ts';
import { fullMessage, problemOf } from './problem.ts';

export interface Action<Args extends unknown[]> {
  /** Resolves to whether it succeeded, and never rejects. Ignored while an earlier run is going. */
  run(...args: Args): Promise<boolean>;
  /** Like `run`, but a failure is only put in `error`, for the caller to show. `Form` uses this. */
  attempt(...args: Args): Promise<boolean>;
  busy: boolean;
  error: ErrorShape | undefined;
  clearError(): void;
}

let actionsRunning = 0;

/** The study on screen may not change under an action, whose later calls would go to the other one. */
export function anyActionRunning(): boolean {
  return actionsRunning > 0;
}

/** `useAction((id: string) => call('timers.skip', { id }), 'Skipped')`. `done` is toasted on success. */
export function useAction<Args extends unknown[] = []>(
  work: (...args: Args) => Promise<unknown>,
  done?: string,
): Action<Args> {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<ErrorShape>();
  // State alone would let a second click through before the next render.
  const running = useRef(false);
  const dismissLastError = useRef<() => void>(undefined);

  async function perform(args: Args, report: boolean): Promise<boolean> {
    if (running.current) return false;
    running.current = true;
    actionsRunning += 1;
    setBusy(true);
    setError(undefined);
    dismissLastError.current?.();
    try {
      await work(...args);
      if (done) toast(done);
      return true;
    } catch (thrown) {
      if (thrown instanceof Declined) return false;
      const problem = problemOf(thrown);
      setError(problem);
      if (report) dismissLastError.current = toastError(fullMessage(problem));
      return false;
    } finally {
      running.current = false;
      actionsRunning -= 1;
      setBusy(false);
    }
  }

  return {
    run: (...args) => perform(args, true),
    attempt: (...args) => perform(args, false),
    busy,
    error,
    clearError: () => setError(undefined),
  };
}
