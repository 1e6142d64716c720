// npm run bench -- dictation. From the recognizer's answer to the text in a real editor.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { launchSayso } from '../../support/app.js';
import { median, needDesktop, percentile, printTable, verdict } from '../../support/figures.js';
import { copyToClipboard, openEditor } from '../../support/other-apps.js';
import { Person } from '../../support/person.js';
import { sentence } from '../../support/speech.js';
import { now, until } from '../../support/time.js';
import { startWebServer } from '../../support/web-server.js';

const ROUNDS = 20;
const KEY = 'ctrl+alt+d';
const TEXT = 'The quick brown fox jumps over the lazy dog.';
const SPOKEN = sentence('hello');

needDesktop();
const person = await Person.arrive();
const recognizer = await startWebServer(() => ({ body: { text: TEXT } }));
const sayso = await launchSayso({
  flags: ['--disable-gpu'],
  settings: {
    withoutKey: true,
    dictationHotkey: 'Control+Alt+D',
    recognizer: 'endpoint',
    transcriptionUrl: `${recognizer.origin}/v1`,
  },
});
const editor = await openEditor();
// The editor puts a star in its title once the text is in its buffer.
const titles = spawn('stdbuf', ['-oL', 'xprop', '-spy', '-id', String(editor.id), '_NET_WM_NAME']);
let changedAt;
createInterface(titles.stdout).on('line', (line) => line.includes('"*') && (changedAt ??= now()));

/** `act` gives the function that tells when the clock started. */
async function timeToText(act) {
  changedAt = undefined;
  const startedAt = await act();
  const ms = (await until('the text', () => changedAt)) - startedAt();
  await editor.save();
  return ms;
}

async function dictate() {
  person.press(KEY);
  await (await sayso.overlay()).getByText('Dictating').waitFor();
  await person.say(SPOKEN);
  person.release(KEY);
  return () => recognizer.requests.at(-1).answeredAt;
}

async function pasteByHand() {
  await copyToClipboard(TEXT);
  const pressedAt = person.tap('ctrl+v');
  return () => pressedAt;
}

try {
  const [own, plain] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    own.push(await timeToText(dictate));
    plain.push(await timeToText(pasteByHand));
  }
  const row = (label, pick) => {
    const [ms, base] = [pick(own), pick(plain)];
    return [label, ms.toFixed(0), base.toFixed(0), (ms / base).toFixed(1), verdict(100, ms < 100)];
  };
  printTable(
    `To text in the editor, ${ROUNDS} times, ms`,
    ['', 'From the recognizer’s answer', 'From a plain Ctrl+V', 'Ratio', 'Target'],
    [
      row('Median', median),
      row('p95', (all) => percentile(all, 0.95)),
      row('The first', ([first]) => first),
    ],
  );
} finally {
  titles.kill();
  await editor.close();
  await sayso.app.close();
  recognizer.stop();
  person.leave();
}
