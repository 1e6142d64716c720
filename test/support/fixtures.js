import { test as base, expect } from '@playwright/test';
import { launchSayso } from './app.js';
import { openEditor, openTerminal } from './other-apps.js';
import { Person } from './person.js';
import { KEY, StandIn } from './realtime/stand-in.js';
import { startResponsesStandIn } from './responses/stand-in.js';
import { startWebServer } from './web-server.js';

export { expect };

/** The virtual desktop has none, and looking for one costs a fifth of each launch. */
const NO_GPU = '--disable-gpu';

/** Fine clocks cost a third of a core, so only the tests that time the sound get them. */
const listens = () => base.info().tags.includes('@listens');

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from that pattern. */
export const test = base.extend({
  desktop: [
    async ({}, use) => {
      base.skip(!process.env.SAYSO_TEST_DESKTOP, 'Needs the virtual desktop, which is Linux only.');
      await use();
    },
    { auto: true },
  ],

  /** The Realtime stand-in, 30 ms away. Whatever it had to refuse fails the test. */
  service: async ({}, use) => {
    const service = await StandIn.start();
    await service.configure({ oneWayMs: 30, tickMs: listens() ? 1 : 10 });
    await use(service);
    service.stop();
    expect(service.rejections).toEqual([]);
  },

  person: async ({}, use) => {
    const person = await Person.arrive(listens() ? 5 : 40);
    await use(person);
    person.leave();
  },

  /** Opens a real editor or terminal, in front. */
  otherApps: async ({}, use) => {
    const opened = [];
    const keep = (open) => async (text) => opened[opened.push(await open(text)) - 1];
    await use({ editor: keep(openEditor), terminal: keep(openTerminal) });
    for (const app of opened) await app.close();
  },

  /** Starts Sayso against the stand-in, with a working key unless `env` says otherwise. */
  launch: async ({ service }, use) => {
    const launched = [];
    await use(async ({ env, flags = [], ...options } = {}) => {
      const usual = { OPENAI_API_KEY: KEY, OPENAI_BASE_URL: `${service.origin}/v1` };
      launched.push(
        await launchSayso({ ...options, flags: [NO_GPU, ...flags], env: { ...usual, ...env } }),
      );
      return launched.at(-1);
    });
    for (const { app } of launched) await app.close();
    expect(launched.flatMap(({ pageErrors }) => pageErrors)).toEqual([]);
  },

  /** A Responses stand-in that takes the usual key. Whatever it had to refuse fails the test. */
  responses: async ({}, use) => {
    const responses = await startResponsesStandIn({ key: KEY });
    await use(responses);
    responses.stop();
    expect(responses.faults).toEqual([]);
  },

  serve: async ({}, use) => {
    const servers = [];
    await use(async (respond) => {
      servers.push(await startWebServer(respond));
      return servers.at(-1);
    });
    for (const server of servers) server.stop();
  },
});
