import { type Change, diffWordsWithSpace } from 'diff';
import { Fragment, type ReactNode } from 'react';
import type { SettingChange } from '../../shared/commands/experiments.ts';
import { asOnScreen } from './as-on-screen.ts';
import styles from './protocol.module.css';

/** Up to this length, a value reads best whole. */
const SHORT = 24;
/** How much unchanged text is kept on each side of a change. */
const CONTEXT = 80;
/** Beyond this many edits a text was rewritten, and marking its words would be slow and no help. */
const MOST_EDITS = 200;
const LEAST_KEPT = 0.4;

function withoutMiddle(text: string): string {
  if (text.length <= 3 * CONTEXT) return text;
  return `${text.slice(0, CONTEXT).replace(/\s\S*$/, '')} … ${text.slice(-CONTEXT).replace(/^\S*\s/, '')}`;
}

function Marked({ parts }: { parts: Change[] }): ReactNode {
  let offset = 0;
  return parts.map(({ value, added, removed }) => {
    offset += value.length;
    if (added) return <ins key={offset}>{value}</ins>;
    return removed ? <del key={offset}>{value}</del> : <span key={offset}>{withoutMiddle(value)}</span>;
  });
}

/** Null if so little is left of the old text that the two read better whole. */
function wordChanges(before: string, after: string): Change[] | null {
  const parts = diffWordsWithSpace(before, after, { maxEditLength: MOST_EDITS });
  const kept =
    parts?.flatMap(({ value, added, removed }) => (added || removed ? [] : value.trim())).join('') ?? '';
  return parts && kept.length >= LEAST_KEPT * Math.min(before.length, after.length) ? parts : null;
}

function Difference({ before, after }: SettingChange): ReactNode {
  const isLong = before && after && Math.max(before.length, after.length) > SHORT;
  const parts = isLong && wordChanges(before, after);
  if (parts) return <Marked parts={parts} />;
  return (
    <>
      {before && <del>{before}</del>}
      {before && after && (isLong ? '\n' : ' → ')}
      {after && <ins className={styles.whole}>{after}</ins>}
    </>
  );
}

export function Changes({ changes }: { changes: SettingChange[] }): ReactNode {
  const rows = changes.map((change, place) => ({ ...asOnScreen(change), place }));
  return (
    <dl className={styles.changes}>
      {rows.map(({ place, ...change }) => (
        <Fragment key={place}>
          <dt>{change.label}</dt>
          <dd className="prose">
            <Difference {...change} />
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
