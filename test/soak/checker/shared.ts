export function repeated(values) {
  return [...Map.groupBy(values, (value) => value)]
    .filter(([, all]) => all.length > 1)
    .map(([value]) => value);
}

/** Whether a span of the ledger takes in anything from order `first` to `last`. */
export const overlaps = (span, first, last) => span.first <= last && first <= span.last;

/** Whether it happened between the backup and its restore. */
export const isUndone = ({ restore }, order) => restore.first < order && order < restore.undoneTo;

/** The rows of an exported table, by the phone of the person that each is about. */
export function exportedByPhone({ people, exported }, table) {
  const phones = new Map(Object.entries(people).map(([phone, { id }]) => [id, phone]));
  return Map.groupBy(exported[table], (row) => phones.get(row.participant_id));
}
