import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { findChromium, QUIET_CHROMIUM } from '../scripts/setup/chromium.js';
import { ROOT, startServer } from '../test/support/server.ts';
import { type Figures, median, phoneOf, sized } from './harness.ts';
import { largeStudy } from './large-study.ts';

const ROUNDS = sized(5);
const LONG_CHAT = sized(100_000);
/** The screens that the sidebar does not offer, by their addresses. A participant's is timed as `open_chat`. */
const UNLISTED = { 'Phone check': '#/rehearsal/phone-check', 'Set-up': '#/rehearsal/setup' };

type Action =
  { click: string } | { address: string } | { type: string; into: string } | { post: object; token: string };

/** Timed inside the page: from the action to the frame after the text is there and nothing is loading. */
function time(page: Page, action: Action, shown: { text: string; within: string }): Promise<number> {
  return page.evaluate(
    async ({ action, shown }) => {
      const having = (selector: string, text: string): HTMLElement | undefined =>
        [...document.querySelectorAll<HTMLElement>(selector)].find((element) =>
          element.textContent?.includes(text),
        );
      const frame = (): Promise<number> => new Promise(requestAnimationFrame);
      if (having(shown.within, shown.text)) throw new Error(`"${shown.text}" is there before the action`);
      const started = performance.now();
      if ('click' in action)
        (
          having('[role=menuitem]', action.click) ?? having('button:not([aria-haspopup])', action.click)
        )?.click();
      if ('address' in action) location.hash = action.address;
      if ('type' in action) {
        document.querySelector<HTMLElement>(action.into)?.focus();
        document.execCommand('selectAll');
        document.execCommand('insertText', false, action.type);
      }
      if ('post' in action) {
        const headers = { authorization: `Bearer ${action.token}` };
        void fetch('/rehearsal/inbound', { method: 'POST', headers, body: JSON.stringify(action.post) });
      }
      do {
        await frame();
        if (performance.now() - started > 20_000) throw new Error(`"${shown.text}" never showed`);
      } while (!having(shown.within, shown.text) || document.querySelector('[aria-label="Loading"]'));
      await new Promise((painted) => setTimeout(painted));
      return performance.now() - started;
    },
    { action, shown },
  );
}

/** Read from the page, so that a new screen is timed without being named here. */
async function offeredScreens(page: Page): Promise<{ listed: string[]; more: string[] }> {
  await page.getByRole('button', { name: 'More features' }).click();
  await page.getByRole('menuitem').first().waitFor();
  const more = (await page.getByRole('menuitem').allInnerTexts()).map((text) => text.replace(/\n.*/s, ''));
  await page.keyboard.press('Escape');
  const listed = await page
    .locator('nav[aria-label=Main] > div > button:not([aria-haspopup])')
    .evaluateAll((buttons) => buttons.map((button) => button.title));
  if (!listed.includes('Settings')) throw new Error("The sidebar's screens were not found");
  return { listed, more };
}

/** The built workspace in Chromium, with 10,000 participants and a chat of 100,000 messages. */
export async function measure(): Promise<Figures> {
  const dataDir = largeStudy({
    people: sized(10_000),
    messages: sized(100_000),
    longChat: LONG_CHAT,
    mode: 'rehearsal',
  });
  const server = await startServer({
    dataDir,
    command: [process.execPath, join(ROOT, 'bin', 'studyline.js')],
  });
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_CHROMIUM });
  const times = new Map<string, number[]>();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const record = async (name: string, action: Action, text: string, within: string): Promise<void> => {
      await page.waitForTimeout(300);
      times.set(name, [...(times.get(name) ?? []), await time(page, action, { text, within })]);
    };
    await page.goto(server.link);
    const { listed, more } = await offeredScreens(page);
    const visit = (screen: string, action: Action = { click: screen }): Promise<void> =>
      record(`screen_${screen.toLowerCase().replace(/\W/g, '_')}`, action, screen, 'h1');
    for (let round = 0; round < ROUNDS; round++) {
      for (const screen of more) {
        await page.getByRole('button', { name: 'More features' }).click();
        await visit(screen);
      }
      for (const [screen, address] of Object.entries(UNLISTED)) await visit(screen, { address });
      for (const screen of listed.filter((each) => each !== 'Participants')) await visit(screen);
      await visit('Participants');
      await record('search_people', { type: 'Participant 0', into: '[type=search]' }, 'Participant 0', 'td');
      await record('open_chat', { click: 'Participant 0' }, `Message ${LONG_CHAT - 1}:`, 'article');
      const body = `Just written ${round}`;
      await record('inbound', { post: { from: phoneOf(0), body }, token: server.token }, body, 'article');
      await record(
        'search_chat',
        { type: `Message 5${round}:`, into: '[aria-label="Search this chat"]' },
        `Message 5${round}:`,
        '[role=option]',
      );
      await page
        .getByRole('button', { name: /^Participants/ })
        .first()
        .click();
      await page.getByRole('searchbox').fill('');
    }
  } finally {
    await browser.close();
    await server.stop();
  }
  const medians = [...times].map(([name, each]): [string, number] => [`${name}_ms`, median(each)]);
  const screens = medians.filter(([name]) => name.startsWith('screen_')).map(([, ms]) => ms);
  const firstVisits = [...times]
    .filter(([name]) => /^screen_|^open_/.test(name))
    .map(([, [first = 0]]) => first);
  return {
    slowest_screen_ms: Math.max(...screens),
    slowest_first_visit_ms: Math.max(...firstVisits),
    ...Object.fromEntries(medians),
  };
}
