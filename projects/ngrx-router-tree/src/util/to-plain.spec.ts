import * as fc from 'fast-check';
import { getPropertyOptions } from '../../test-support/sweep';
import { toPlainJson } from './to-plain';

function copyAndCountOmissions(value: unknown) {
  let omissionCount = 0;
  return { value: toPlainJson(value, () => omissionCount++) as any, omissionCount };
}

const createNestedObject = (depth: number): unknown =>
  depth ? { next: createNestedObject(depth - 1) } : 1;

describe('toPlainJson', () => {
  it('returns a value that survives a JSON round trip, for any input', async () => {
    const valueArbitrary = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSparseArray: true,
      withNullPrototype: true,
      withTypedArray: true,
    });
    await fc.assert(
      fc.property(valueArbitrary, (value) => {
        const plain = { value: toPlainJson(value) ?? null };
        expect(JSON.parse(JSON.stringify(plain))).toEqual(plain);
      }),
      getPropertyOptions(1, 300),
    );
  });

  it('copies a repeated reference, and omits a circular one', () => {
    const sharedObject = { n: 1 };
    const value: any = { a: sharedObject, b: sharedObject };
    value.self = value;
    expect(copyAndCountOmissions(value)).toEqual({
      value: { a: { n: 1 }, b: { n: 1 } },
      omissionCount: 1,
    });
  });

  it('replaces an omitted array item with null', () => {
    expect(copyAndCountOmissions([() => 1, new Map(), 'c'])).toEqual({
      value: [null, null, 'c'],
      omissionCount: 2,
    });
  });

  it('accepts 32 levels, and omits a value with 33', () => {
    expect(copyAndCountOmissions(createNestedObject(32))).toEqual({
      value: createNestedObject(32),
      omissionCount: 0,
    });
    expect(copyAndCountOmissions(createNestedObject(33))).toEqual({
      value: undefined,
      omissionCount: 1,
    });
  });

  it('accepts 50,000 entries, and stops reading a value that has more', () => {
    expect(copyAndCountOmissions(Array(50_000).fill(0)).value.length).toBe(50_000);

    let readCount = 0;
    const item = { toJSON: () => ++readCount };
    expect(copyAndCountOmissions(Array(200_000).fill(item))).toEqual({
      value: undefined,
      omissionCount: 1,
    });
    expect(readCount).toBe(50_000);
  });

  it('omits a value whose getter throws', () => {
    const value = {
      get broken() {
        throw new Error('no');
      },
    };
    expect(copyAndCountOmissions(value)).toEqual({ value: undefined, omissionCount: 1 });
  });

  it('ignores an own __proto__ key', () => {
    const { value } = copyAndCountOmissions(JSON.parse('{"__proto__":{"admin":true},"a":1}'));
    expect(value.admin).toBeUndefined();
    expect(Object.keys(value)).toEqual(['a']);
  });
});
