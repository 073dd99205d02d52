// Keeps a data folder, a backup and a locked copy of a release's format, written by that release's own code:
//
//   node test/data-folders/make.ts [the release's checkout, if it is not this one]
//
// Format 1 is commit 8607cd6, and had no lock. A folder that exists is never remade.
import '../support/loopback-only.ts';
import { cpSync, existsSync, globSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { newDataFolder } from '../support/scratch.ts';
import { PASSPHRASE } from './cast.ts';
import { contentsOf, OPTIONS, stalledChannel } from './contents.ts';
import { playStudy } from './play.ts';

const STUDY_FILES = ['study.db', 'do-not-contact.txt', 'media', 'simulated-phones.jsonl'];

const release = resolve(process.argv[2] ?? join(import.meta.dirname, '../..'));
/** By pattern, since files move between releases. */
const load = (pattern) => import(pathToFileURL(join(release, globSync(pattern, { cwd: release })[0])).href);
const { openStudy } = await load('src/main/study.ts');
const { shippedMigrations } = await load('src/main/**/store/migrate.ts');
const { takeDownload } = await load('src/main/**/downloads.ts');
const { startFakeOpenAi } = await load('test/fakes/openai.ts');
const { exportTable } = await load('src/shared/commands/export.ts');

const format = shippedMigrations().length;
const kept = join(import.meta.dirname, `format-${format}`);
if (existsSync(kept)) throw new Error(`${kept} exists. If its format is not yet released, delete it first.`);

const scratch = newDataFolder();
process.on('exit', () => rmSync(scratch, { recursive: true }));
const [dataDir, made] = [join(scratch, 'played'), join(scratch, 'made')];
const open = (options) => openStudy({ ...OPTIONS, dataDir, ...options });

function copyFiles(from, to, names = STUDY_FILES) {
  for (const name of names) cpSync(join(from, name), join(to, name), { recursive: true });
}

function checkEveryKindIsOpen({ registry, store }) {
  const asked = store.sqlite.prepare(`SELECT kind FROM questions WHERE state = 'open'`).pluck().all();
  const missing = [...registry.questionKinds.keys()].filter((kind) => !asked.includes(kind));
  if (missing.length)
    throw new Error(`The play leaves no open question of these kinds: ${missing.join(', ')}`);
}

async function keepLockedCopy() {
  const { Locks } = await load('src/main/features/lock/index.ts');
  const folder = join(scratch, 'locked');
  copyFiles(join(made, 'data'), folder);
  // The cost is kept in the lock file, and a low one lets a test open it at once.
  const locks = new Locks(folder, () => [folder], { scryptCost: 4 });
  const recoveryKey = locks.offerRecoveryKey();
  await locks.convert(await locks.prepareLock(PASSPHRASE, recoveryKey), () => {});
  copyFiles(folder, join(made, 'locked'), [...STUDY_FILES, 'lock.json']);
  writeFileSync(join(made, 'recovery-key.txt'), recoveryKey);
}

const played = await playStudy(open, await startFakeOpenAi(), format);
if (format > 1) checkEveryKindIsOpen(played.context);
cpSync((await played.run('backups.make', {})).folder, join(made, 'backup'), { recursive: true });
await played.close();
copyFiles(dataDir, join(made, 'data'));
if (format > 1) await keepLockedCopy();

const study = await open({ channel: stalledChannel });
const tables = study.context.registry?.sheets.keys() ?? exportTable.options;
writeFileSync(join(made, 'contents.json'), JSON.stringify(await contentsOf(study, tables, takeDownload)));
await study.close();
// Last, so that a play that fails leaves nothing behind.
cpSync(made, kept, { recursive: true });
