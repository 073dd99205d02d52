export {
  copiesOf,
  DEFAULT_BACKUP_FOLDER,
  findBackups,
  listBackups,
  manifestOf,
  pointerOf,
  writeManifest,
} from './catalogue.ts';
export { checkBackup, previewRestore, type RestoreRequest } from './check.ts';
export { checksumsOf, isMedia, mediaIn, mismatches } from './checksums.ts';
export { checkAllPages } from './copy.ts';
export { backupFeature } from './feature.ts';
export { BACKUP_FAILED } from './make.ts';
export { restoreBackup } from './restore.ts';
export { listSetAside, upgradeCopies } from './set-aside.ts';
export { isBeingRestored, STAGING_FOLDER, settleRestore } from './swap.ts';
