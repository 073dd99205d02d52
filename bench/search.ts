import { BenchStudy, type Figures, median } from './harness.ts';
import { LONG_CHATS, largeStudy } from './large-study.ts';

const ROUNDS = 5;
const PAGE = 50;

/** Every message holds the common words, and one of the oldest holds the rare phrase. */
const QUERIES = {
  rare: '"message 77"',
  common: 'breakfast',
  beginning: 'wal',
  phrase: '"around the block"',
  two_words: 'breakfast walked',
};

/** The Inbox's search of every chat, for its first page. */
export async function measure(): Promise<Figures> {
  const dataDir = largeStudy(LONG_CHATS);
  const { study } = await BenchStudy.open({ dataDir });
  const figures: Figures = {};
  for (const [name, q] of Object.entries(QUERIES)) {
    const times: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const started = performance.now();
      const hits = await study.run('inbox.search', { q, limit: PAGE });
      times.push(performance.now() - started);
      if (hits.length !== (name === 'rare' ? 1 : PAGE)) throw new Error(`${q} found ${hits.length}`);
    }
    figures[`search_${name}_ms`] = median(times);
  }
  await study.close();
  return { search_all_ms: Math.max(...Object.values(figures)), ...figures };
}
