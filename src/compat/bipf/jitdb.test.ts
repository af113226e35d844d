import { execFileSync } from 'node:child_process';
import { ROOT, scratchFolder } from '../../testing/helpers';

const POSTS = Array.from({ length: 300 }, (_, i) => ({
  type: ['post', 'vote', null][i % 3],
  root: `%root${i % 7}`,
  tags: [`t${i % 5}`, 'all'],
}));

const folder = scratchFolder();

/**
 * What the real jitdb answers on each package. Swapping one takes Node's own module cache, so this runs in a
 * process of its own, and the arguments are JavaScript text.
 */
function answersTo(contents, conditions) {
  const program = `
    const { loadJitdb, queryIds, writeLog } = require('./src/testing/scuttlebutt.cjs');
    const fresh = () => require('fs').mkdtempSync(process.argv[1] + '/i');
    writeLog(fresh() + '/log.bipf', ${contents}).then(async ({ log }) => {
      const answers = [];
      for (const name of ['bipf', 'insitu/compat/bipf']) {
        const bipf = { ...require(name) };
        const answer = { calls: 0, ids: [] };
        bipf.compare = (...args) => (answer.calls++, require(name).compare(...args));
        const jitdb = loadJitdb(bipf);
        for (const condition of ${conditions}) answer.ids.push(await queryIds(jitdb, log, fresh(), condition));
        answers.push(answer);
      }
      console.log(JSON.stringify(answers));
    });`;
  const printed = execFileSync(process.execPath, ['-e', program, folder], { cwd: ROOT, encoding: 'utf8' });
  const [theirs, ours] = JSON.parse(printed);
  return { theirs, ours };
}

test('the real jitdb gives the same answers on our package', () => {
  const { theirs, ours } = answersTo(
    JSON.stringify(POSTS),
    `[
      (op, seek) => op.equal(seek('type'), 'post', { indexType: 'type' }),
      (op, seek) => op.equal(seek('root'), '%root3', { indexType: 'root', prefix: 32, prefixOffset: 1 }),
      (op, seek) => op.and(op.includes(seek('tags'), 't2', { indexType: 'tags' }), op.absent(seek('other'), { indexType: 'other' })),
    ]`,
  );
  const ids = (matches) => POSTS.flatMap((_, i) => (matches(i) ? `%${i}` : []));
  expect(ours.ids).toEqual([ids((i) => i % 3 === 0), ids((i) => i % 7 === 3), ids((i) => i % 5 === 2)]);
  expect(ours).toEqual(theirs);
  expect(theirs.calls).toBeGreaterThan(POSTS.length);
});

test.each([
  ['lacks the indexed field', `{ text: 'no type' }`],
  ['lacks a timestamp', `require('bipf').allocAndEncode({ key: 'k', value: { content: { type: 'vote' } } })`],
  ['is not BIPF', `Buffer.from('{"a":1}')`],
])('jitdb indexes a log in which a record %s', (_, record) => {
  const { theirs, ours } = answersTo(
    `[{ type: 'post' }, ${record}, { type: 'vote' }, { type: 'post' }]`,
    `[false, true].map((indexAll) => (op, seek) => op.equal(seek('type'), 'post', { indexType: 'type', indexAll }))`,
  );
  expect(ours.ids).toEqual([
    ['%0', '%3'],
    ['%0', '%3'],
  ]);
  expect(ours).toEqual(theirs);
});
