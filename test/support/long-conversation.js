/** Entries for this many turns, with replies of uneven length and a tool call in every third. */
export function longConversation(turns) {
  return Array.from({ length: turns }, (_, index) => {
    const number = index + 1;
    const result = { expression: `${number} * 2`, result: `${number * 2}` };
    const outcome = { status: 'done', result, output: '{}', truncated: false, durationMs: 2 };
    const call = { kind: 'tool', id: `t${number}`, name: 'calculator', arguments: '{}', outcome };
    return [
      {
        kind: 'user',
        id: `u${number}`,
        parts: [{ type: 'text', text: `Question ${number}.` }],
        state: 'done',
      },
      ...(number % 3 === 0 ? [call] : []),
      {
        kind: 'assistant',
        id: `a${number}`,
        text: 'An answer, of some length. '.repeat(1 + (index % 9)),
      },
    ];
  }).flat();
}
