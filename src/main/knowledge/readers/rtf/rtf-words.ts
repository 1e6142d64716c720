/** What RTF's control words stand for. */

export const CHARACTERS = new Map(
  Object.entries({
    ...{ line: '\n', tab: ' ', '~': ' ', _: '-', emspace: ' ', enspace: ' ', bullet: '•' },
    ...{ emdash: '—', endash: '–', lquote: '‘', rquote: '’', ldblquote: '“', rdblquote: '”' },
    // A table inside a cell.
    ...{ nestcell: ' | ', nestrow: '\n' },
  }),
);

/** Groups that hold no text of the document's, or a second copy of some. */
export const UNSEEN =
  /^(colortbl|info|pict|nonshppict|listtable|listoverridetable|revtbl|filetbl|sp|shprslt|nonesttables|xe|tc|txe|pn|mmathPr|mmathPict|ftnsep|ftnsepc|aftnsep|aftnsepc)$/;

/** A group that starts with \* may be passed over by a reader that does not know it. These are known. */
export const KNOWN_OPTIONAL =
  /^(footnote|annotation|shpinst|moMath|moMathPara|fldinst|formfield|ffl)$/;

/** By a font's \fcharset. */
export const CODE_PAGES: Record<number, string> = {
  ...{ 77: 'macroman', 128: 'cp932', 129: 'cp949', 134: 'cp936', 136: 'cp950', 161: 'cp1253' },
  ...{ 162: 'cp1254', 163: 'cp1258', 177: 'cp1255', 178: 'cp1256', 186: 'cp1257', 204: 'cp1251' },
  ...{ 222: 'cp874', 238: 'cp1250' },
};
