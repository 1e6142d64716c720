import { attribute, type Visitor } from '../markup';

/** A check box or a list of Word's older forms, as LibreOffice keeps it. Its answer is not in the text. */
export function wordFormAnswer(isCheckBox: boolean, take: (text: string) => void): Visitor {
  const entries: string[] = [];
  const values = new Map<string | undefined, string>();
  return {
    open(_name, attributes) {
      const [name, value = ''] = [attribute(attributes, 'name'), attribute(attributes, 'value')];
      if (name === 'Dropdown_ListEntry') entries.push(value);
      else values.set(name, value);
      return undefined;
    },
    end() {
      if (isCheckBox) take(values.get('Checkbox_Checked') === 'true' ? '[x] ' : '[ ] ');
      else take(entries[Number(values.get('Dropdown_Selected'))] ?? '');
    },
  };
}
