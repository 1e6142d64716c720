const DESKTOP = '/org/freedesktop/portal/desktop';
const SHORTCUTS = 'org.freedesktop.portal.GlobalShortcuts';
/** From the interface descriptions of xdg-desktop-portal. */
const SIGNATURES = {
  'org.freedesktop.host.portal.Registry.Register': 'sa{sv}',
  [`${SHORTCUTS}.CreateSession`]: 'a{sv}',
  [`${SHORTCUTS}.ListShortcuts`]: 'oa{sv}',
  [`${SHORTCUTS}.BindShortcuts`]: 'oa(sa{sv})sa{sv}',
};

const read = (pairs) => Object.fromEntries(pairs.map(([name, [, [value]]]) => [name, value]));

/** The desktop's side of the GlobalShortcuts portal, on a bus from private-bus.js. */
export class MockPortal {
  /** The first shortcut of each request to bind, in order. */
  asked = [];
  /** The session token of each session. */
  tokens = [];
  /** The shortcuts that it has bound, which it remembers between sessions. */
  #ids = [];
  /** What it calls the key that it binds for the first shortcut. */
  trigger = 'Meta+F8';
  /** "allow", "refuse", "bind-none", or "wait", which leaves the dialog open. */
  answer = 'allow';
  hasRegistry = true;
  #service;
  #apps = new Map();
  #session;

  static async start(bus, options) {
    const portal = Object.assign(new MockPortal(), options);
    portal.#service = await bus.serve('org.freedesktop.portal.Desktop', (call) =>
      portal.#onCall(call),
    );
    return portal;
  }

  press(id = this.#session.id) {
    this.#tell('Activated', 'osta{sv}', id, 1, []);
  }

  release() {
    this.#tell('Deactivated', 'osta{sv}', this.#session.id, 2, []);
  }

  /** The user chose another key in the desktop's settings. */
  rebind(trigger) {
    this.trigger = trigger;
    this.#tell('ShortcutsChanged', 'oa(sa{sv})', this.#shortcuts);
  }

  closeSession() {
    this.#service.signal({
      destination: this.#session.owner,
      path: this.#session.handle,
      interface: 'org.freedesktop.portal.Session',
      member: 'Closed',
      signature: 'a{sv}',
      body: [[]],
    });
  }

  stop() {
    this.#service.stop();
  }

  get #shortcuts() {
    return this.#ids.map((id, index) => [
      id,
      [['trigger_description', ['s', index === 0 ? this.trigger : `Meta+F${index}`]]],
    ]);
  }

  #onCall({ sender, path, interface: name, member, signature, body }) {
    const isKnown = path === DESKTOP && signature && SIGNATURES[`${name}.${member}`] === signature;
    if (!isKnown || (member === 'Register' && !this.hasRegistry))
      throw new Error('No such method.');
    if (member === 'Register') {
      if (this.#apps.has(sender)) throw new Error('Already registered.');
      this.#apps.set(sender, body[0]);
      return [];
    }
    if (!this.#apps.has(sender)) this.#apps.set(sender, '');

    const options = read(body.at(-1));
    const pathOf = (kind, token) =>
      `${DESKTOP}/${kind}/${sender.slice(1).replace('.', '_')}/${token}`;
    const request = pathOf('request', options.handle_token);
    // Sent ahead of the reply, which the real one is free to do.
    const respond = (code, results) =>
      this.#service.signal({
        destination: sender,
        path: request,
        interface: 'org.freedesktop.portal.Request',
        member: 'Response',
        signature: 'ua{sv}',
        body: [code, results],
      });

    if (member === 'CreateSession') {
      this.#session = { owner: sender, handle: pathOf('session', options.session_handle_token) };
      this.tokens.push(options.session_handle_token);
      respond(0, [['session_handle', ['s', this.#session.handle]]]);
    } else if (member === 'ListShortcuts') {
      respond(0, [['shortcuts', ['a(sa{sv})', this.#shortcuts]]]);
    } else this.#bind(body, this.#apps.get(sender), respond);
    return ['o', request];
  }

  #bind([handle, wishes], app, respond) {
    const [[id, wish]] = wishes;
    if (handle !== this.#session.handle || this.#session.id) throw new Error('Invalid session.');
    this.#session.id = id;
    if (this.answer === 'allow') this.#ids = wishes.map(([each]) => each);
    this.asked.push({ app, id, ...read(wish) });
    if (this.answer === 'refuse') respond(1, []);
    else if (this.answer !== 'wait') {
      respond(0, [['shortcuts', ['a(sa{sv})', this.answer === 'allow' ? this.#shortcuts : []]]]);
    }
  }

  #tell(member, signature, ...values) {
    const { owner: destination, handle } = this.#session;
    const body = [handle, ...values];
    this.#service.signal({
      destination,
      path: DESKTOP,
      interface: SHORTCUTS,
      member,
      signature,
      body,
    });
  }
}
