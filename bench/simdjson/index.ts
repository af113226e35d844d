// Compiles peer.cpp, and enters it in a race.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { inProject } from '../harness/built';
import { scratchFolder } from '../harness/scratch';
import { type Entrant, NOT_INSTALLED } from '../harness/types';

const COMPILER = process.env.CXX ?? 'c++';
/** On-Demand is compiled into its caller, and uses the widest vectors only if the compiler is told of them. */
const FLAGS = ['-std=c++17', '-O3', '-DNDEBUG', '-march=native'];

/** The path of the program, which is compiled once for each version of its source. */
function compiled(): string {
  const source = inProject('bench/simdjson/peer.cpp');
  const hash = createHash('sha256').update(readFileSync(source)).digest('hex').slice(0, 16);
  const program = inProject(`bench/.out/simdjson-${hash}`);
  if (existsSync(program)) return program;
  const { error, status, stderr } = spawnSync(COMPILER, [...FLAGS, source, '-o', program, '-lsimdjson']);
  if (error) throw new Error(`${NOT_INSTALLED}: a C++ compiler`);
  if (status === 0) return program;
  const message = stderr.toString();
  const isMissing = /simdjson\.h.*(No such file|not found)|-lsimdjson/.test(message);
  throw new Error(isMissing ? `${NOT_INSTALLED}: libsimdjson-dev` : /^.*error.*$/m.exec(message)?.[0]);
}

/** A contestant that runs a job of peer.cpp on these bytes. It times itself, so the pipe costs it nothing. */
export function simdjson(bytes: Uint8Array, ...job: string[]): Entrant {
  return () => {
    const file = join(scratchFolder(), 'input.json');
    writeFileSync(file, bytes);
    // The program ends when this process does, since its input is then closed.
    const { stdin, stdout } = spawn(compiled(), [file, ...job], { stdio: ['pipe', 'pipe', 'inherit'] });
    const lines = createInterface(stdout)[Symbol.asyncIterator]();
    stdin.on('error', () => {}); // A program that has died is reported below.
    async function run(ms: number): Promise<[seconds: number, result: number]> {
      stdin.write(`${ms}\n`);
      const line = await lines.next();
      if (line.done) throw new Error('simdjson has stopped');
      return line.value.split(' ').map(Number) as [number, number];
    }
    return Object.assign(async () => (await run(0))[1], {
      takeTurn: async (ms: number) => (await run(ms))[0],
    });
  };
}
