// The real log and the real database of Secure Scuttlebutt, for the tests and the benchmark.
const { promisify } = require('node:util');
const Log = require('async-append-only-log');
const npmBipf = require('bipf');

/** Writes one message for each content, but a Buffer as it is. Returns the open log, and the offset of each record. */
exports.writeLog = async (file, contents) => {
  const log = Log(file, { blockSize: 65536, writeTimeout: 1 });
  const offsets = [];
  for (const [i, content] of contents.entries()) {
    const message = { key: `%${i}`, value: { timestamp: i + 1, sequence: i + 1, content }, timestamp: i + 1 };
    const record = Buffer.isBuffer(content) ? content : npmBipf.allocAndEncode(message);
    offsets.push(await promisify(log.append)(record));
  }
  await promisify(log.onDrain)();
  return { log, offsets };
};

/** A copy of jitdb whose `require('bipf')` gives this package. It needs Node's own module cache. */
exports.loadJitdb = (bipf) => {
  const entry = require.cache[require.resolve('bipf')];
  for (const file of Object.keys(require.cache)) if (/[\\/]jitdb[\\/]/.test(file)) delete require.cache[file];
  entry.exports = bipf;
  try {
    return { bipf, open: require('jitdb'), operators: require('jitdb/operators') };
  } finally {
    entry.exports = npmBipf;
  }
};

/** The keys of the messages that match. `condition` gets jitdb's operators, and a maker of seekers into the content. */
exports.queryIds = async ({ bipf, open, operators }, log, folder, condition) => {
  const db = open(log, folder);
  await promisify(db.onReady)();
  const seeker = (name) => {
    const keys = ['value', 'content', name].map((key) => bipf.allocAndEncode(key));
    return (buffer) => keys.reduce((at, key) => bipf.seekKey2(buffer, at, key, 0), 0);
  };
  const { query, fromDB, where, toPromise } = operators;
  const messages = await query(fromDB(db), where(condition(operators, seeker)), toPromise());
  return messages.map(({ key }) => key);
};
