import type { Bridge, BridgeEvent, BridgeReply, BridgeRequest, StudyMode } from '../shared/bridge.ts';
import { effectCounts } from '../shared/commands/effects.ts';
import { LOCK_TASK } from '../shared/commands/lock.ts';
import {
  download,
  type WorkspaceCommandName,
  type WorkspaceStatus,
  workspaceCommands,
} from '../shared/commands/workspace.ts';
import { messageOf, parseInput, StudyError } from '../shared/errors.ts';
import type { Topic } from '../shared/events.ts';
import { NotAccepted } from './core/effects/ask-first.ts';
import { type Download, takeDownload } from './core/feature/downloads.ts';
import type { Registry } from './core/feature/registry.ts';
import { registryOf } from './core/feature/registry.ts';
import {
  checkBackup,
  findBackups,
  listBackups,
  listSetAside,
  previewRestore,
  type RestoreRequest,
  restoreBackup,
  settleRestore,
} from './features/backup/index.ts';
import { type LockOptions, Locks } from './features/lock/index.ts';
import { listTemplates } from './features/templates/index.ts';
import { FEATURES } from './features.ts';
import { systemClock } from './platform/runtime/clock.ts';
import { hasLock, type Lock, NeedsPassphrase } from './platform/store/lock-file.ts';
import { openStudy, type Study, type StudyOptions } from './study.ts';
import { holdsStudy, rehearsalFolderIn, removeStudyFiles, studyFoldersIn } from './study-folder.ts';
import { lockHandlers } from './workspace-lock.ts';

const MODES = ['live', 'rehearsal'] as const;
const NAMES = { live: 'live study', rehearsal: 'rehearsal' };
const TOKEN_SECRET = 'api_token';

/** What only the desktop app can do. */
export interface Dialogs {
  /** False if the coordinator cancelled. */
  saveFile(download: Download): Promise<boolean>;
  chooseFolder(): Promise<string | null>;
}

interface WorkspaceOptions extends Omit<StudyOptions, 'mode' | 'storage'>, LockOptions {
  /** The data folder is itself the rehearsal, and there is no live study. */
  rehearsalOnly?: boolean;
  dialogs?: Dialogs;
}

/** A live study and a rehearsal side by side. Either keeps running whatever becomes of the other. */
export class Workspace implements Bridge {
  /** What both of its studies declare, which holds while neither is open. */
  readonly registry: Registry;
  readonly #options: WorkspaceOptions;
  readonly #studies = new Map<StudyMode, Study>();
  readonly #failures = new Map<StudyMode, unknown>();
  readonly #listeners = new Set<(event: BridgeEvent) => void>();
  /** Opening, resetting and closing run one at a time, so that a double click cannot open a folder twice. */
  #changing: Promise<unknown> = Promise.resolve();
  #closed = false;

  readonly #locks: Locks;
  readonly #commands: Record<WorkspaceCommandName, (mode: StudyMode, input: unknown) => unknown>;

  constructor(options: WorkspaceOptions) {
    const { dataDir, features = [] } = options;
    this.#options = options;
    this.registry = registryOf([...features, ...FEATURES]);
    this.#locks = new Locks(dataDir, () => studyFoldersIn(dataDir), options);
    const thenStatus = (change: () => Promise<unknown>): Promise<WorkspaceStatus> =>
      this.#queueChange(change).then(() => this.status());
    this.#commands = {
      ...lockHandlers({
        locks: this.#locks,
        queue: (work) => this.#queueChange(work),
        convert: (lock) => this.#convert(lock),
        openStudies: () => [...this.#studies.values()].map(({ context }) => context),
      }),
      'workspace.status': () => this.status(),
      'workspace.templates': listTemplates,
      'workspace.open': (mode) => thenStatus(() => this.#open(mode)),
      'workspace.openLocked': (mode, input) => {
        const { secret } = parseInput(workspaceCommands['workspace.openLocked'].input, input);
        return thenStatus(() => this.#openLocked(mode, secret));
      },
      'workspace.resetRehearsal': () => thenStatus(() => this.#resetRehearsal()),
      'workspace.backups': (mode, input) => {
        const { folder } = parseInput(workspaceCommands['workspace.backups'].input, input ?? {});
        if (folder !== undefined) return findBackups(folder);
        return [listBackups, listSetAside].flatMap((list) => list(this.#requiredFolder(mode)));
      },
      'workspace.previewRestore': (mode, input) =>
        this.#queueChange(() => previewRestore(this.#restoreRequest(mode, input))),
      'workspace.restore': (mode, input) =>
        thenStatus(() => this.#restore(this.#restoreRequest(mode, input))),
      'workspace.apiToken': (mode) => ({ token: this.apiToken(mode) }),
      'workspace.saveFile': async (_mode, input) => ({
        saved: await this.#dialogs().saveFile(takeDownload(parseInput(download, input).ticket)),
      }),
      'workspace.chooseFolder': async () => ({ folder: await this.#dialogs().chooseFolder() }),
    };
  }

  /** Opens the studies that exist. One that will not open shows as failed in the status. */
  async reopen(): Promise<void> {
    await Promise.allSettled(this.#existing().map((mode) => this.open(mode)));
  }

  /** Opens the study, starting it if it is new. */
  open(mode: StudyMode): Promise<Study> {
    return this.#queueChange(() => this.#open(mode));
  }

  /** The study, if it is open. Do not keep it: a reset replaces the rehearsal. */
  find(mode: StudyMode): Study | undefined {
    return this.#studies.get(mode);
  }

  study(mode: StudyMode): Study {
    const study = this.find(mode);
    if (!study) throw new StudyError('unavailable', `The ${NAMES[mode]} is not open`);
    return study;
  }

  apiToken(mode: StudyMode): string {
    const given = this.#options.environment?.STUDYLINE_API_TOKEN?.trim();
    return given || this.study(mode).context.secrets.generated(TOKEN_SECRET);
  }

  status(): WorkspaceStatus {
    const host = this.#options.dialogs ? 'desktop' : 'browser';
    return { host, live: this.#slot('live'), rehearsal: this.#slot('rehearsal') };
  }

  /** Never rejects, whatever came over the wire. */
  async invoke(request: BridgeRequest): Promise<BridgeReply> {
    try {
      return { ok: true, result: await this.#answer(request) };
    } catch (error) {
      const { code, message, field } =
        error instanceof StudyError ? error : new StudyError('internal', messageOf(error));
      const effects = error instanceof NotAccepted ? error.effects : undefined;
      return { ok: false, error: { code, message, field }, effects };
    }
  }

  subscribe(listener: (event: BridgeEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Tell it when the laptop has slept. */
  resume(): void {
    for (const study of this.#studies.values()) study.resume();
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#queueChange(async () => {
      await Promise.all(MODES.map((mode) => this.#close(mode)));
    });
  }

  #answer(request: Partial<BridgeRequest> | undefined): unknown {
    const { study: mode, command, input, accepted } = request ?? {};
    if (!mode || !MODES.includes(mode) || typeof command !== 'string')
      throw new StudyError('invalid', 'A request needs a study (live or rehearsal) and a command');
    return Object.hasOwn(this.#commands, command)
      ? this.#commands[command as WorkspaceCommandName](mode, input)
      : this.study(mode).dispatch(
          command,
          input,
          'coordinator',
          parseInput(effectCounts.optional(), accepted),
        );
  }

  #existing(): StudyMode[] {
    return MODES.filter((mode) => {
      const folder = this.#folderOf(mode);
      return folder && holdsStudy(folder);
    });
  }

  #folderOf(mode: StudyMode): string | null {
    const { dataDir, rehearsalOnly } = this.#options;
    if (rehearsalOnly) return mode === 'rehearsal' ? dataDir : null;
    return mode === 'live' ? dataDir : rehearsalFolderIn(dataDir);
  }

  #requiredFolder(mode: StudyMode): string {
    const dataDir = this.#folderOf(mode);
    if (!dataDir)
      throw new StudyError(
        'unavailable',
        'This is only a rehearsal. Start without --rehearsal for a live study.',
      );
    return dataDir;
  }

  #slot(mode: StudyMode): WorkspaceStatus[StudyMode] {
    const data_dir = this.#folderOf(mode);
    const failure = this.#failures.get(mode);
    if (failure) {
      const state = failure instanceof NeedsPassphrase ? 'locked' : 'failed';
      return { state, problem: messageOf(failure), data_dir };
    }
    if (!data_dir) return { state: 'unavailable', problem: null, data_dir };
    return { state: this.#studies.has(mode) ? 'open' : 'absent', problem: null, data_dir };
  }

  #queueChange<Result>(change: () => Promise<Result>): Promise<Result> {
    const done = this.#changing.then(change);
    this.#changing = done.catch(() => {});
    return done;
  }

  async #open(mode: StudyMode): Promise<Study> {
    const dataDir = this.#requiredFolder(mode);
    if (this.#closed) throw new StudyError('unavailable', 'Studyline is closing');
    const open = this.find(mode);
    if (open) return open;
    try {
      // A stand-in channel is for the live study: a rehearsal always has its simulated phones.
      const channel = mode === 'live' ? this.#options.channel : undefined;
      settleRestore(dataDir);
      const storage = await this.#locks.storageFor(dataDir, !holdsStudy(dataDir));
      const study = await openStudy({ ...this.#options, dataDir, mode, channel, storage });
      study.subscribe((event) => this.#emit({ study: mode, event }));
      this.#studies.set(mode, study);
      this.#failures.delete(mode);
      return study;
    } catch (error) {
      const failure =
        error instanceof StudyError
          ? error
          : new StudyError(
              'unavailable',
              `The data folder ${dataDir} could not be opened: ${messageOf(error)}`,
            );
      this.#failures.set(mode, failure);
      throw failure;
    } finally {
      this.#emit({ study: mode, event: { type: 'changed', topic: 'study' } });
    }
  }

  async #close(mode: StudyMode): Promise<void> {
    const study = this.find(mode);
    this.#studies.delete(mode);
    await study?.close();
  }

  async #resetRehearsal(): Promise<void> {
    // Opening proves that the folder is a rehearsal and ours. A damaged one may go, but never one that is
    // live or in use.
    await this.#open('rehearsal').catch((error: StudyError) => {
      if (error.code === 'conflict' || this.#closed) throw error;
    });
    await this.#replace('rehearsal', removeStudyFiles);
  }

  async #openExisting(): Promise<void> {
    // A failure shows in the status.
    for (const mode of this.#existing()) await this.#open(mode).catch(() => {});
  }

  async #openLocked(mode: StudyMode, secret: string): Promise<void> {
    await this.#locks.enter(this.#requiredFolder(mode), secret);
    this.#failures.clear();
    await this.#openExisting();
    await this.#open(mode);
  }

  /** Locks or unlocks both studies, which are closed meanwhile. */
  async #convert(lock: Lock): Promise<void> {
    await Promise.all(MODES.map((mode) => this.#close(mode)));
    try {
      await this.#locks.convert(lock, (done, total) => {
        for (const study of MODES)
          this.#emit({ study, event: { type: 'progress', task: LOCK_TASK, done, total } });
      });
    } finally {
      await this.#openExisting();
    }
  }

  #restoreRequest(mode: StudyMode, input: unknown): RestoreRequest {
    const chosen = parseInput(workspaceCommands['workspace.restore'].input, input);
    return { ...chosen, mode, dataDir: this.#requiredFolder(mode), keyring: this.#locks.keyring };
  }

  async #restore(request: RestoreRequest): Promise<void> {
    const { mode } = request;
    const checked = await checkBackup(request);
    const now = (this.find(mode)?.context.clock ?? this.#options.clock ?? systemClock).now();
    // A locked backup locks the folder, and so the rehearsal in it.
    const locksFolder = mode === 'live' && hasLock(request.folder) && !hasLock(request.dataDir);
    if (locksFolder) await this.#close('rehearsal');
    try {
      await this.#replace(mode, () => restoreBackup(request, checked, now));
    } finally {
      await this.#locks.rememberKey();
      if (locksFolder) await this.#openExisting();
    }
  }

  /** Closes the study, changes its folder, and opens whatever is there then, even if the change failed. */
  async #replace(mode: StudyMode, change: (folder: string) => void | Promise<void>): Promise<void> {
    const token = this.find(mode)?.context.secrets.get(TOKEN_SECRET);
    await this.#close(mode);
    try {
      await change(this.#requiredFolder(mode));
    } catch (error) {
      await Promise.allSettled([this.#open(mode)]);
      throw error;
    }
    const { context } = await this.#open(mode);
    // The open browser and any script stay signed in.
    if (token) context.secrets.set(TOKEN_SECRET, token);
    for (const name of context.registry.commands.keys()) context.changes.touch(name.split('.')[0] as Topic);
  }

  #dialogs(): Dialogs {
    if (!this.#options.dialogs) throw new StudyError('unavailable', 'Only the desktop app can do that');
    return this.#options.dialogs;
  }

  #emit(event: BridgeEvent): void {
    for (const listener of this.#listeners) listener(event);
  }
}
