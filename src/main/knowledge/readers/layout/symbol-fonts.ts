/** Old fonts put signs in the place of letters. Read as letters, 5 μg would be 5 mg. */

const SYMBOL_LETTERS = 'ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ';
const SYMBOL_SIGNS: Record<number, string> = {
  ...{ 0xa3: '≤', 0xa5: '∞', 0xac: '←', 0xae: '→', 0xb0: '°', 0xb1: '±', 0xb3: '≥', 0xb4: '×' },
  ...{ 0xb7: '•', 0xb8: '÷', 0xb9: '≠', 0xbb: '≈', 0xd6: '√', 0xe5: '∑' },
};
const WINGDINGS: Record<number, string> = {
  ...{ 0x20: ' ', 0x6f: '☐', 0x71: '☐', 0xa8: '☐', 0x78: '☒', 0xfd: '☒', 0xfe: '☑' },
  ...{ 0xfb: '✗', 0xfc: '✓', 0xe0: '→', 0xe8: '→', 0x4a: '☺', 0x4c: '☹' },
};

export function isSymbolFont(font = ''): boolean {
  return /^(symbol|wingdings)$/i.test(font.trim());
}

/** Word stores these codes as they are, or moved up by 0xF000. */
export function fromSymbolFont(text: string, font: string): string {
  return text.replace(/[ -\xff\uf020-\uf0ff]/g, (character) => {
    const code = character.charCodeAt(0) & 0xff;
    if (!/symbol/i.test(font)) return WINGDINGS[code] ?? '•';
    return SYMBOL_SIGNS[code] ?? SYMBOL_LETTERS[code - 0x41] ?? String.fromCharCode(code);
  });
}
