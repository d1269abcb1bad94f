import * as fc from 'fast-check';
import { getPropertyOptions } from '../../test-support/sweep';
import type { RouterTree } from './router-tree';
import { shareStructure, shareTreeStructure } from './structural-sharing';

const createTreeWithData = (data: object): RouterTree => ({
  url: '/',
  params: {},
  queryParams: {},
  fragment: null,
  root: { configPath: null, path: '', params: {}, data, children: [] },
});

describe('structural sharing', () => {
  it('returns a value equal to next, and previous itself if the two are equal', async () => {
    const jsonArbitrary = fc.jsonValue({ maxDepth: 3 }).map((value) => JSON.stringify(value));
    await fc.assert(
      fc.property(jsonArbitrary, jsonArbitrary, (previousJson, nextJson) => {
        const previous = JSON.parse(previousJson);
        expect(shareStructure(previous, JSON.parse(nextJson))).toEqual(JSON.parse(nextJson));
        expect(shareStructure(previous, JSON.parse(previousJson))).toBe(previous);
        expect(JSON.stringify(previous)).toBe(previousJson);
      }),
      getPropertyOptions(1, 100),
    );
  });

  it('distinguishes an array from an object with the same keys', () => {
    expect(shareStructure(['a'], { 0: 'a' })).toEqual({ 0: 'a' });
  });

  it('does not traverse a data value twice, even if only part of it was reused', () => {
    let readCount = 0;
    const resolvedValue = {
      get list() {
        readCount++;
        return [{ id: 1 }, { id: 3 }];
      },
    };
    const sharedTree = shareTreeStructure(
      createTreeWithData({ resolvedValue: { list: [{ id: 1 }, { id: 2 }] } }),
      createTreeWithData({ resolvedValue }),
    );
    readCount = 0;

    expect(shareTreeStructure(sharedTree, createTreeWithData({ resolvedValue }))).toBe(sharedTree);
    expect(readCount).toBe(0);
  });
});
