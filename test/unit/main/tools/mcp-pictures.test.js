import { expect, it } from 'vitest';
import { mcpTool } from '../../../../src/main/tools/sources/mcp/mcp-tool';
import { nodeServer } from '../../../support/mcp.js';

const image = (data) => ({ type: 'image', mimeType: 'image/png', data: btoa(data) });

function run(result) {
  const tool = mcpTool(nodeServer('ref', []), { name: 'draw' }, async () => result);
  async function fitPicture(bytes) {
    if (`${bytes}` === 'broken') throw new Error('It cannot be read.');
    return `fitted ${bytes}`;
  }
  return tool.run({}, { desktop: { fitPicture } });
}

it('passes on pictures, also as embedded files, and only names sound', async () => {
  const resource = { uri: 'file:///b.png', mimeType: 'image/png', blob: btoa('b') };
  const content = [
    image('a'),
    { type: 'resource', resource },
    { type: 'audio', mimeType: 'audio/wav', data: 'AA==' },
  ];
  expect({ ...(await run({ content })) }).toEqual({
    result: '[image: image/png]\n[file: file:///b.png]\n[audio: audio/wav]',
    pictures: ['fitted a', 'fitted b'],
  });
});

it('says which pictures it left out, and why, without failing the call', async () => {
  const { result, pictures } = await run({ content: ['broken', ...'abcde'].map(image) });
  expect(pictures).toHaveLength(4);
  expect(result.match(/left out.*/g)).toEqual([
    'left out. It cannot be read.]',
    'left out. The limit is 4 a call.]',
  ]);
});
