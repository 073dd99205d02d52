/**
 * What happened outside the study, as plain data for the checker. Each `order` comes from one
 * counter, and each time is by the laptop's clock.
 */
export class Ledger {
  /** All that the phones sent. */
  written = [];
  /** Every hand-over to the server, repeats too. `arrived` says whether it reached the phone. */
  handed = [];
  /** What each answer among them meant, with the id of the `question` that it was given to. */
  meant = [];
  /** By phone: their `id`, `name`, and `language` if the coordinator gave it. */
  people = {};
  /** By phone, when the model first saw their name. */
  modelSaw = {};
  /** The phones of each pair. */
  pairs = [];
  /** The chats that the coordinator found waiting, at each round or by way of an alert. */
  inboxRounds = [];
  deletions = [];
  /** From the backup to its restore. What was stored in between is undone. */
  restore = null;
  /** Spans in which the laptop's clock was wrong. */
  wrongClocks = [];
  /** The locked database's key. */
  key = null;
  /** The study's own CSV tables, at the end. */
  exported = {};
  /** Each opt-out, pause, crisis and pairing. Nothing automatic may arrive between `bindsAt` and `liftsAt`. */
  spells = [];
  /** When the study was running with a working disk. */
  awake = [];
  /** When it was not, or was offline. */
  outages = [];
  /** The hours that the laptop's clock went back over. */
  setBacks = [];
  endedAt = 0;
  counts = {};
  #order = 0;
  #time;

  constructor(time) {
    this.#time = time;
  }

  order() {
    return ++this.#order;
  }

  count(what) {
    this.counts[what] = (this.counts[what] ?? 0) + 1;
  }

  /** A span runs `from` and `to` by the laptop's clock, and from order `first` to `last`. */
  openSpan() {
    const at = this.#time.onLaptop;
    return { from: at, to: at, first: this.order(), last: Number.MAX_SAFE_INTEGER, over: false };
  }

  closeSpan(span) {
    this.clockShows(this.#time.onLaptop);
    Object.assign(span, { last: this.order(), over: true });
  }

  sawChat(id) {
    this.inboxRounds.push({ order: this.order(), ids: [id], isPartial: true });
  }

  beginSpell(phone, kind) {
    const spell = { phone, kind, ...this.openSpan(), bindsAt: null, liftsAt: null };
    this.spells.push(spell);
    this.count(`spell: ${kind}`);
    return spell;
  }

  /** A spell is dated at the end of its tick, unless the message that begins it is delivered in mid-tick. */
  mailCameEarly(at) {
    for (const spell of this.spells.filter(
      ({ over, kind }) => !over && ['withdrawn', 'safety_hold'].includes(kind),
    ))
      spell.from = Math.min(spell.from, at);
  }

  passed(from, to, { awake, online }) {
    if (awake) extend(this.awake, from, to);
    if (!awake || !online) extend(this.outages, from, to);
    this.clockShows(to);
  }

  clockJumped(from, to) {
    if (to > from) extend(this.outages, from, to);
    else {
      this.setBacks.push({ from: to, to: from });
      // Hours that the laptop lives through again count as they go the last time.
      this.awake = this.awake
        .filter((span) => span.from < to)
        .map((span) => ({ from: span.from, to: Math.min(span.to, to) }));
    }
    this.clockShows(to);
  }

  clockShows(at) {
    this.endedAt = at;
    for (const span of [...this.spells, this.restore].filter((each) => each && !each.over)) {
      span.from = Math.min(span.from, at);
      span.to = Math.max(span.to, at);
    }
  }
}

function extend(spans, from, to) {
  if (spans.at(-1)?.to === from) spans.at(-1).to = to;
  else spans.push({ from, to });
}
