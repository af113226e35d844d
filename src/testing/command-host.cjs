// A worker thread that runs the built command again and again, which spares the tests a start of Node for each call.
// Each call gets a fresh copy of the command's own code, with its arguments and three pipes that live in memory.
// The library under it is loaded once, and files are real.
const { EventEmitter } = require('node:events');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const { dirname } = require('node:path');
const { compileFunction } = require('node:vm');
const { receiveMessageOnPort, workerData } = require('node:worker_threads');

const { command, port, calls, answers } = workerData;
const PARAMETERS = ['require', 'process', 'module', 'exports', '__filename', '__dirname'];
const start = compileFunction(fs.readFileSync(command, 'utf8').replace(/^#!/, '//'), PARAMETERS, {
  filename: command,
});
const requireBeside = createRequire(command);

/** The most that one read takes from a pipe. */
const PIPE_BYTES = 1 << 16;
const [STDIN, STDOUT, STDERR] = [0, 1, 2];

/** What to do, last first, each time that the thread runs out of work. That is when a real one would end. */
const endings = [];
let current;

/** `node:fs` with the call's three pipes. It notes the files that are open, which no end of a process will close. */
function fileSystemOf(call) {
  const pipeStats = (fd) =>
    Object.assign(fs.statSync(command), { mode: fs.constants.S_IFIFO, size: 0, dev: -1, ino: fd });
  function read(fd, buffer, offset, length, position, done) {
    if (fd !== STDIN) return fs.read(fd, buffer, offset, length, position, done);
    const piece = call.input.subarray(0, Math.min(length, PIPE_BYTES));
    call.input = call.input.subarray(piece.length);
    buffer.set(piece, offset);
    setImmediate(done, null, piece.length, buffer);
  }
  // A hidden property tells `promisify` the names of the results.
  for (const key of Object.getOwnPropertySymbols(fs.read)) read[key] = fs.read[key];
  return {
    ...fs,
    read,
    fstatSync: (fd) => (fd <= STDERR ? pipeStats(fd) : fs.fstatSync(fd)),
    writeSync(fd, bytes, ...range) {
      if (fd > STDERR) return fs.writeSync(fd, bytes, ...range);
      call.written[fd].push(Buffer.from(bytes));
      return bytes.length;
    },
    openSync(...args) {
      const fd = fs.openSync(...args);
      call.open.add(fd);
      return fd;
    },
    closeSync(fd) {
      call.open.delete(fd);
      fs.closeSync(fd);
    },
  };
}

/** Runs the command. The thread in which it writes a file is another run in this one, with `threadData`. */
function run(call, args, threadData, onExit) {
  class Worker extends EventEmitter {
    constructor(_file, options) {
      super();
      run(call, options.argv, options.workerData, (status) => this.emit('exit', status));
    }
  }
  const modules = {
    'node:fs': fileSystemOf(call),
    'node:tty': { isatty: () => false },
    'node:worker_threads': { Worker, isMainThread: threadData === undefined, workerData: threadData },
  };
  const ownProcess = Object.assign(new EventEmitter(), {
    argv: [process.execPath, command, ...args],
    pid: process.pid,
    exitCode: 0,
  });
  endings.push(() => onExit(ownProcess.exitCode));
  const module = { exports: {} };
  const require = (name) => modules[name] ?? requireBeside(name);
  start(require, ownProcess, module, module.exports, command, dirname(command));
}

function takeCall() {
  Atomics.wait(calls, 0, Atomics.load(answers, 0));
  const { args, input } = receiveMessageOnPort(port).message;
  current = { input, written: { [STDOUT]: [], [STDERR]: [] }, open: new Set(), hasCrashed: false };
  run(current, args, undefined, answer);
}

function answer(status) {
  const { open, written, hasCrashed } = current;
  for (const fd of open) fs.closeSync(fd);
  const [stdout, stderr] = [STDOUT, STDERR].map((fd) => Buffer.concat(written[fd]));
  port.postMessage({ status: hasCrashed ? 1 : status, stdout, stderr });
  Atomics.add(answers, 0, 1);
  Atomics.notify(answers, 0);
  takeCall();
}

process.on('beforeExit', () => setImmediate(endings.pop()));
process.on('uncaughtException', (error) => {
  current.hasCrashed = true;
  current.written[STDERR].push(Buffer.from(`${error.stack}\n`));
});
takeCall();
