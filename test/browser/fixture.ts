// A browser test imports `test` and `expect` from here. Build first: `npm run build`.
//
//   test('…', async ({ page, server }) => {
//     await server.invoke('participants.enrol', { phone_number: '14165550101', name: 'Ada' });
//     await page.goto(server.link);
//     await openScreen(page, 'Participants');
//     await expectAccessible(page);
//   });
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { startServer } from '../support/server.ts';

export { expect };

/** Collects what the page logs as an error or throws. */
export function consoleErrorsOf(page) {
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  return errors;
}

let serversEnded = 0;

export const test = base.extend({
  /** For `startServer`. `test.use({ serverOptions: { rehearsal: false } })` starts on the welcome screen, until the study has a name or a participant. */
  serverOptions: [{}, { option: true }],
  /** Console errors that a test causes on purpose, as by stopping the server. */
  expectedErrors: [null, { option: true }],

  server: async ({ serverOptions }, use) => {
    const server = await startServer(serverOptions);
    await use(server);
    // A clean exit writes Node's compile cache, from which the later servers start sooner.
    if (!serversEnded++) await server.stop();
    await server.dispose();
  },

  // It depends on the server so that it is checked, and closed, while the server still runs.
  page: async ({ page, server: _server, expectedErrors }, use) => {
    // A step that cannot happen should name itself, not wait out the whole test.
    page.setDefaultTimeout(20_000);
    const errors = consoleErrorsOf(page);
    await use(page);
    expect(errors.filter((error) => !expectedErrors?.test(error))).toEqual([]);
    await page.close();
  },
});

export async function openScreen(page, label) {
  const name = new RegExp(`^${label}`);
  const sidebar = page.getByRole('navigation', { name: 'Main' });
  const listed = sidebar.getByRole('button', { name });
  const more = sidebar.getByRole('button', { name: 'More features' });
  const item = page.getByRole('menuitem', { name });
  await listed.or(more).first().waitFor();
  if (!(await listed.isVisible())) await more.click();
  // A screen moves from the menu to the sidebar as soon as the study uses it.
  await listed.or(item).first().click();
  await expect(page.getByRole('heading', { level: 1, name: label })).toBeVisible();
}

const AXE = new URL(import.meta.resolve('axe-core/axe.min.js'));

/** Runs in the page. A rule's impact is fixed, so the minor and moderate ones need not run at all. */
async function seriousFindings() {
  const lesser = axe._audit.rules.filter(({ impact }) => impact === 'minor' || impact === 'moderate');
  const rules = Object.fromEntries(lesser.map(({ id }) => [id, { enabled: false }]));
  const { violations } = await axe.run({ rules, resultTypes: ['violations'] });
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
  );
}

const checksMade = new WeakMap();

/** The themes share all but their colours, and contrast is most of what a check costs, so a page's checks alternate. */
function themesFor(page) {
  if (process.env.SCREENSHOTS) return ['dark', 'light'];
  checksMade.set(page, (checksMade.get(page) ?? 0) + 1);
  return [checksMade.get(page) % 2 ? 'light' : 'dark'];
}

/**
 * Fails on a serious or critical axe finding. With SCREENSHOTS set to a folder, it checks both themes,
 * and a `name` also saves them there.
 */
export async function expectAccessible(page, name?) {
  await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${readFileSync(AXE, 'utf8')};0`);
  for (const colorScheme of themesFor(page)) {
    await page.emulateMedia({ colorScheme });
    if (name && process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${colorScheme}.png` });
    expect(await page.evaluate(seriousFindings), `axe findings in the ${colorScheme} theme`).toEqual([]);
  }
}
