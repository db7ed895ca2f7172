/** @import { Client } from "./api.js" */

/** The server sends a comment every 10 seconds, so a longer silence is a dead connection. */
const SILENCE_MILLIS = 30_000;

/**
 * Reads server-sent events until the stream ends. EventSource cannot send a bearer key.
 *
 * @param {Client} client
 * @param {string} path
 * @param {() => void} onOpen
 * @param {(name: string, data: unknown) => void} onEvent
 */
export async function readEvents(client, path, onOpen, onEvent) {
  const hangUp = new AbortController();
  const giveUpLater = () => window.setTimeout(() => hangUp.abort(), SILENCE_MILLIS);
  let timer = giveUpLater();
  try {
    const { body } = await client.open(path, { signal: hangUp.signal });
    onOpen();
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    const parse = eventParser(onEvent);
    for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
      clearTimeout(timer);
      timer = giveUpLater();
      parse(chunk.value);
    }
  } finally {
    clearTimeout(timer);
    hangUp.abort();
  }
}

/**
 * Takes a stream's text in pieces that may end anywhere.
 *
 * @param {(name: string, data: unknown) => void} onEvent
 * @returns {(text: string) => void}
 */
export function eventParser(onEvent) {
  let unfinished = "";
  let name = "";
  let data = "";
  return (text) => {
    const lines = (unfinished + text).split(/\r?\n/);
    unfinished = lines.pop() ?? "";
    for (const line of lines) {
      if (line.startsWith("event:")) {
        name = line.slice("event:".length).trim();
      } else if (line.startsWith("data:")) {
        data += line.slice("data:".length);
      } else if (line === "") {
        if (data) {
          onEvent(name, JSON.parse(data));
        }
        name = data = "";
      }
    }
  };
}
