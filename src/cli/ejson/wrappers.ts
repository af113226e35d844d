// MongoDB's Extended JSON, version 2, writes a BSON value that JSON lacks as a "wrapper": an object such as
// {"$oid": "65f1c0ffee0000000000002a"}. The canonical form wraps numbers too, and the relaxed form does not.

/** By the key that marks a wrapper: the value that it must have, as an error words it. */
export const WRAPPERS = new Map([
  ['$oid', 'a string of 24 hexadecimal digits'],
  ['$date', 'a time such as "2024-05-06T07:08:09.123Z", or a $numberLong of milliseconds'],
  ['$numberInt', 'an integer of 32 bits in a string'],
  ['$numberLong', 'an integer of 64 bits in a string'],
  ['$numberDouble', 'a number in a string'],
  ['$numberDecimal', 'a number of at most 34 digits in a string'],
  ['$binary', 'an object with the strings base64 and subType'],
  ['$uuid', 'a UUID in a string'],
  ['$regularExpression', 'an object with the strings pattern and options'],
  ['$timestamp', 'an object with the integers t and i'],
  ['$dbPointer', 'an object with the string $ref and the object id $id'],
  ['$symbol', 'a string'],
  ['$code', 'a string'],
  ['$scope', 'an object, beside the string $code'],
  ['$minKey', '1'],
  ['$maxKey', '1'],
  ['$undefined', 'true'],
]);

/** The key of the first wrapper in a JSON text. Those that the typed form of JSON has too are not looked for. */
export function firstWrapperIn(text: string): string | undefined {
  return /\{\s*"(\$(?:oid|date|number(?:Int|Long|Double|Decimal)|binary|regularExpression))"\s*:/.exec(
    text,
  )?.[1];
}
