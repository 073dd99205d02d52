import { takeDownload } from '../src/main/core/feature/downloads.ts';
import { workbook } from '../test/support/workbook.ts';
import { BenchStudy, type Figures, inScratchRehearsal, sized } from './harness.ts';
import { LONG_CHATS, largeStudy } from './large-study.ts';
import { watched } from './watched.ts';

const ZONES = ['America/Toronto', 'America/Vancouver', 'Europe/London', 'Asia/Kolkata'];

async function rosterOf(rows: number, format: 'csv' | 'xlsx'): Promise<string> {
  const people = Array.from({ length: rows }, (_, index) => {
    const local = String(2_100_001 + index);
    return [
      `R${index}`,
      `Given${index}`,
      `Family${index}`,
      `(416) ${local.slice(0, 3)}-${local.slice(3)}`,
      ZONES[index % ZONES.length],
    ];
  });
  const table = [['Record ID', 'First name', 'Last name', 'Mobile', 'Time zone'], ...people];
  const bytes = format === 'csv' ? Buffer.from(table.join('\r\n')) : await workbook({ Roster: table });
  return bytes.toString('base64');
}

/** From the file's bytes to everyone enrolled, each with a greeting on its way. */
export function measureImport(format: 'csv' | 'xlsx', rows = sized(10_000)): Promise<Figures> {
  return inScratchRehearsal(async (study) => {
    const file = await rosterOf(rows, format);
    return watched(`import_${format}`, async () => {
      const { participants } = await study.run('roster.import', { file });
      if (participants.length !== rows)
        throw new Error(`${participants.length} of ${rows} rows were imported`);
    });
  });
}

/** From the command to the last byte, read as fast as it comes. */
export async function measureExport(form: 'csv' | 'zip' | 'xlsx'): Promise<Figures> {
  const { study } = await BenchStudy.open({ dataDir: largeStudy(LONG_CHATS) });
  await study.context.runtime.settle();
  return watched(`export_${form}`, async () => {
    const { ticket } = await (form === 'csv'
      ? study.run('export.table', { table: 'messages' })
      : study.run(form === 'zip' ? 'export.all' : 'export.workbook', {}));
    let [lines, bytes] = [0, 0];
    for await (const chunk of takeDownload(ticket).chunks()) {
      bytes += chunk.length;
      for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
    }
    if ((form === 'csv' ? lines : bytes) <= LONG_CHATS.messages)
      throw new Error(`The export is short: ${bytes} bytes`);
  }).finally(() => study.close());
}
