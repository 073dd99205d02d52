import { DAY, HOUR } from './time.ts';

/** What the coordinator does as a matter of routine. */
export class Rounds {
  #world;
  #random;
  /** By the pair's id, until it is seen to have ended. */
  #paired = new Map();

  constructor(world) {
    this.#world = world;
    this.#random = world.random('rounds');
  }

  plan(duration) {
    const { time, coordinator } = this.#world;
    const every = (period, taskOf) => {
      for (let at = period; at < duration; at += period)
        time.after(at, () => this.#world.troubled && coordinator.planWhenSteady(taskOf()));
    };
    every(2 * HOUR, () => () => this.#review());
    every(7 * HOUR, () => () => this.#clearInbox());
    every(10 * HOUR, () => () => this.#tendPairs());
    every(1.5 * DAY, () => this.#announcement());
  }

  #run(...request) {
    return this.#world.coordinator.run(...request);
  }

  #withId(id) {
    return this.#world.participants.find((each) => each.id === id);
  }

  async #review() {
    const { applicants } = await this.#run('screening.list', { state: 'PENDING_REVIEW', limit: 1000 });
    for (const { participant } of applicants) {
      const decision = this.#withId(participant.id).isSuitable ? 'approve' : 'reject';
      // Someone who has withdrawn cannot be approved.
      await this.#run('screening.review', { participant_id: participant.id, decision }, 'conflict');
    }
  }

  /** Marks are cleared, so that an old one cannot stand for a later message. */
  async #clearInbox() {
    const { ledger } = this.#world;
    const chats = await this.#run('inbox.list', { filter: 'needs_reply', limit: 1000 });
    ledger.inboxRounds.push({ order: ledger.order(), ids: chats.map((chat) => chat.participant_id) });
    for (const { participant_id } of chats) await this.#run('inbox.done', { participant_id });
    for (const { id, kind, participant_id } of await this.#run('alerts.list')) {
      if (kind !== 'concern') continue;
      ledger.sawChat(participant_id);
      await this.#run('alerts.resolve', { id });
    }
  }

  async #livePairs() {
    return (await this.#run('pairs.list', { limit: 1000 })).filter(({ phase }) => phase !== 'ENDED');
  }

  async #tendPairs() {
    const { ledger, participants } = this.#world;
    for (const { id, phase, a, b } of await this.#livePairs()) {
      if (phase !== 'ESCALATED' && phase !== 'FAILED') continue;
      for (const member of [a, b]) ledger.sawChat(member);
      await this.#run('pairs.end', { id });
    }
    // A restore can bring back a pair that had run its course.
    if (this.#world.restoreIsAhead) return;
    const busy = (await this.#livePairs()).flatMap(({ a, b }) => [a, b]);
    for (const [id, spell] of this.#paired) {
      if (busy.includes(id)) continue;
      ledger.closeSpan(spell);
      this.#paired.delete(id);
    }
    if (busy.length >= participants.length / 8) return;
    const pool = (await this.#run('pairs.pool')).map(({ id }) => this.#withId(id));
    const free = pool.filter((each) => each.isFreeToPair());
    if (free.length < 2) return;
    const [a, b] = [0, 1].map(() => free.splice(this.#random.between(0, free.length - 1), 1)[0]);
    for (const { id, phone } of [a, b]) this.#paired.set(id, ledger.beginSpell(phone, 'in_pair'));
    ledger.pairs.push([a.phone, b.phone]);
    await this.#run('pairs.create', { a: a.id, b: b.id });
  }

  /** A crash makes the coordinator send it again, under the same key. */
  #announcement() {
    const mark = `N${this.#world.ledger.order()}`;
    const request = { body: `News from the lab, ${mark}.`, group: {}, idempotency_key: mark };
    return () => this.#run('outreach.send', request, 'conflict');
  }
}
