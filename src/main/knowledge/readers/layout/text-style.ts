/** Formatting that changes what text says, written out so that it survives as plain text. */

export interface TextStyle {
  isStruck?: boolean;
  isHidden?: boolean;
  position?: 'raised' | 'lowered' | 'level';
}

// Unicode keeps these code points for a program's own use. Passages never contain them.
export const STRUCK_START = '\ufdd0';
export const STRUCK_END = '\ufdd1';
/** Where a line ended in a hyphen that may belong to the word (long-term) or not (guar-antee). */
export const DOUBTFUL_HYPHEN = '\ufdd2';

const PLAIN = '0123456789+-−=()';
const SHIFTED = { raised: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾', lowered: '₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎' };
/** These mean the same on the line: the endings of 1st and 2ème, marks, and references. */
const SAME_ON_THE_LINE = /^(st|nd|rd|th|er|re|e|ème|o|a|TM|[^\p{L}\p{N}]*|\[.*)$/u;

export function styled(text: string, { isStruck, isHidden, position }: TextStyle): string {
  if (isHidden) return '';
  const placed = position && position !== 'level' ? shifted(text, position) : text;
  return isStruck ? STRUCK_START + placed + STRUCK_END : placed;
}

/** Without the marks of strikes. */
export function unstyled(text: string): string {
  return text.replaceAll(STRUCK_START, '').replaceAll(STRUCK_END, '');
}

/** 10³ and H₂O, or else x^(n+1), since 103 would be another number. */
export function shifted(text: string, position: 'raised' | 'lowered'): string {
  const core = text.trim();
  if (/^[\d+−=()-]+$/.test(core))
    return text.replace(/\S/g, (plain) => SHIFTED[position].charAt(PLAIN.indexOf(plain)));
  if (position === 'raised' ? SAME_ON_THE_LINE.test(core) : core === '') return text;
  return text.replace(core, () => `${position === 'raised' ? '^' : '_'}${grouped(core)}`);
}

/** In brackets, unless it is one number or one letter. */
export function grouped(text: string): string {
  return /^([\d.,]+|.?|\([^()]*\))$/u.test(text) ? text : `(${text})`;
}
