import type { BenchmarkDriver } from './benchmark-driver.ts';
import { compareVariants, measureHeapGrowth, type SamplingOptions } from './measure-in-browser.ts';
import type { NavigationOptions } from './src/navigation-options.ts';
import { type BenchmarkRow, formatInteger, LIBRARY_NAMES } from './table.ts';

const STORE_LIBRARIES = LIBRARY_NAMES.slice(0, 3);
const NGRX_LIBRARIES = LIBRARY_NAMES.slice(0, 2);
const ROUTER_TREE_ONLY = LIBRARY_NAMES.slice(0, 1);
const LINK_TYPES = ['actionLink', 'routerLink'];

/** A row's title and sampling options. `roundCount` defaults to `ROUNDS`, and never exceeds it. */
type RowDefinition = { title: string; roundCount?: number } & Omit<SamplingOptions, 'roundCount'>;

/** Returns the rows that are measured in the browser, with at most `maxRoundCount` rounds each. */
export function createBrowserRows(driver: BenchmarkDriver, maxRoundCount: number): BenchmarkRow[] {
  const createRows = (group: BenchmarkRow['group'], definitions: RowDefinition[]): BenchmarkRow[] =>
    definitions.map(({ title, roundCount = maxRoundCount, ...options }) => ({
      title,
      group,
      measure: () =>
        compareVariants(driver, { ...options, roundCount: Math.min(roundCount, maxRoundCount) }),
    }));

  return [
    ...createRows('serializer', defineSerializerRows()),
    ...createRows('navigation', defineNavigationRows()),
    ...createRows('scaling', defineScalingGuardRows()),
    {
      title: 'Heap after 10,000 and 20,000 navigations, kB',
      group: 'heap',
      measure: () =>
        measureHeapGrowth(driver, {
          functionName: 'navigateRepeatedly',
          variants: LIBRARY_NAMES,
          argument: 10_000,
        }),
    },
    {
      title: 'Heap after 2,000 and 4,000 cycles of go and back({ to }), kB',
      group: 'heap',
      measure: () =>
        measureHeapGrowth(driver, {
          functionName: 'goAndReturnRepeatedly',
          variants: NGRX_LIBRARIES,
          argument: 2000,
        }),
    },
    {
      title: 'Links: heap after creating and destroying 5,000 and 10,000, kB',
      group: 'heap',
      measure: () =>
        measureHeapGrowth(driver, { functionName: 'createAndDestroyLinks', variants: LINK_TYPES }),
    },
    ...createRows('links', defineLinkRows()),
  ];
}

function defineSerializerRows(): RowDefinition[] {
  const serializeOptions = { functionName: 'measureSerializeTime', variants: STORE_LIBRARIES };
  return [
    ...[1, 3, 6, 60].map((depth) => ({
      title: `Tree at depth ${depth}, bytes`,
      functionName: 'measureSerializedSize',
      // The output of the other serializers grows exponentially with the depth.
      variants: depth > 6 ? ROUTER_TREE_ONLY : STORE_LIBRARIES,
      argument: depth,
      roundCount: 1,
    })),
    { title: 'Serialize, µs', ...serializeOptions, argument: false },
    { title: 'Serialize and stringify, µs', ...serializeOptions, argument: true },
  ];
}

function defineNavigationRows(): RowDefinition[] {
  const urlParts = ['params', 'query'] as const;

  const withRouterStoreVariants = ['withRouterStore', 'router-store'];
  return [
    {
      title: 'Emissions of params and data for a new query',
      functionName: 'countEmissionsOnQueryChange',
      variants: STORE_LIBRARIES,
      roundCount: 1,
    },
    ...(['memory', 'browser'] as const).flatMap((history) =>
      urlParts.map((changedPart) =>
        defineNavigationRow(`New ${changedPart}, history in ${history}`, LIBRARY_NAMES, {
          changedPart,
          history,
        }),
      ),
    ),
    {
      title: 'New component that selects a param, history in memory, µs',
      functionName: 'measureComponentCreationTime',
      variants: NGRX_LIBRARIES,
    },
    defineNavigationRow('New query, a selector over 1,000 rows', NGRX_LIBRARIES, {
      workload: 'expensiveSelector',
    }),
    defineNavigationRow('New query, DevTools extension', NGRX_LIBRARIES, {
      workload: 'devToolsExtension',
    }),

    ...(['memory', 'browser'] as const).map((history) =>
      defineNavigationRow(
        `withRouterStore: new query, history in ${history}`,
        withRouterStoreVariants,
        { history },
      ),
    ),
    defineNavigationRow('withRouterStore: new query, DevTools extension', withRouterStoreVariants, {
      workload: 'devToolsExtension',
    }),
    ...urlParts.flatMap((changedPart) =>
      [1000, 10_000].map((recordCount) =>
        defineNavigationRow(
          `New ${changedPart}, ${formatInteger(recordCount)} records`,
          LIBRARY_NAMES,
          { navigationCount: 10, changedPart, recordCount },
        ),
      ),
    ),
    defineNavigationRow('New query, 10,000 rows of static data', LIBRARY_NAMES, {
      navigationCount: 10,
      recordCount: 10_000,
      useStaticData: true,
    }),
  ];
}

function defineNavigationRow(
  title: string,
  variants: string[],
  overrides: Partial<NavigationOptions>,
): RowDefinition {
  const options: NavigationOptions = {
    navigationCount: 100,
    changedPart: 'query',
    history: 'memory',
    ...overrides,
  };
  return {
    title: `${title}, µs`,
    functionName: 'measureNavigationTime',
    variants,
    argument: options,
  };
}

/** These rows exist to reveal quadratic growth, and are not in the docs. */
function defineScalingGuardRows(): RowDefinition[] {
  return [
    ...defineScalingRows((size) => `${size} patches of distinct params in one tick, ms`, 100, {
      functionName: 'measurePatchBatchTime',
      roundCount: 11,
    }),
    ...defineScalingRows((size) => `${size} debounced linkedQuery writes, ms`, 100, {
      functionName: 'measureDebouncedWritesTime',
      roundCount: 11,
      skipBaseline: true,
    }),
    ...defineScalingRows((size) => `Object schema with catch, ${size} values, ms`, 400, {
      functionName: 'measureCatchSchemaTime',
      roundCount: 11,
      skipBaseline: true,
    }),
    ...defineScalingRows((size) => `go with ${size} consecutive spaces, ms`, 6000, {
      functionName: 'measureGoWithSpacesTime',
      roundCount: 5,
    }),
    ...defineScalingRows((size) => `Per-key schemas, ${size} values, ms`, 4000, {
      functionName: 'measurePerKeySchemaTime',
      roundCount: 21,
    }),
    ...defineScalingRows((size) => `Object schema, ${size} empty query params, ms`, 4000, {
      functionName: 'measureEmptyQueryParamsTime',
      roundCount: 5,
    }),
    ...defineScalingRows((size) => `Per-key schemas, ${size} values, half invalid, ms`, 4000, {
      functionName: 'measureInvalidValuesTime',
      roundCount: 21,
    }),
    ...defineScalingRows((size) => `checkRoutes on ${size} routes, ms`, 800, {
      functionName: 'measureCheckRoutesTime',
      roundCount: 5,
      skipBaseline: true,
    }),
    {
      title: 'Validations of an unchanged array, with ten effects',
      functionName: 'countUnchangedArrayValidations',
      variants: ROUTER_TREE_ONLY,
      roundCount: 1,
    },
  ];
}

/** Returns rows for `inputSize` and for ten times that, to distinguish linear from quadratic time. */
function defineScalingRows(
  formatTitle: (formattedSize: string) => string,
  inputSize: number,
  options: Omit<SamplingOptions, 'variants'>,
): RowDefinition[] {
  return [inputSize, inputSize * 10].map((size) => ({
    ...options,
    title: formatTitle(formatInteger(size)),
    variants: ROUTER_TREE_ONLY,
    argument: size,
  }));
}

/** In these rows, the second column is not router-store but the link type that is compared. */
function defineLinkRows(): RowDefinition[] {
  const linkOptions = { functionName: 'measureLinksTime', variants: LINK_TYPES };
  const changeDetectionOptions = { ...linkOptions, argument: 'changeDetection' };
  return [
    { title: 'Links: render 1,000, ms', ...linkOptions, argument: 'render' },
    { title: 'Links: new query with 1,000, ms', ...linkOptions, argument: 'queryChange' },
    { title: 'Links: idle change detection with 1,000, ms', ...changeDetectionOptions },
    {
      title: 'Links: idle change detection with 1,000 from a computed, ms',
      ...changeDetectionOptions,
      variants: ['computedActionLink', 'routerLink'],
    },
    {
      title: 'Links: new query with 100 back({ to }) links over 48 entries, ms',
      functionName: 'measureBackLinksTime',
      variants: ['back', 'routerLink'],
      skipBaseline: true,
    },
    // This row is the last one in the browser, because it replaces the production build.
    {
      title: 'Links: idle change detection with 1,000 in a development build, ms',
      ...changeDetectionOptions,
      buildMode: 'development',
    },
  ];
}
