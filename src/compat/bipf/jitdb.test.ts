import { execFileSync } from 'node:child_process';
import { ROOT, scratchFolder } from '../../testing/helpers';

const POSTS = Array.from({ length: 300 }, (_, i) => ({
  type: ['post', 'vote', null][i % 3],
  root: `%root${i % 7}`,
  tags: [`t${i % 5}`, 'all'],
}));

// Swapping a package takes Node's own module cache, so this runs in a process of its own.
const PROGRAM = `
  const { loadJitdb, queryIds, writeLog } = require('./src/testing/scuttlebutt.cjs');
  const folder = process.argv[1];
  const conditions = [
    (op, seek) => op.equal(seek('type'), 'post', { indexType: 'type' }),
    (op, seek) => op.equal(seek('root'), '%root3', { indexType: 'root', prefix: 32, prefixOffset: 1 }),
    (op, seek) => op.and(op.includes(seek('tags'), 't2', { indexType: 'tags' }), op.absent(seek('other'), { indexType: 'other' })),
  ];
  writeLog(folder + '/log.bipf', ${JSON.stringify(POSTS)}).then(async ({ log }) => {
    const answers = {};
    for (const name of ['bipf', 'insitu/compat/bipf']) {
      const bipf = { ...require(name) };
      const answer = (answers[name] = { calls: 0, ids: [] });
      bipf.compare = (...args) => (answer.calls++, require(name).compare(...args));
      const jitdb = loadJitdb(bipf);
      for (const condition of conditions) answer.ids.push(await queryIds(jitdb, log, require('fs').mkdtempSync(folder + '/i'), condition));
    }
    console.log(JSON.stringify(answers));
  });`;

const folder = scratchFolder();

test('the real jitdb gives the same answers on our package', () => {
  const answers = JSON.parse(
    execFileSync(process.execPath, ['-e', PROGRAM, folder], { cwd: ROOT, encoding: 'utf8' }),
  );
  const ids = (matches) => POSTS.flatMap((_, i) => (matches(i) ? `%${i}` : []));
  expect(answers['insitu/compat/bipf'].ids).toEqual([
    ids((i) => i % 3 === 0),
    ids((i) => i % 7 === 3),
    ids((i) => i % 5 === 2),
  ]);
  expect(answers['insitu/compat/bipf']).toEqual(answers.bipf);
  expect(answers.bipf.calls).toBeGreaterThan(POSTS.length);
});
