// Drives the built command as a process.
import { spawn, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder } from './helpers';

export const COMMAND = join(ROOT, 'dist/cli.cjs');

/** A folder for the tests of one file, and ways to use the command in it. */
export function workplace() {
  const cwd = scratchFolder();
  const words = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));

  function run(line, { input, env, stdio, flags = [] } = {}) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, COMMAND, ...words(line)], {
      cwd,
      input,
      stdio,
      env: { ...process.env, ...env },
      maxBuffer: 1 << 28,
    });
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
