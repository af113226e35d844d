// Runs the modules that are its arguments, one after the other, and prints as JSON what each printed or threw.
// One process runs them all, because to start Node costs more than to run an example.
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const print = process.stdout.write.bind(process.stdout);
const results = [];
let current;

process.stdout.write = (text) => {
  current.printed += Buffer.from(text).toString();
  return true;
};
// A rejected import arrives here too.
process.on('uncaughtException', (error) => current.errors.push(String(error?.stack ?? error)));

for (const file of process.argv.slice(2)) {
  const result = { printed: '', errors: [], hasEnded: false };
  results.push((current = result));
  await setImmediate();
  import(pathToFileURL(file)).then(() => (result.hasEnded = true));
  // An example is over when it has left Node nothing more to do.
  await once(process, 'beforeExit');
}
print(JSON.stringify(results));
