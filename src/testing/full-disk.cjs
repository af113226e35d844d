// Preloaded into the command. Writes to the file FULL_FILE fail as on a full disk, after FULL_AFTER bytes in all.
const fs = require('node:fs');

const { writeSync } = fs;
const { ino } = fs.statSync(process.env.FULL_FILE);
let room = Number(process.env.FULL_AFTER);

fs.writeSync = (fd, bytes, offset = 0, length = bytes.length - offset, position = null) => {
  if (fs.fstatSync(fd).ino !== ino) return writeSync(fd, bytes, offset, length, position);
  if (room === 0) {
    throw Object.assign(new Error('ENOSPC: no space left on device, write'), {
      code: 'ENOSPC',
      syscall: 'write',
    });
  }
  const count = writeSync(fd, bytes, offset, Math.min(length, room), position);
  room -= count;
  return count;
};
