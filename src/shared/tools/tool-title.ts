const MAX_TITLE_CHARS = 60;

/** "book_table" and "bookTable" both give "Book table". A word in capitals stays so. */
export function nameInWords(name: string): string {
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .split(/[\s_-]+/)
    .map((word) => (/^\p{Lu}{2}/u.test(word) ? word : word.toLowerCase()));
  const line = words.join(' ').trim();
  return line.replace(/^./u, (first) => first.toUpperCase());
}

export function titleFromName(name: string): string {
  return tidyTitle(nameInWords(name)) || name;
}

/** A server chooses its tools' titles, so each is kept to one short line of visible characters. */
export function tidyTitle(title: string): string {
  const line = title.replace(/\p{Cf}/gu, '').replace(/[\s\p{Cc}]+/gu, ' ');
  const characters = Array.from(line.trim());
  if (characters.length <= MAX_TITLE_CHARS) return characters.join('');
  return `${characters.slice(0, MAX_TITLE_CHARS - 1).join('')}…`;
}
