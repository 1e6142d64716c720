import { rmSync } from 'node:fs';
import path from 'node:path';
import { newProfile, saysoCommand } from '../support/app.js';
import { docx, pdf, writeFiles } from '../support/documents.js';
import { expect, test } from '../support/fixtures.js';
import { sentence } from '../support/speech.js';

const ANSWER = 'The warranty on the boiler lasts seven years.';

test('a spoken question is answered from a PDF in a chosen folder, which the CLI shares', async ({
  launch,
  service,
  person,
}) => {
  const folder = writeFiles(newProfile(), {
    'manual.pdf': pdf(['Keep the pressure at one bar.', ANSWER]),
    'scan.pdf': pdf(['']),
    'boiler.jpg': '',
  });
  const sayso = await launch();
  // The system's dialog and viewer cannot be driven, so they are answered here.
  await sayso.app.evaluate(({ dialog, shell }, chosen) => {
    dialog.showOpenDialog = async () => ({ filePaths: [chosen] });
    shell.openPath = async (file) => void (globalThis.opened = file);
  }, folder);
  const settings = await sayso.openSettings('Knowledge');
  await settings.getByRole('button', { name: 'Add folder' }).click();
  await expect(settings.getByText('1 document, 2 passages')).toBeVisible();
  await settings.getByText('1 file skipped').click();
  await expect(settings.getByLabel('Skipped files')).toContainText(/scan\.pdf.*scanned/);
  await settings.getByText('1 file of kinds that Sayso does not read').click();
  await expect(settings.getByText('boiler.jpg')).toBeVisible();
  await settings.close();

  const call = { name: 'rag_knowledge', arguments: { query: 'How long is the warranty?' } };
  await service.script({ calls: [call] }, { say: 'Seven years.' });
  person.press();
  await expect(sayso.status).toHaveText('Listening');
  await person.say(sentence('how long'));
  person.release();
  await expect(sayso.lines.last()).toHaveText('Seven years.');
  expect(JSON.parse(service.items('function_call_output')[0].output).context).toContain(ANSWER);
  await expect(sayso.cards.getByRole('listitem')).toHaveText([`manual.pdfpage 2${ANSWER}`]);
  await sayso.cards.getByRole('button', { name: 'manual.pdf' }).click();
  await expect
    .poll(() => sayso.app.evaluate(() => globalThis.opened))
    .toBe(path.join(folder, 'manual.pdf'));

  const more = writeFiles(newProfile(), {
    'leave.docx': await docx([['Heading1', 'Holidays'], 'Thirty days.']),
    'meeting.pdf': pdf(['会議は月曜日です。'], { isJapanese: true }),
    'broken.docx': 'PK',
    'haus.txt': Buffer.from('Die Häuser sind für den Winter zu kühl.', 'latin1'),
  });
  const command = (args, input) =>
    saysoCommand(['knowledge', ...args], { profile: sayso.profile, input });
  expect(await command(['add', path.relative('.', more)])).toMatchObject({
    code: 0,
    stdout: 'The index holds 4 documents in 5 passages.\n',
    stderr: expect.stringMatching(
      /Skipped .*broken\.docx: It is damaged[^]*Not read: 1 file, \.jpg/,
    ),
  });

  await sayso.app.close();
  rmSync(path.join(folder, 'manual.pdf'));
  const { stdout } = await command(['search', '-', '--json'], 'holiday\r\nwarranty\n会議\nHaus\n');
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).sources),
  ).toEqual([
    [{ path: path.join(more, 'leave.docx'), heading: 'Holidays', text: 'Thirty days.' }],
    [],
    [{ path: path.join(more, 'meeting.pdf'), page: 1, text: '会議は月曜日です。' }],
    [{ path: path.join(more, 'haus.txt'), text: 'Die Häuser sind für den Winter zu kühl.' }],
  ]);
});

test('RAG_SERVICE_URL is all that the tool needs', async ({ serve }) => {
  const rag = await serve(() => ({ body: { context: ANSWER, sources: ['manual.pdf'] } }));
  const { stdout } = await saysoCommand(
    ['tools', 'run', 'rag_knowledge', '{"query": "warranty"}'],
    {
      env: { RAG_SERVICE_URL: rag.origin },
    },
  );
  expect(JSON.parse(stdout)).toMatchObject({ context: ANSWER, sources: [{ path: 'manual.pdf' }] });
});
