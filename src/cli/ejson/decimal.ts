// From the text of a decimal number to the 16 bytes of IEEE 754 decimal128. formats/bson/decimal.ts goes the other way.

const enum Decimal {
  Digits = 34,
  LeastExponent = -6176,
  MostExponent = 6111,
}

/** The offsets of the fields, from the lowest bit. The coefficient lies below the exponent. */
const [SIGN_BIT, FORM_BIT, EXPONENT_BIT] = [127n, 122n, 113n];
const [INFINITE, NOT_A_NUMBER] = [0b11110n << FORM_BIT, 0b11111n << FORM_BIT];

/** Returns `undefined` if the text is no number, or would have to be rounded. `1.50` keeps its last zero. */
export function decimalBytes(text: string): Uint8Array | undefined {
  const size = text.replace(/^[+-]/, '');
  const bits = /^nan$/i.test(size) ? NOT_A_NUMBER : /^inf(inity)?$/i.test(size) ? INFINITE : finiteBits(size);
  if (bits === undefined) return undefined;
  const signed = text.startsWith('-') ? bits | (1n << SIGN_BIT) : bits;
  return Uint8Array.from({ length: 16 }, (_, i) => Number(BigInt.asUintN(8, signed >> BigInt(8 * i))));
}

function finiteBits(text: string): bigint | undefined {
  const parts = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!parts) return undefined;
  const [, whole, fraction = '', power = '0'] = parts;
  let digits = (whole + fraction).replace(/^0+/, '');
  const written = Number(power) - fraction.length;
  // Zeros at the end of the digits can be traded for a larger exponent, or added for a smaller one.
  const least = Math.max(
    Decimal.LeastExponent,
    digits ? written + digits.length - Decimal.Digits : -Infinity,
  );
  const exponent = Math.min(Math.max(written, least), Decimal.MostExponent);
  if (exponent < least) return undefined;
  if (digits && exponent > written) {
    if (/[^0]/.test(digits.slice(Math.max(written - exponent, -digits.length)))) return undefined;
    digits = digits.slice(0, written - exponent);
  } else if (digits) digits += '0'.repeat(written - exponent);
  return (BigInt(exponent - Decimal.LeastExponent) << EXPONENT_BIT) | BigInt(digits);
}
