/** The package has no types. These are the parts that Sayso uses. */
declare module 'x11' {
  /** Returning true keeps an error from also being emitted. */
  export type Reply<Value> = (error: Error | null | undefined, value: Value) => boolean;

  export interface Property {
    type: number;
    bytesAfter: number;
    data: Buffer;
  }
  /** Which of the fields an event has depends on its name. */
  export interface XEvent {
    name?: string;
    time: number;
    requestor?: number;
    selection: number;
    target: number;
    property: number;
    /** Only in the XFixes event that tells of a selection's new owner. */
    selectionTimestamp?: number;
    atom?: number;
    state?: number;
  }
  export interface Extensions {
    xtest: {
      KeyPress: number;
      KeyRelease: number;
      FakeInput(type: number, key: number, time: 0, window: 0, x: 0, y: 0): void;
    };
    fixes: { SelectSelectionInput(window: number, selection: number, mask: number): void };
    shape: {
      QueryExtents(window: number, reply: Reply<{ boundingShaped: boolean }>): void;
      GetRectangles(window: number, kind: number, reply: Reply<{ rectangles: number[][] }>): void;
      Rectangles(how: number, kind: number, window: number, x: 0, y: 0, shape: number[][]): void;
      Mask(how: number, kind: number, window: number, x: 0, y: 0, none: 0): void;
    };
    xkb: { GetState(device: number, reply: Reply<{ group: number; baseMods: number }>): void };
  }
  export interface Client {
    on(name: 'event', listener: (event: XEvent) => void): void;
    on(name: 'error' | 'end', listener: () => void): void;
    require<Name extends keyof Extensions>(name: Name, reply: Reply<Extensions[Name]>): void;
    terminate(): void;
    AllocID(): number;
    CreateWindow(
      id: number,
      parent: number,
      ...shape: [
        x: 0,
        y: 0,
        width: 1,
        height: 1,
        border: 0,
        depth: 0,
        kind: number,
        visual: 0,
        values: { eventMask: number },
      ]
    ): void;
    InternAtom(onlyIfExists: false, name: string, reply: Reply<number>): void;
    GetProperty(
      remove: number,
      window: number,
      name: number,
      type: 0,
      offset: 0,
      words: number,
      reply: Reply<Property>,
    ): void;
    ChangeProperty(
      mode: number,
      window: number,
      name: number,
      type: number,
      bits: 8 | 32,
      data: Buffer | number[],
    ): void;
    GetSelectionOwner(selection: number, reply: Reply<number>): void;
    SetSelectionOwner(owner: number, selection: number): void;
    ConvertSelection(requestor: number, selection: number, target: number, property: number): void;
    SendEvent(window: number, propagate: 0, mask: 0, event: XEvent): void;
    GetGeometry(window: number, reply: Reply<{ width: number; height: number }>): void;
    QueryTree(window: number, reply: Reply<{ parent: number }>): void;
    QueryKeymap(reply: Reply<Buffer>): void;
    GetKeyboardMapping(first: number, count: number, reply: Reply<number[][]>): void;
  }
  export interface Display {
    client: Client;
    screen: [{ root: number }];
    resource_mask: number;
    min_keycode: number;
    max_keycode: number;
  }
  const x11: {
    createClient(options: { shm: false }, reply: Reply<Display>): Client;
    eventMask: { PropertyChange: number };
    InputOnly: number;
  };
  export default x11;
}
