import { startChatStandIn } from '../support/chat-stand-in.js';
import { expect, test } from '../support/fixtures.js';

test('a server with only Chat Completions is set up, tried and talked to', async ({ launch }) => {
  const server = await startChatStandIn({ models: ['qwen3:8b', 'gemma4'] });
  server.routes['/api/ps'] = { body: { models: [{ name: 'gemma4', context_length: 4096 }] } };
  try {
    const sayso = await launch({
      env: { OPENAI_API_KEY: '', OPENAI_BASE_URL: '' },
      settings: { withoutKey: true },
    });
    const settings = await sayso.openSettings('Assistant');
    await settings.getByLabel('Answers come from').selectOption('Groq');
    await expect(settings.getByLabel('Server address')).toHaveValue(/api\.groq\.com/);
    await expect(settings.getByText('Make a key at console.groq.com')).toBeVisible();

    await settings.getByLabel('Answers come from').selectOption('Another address');
    await settings.getByLabel('Server address').fill(server.origin);
    await settings.keyboard.press('Enter');
    await expect(settings.getByText('The server lists 2.')).toBeVisible();
    await settings.getByLabel('Model', { exact: true }).selectOption('gemma4');
    await expect(settings.getByLabel('Model', { exact: true })).toHaveValue('gemma4');
    server.script({ calls: [{ name: 'check_connection' }] }, 'Connected.');
    await settings.getByRole('button', { name: 'Try the model' }).click();
    await expect(settings.getByText('gemma4 answered and used a tool.')).toBeVisible();
    await expect(settings.getByRole('alert')).toContainText('OLLAMA_CONTEXT_LENGTH');

    const call = '{"name": "calculator", "arguments": {"expression": "12 * 12"}}';
    server.script(`<think>A sum.</think><tool_call>${call}</tool_call>`, '<think>So.</think>144.');
    await sayso.type('Twelve squared?');
    await expect(sayso.lines).toHaveText(['Twelve squared?', 'Calculator', '144.']);
    expect(server.paths.filter((path) => path.endsWith('/responses'))).toHaveLength(1);
    expect(server.faults).toEqual([]);
  } finally {
    server.stop();
  }
});
