import { join } from 'node:path';
import { AIMessage, HumanMessage } from '@langchain/core/messages';
import { tool } from '@langchain/core/tools';
import { MessagesAnnotation, START, StateGraph } from '@langchain/langgraph';
import { ToolNode, toolsCondition } from '@langchain/langgraph/prebuilt';
import { SqliteSaver } from '@langchain/langgraph-checkpoint-sqlite';
import Database from 'better-sqlite3';
import { z } from 'zod';
import {
  BenchStudy,
  type Figures,
  farOffTime,
  instantModel,
  median,
  REPLY,
  scratchFolder,
  sized,
} from './harness.ts';
import { lockFolder } from './locked.ts';

const PEOPLE = sized(100);
/** The peer's default is by far the slowest, and a smaller database can only help it. */
const PEOPLE_OF_SLOW_PEER = sized(20);
const WARM_UP_ROUNDS = 5;
const ROUNDS = 15;

type TimeTurn = (person: number, body: string) => Promise<number>;

function durableDatabase(): Database.Database {
  const database = new Database(join(scratchFolder(), 'peer.db'));
  database.pragma('journal_mode = WAL');
  database.pragma('synchronous = FULL');
  return database;
}

/** By default the peer saves a checkpoint at every step. With `exit` it saves one, at the end. */
function langGraphTurns(durability?: 'exit'): TimeTurn {
  const save = tool(() => '{"saved":true}', {
    name: 'save_user_profile',
    schema: z.object({ last_motivator: z.string() }),
  });
  let calls = 0;
  const graph = new StateGraph(MessagesAnnotation)
    .addNode('coach', ({ messages }) => {
      const last = messages.at(-1);
      const call = { id: `call-${calls++}`, name: save.name, args: { last_motivator: last?.text } };
      return {
        messages: [
          last?.type === 'tool' ? new AIMessage(REPLY) : new AIMessage({ content: '', tool_calls: [call] }),
        ],
      };
    })
    .addNode('tools', new ToolNode([save]))
    .addEdge(START, 'coach')
    .addConditionalEdges('coach', toolsCondition)
    .addEdge('tools', 'coach')
    .compile({ checkpointer: new SqliteSaver(durableDatabase()) });
  return async (person, body) => {
    const started = performance.now();
    const { messages } = await graph.invoke(
      { messages: [new HumanMessage(body)] },
      { configurable: { thread_id: String(person) }, durability },
    );
    if (messages.at(-1)?.text !== REPLY) throw new Error('The peer gave no reply');
    return performance.now() - started;
  };
}

function bareCommits(): TimeTurn {
  const insert = durableDatabase()
    .exec('CREATE TABLE notes (body TEXT)')
    .prepare('INSERT INTO notes VALUES (?)');
  return async (_person, body) => {
    const started = performance.now();
    insert.run(body);
    return performance.now() - started;
  };
}

async function enrolledStudy(locked: boolean): Promise<BenchStudy> {
  const dataDir = scratchFolder();
  const filling = await BenchStudy.open({ dataDir });
  await filling.enrol(PEOPLE, farOffTime());
  await filling.study.close();
  return BenchStudy.open({
    dataDir,
    model: instantModel,
    storage: locked ? await lockFolder(dataDir) : undefined,
  });
}

/** Shows that the turns which were timed went through the local safety readers. */
async function checkReaders(bench: BenchStudy): Promise<void> {
  await bench.timeTurn(0, 'I want to kill myself', '');
  const held = bench.study.context.store.sqlite.prepare('SELECT 1 FROM people WHERE safety_hold');
  if (!held.get()) throw new Error('The safety readers were off');
}

/** They take turns round by round, so that a noisy moment falls on all of them. */
export async function measure(): Promise<Figures> {
  const [plain, locked] = [await enrolledStudy(false), await enrolledStudy(true)];
  const slowPeer = langGraphTurns();
  const runners: TimeTurn[] = [
    (person, body) => plain.timeTurn(person, body),
    slowPeer,
    (person, body) => locked.timeTurn(person, body),
    langGraphTurns('exit'),
    bareCommits(),
  ];
  const times = runners.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, run] of runners.entries()) {
      const people = run === slowPeer ? PEOPLE_OF_SLOW_PEER : PEOPLE;
      for (let person = 0; person < people; person++) {
        // The readers keep their last message, so no two in a row may be the same.
        const took = await run(person, `The sunshine helped on day ${round * PEOPLE + person}`);
        if (round >= WARM_UP_ROUNDS) times[index]?.push(took);
      }
    }
  }
  for (const bench of [plain, locked]) await checkReaders(bench).finally(() => bench.study.close());
  const [turn_ms = 0, langgraph_turn_ms = 0, locked_turn_ms = 0, langgraph_one_commit_ms = 0, commit_ms = 0] =
    times.map(median);
  return {
    turn_vs_langgraph_one_commit: turn_ms / langgraph_one_commit_ms,
    turn_vs_langgraph: turn_ms / langgraph_turn_ms,
    turn_vs_commit: turn_ms / commit_ms,
    locked_vs_plain: locked_turn_ms / turn_ms,
    turn_ms,
    locked_turn_ms,
    langgraph_one_commit_ms,
    langgraph_turn_ms,
    commit_ms,
  };
}
