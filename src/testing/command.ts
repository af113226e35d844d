// Drives the built command: in a thread of this process, unless a call needs a process of its own.
import { spawn, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, Worker, receiveMessageOnPort } from 'node:worker_threads';
import { ROOT, scratchFolder } from './helpers';

export const COMMAND = join(ROOT, 'dist/cli.cjs');

const LONGEST_CALL_MS = 120_000;

/** Starts the thread of command-host.cjs. `call` waits for its answer, as `spawnSync` waits for a process. */
function startHost(cwd) {
  const { port1, port2: port } = new MessageChannel();
  const [calls, answers] = [0, 0].map(() => new Int32Array(new SharedArrayBuffer(4)));
  const worker = new Worker(join(__dirname, 'command-host.cjs'), {
    workerData: { command: COMMAND, port, calls, answers },
    transferList: [port],
    // It closes the files that a call leaves open.
    trackUnmanagedFds: false,
  });

  function call(args, input = '') {
    // All threads share the working folder.
    const before = process.cwd();
    process.chdir(cwd);
    port1.postMessage({ args, input: Buffer.from(input) });
    const answered = Atomics.add(calls, 0, 1);
    Atomics.notify(calls, 0);
    const outcome = Atomics.wait(answers, 0, answered, LONGEST_CALL_MS);
    process.chdir(before);
    if (outcome === 'timed-out') throw new Error(`insitu ${args.join(' ')} does not end`);
    const { status, stdout, stderr } = receiveMessageOnPort(port1).message;
    return { status, stdout: Buffer.from(stdout), stderr: Buffer.from(stderr) };
  }

  return { call, stop: () => worker.terminate() };
}

/** A folder for the tests of one file, and ways to use the command in it. */
export function workplace() {
  const cwd = scratchFolder();
  const words = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));

  let host;
  afterAll(() => host?.stop());

  /** `env`, `stdio` and Node's own `flags` belong to a process, so any of them starts one. */
  function run(line, { input, env, stdio, flags } = {}) {
    const { status, stdout, stderr } =
      env || stdio || flags
        ? spawnSync(process.execPath, [...(flags ?? []), COMMAND, ...words(line)], {
            cwd,
            input,
            stdio,
            env: { ...process.env, ...env },
            maxBuffer: 1 << 28,
          })
        : (host ??= startHost(cwd)).call(words(line), input);
    return { status, bytes: stdout, out: stdout?.toString(), err: stderr.toString() };
  }

  return {
    cwd,
    run,
    start: (line) => spawn(process.execPath, [COMMAND, ...words(line)], { cwd }),
    write: (name, data) => writeFileSync(join(cwd, name), data),
    read: (name) => readFileSync(join(cwd, name)),
    /** What a call prints, which must succeed. */
    ok(line, options?) {
      const { status, out, err } = run(line, options);
      expect({ status, err: status === 0 ? '' : err }).toEqual({ status: 0, err: '' });
      return out;
    },
    /** The message of a call, which must end with this status and no stack trace. */
    fails(expected, line, options?) {
      const { status, err } = run(line, options);
      expect({ status, err }).toEqual({ status: expected, err: expect.stringMatching(/^insitu: /) });
      expect(err).not.toMatch(/\n\s+at /);
      return err;
    },
  };
}
