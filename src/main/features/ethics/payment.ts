import { formatMoney } from '../../../shared/payment.ts';
import type { Context } from '../../core/feature/context.ts';
import { list, paragraph, type Section } from './html.ts';

export function paymentSection({ settings: { payment, questionnaires } }: Context): Section {
  const money = (amount: number): string => formatMoney(amount, payment.currency);
  const rates = questionnaires.flatMap(({ name, title }) => {
    const rate = Object.hasOwn(payment.per_questionnaire, name)
      ? payment.per_questionnaire[name]
      : payment.per_run;
    return rate ? `${money(rate)} each time that they complete “${title}”.` : [];
  });
  const earned = list([
    ...rates,
    payment.per_answered_day > 0 && `${money(payment.per_answered_day)} for each day with an answer.`,
    payment.bonus > 0 &&
      `${money(payment.bonus)} on completing the study, if they answered at least ${payment.bonus_percent}% of what was sent.`,
  ]);
  return {
    title: 'Payment',
    parts: earned
      ? [
          earned,
          paragraph(
            'What the study failed to send counts against nobody. The team makes the payments: Studyline moves no money.',
          ),
        ]
      : [paragraph('No payment is set in this protocol.')],
  };
}
