import { expect, expectAccessible, openScreen, test } from './fixture.ts';

test('a field and a plan are made on screen, and what a participant earns is marked as paid', async ({
  page,
  server,
}) => {
  const items = [{ name: 'stress', type: 'number', text: 'How stressed are you?' }];
  await server.invoke('settings.update', {
    setup_done: true,
    timezone: 'America/Toronto',
    coaching: false,
    study_length_days: 28,
    questionnaires: [{ name: 'moment', title: 'Right now', items }],
    plan: {
      steps: [
        { name: 'baseline', days: { from: 1, to: 28, every: 27 }, at: '09:00', questionnaire: 'moment' },
      ],
    },
  });
  await server.invoke('participants.enrol', { phone_number: '14165550101', name: 'Ana Lima' });
  await page.goto(server.link);
  const dialog = page.getByRole('dialog');
  const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click();

  await openScreen(page, 'Settings');
  await page.getByLabel('Study length').fill('56');
  await expect(page.getByRole('switch', { name: 'Lengthen the plan too' })).toBeChecked();
  await press('Save');
  await press('Make the change');
  await expect.poll(async () => (await server.invoke('plan.get')).steps[0].days.to).toBe(56);
  await page.getByRole('tab', { name: 'Participant fields' }).click();
  await press('Add a field');
  await dialog.getByLabel('Label').fill('Visit date');
  await dialog.getByLabel('Type').selectOption('date');
  await press('Save', dialog);
  await expect(page.getByText('{{visit_date}}', { exact: true })).toBeVisible();

  await openScreen(page, 'Plan');
  await press('Add a step');
  await dialog.getByLabel('Step name').fill('sampling');
  await dialog.getByLabel('It sends').selectOption('questionnaire');
  await dialog.getByLabel('Questionnaire', { exact: true }).selectOption('moment');
  await dialog.getByLabel('Days', { exact: true }).fill('2, 3, 4');
  await dialog.getByLabel('At', { exact: true }).selectOption('random');
  await dialog.getByLabel('Times a day').fill('14');
  await press('Save', dialog);
  await expect(dialog.getByRole('alert')).toContainText('need 780 minutes');
  await expectAccessible(page, 'plan-step');
  await dialog.getByLabel('Times a day').fill('6');
  await press('Save', dialog);
  await press('Make the change', page.getByRole('dialog', { name: 'This would reschedule 1 person' }));
  await page.getByRole('button', { name: /^Day 3 / }).click();
  await expect(page.getByRole('region', { name: 'Day 3' })).toContainText(
    '6 times at random, 9:00 a.m. to 9:00 p.m.',
  );
  await expectAccessible(page, 'plan');

  await server.advance(2 * 3600);
  await server.result('POST', '/rehearsal/inbound', { from: '14165550101', body: '40' });
  await server.advance(0);
  await openScreen(page, 'Compliance');
  await press('Payment rules');
  await dialog.getByLabel('For each completed questionnaire').fill('2.5');
  await press('Save', dialog);
  const row = page.getByRole('row', { name: /Ana Lima/ });
  await expect(row).toContainText('$0.00$2.50');
  await expectAccessible(page, 'compliance');
  await press('Mark as paid', row);
  await press('Mark as paid', dialog);
  await expect(row).toContainText('$2.50$0.00');
});
