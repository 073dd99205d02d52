import './overlays.css';
import { CircleAlert, CircleCheck, Info, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { IconButton } from './button.tsx';

interface Toast {
  message: string;
  tone: keyof typeof ICONS;
}

const ICONS = { good: CircleCheck, info: Info, danger: CircleAlert };
const SHOWN_MS = 4000;
const MOST_SHOWN = 3;
const useToasts = create<{ shown: Toast[] }>(() => ({ shown: [] }));

function show(added: Toast): void {
  useToasts.setState(({ shown }) => ({
    shown: [...shown.filter(({ message }) => message !== added.message), added].slice(-MOST_SHOWN),
  }));
}

function dismiss(gone: Toast): void {
  useToasts.setState(({ shown }) => ({ shown: shown.filter((other) => other !== gone) }));
}

/** `info` is for what is no success, and so must not wear a tick. */
export function toast(message: string, tone: 'good' | 'info' = 'good'): void {
  const added = { message, tone };
  show(added);
  setTimeout(() => dismiss(added), SHOWN_MS);
}

/** Takes away what says that all went well, once that would mislead. Errors stay. */
export function dismissToasts(): void {
  useToasts.setState(({ shown }) => ({ shown: shown.filter(({ tone }) => tone === 'danger') }));
}

/** Stays until it is dismissed, or until the function that this returns is called. */
export function toastError(message: string): () => void {
  const added: Toast = { message, tone: 'danger' };
  show(added);
  return () => dismiss(added);
}

export function ToastHost(): ReactNode {
  const { shown } = useToasts();
  return (
    <section className="toasts" aria-label="Notifications" aria-live="polite">
      {shown.map((item) => {
        const Icon = ICONS[item.tone];
        return (
          <div key={item.message} className="toast" data-tone={item.tone}>
            <Icon />
            {item.message}
            {item.tone === 'danger' && (
              <IconButton icon={X} size="small" label="Dismiss" onClick={() => dismiss(item)} />
            )}
          </div>
        );
      })}
    </section>
  );
}
