import { SEEDS, fuzz, mutations } from './cases';

test('a short seeded run finds nothing', async () => {
  const generator = mutations(1);
  const cases = [...SEEDS.flat(), ...Array.from({ length: 1700 }, () => generator.next().value)];
  const finds = [];
  for (const data of cases) {
    await fuzz(data).catch((error) => finds.push(`${Buffer.from(data).toString('hex')}: ${error.message}`));
  }
  expect(finds).toEqual([]);
});
