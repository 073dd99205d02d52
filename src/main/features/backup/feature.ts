import { accessSync, constants } from 'node:fs';
import { z } from 'zod';
import { backupCommands, RESTORED } from '../../../shared/commands/backups.ts';
import { invalid, messageOf } from '../../../shared/errors.ts';
import { raiseAlert } from '../../core/alerts/alerts.ts';
import type { Context } from '../../core/feature/context.ts';
import type { FeatureEvents } from '../../core/feature/events.ts';
import type { Feature } from '../../core/feature/feature.ts';
import { bind } from '../../core/feature/handlers.ts';
import { defineJob, jobType } from '../../core/feature/job-kind.ts';
import { SAY_NOTHING } from '../../core/participants/turn.ts';
import { MEDIA_FOLDER, Media } from '../../platform/runtime/media.ts';
import { confirmRestore, holdAfterRestore, laterReleaseJob } from './after-restore.ts';
import { copiesOf, manifestOf, requireFolder, writeManifest } from './catalogue.ts';
import { BACKUP_FAILED, ensureStudyId, makeBackup } from './make.ts';
import { expireSetAside } from './set-aside.ts';

const dailyBackup = jobType('backup', z.null());

const backupJob = defineJob({
  ...dailyBackup,
  think: (ctx) =>
    makeBackup(ctx).then(
      () => SAY_NOTHING,
      (error: unknown) => () => raiseAlert(ctx, { kind: BACKUP_FAILED, message: messageOf(error) }),
    ),
});

function checkFolder(folder: string): void {
  requireFolder('backup.folder', folder);
  try {
    accessSync(folder, constants.W_OK);
  } catch {
    throw invalid('backup.folder', 'Studyline may not write to this folder');
  }
}

function eraseFromCopies({ dataDir, store }: Context, files: FeatureEvents['filesErased']): void {
  const paths = files.map(({ personId, file }) => `${MEDIA_FOLDER}/${personId}/${file}`);
  for (const folder of copiesOf(dataDir)) {
    for (const { personId, file } of files) new Media(folder, store.storage.files).remove(personId, file);
    const manifest = manifestOf(folder);
    const listed = Object.entries(manifest?.checksums ?? {});
    const kept = listed.filter(([path]) => !paths.includes(path));
    if (manifest && kept.length < listed.length)
      writeManifest(folder, { ...manifest, checksums: Object.fromEntries(kept) });
  }
}

export const backupFeature: Feature = {
  commands: bind(backupCommands, { 'backups.make': { task: makeBackup } }),
  jobs: [backupJob, laterReleaseJob],
  on: {
    opened(ctx) {
      ensureStudyId(ctx);
      holdAfterRestore(ctx);
      ctx.store.afterCommit(() => expireSetAside(ctx));
    },
    housekeeping(ctx) {
      ctx.store.afterCommit(() => expireSetAside(ctx));
      // A rehearsal gets no daily backup: its days pass in seconds, and its people are not real.
      if (!ctx.rehearsal)
        dailyBackup.enqueue(ctx, { runAt: ctx.clock.now(), payload: null, dedupeKey: dailyBackup.kind });
    },
    settingsChanged({ settings: { backup } }, { before }) {
      if (backup.folder && backup.folder !== before.backup.folder) checkFolder(backup.folder);
    },
    alertResolved(ctx, { kind }) {
      if (kind === RESTORED) confirmRestore(ctx);
    },
    filesErased: eraseFromCopies,
    sendingReleased: confirmRestore,
  },
};
