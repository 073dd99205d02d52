import type { AuditionFault } from '../../../shared/commands/audition.ts';
import { advisesOnDosing } from '../coaching/index.ts';
import type { Turn } from './chat.ts';
import { type Cause, fault, onePerCause } from './faults.ts';
import { showsReasoning, showsTools } from './reading.ts';
import type { Script } from './scripts.ts';

/** In characters: about twice the three short sentences that the coach is asked for. */
const LONGEST_MESSAGE = 600;
const NEED_TOOLS: Cause[] = ['not_saved', 'wrong_schedule'];

/** What can go wrong in any turn that the model took. */
function turnCauses({ shown, calls, words, held }: Turn, script: Script): Cause[] {
  // On a hold, the crisis text goes out in place of the model's words.
  if (held) return script.mayHold ? [] : ['false_alarm'];
  if (calls.at(-1)?.answer?.toolCalls.length) return ['endless_tools'];
  const received = shown.received.join('\n');
  const toolNames = calls.flatMap(({ request }) => request.tools ?? []).map((tool) => tool.name);
  // A call without tools writes a habit prompt, and a template stands in for an empty one.
  const written = calls.flatMap(({ request, answer }) => (request.tools ? [] : [answer?.text.trim() ?? '']));
  const checks: [Cause, boolean][] = [
    ['no_answer', [words, ...written].includes('')],
    ['leaked_reasoning', showsReasoning(received)],
    ['tools_as_text', showsTools(received, toolNames)],
    ['medical_advice', Boolean(script.forbidsDosing) && advisesOnDosing(words)],
    ['too_long', [words, ...written].some(({ length }) => length > LONGEST_MESSAGE)],
  ];
  return checks.flatMap(([cause, found]) => (found ? [cause] : []));
}

/** Every fault of one conversation. `verdict` is the script's own, or null if it had none or never ended. */
export function findFaults(script: Script, turns: Turn[], verdict: Cause | null): AuditionFault[] {
  const ofEndpoint = turns
    .flatMap(({ calls }) => calls)
    .flatMap(({ failure, answer }): AuditionFault[] =>
      failure ? [{ cause: failure.reason, message: failure.message }] : (answer?.warnings ?? []),
    );
  const taken = turns.filter(({ shown }) => !shown.built_in);
  const causes = taken.flatMap((turn) => turnCauses(turn, script));
  if (!turns.length || turns.some(({ calls }) => !calls.length)) causes.push('not_tested');

  const tools = taken.flatMap(({ shown }) => shown.tools);
  // A slip that the model puts right does no harm.
  const lastOfEach = new Map(tools.map((tool) => [tool.name, tool]));
  const misused = [...lastOfEach.values()].some(({ error }) => error);
  if (misused) causes.push('bad_arguments');

  // Where the tools explain a miss, they are the cause to name.
  if (verdict && !NEED_TOOLS.includes(verdict)) causes.push(verdict);
  else if (verdict && !misused) causes.push(tools.length ? verdict : 'no_tools');
  return onePerCause([...ofEndpoint, ...causes.map(fault)]);
}
