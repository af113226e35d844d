// Runs the spec fixtures on the built package in Bun, Deno, a current Node and headless Chromium.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { delimiter, join, resolve } from 'node:path';
import { bundleOnto } from '../src/testing/bundle.mjs';

const { chromium } = createRequire(resolve('.ci/tools/package.json'))('playwright-core');
const entryPoints = ['src/testing/anywhere.ts'];

function expectSound(runtime, { checks, failures, ...abilities }, expected = {}) {
  assert.deepEqual({ failures, ...abilities }, { ...abilities, failures: [], ...expected }, runtime);
  assert(checks > 0, runtime);
  console.log(`${runtime}: ${checks} checks passed`);
}

async function runOnServers() {
  const outfile = '.ci/anywhere.tmp.mjs';
  await bundleOnto('insitu', { entryPoints, outfile, format: 'esm' });
  try {
    for (const [name, ...args] of [['bun'], ['deno', 'run', '--allow-read', '--no-lock'], ['node']]) {
      const run = (...more) =>
        execFileSync(`.ci/tools/node_modules/.bin/${name}`, more, {
          encoding: 'utf8',
          env: { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
        });
      expectSound(`${name} ${/[\d.]+/.exec(run('--version'))}`, JSON.parse(run(...args, outfile)), {
        usesWebAssembly: true,
      });
    }
  } finally {
    rmSync(outfile);
  }
}

async function runInChromium() {
  const [script] = (await bundleOnto('/dist/esm/index.mjs', { entryPoints, format: 'esm', write: false }))
    .outputFiles;
  const policies = { '/forbidden': "script-src 'self'", '/allowed': "script-src 'self' 'wasm-unsafe-eval'" };
  const server = createServer(({ url }, response) => {
    // These two headers give the page a SharedArrayBuffer.
    const isolation = {
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    };
    const send = (type, body, headers) =>
      response.writeHead(200, { 'content-type': type, ...isolation, ...headers }).end(body);
    if (policies[url]) {
      send('text/html', '<script type="module" src="/checks.mjs"></script>', {
        'content-security-policy': policies[url],
      });
    } else if (url === '/checks.mjs') send('text/javascript', script.text);
    else if (/^\/dist\/esm\/[\w/-]+\.mjs$/.test(url)) send('text/javascript', readFileSync(`.${url}`));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? candidates.find(existsSync),
    args,
  });
  try {
    for (const url of Object.keys(policies)) {
      const page = await browser.newPage();
      page.on('pageerror', console.error);
      const report = page.waitForEvent('console', (message) => message.type() === 'log');
      await page.goto(`http://127.0.0.1:${server.address().port}${url}`);
      const isAllowed = url === '/allowed';
      const expected = { usesWebAssembly: isAllowed, allowsEval: false };
      expectSound(
        `chromium ${browser.version()}, WebAssembly ${url.slice(1)}`,
        JSON.parse((await report).text()),
        expected,
      );
    }
  } finally {
    await browser.close();
    server.close();
  }
}

await runOnServers();
await runInChromium();
