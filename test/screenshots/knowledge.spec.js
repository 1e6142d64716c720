import { newProfile } from '../support/app.js';
import { pdf, SCAN, writeFiles } from '../support/documents.js';
import { expect, test } from '../support/fixtures.js';
import { shoot } from '../support/shoot.js';

test('knowledge', async ({ launch, service, serve }) => {
  const home = writeFiles(newProfile(), {
    'House/Boiler manual.pdf': pdf(['Contents', 'The warranty on the boiler lasts seven years.']),
    'House/Upkeep.md': `# Heating\n## Service\n${'Have the boiler serviced each autumn, or the warranty lapses. '.repeat(6)}`,
    'House/Lease.pdf': pdf(['Lease', { drawn: SCAN }, { drawn: SCAN }]),
    'House/Meter.jpg': '',
    'House/Roof.jpg': '',
    'House/Plans.dwg': '',
    'House/Deed.pdf': pdf(['']),
    'House/Payslip.pdf': pdf(['Pay'], { isEncrypted: true }),
  });
  const sayso = await launch();
  const settings = await sayso.openSettings('Knowledge');
  const change = (patch) => settings.evaluate((value) => window.sayso.updateSettings(value), patch);
  await shoot(settings, 'knowledge-empty');

  await change({ knowledgePaths: [`${home}/House`, `${home}/Archive`] });
  await settings.getByText('2 files skipped').click();
  await settings.getByText('1 file read with gaps').click();
  await settings.getByText('3 files of kinds').click();
  await shoot(settings, 'knowledge-folders');

  const ask = (query) => ({ name: 'rag_knowledge', arguments: { query } });
  await change({ knowledgePaths: [`${home}/House`] });
  await expect(settings.getByText('Scan again')).toBeVisible();
  await service.script(
    { calls: [ask('boiler warranty'), ask('zeppelin')] },
    { say: 'Seven years.' },
  );
  await sayso.type('How long is the boiler’s warranty?');
  await expect(sayso.lines.last()).toHaveText('Seven years.');
  await shoot(sayso.page, 'knowledge-card');

  const silent = await serve(() => new Promise(() => {}));
  await change({ embeddingsUrl: silent.origin, embeddingsModel: 'nomic-embed-text' });
  await expect(settings.getByText('Embedding 0 of')).toBeVisible();
  await shoot(settings, 'knowledge-indexing');
  silent.stop();
  await expect(settings.getByRole('alert')).toBeVisible();
  await shoot(settings, 'knowledge-keywords-only');

  for (const backend of ['chroma', 'service']) {
    await settings.getByLabel('Answer from').selectOption(backend);
    await expect(settings.getByLabel(`${backend} address`)).toBeVisible();
    await shoot(settings, `knowledge-${backend}`);
  }
});
