export function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}

/** Cuts plain text into pieces of at most `limit` characters, at the strongest pause near each. */
export function inPieces(text: string, limit: number): string[] {
  const pieces: string[] = [];
  let rest = text.trim();
  while (rest.length > limit) {
    const head = rest.slice(0, limit);
    const end = [/^.*(?:[.!?]\s|[。！？])/s, /^.*(?:[,;:]\s|[，、；])/s, /^.*\s/s]
      .map((pause) => pause.exec(head)?.[0].length ?? 0)
      .find((length) => length > limit / 3);
    const piece = end ? head.slice(0, end) : head.replace(/[\ud800-\udbff]$/, '');
    pieces.push(piece.trim());
    rest = rest.slice(piece.length).trim();
  }
  return rest ? [...pieces, rest] : pieces;
}
