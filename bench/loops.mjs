// The code that a user of each contestant would write. Each loop sums the numbers of one field.
import npmBipf from 'bipf';
import { path } from 'insitu';

/** `list` and `field` are arrays of keys: to the records, and from a record to the number. */
export function sumInPlace(format, bytes, list, field) {
  const [LIST, FIELD] = [path(...list), path(...field)];
  return () => {
    const c = format.cursor(bytes);
    let sum = 0;
    if (c.seek(LIST) && c.enter()) {
      do {
        if (c.seek(FIELD)) {
          if (c.kind() !== 'null') sum += c.number();
          c.leave(FIELD.length);
        }
      } while (c.next());
    }
    return sum;
  };
}

/** For objects and views alike. */
export function sumObjects(open, [list], [outer, inner]) {
  return () => {
    const records = list === undefined ? open() : open()[list];
    let sum = 0;
    for (let i = 0; i < records.length; i++) {
      sum += (inner === undefined ? records[i][outer] : records[i][outer][inner]) ?? 0;
    }
    return sum;
  };
}

export function sumNpmBipf(buffer, list, field) {
  const encodeKeys = (keys) => keys.map((key) => npmBipf.allocAndEncode(key));
  const seek = (at, keys) => {
    for (let i = 0; i < keys.length; i++) at = npmBipf.seekKey2(buffer, at, keys[i], 0);
    return at;
  };
  const [listKeys, fieldKeys] = [encodeKeys(list), encodeKeys(field)];
  return () => {
    let sum = 0;
    npmBipf.iterate(buffer, seek(0, listKeys), (_, record) => {
      const at = seek(record, fieldKeys);
      if (at !== -1) sum += npmBipf.decode(buffer, at) ?? 0;
    });
    return sum;
  };
}

export function sumFlexBuffers(open, list, field) {
  return () => {
    const records = list.reduce((at, key) => at.get(key), open());
    let sum = 0;
    for (let i = 0, count = records.length(); i < count; i++) {
      let at = records.get(i);
      try {
        for (const key of field) at = at.get(key);
      } catch {
        // This is how FlexBuffers tells of a missing key.
        continue;
      }
      if (!at.isNull()) sum += Number(at.numericValue());
    }
    return sum;
  };
}

export function sumMessages(format, messages, name) {
  const c = format.cursor(messages[0]);
  return () => {
    let sum = 0;
    for (let i = 0; i < messages.length; i++) if (c.reset(messages[i]).find(name)) sum += c.number();
    return sum;
  };
}

/** Adds up what `read` gives for each item. */
export function sumOver(items, read) {
  return () => {
    let sum = 0;
    for (let i = 0; i < items.length; i++) sum += read(items[i]);
    return sum;
  };
}

export const SKIPS = 1000;

/** The cursor stands on a list. This passes over its first element to the number after it. */
export function skipFirst(c) {
  return () => {
    let sum = 0;
    for (let i = 0; i < SKIPS; i++) {
      if (c.enter() && c.next()) sum += c.number();
      c.leave();
    }
    return sum;
  };
}

/** Counts the records that have something at a path. */
export function countFound(c, where) {
  return () => {
    let count = 0;
    c.enter();
    do {
      if (c.seek(where)) {
        count++;
        c.leave(where.length);
      }
    } while (c.next());
    c.leave();
    return count;
  };
}
