// `npm run pictures` redraws the manual's pictures from a simulated cohort and a new study.
// With `-- FOLDER`, it saves every screen there in both themes instead, to be looked over.

import { chromium } from '@playwright/test';
import sharp from 'sharp';
import { findChromium, QUIET_CHROMIUM } from '../../scripts/setup/chromium.js';
import { startServer } from '../support/server.ts';
import { openScreen } from './fixture.ts';
import { SCREENS, SET_UP, writes } from './seed.ts';

const IN_THE_MANUAL = [
  'templates',
  'phone',
  'questionnaire',
  'plan',
  'set-up',
  'participants',
  'today',
  'hold',
  'chat',
  'timers',
  'results',
  'compliance',
];
const [everythingTo] = process.argv.slice(2);

async function fill(server) {
  await server.invoke('settings.update', {
    ...SET_UP,
    arms: [
      { name: 'Coached', weight: 2, coach: 'scripted' },
      { name: 'Control', weight: 1, coach: 'none' },
    ],
    screening: { enabled: true },
    payment: { per_answered_day: 1.5 },
  });
  await server.invoke('cohort.run', { people: 30, days: 14 });
  const listing = { status: 'active', sort: 'last_inbound_at', descending: true, arm: 'Coached' };
  const { participants } = await server.invoke('participants.list', listing);
  const [chatty, a, b] = participants.filter(({ name }) => /keen|patchy/.test(name));
  await server.result('POST', '/pairs', { a: a.id, b: b.id });
  await server.invoke('rehearsal.inbound', { from: '14165550199', body: 'Hello, I saw your poster' });
  await server.advance(7 * 3600);
  await server.invoke('rehearsal.inbound', {
    from: chatty.phone_number,
    body: 'can you move it to half past 7 in the evening?',
  });
  await server.advance();
  return chatty;
}

async function save(page, name) {
  if (!everythingTo && !IN_THE_MANUAL.includes(name)) return;
  await page.getByRole('status', { name: 'Loading' }).first().waitFor({ state: 'detached' });
  await page.mouse.move(0, 0);
  for (const colorScheme of everythingTo ? ['dark', 'light'] : ['light']) {
    await page.emulateMedia({ colorScheme });
    // Charts and colours take a moment to settle.
    await page.waitForTimeout(500);
    const file = everythingTo ? `${everythingTo}/${name}-${colorScheme}.png` : `docs/pictures/${name}.png`;
    await sharp(await page.screenshot())
      .png({ palette: true })
      .toFile(file);
  }
}

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** From the welcome screen to the live study's checklist, as the guide's first pages go. */
async function newStudy(page, server) {
  await page.goto(server.link);
  await page.getByRole('button', { name: 'Rehearse a study' }).click();
  await page.getByRole('radio', { name: 'Daily diary' }).check();
  await save(page, 'templates');
  await press(page, 'Start the rehearsal');
  await openScreen(page, 'Plan');
  await server.invoke('settings.update', SET_UP, 'rehearsal');
  await save(page, 'plan');
  await openScreen(page, 'Questionnaires');
  await press(page, 'Evening diary');
  await save(page, 'questionnaire');
  await page.getByTitle('Switch study').click();
  await page.getByRole('menuitem', { name: 'Set up the live study' }).click();
  await press(page, 'Use the rehearsed design');
  await press(page, 'Save and continue');
  await page.getByText('The study is not locked.').waitFor();
  await page.getByRole('tab', { name: 'Checklist' }).click();
  await page.getByText('Phone check, not done').waitFor();
  await page.getByText('now has the rehearsed design').waitFor({ state: 'detached' });
  await save(page, 'set-up');
}

async function runningStudy(page, server) {
  const chatty = await fill(server);
  await page.goto(server.link);
  for (const screen of ['Inbox', 'Compliance', 'Doctor', ...SCREENS]) {
    await openScreen(page, screen);
    await save(page, screen.toLowerCase());
  }
  await page.getByRole('searchbox').fill(chatty.name);
  await page.getByRole('button', { name: chatty.name }).click();
  for (const tab of ['Phone', 'Schedule', 'Coach', 'Details', 'Overview']) {
    await page.getByRole('tab', { name: tab }).click();
    await save(page, tab === 'Overview' ? 'chat' : tab.toLowerCase());
  }
  await writes(server, chatty.phone_number, "I don't want to be alive any more");
  await openScreen(page, 'Inbox');
  await page.getByText(chatty.name).first().click();
  await page.getByRole('button', { name: 'Resolve' }).waitFor();
  await save(page, 'hold');
}

const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_CHROMIUM });
try {
  for (const [visit, rehearsal] of [
    [newStudy, false],
    [runningStudy, true],
  ]) {
    const server = await startServer({ rehearsal });
    try {
      const page = await browser.newPage({
        viewport: { width: 1280, height: 720 },
        timezoneId: 'America/Toronto',
      });
      await visit(page, server);
      await page.close();
    } finally {
      await server.dispose();
    }
  }
} finally {
  await browser.close();
}
