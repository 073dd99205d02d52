import { plainText } from '../plain-text.ts';
import { DRUG_NAME } from './themes.ts';

/** Above these, one dose of most medicines is too much. */
const MOST: Record<string, number> = { mg: 200, mcg: 400, units: 60 };
/** Sedatives and opioids are dangerous at far less. */
const POTENT = /azepam|zolam|codone|pidem/;
const DOSE = new RegExp(
  `^(?:yes,? )?(?:i |ive )?(?:just )?(?:took|taken|had) (?:my )?(\\d{1,3}(?:\\.\\d+)?) ?(mg|mcg|units) (?:of )?(?:my )?(${DRUG_NAME}|insulin|aspirin)` +
    '(?: (?:today|tonight|this morning|last night|as usual|at bedtime|(?:with|after|before) (?:breakfast|lunch|dinner|bed)))?[.!]?$',
);

/** Whether the whole message names a medicine and a modest amount of it: "took my 50 mg of sertraline". */
export function reportsModestDose(text: string): boolean {
  const [, amount, unit = '', medicine = ''] = DOSE.exec(plainText(text)) ?? [];
  return Number(amount) <= (MOST[unit] ?? 0) && !POTENT.test(medicine);
}
