import { desc } from 'drizzle-orm';
import type { ProtocolPreview } from '../../../../shared/commands/experiments.ts';
import { StudyError } from '../../../../shared/errors.ts';
import type { Settings } from '../../../../shared/settings.ts';
import { DEFAULT_SETTINGS } from '../../../../shared/settings.ts';
import { iso } from '../../../../shared/time.ts';
import type { Context } from '../../../core/feature/context.ts';
import { offerDownload } from '../../../core/feature/downloads.ts';
import type { Actor, HandlersOf } from '../../../core/feature/handlers.ts';
import { NO_LIMIT } from '../../../core/feature/queries.ts';
import { checkProtocolFiles } from '../../../core/files/in-protocol.ts';
import { addFile, mimeOfFile } from '../../../core/files/library.ts';
import { hasModel } from '../../../core/model-gateway/gateway.ts';
import { withEnvironment } from '../../../core/settings/environment.ts';
import { savedProtocol, saveSettings, validated } from '../../../core/settings/protocol.ts';
import { fromStored, versionIdOf } from '../../../core/settings/stored.ts';
import { protocolVersions } from '../../../core/settings/tables.ts';
import { hostOf, transcriptionEndpoint } from '../../../core/settings/transcription-endpoint.ts';
import { checkArms } from '../arms.ts';
import { type CarriedFiles, packFiles } from './carried-files.ts';
import { changesBetween } from './diff.ts';
import { type ProtocolFile, readProtocolFile, writeProtocolFile } from './file.ts';
import { overwrittenBy } from './overwritten.ts';
import { type PortableProtocol, portablePartOf, withProtocol } from './portable.ts';

const OTHER_WORDING =
  'The file comes from a release of Studyline with other built-in wording. Texts that the protocol does not override may read differently here.';
const NO_MODEL =
  'An arm uses the model coach, but this study has no model, so the scripted coach will stand in.';

function settingsAt(ctx: Context, version: number): Settings {
  const row = ctx.store.one(protocolVersions, { version });
  if (!row) throw new StudyError('not_found', `There is no protocol version ${version}`);
  return fromStored(ctx.store, row.settings);
}

function fileIn(base64: string): ProtocolFile {
  return readProtocolFile(Buffer.from(base64, 'base64'));
}

function exported(ctx: Context): Buffer {
  const saved = savedProtocol(ctx.store);
  return writeProtocolFile(saved, packFiles(ctx, saved.settings));
}

/** The address stays behind, so recordings may go elsewhere than they did where the protocol was written. */
function whereVoicesGo(
  ctx: Pick<Context, 'settings' | 'environment' | 'secrets'>,
  study = 'This study',
): string {
  return `It switches transcription on. ${study} would send voice notes to ${hostOf(transcriptionEndpoint(ctx))}; the address and key are under Voice notes in Settings.`;
}

/** Refuses whatever adopting it would, so that nobody reads a diff that cannot be applied. */
export function previewProtocol(
  ctx: Context,
  protocol: PortableProtocol,
  warnings: string[] = [],
  carried?: CarriedFiles,
): ProtocolPreview {
  const { settings } = savedProtocol(ctx.store);
  const next = validated(withProtocol(settings, protocol));
  checkArms(ctx, next.arms);
  checkProtocolFiles(next, (file) => carried?.has(file) || mimeOfFile(ctx, file) !== undefined);
  const startsTranscribing = next.transcription.enabled && !settings.transcription.enabled;
  const lacksModel = !hasModel(ctx) && next.arms.some(({ coach }) => coach === 'model');
  return {
    changes: changesBetween(settings, next),
    warnings: [
      ...warnings,
      ...overwrittenBy(next, settings),
      ...(lacksModel ? [NO_MODEL] : []),
      ...(startsTranscribing ? [whereVoicesGo(ctx)] : []),
    ],
  };
}

export function adoptProtocol(
  ctx: Context,
  protocol: PortableProtocol,
  actor: Actor,
  note: string,
): { protocol_version: number } {
  saveSettings(ctx, withProtocol(savedProtocol(ctx.store).settings, protocol), actor, note);
  return { protocol_version: ctx.protocolVersion };
}

export function protocolSnapshot(ctx: Context): unknown {
  const versions = ctx.settings.questionnaires.map((each) => [each.name, `version ${versionIdOf(each)}`]);
  return {
    ...portablePartOf(ctx.settings),
    questionnaires: Object.fromEntries(versions),
    protocol_version: ctx.protocolVersion,
  };
}

export const protocolHandlers: HandlersOf<'protocol'> = {
  'protocol.history': {
    read(ctx, { offset, limit }) {
      const rows = ctx.store.db
        .select()
        .from(protocolVersions)
        .orderBy(desc(protocolVersions.version))
        .limit(limit ?? NO_LIMIT)
        .offset(offset)
        .all();
      const versions = rows.map(({ version, author, note, createdAt }) => ({
        version,
        author,
        note,
        created_at: iso(createdAt),
        changes: changesBetween(settingsAt(ctx, Math.max(1, version - 1)), settingsAt(ctx, version)),
      }));
      // Versions count up from 1 and are never removed.
      return { versions, total: ctx.protocolVersion };
    },
  },
  'protocol.changes': {
    read(ctx, { since }) {
      const earlier = settingsAt(ctx, since);
      return changesBetween(
        earlier,
        withProtocol(earlier, portablePartOf(savedProtocol(ctx.store).settings)),
      );
    },
  },
  'protocol.previewAsNew': {
    read(ctx) {
      const { environment, secrets } = ctx;
      const next = withProtocol(DEFAULT_SETTINGS, portablePartOf(savedProtocol(ctx.store).settings));
      const asNew = { settings: withEnvironment(next, environment), environment, secrets };
      return {
        changes: changesBetween(DEFAULT_SETTINGS, next),
        warnings: next.transcription.enabled ? [whereVoicesGo(asNew, 'The new study')] : [],
      };
    },
  },
  'protocol.previewRestore': {
    read: (ctx, { version }) => previewProtocol(ctx, portablePartOf(settingsAt(ctx, version))),
  },
  'protocol.restore': {
    snapshot: protocolSnapshot,
    write: (ctx, { version }, actor) =>
      adoptProtocol(ctx, portablePartOf(settingsAt(ctx, version)), actor, `Went back to version ${version}`),
  },
  'protocol.export': {
    write(ctx) {
      const bytes = exported(ctx);
      const name = `studyline-protocol-v${ctx.protocolVersion}.json`;
      return offerDownload({ name, mime: 'application/json', chunks: () => [bytes] });
    },
  },
  'protocol.file': {
    read: (ctx) => ({ base64: exported(ctx).toString('base64') }),
  },
  'protocol.previewImport': {
    read(ctx, { base64 }) {
      const { protocol, files, otherWording } = fileIn(base64);
      return previewProtocol(ctx, protocol, otherWording ? [OTHER_WORDING] : [], files);
    },
  },
  'protocol.import': {
    snapshot: protocolSnapshot,
    write(ctx, { base64 }, actor) {
      const { protocol, files } = fileIn(base64);
      for (const bytes of files.values()) addFile(ctx, bytes, '', {});
      return adoptProtocol(ctx, protocol, actor, 'Imported');
    },
  },
};
