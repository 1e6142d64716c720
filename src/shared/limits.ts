/** Every limit a user can run into. docs/reference.md lists the main ones. */

/** A shorter press is a tap, which sends nothing. */
export const TAP_MS = 200;
/** The end of a turn is captured after the release, and a hands-free one is found by its silence. */
export const MIN_WARM_MS = 1000;
/** A turn ends by itself here, so a lost key-up cannot record for ever. */
export const MAX_TURN_MS = 5 * 60_000;

export const CONNECT_TIMEOUT_MS = 20_000;
/** WebRTC media that is not up this long after the answer counts as blocked. */
export const MEDIA_TIMEOUT_MS = 3000;
/** How long it is remembered which transport did not work. */
export const TRANSPORT_MEMORY_MS = 30 * 60_000;
/** A service that owes an answer and says nothing for this long counts as gone. */
export const SERVICE_SILENCE_MS = 45_000;
export const IDLE_HANG_UP_MS = 10 * 60_000;
/** The service ends a session here, unless it names an earlier time. */
export const MAX_SESSION_MS = 60 * 60_000;
export const MAX_SDP_CHARS = 64 * 1024;
/** A larger data-channel message, of about 256 KiB, closes the channel without a word. */
export const MAX_EVENT_BYTES = 240 * 1024;
export const MAX_TYPED_CHARS = 16_000;
/** A picture's data URL. With the event around it, it fits in one data-channel message. */
export const MAX_PICTURE_CHARS = MAX_EVENT_BYTES - 1024;
export const MAX_PICTURE_SIDE = 2048;
/** In one message, or from one tool call. */
export const MAX_PICTURES = 4;
export const MAX_PICTURE_FILE_BYTES = 32 * 1024 * 1024;
export const MAX_TEXT_TO_TYPE_CHARS = 100_000;
export const MAX_INSTRUCTIONS_CHARS = 16_000;
/** How much of the conversation a new session or answerer is told. */
export const MAX_REPLAY_CHARS = 16_000;

export const TOOL_TIMEOUT_SECONDS = 30;
export const MAX_TOOL_TIMEOUT_SECONDS = 3600;
export const APPROVAL_TIMEOUT_MS = 60_000;
/** How long an MCP server's form, or a sign-in in the browser, waits for the user. */
export const QUESTION_TIMEOUT_MS = 5 * 60_000;
/** With the longest instructions, this keeps a session within one message. */
export const MAX_TOOL_LIST_BYTES = 160 * 1024;
/** The most the model is given of one result. The tool panel shows all of it. */
export const MAX_OUTPUT_BYTES = 16 * 1024;
/** After this many rounds of tool calls in one turn, the model has to answer. */
export const MAX_TOOL_ROUNDS = 10;

export const MAX_TIMERS = 100;
export const MAX_TIMER_SECONDS = 30 * 24 * 3600;
export const MAX_ALARM_DAYS = 5 * 366;
export const SNOOZE_SECONDS = 10 * 60;
/** How long after it has rung a timer is still shown, and can be snoozed. */
export const SNOOZE_WINDOW_MS = 15 * 60_000;
export const MAX_MEMORY_CHARS = 300;
/** Of all memories together, since every conversation is told them. */
export const MEMORY_BUDGET_CHARS = 4000;

export const MAX_RESPONSE_BYTES = 5 * 1024 * 1024;
export const MAX_REDIRECTS = 5;
export const MAX_SETTINGS_BYTES = 4 * 1024 * 1024;
export const MAX_IMPORT_BYTES = 1024 * 1024;
export const MAX_API_BODY_BYTES = 1024 * 1024;
export const MAX_SAY_CHARS = 4000;
export const MAX_LOGGED_EVENTS = 1000;
