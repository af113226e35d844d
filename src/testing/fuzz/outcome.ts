import { show } from '../show';

/** What an action gives or throws, as text. Any error but ours, from whichever copy of the library, is a find. */
export function outcome(action) {
  try {
    return show(action());
  } catch (error) {
    if (!/^(Insitu|Decode|Encode|Kind|Shape)Error$/.test(error.name)) throw error;
    return `! ${error.message}`;
  }
}

/** Whether the bytes are UTF-8 that `JSON.parse` takes. */
export function parses(bytes) {
  try {
    JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
    return true;
  } catch {
    return false;
  }
}

export const failed = (text) => text.startsWith('!');

export function between(filler, bytes) {
  const around = new Uint8Array(bytes.length + 32).fill(filler);
  around.set(bytes, 13);
  return around.subarray(13, 13 + bytes.length);
}
