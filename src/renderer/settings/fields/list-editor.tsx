import { Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { z } from 'zod';
import { IconButton } from '../../widgets/icon-button';
import { FieldNote } from './fields';
import { saveSetting } from './use-setting';

/** What a form is given: the item as typed so far, and the props for each of its text controls. */
export interface Editing<Item> {
  item: Item;
  change: (item: Item) => void;
  errorAt: (...path: (string | number)[]) => string | undefined;
  field: <Key extends keyof Item & string>(
    key: Key,
  ) => { value: Item[Key]; onChange: (value: Item[Key]) => void; error?: string };
}

interface ListEditorProps<Item> {
  setting: 'webhooks' | 'requestTools' | 'mcpServers';
  /** What one item is called. */
  noun: string;
  items: Item[];
  schema: z.ZodType<Item>;
  blank: (id: string) => Item;
  nameOf: (item: Item) => string;
  /** Applied before it is checked. */
  tidy?: (item: Item) => Item;
  form: (editing: Editing<Item>) => ReactNode;
  details: (item: Item) => ReactNode;
}

/** Adds, edits and deletes the items of one list in the settings. */
export function ListEditor<Item extends { id: string }>(props: ListEditorProps<Item>): ReactNode {
  const { setting, noun, items, blank, nameOf, details } = props;
  const [draft, setDraft] = useState<Item>();
  const [deleting, setDeleting] = useState<string>();
  const [error, setError] = useState<string>();
  const isNew = draft && !items.some(({ id }) => id === draft.id);

  const save = async (item: Item): Promise<string | undefined> => {
    const reason = await saveSetting(
      setting,
      isNew ? [...items, item] : items.map((other) => (other.id === item.id ? item : other)),
    );
    if (!reason) setDraft(undefined);
    return reason;
  };
  const remove = (item: Item): void => {
    void saveSetting(
      setting,
      items.filter((other) => other !== item),
    ).then(setError);
  };
  const form = draft && (
    <ItemForm key={draft.id} {...props} item={draft} change={setDraft} save={save} />
  );

  return (
    <>
      {items.map((item) =>
        item.id === draft?.id ? (
          form
        ) : (
          <section key={item.id} className="item" aria-label={nameOf(item)}>
            <header>
              <h2>{nameOf(item)}</h2>
              {deleting === item.id ? (
                <>
                  <button className="error" onClick={() => remove(item)}>
                    Delete {noun}
                  </button>
                  <button autoFocus onClick={() => setDeleting(undefined)}>
                    Keep
                  </button>
                </>
              ) : (
                <>
                  <IconButton
                    icon={Pencil}
                    label="Edit"
                    disabled={draft !== undefined}
                    onClick={() => setDraft(item)}
                  />
                  <IconButton icon={Trash2} label="Delete" onClick={() => setDeleting(item.id)} />
                </>
              )}
            </header>
            {details(item)}
          </section>
        ),
      )}
      {isNew && form}
      <FieldNote error={error} />
      {!draft && (
        <div>
          <button
            className={items.length === 0 ? 'primary' : undefined}
            onClick={() => setDraft(blank(crypto.randomUUID()))}
          >
            <Plus /> Add {noun}
          </button>
        </div>
      )}
    </>
  );
}

interface ItemFormProps<Item> extends Pick<
  ListEditorProps<Item>,
  'schema' | 'form' | 'tidy' | 'noun'
> {
  item: Item;
  change: (item: Item | undefined) => void;
  save: (item: Item) => Promise<string | undefined>;
}

function ItemForm<Item>({
  schema,
  form,
  tidy,
  noun,
  item,
  change,
  save,
}: ItemFormProps<Item>): ReactNode {
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const [error, setError] = useState<string>();
  const parsed = schema.safeParse(tidy ? tidy(item) : item);
  const errorAt: Editing<Item>['errorAt'] = (...wanted) =>
    wasSubmitted
      ? parsed.error?.issues.find(({ path }) => wanted.every((step, index) => path[index] === step))
          ?.message
      : undefined;
  const field: Editing<Item>['field'] = (key) => ({
    value: item[key],
    onChange: (value) => change({ ...item, [key]: value }),
    error: errorAt(key),
  });

  return (
    <form
      className="item"
      aria-label={noun}
      onSubmit={(event) => {
        event.preventDefault();
        setWasSubmitted(true);
        if (parsed.success) void save(parsed.data).then(setError);
      }}
    >
      {form({ item, change, errorAt, field })}
      <FieldNote error={error} />
      <div className="row">
        <button className="primary">Save</button>
        <button type="button" onClick={() => change(undefined)}>
          Cancel
        </button>
      </div>
    </form>
  );
}
