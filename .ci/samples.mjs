// Reads the public samples in a folder: the fixtures of ssbc/bipf-spec, and flow dumps of mitmproxy.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { bipf, convert, tnetstring } from 'insitu';
import compat from 'insitu/compat/bipf';

const [folder] = process.argv.slice(2);

const fixtures = JSON.parse(readFileSync(join(folder, 'bipf-spec-fixtures.json'), 'utf8'));
for (const { name, json, binary } of fixtures) {
  const value = JSON.parse(Buffer.from(json, 'hex'));
  for (const [encode, decode] of [
    [compat.allocAndEncode, compat.decode],
    [bipf.encode, bipf.decode],
  ]) {
    assert.equal(Buffer.from(encode(value)).toString('hex'), binary, name);
    assert.deepEqual(decode(Buffer.from(binary, 'hex')), value, name);
  }
}

const dumps = readdirSync(folder).filter((name) => name.endsWith('.mitm'));
for (const name of dumps) {
  const bytes = readFileSync(join(folder, name));
  const options = { dialect: 'mitmproxy', sequence: true, strict: true };
  const copy = tnetstring.builder(options);
  tnetstring.validate(bytes, options);
  const flows = tnetstring.sequence(bytes, options);
  const values = [];
  while (flows.next()) {
    values.push(flows.value());
    convert(flows, copy);
  }
  const copies = tnetstring.sequence(copy.finish());
  for (const value of values) assert.deepEqual(copies.next() && copies.value(), value, name);
  assert.equal(flows.end(), bytes.length, name);
}
console.log(`samples: ${fixtures.length} BIPF fixtures and ${dumps.length} flow dumps passed`);
