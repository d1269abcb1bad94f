import { type } from 'arktype';
import { defineRoute } from 'ngrx-router-tree';
import { mockRouterState } from 'ngrx-router-tree/testing';
import * as v from 'valibot';
import * as z from 'zod';
import { getExpectedWarnings, warnings } from '../../../test-support/test-app';

function parseQuery(query, search: string, formatIssue = ({ path }): unknown => path.join('.')) {
  const route: any = defineRoute({ uid: 'list', path: '/list', query });
  const state = mockRouterState({ url: `/list?${search}`, uid: 'list' });
  return [route.selectQuery(state), route.selectIssues(state).map(formatIssue)];
}

const getMessages = (query, search: string) =>
  parseQuery(query, search, ({ message }: any) => message)[1];

function createObjectSchema(schemas) {
  const { vendor } = Object.values<any>(schemas)[0]['~standard'];
  return { zod: z.object, valibot: v.object, arktype: type }[vendor](schemas);
}

const split = (text: string) => text.split(',');
const status = z.enum(['paid', 'open']);
const statusList = z.string().transform(split).pipe(z.array(status));
const valibotStatusList = v.pipe(
  v.string(),
  v.transform(split),
  v.array(v.picklist(status.options)),
);
const upperCaseOrder = z
  .string()
  .transform((text) => text.toUpperCase())
  .pipe(z.enum(['ASC', 'DESC']));
const instant = new Date('2030-01-31T08:00:00Z');
const optionalDate = z.date().optional();

const cases: [description: string, schema: any, search: string, x: unknown, issues?: string[]][] = [
  ['catch', z.number().catch(1), 'x=2', 2],
  ['catch', z.number().catch(1), 'x=02', 2],
  ['catch', z.number().catch(1), 'x=', 1],
  ['catch', z.number().catch(1), 'x=two', 1, ['x']],
  ['a default and a different catch', z.number().default(1).catch(5), 'x=two', 5, ['x']],
  ['catch with undefined', z.number().optional().catch(undefined), 'x=2', 2],
  ['a computed catch', z.date().catch(() => new Date()), 'x=2030-01-31T08:00Z', instant],
  ['an array with catch', z.array(z.string()).catch([]), 'x=a', ['a']],
  ['an array with catch', z.array(status).catch([]), 'x=a&x=paid', ['paid'], ['x.0']],
  ['a short array with catch', z.array(status).max(1).catch([]), 'x=open&x=paid', [], ['x']],
  ['items with catch', z.array(z.number().catch(0)), 'x=1&x=a', [1, 0]],
  ['fallback', v.fallback(v.picklist(['new', 'old']), 'new'), 'x=OLD', 'old'],
  ['coerce.boolean', z.coerce.boolean(), 'x=false', false],
  ['coerce.boolean', z.coerce.boolean(), 'x=0', false],
  ['coerce.boolean', z.coerce.boolean().default(false), 'x=maybe', false, ['x']],
  ['coerce.number', z.coerce.number().default(5), 'x=on', 5, ['x']],
  ['coerce.string', z.coerce.string(), 'x=undefined', 'undefined'],
  ['a default string', z.string().default('undefined'), '', 'undefined'],
  ['an array', z.array(z.string()).default([]), 'x=', []],
  ['a non-empty array', z.array(z.string()).min(1).default(['a']), 'x=', ['a']],
  ['a transform', z.string().transform((text) => text.length), 'x=abc', 3],
  ['a string', z.string(), 'x=%20On%20', ' On '],
  [
    'a preprocess for strings',
    z.preprocess((x: any) => x.toUpperCase(), z.string()),
    'x=true',
    'TRUE',
  ],
  [
    'an array or a comma-separated list',
    z.union([z.string().transform(split), z.array(z.string())]),
    'x=a,b',
    ['a', 'b'],
  ],
  ['a comma-separated list', statusList, 'x=paid,a,open', ['paid', 'open'], ['x.1']],
  [
    'a list of two',
    z.string().transform(split).pipe(z.array(status).min(2)),
    'x=paid,a,open',
    ['paid', 'open'],
    ['x.1'],
  ],
  ['a list with catch', statusList.catch([]), 'x=paid,a', ['paid'], ['x.1']],
  ['a list with catch', statusList.catch([]), 'x=a,b', [], ['x']],
  ['a list with fallback', v.fallback(valibotStatusList, []), 'x=paid,a', ['paid'], ['x.1']],
  ['numbers with catch', z.array(z.number()).catch([]), 'x=1,2', [], ['x']],
  ['numbers with fallback', v.fallback(v.array(v.number()), []), 'x=1,2', [], ['x']],
  ['coerce.number', z.coerce.number().default(5), 'x=%20', 5],
  ['coerce.number', z.coerce.number().default(5), 'x=9007199254740993', 5, ['x']],
  ['coerce.number', z.coerce.number().default(5), 'x=1e3', 1000],
  ['coerced numbers', z.array(z.coerce.number()), 'x=1&x=', [1]],
  ['a number', z.number().default(5), 'x=%20', 5],
  ['a string', z.string().default('all'), 'x=%20', ' '],
  // Standard Schema does not reveal whether an output is the fallback, so it counts as one.
  ['an output that equals the catch', upperCaseOrder.catch('ASC'), 'x=asc', 'ASC', ['x']],
  ['an output that equals the catch', z.stringbool().catch(true), 'x=yes', true, ['x']],
  ['stringbool with catch', z.stringbool().catch(true), 'x=maybe', true, ['x']],
  ['items and an array with catch', z.array(z.number().catch(0)).catch([]), 'x=07', [7]],
  ['a union', z.union([z.literal('all'), z.array(z.number())]), 'x=1&x=a&x=2', [1, 2], ['x.1']],
  [
    'abortEarly',
    v.config(v.array(v.number()), { abortEarly: true }),
    'x=1&x=a&x=2&x=b',
    [1, 2],
    ['x.1', 'x.3'],
  ],
  ['an ArkType union', type("number[] | 'all'"), 'x=1&x=a', [1], ['x.1']],
  ['a number', z.number().default(1), 'x=5,x', 1, ['x']],
  ['a number', z.number().default(1), 'x=5&x=a', 1, ['x']],
  ['a number', z.number().default(1), 'x=09007199254740993', 1, ['x']],
  ['a number', z.number(), 'x=07', 7],
  ['a number', v.number(), 'x=.5', 0.5],
  ['a number', type('number'), 'x=2%20', 2],
  ['a number', z.number(), 'x=0.00000010', 1e-7],
  ['a number or a boolean', z.union([z.boolean(), z.number()]), 'x=%201', 1],
  ['a boolean', z.boolean(), 'x=on', true],
  ['a boolean', v.boolean(), 'x=OFF', false],
  ['a boolean', type('boolean'), 'x=0', false],
  ['an enum', z.enum(['name', 'newest']), 'x=NEWEST', 'newest'],
  ['an enum array', z.array(z.enum(['inStock', 'new'])), 'x=inStock&x=NEW', ['inStock', 'new']],
  ['a tuple', z.tuple([z.string(), z.number()]), 'x=Ada&x=07', ['Ada', 7]],
  ['a date', z.date(), 'x=2030-01-31T10:00:00%2B02:00', instant],
  ['a date', v.date(), 'x=2030-01-31T10:00:00+02:00', instant],
  ['a date', type('Date'), 'x=20300131T0230-0530', instant],
  ['a date', z.date(), 'x=2030-01-31T08:00:00.000000Z', instant],
  ['a date', optionalDate, 'x=2030-01-31T10:00:00', undefined, ['x']],
  ['a date', optionalDate, 'x=2030-02-30T10:00:00%2B02:00', undefined, ['x']],
];

for (const [schemaKind, createQuery] of Object.entries({
  'a per-key schema': (schemas) => schemas,
  'an object schema': createObjectSchema,
})) {
  describe(`the reading of a query param with ${schemaKind}`, () => {
    for (const [description, schema, search, x, issues = []] of cases) {
      it(`is ${JSON.stringify(x)} for ${description} and "${search}"`, () => {
        const [query, issuePaths] = parseQuery(createQuery({ x: schema }), search);

        expect([query.x, issuePaths, warnings]).toEqual([x, issues, []]);
      });
    }

    for (const [description, schema, search, message] of [
      ['a Zod number', z.number().min(1, 'too small').default(1), 'x=0', /too small/],
      [
        'a Zod number with catch',
        z.number().min(1, 'too small').catch(1),
        'x=0',
        /Invalid value: "0"/,
      ],
      ['a Zod integer', z.number().int('not whole').optional(), 'x=1.5', /not whole/],
      ['a Zod array', z.array(z.number().min(1, 'too small')), 'x=0', /too small/],
      [
        'a Zod date',
        z.date().max(new Date(0), 'too late').optional(),
        `x=${instant.toJSON()}`,
        /too late/,
      ],
      [
        'a list',
        z
          .string()
          .transform((text) => split(text).map(Number))
          .pipe(z.array(z.number())),
        'x=1,a',
        /expected number/,
      ],
      ['a Zod string', z.string().min(3, 'too short').optional(), 'x=0', /too short/],
      ['a Valibot number', v.pipe(v.number(), v.minValue(1, 'too small')), 'x=0', /too small/],
      ['an ArkType number', type('number >= 1'), 'x=0', /at least 1/],
      ['a word instead of a number', z.number().optional(), 'x=two', /expected number/],
    ] as const) {
      it(`has the message of the reading with the schema's type, for ${description}`, () => {
        expect(getMessages(createQuery({ x: schema }), search)).toEqual([
          jasmine.stringMatching(message),
        ]);
      });
    }

    it('does not affect the other params if it is invalid', () => {
      const query = createQuery({
        q: z.string().default(''),
        page: z.number().default(1),
        size: z.number().catch(10),
      });

      expect(parseQuery(query, 'q=ada&page=two&size=5')).toEqual([
        { q: 'ada', page: 1, size: 5 },
        ['page'],
      ]);
    });
  });
}

describe('a missing query param', () => {
  it('is undefined for a per-key schema that coerces to a string', () => {
    expect(parseQuery({ x: z.coerce.string() }, '')).toEqual([{ x: undefined }, []]);
  });

  it('fails an object schema that requires it, even if that coerces to a string', () => {
    expect(parseQuery(z.object({ x: z.coerce.string() }), '')).toEqual([undefined, ['x']]);
  });
});

describe('a transform that throws in an object schema', () => {
  const parseJson = (text: string) => JSON.parse(text);

  it('invalidates only its param, with Valibot', () => {
    const filter = v.optional(v.pipe(v.string(), v.transform(parseJson)));

    expect(parseQuery(v.object({ page: v.number(), filter }), 'page=2&filter=%7B')).toEqual([
      { page: 2 },
      ['filter'],
    ]);
  });

  it('invalidates only its param, and logs a warning because Zod returns a promise', () => {
    const filter = z.string().transform(parseJson).optional();

    expect(parseQuery(z.object({ page: z.number(), filter }), 'page=2&filter=%7B')).toEqual([
      { page: 2 },
      ['filter'],
    ]);
    expect(warnings).toEqual(
      getExpectedWarnings([jasmine.stringContaining('if a transform throws')]),
    );
  });
});

describe('a tuple with a transform and write', () => {
  const price = {
    schema: z.tuple([z.number(), z.number()]).transform(([min, max]) => ({ min, max })),
    write: ({ min, max }) => [`${min}`, `${max}`],
  };

  for (const search of ['price=10&price=50', 'price=10.00&price=050']) {
    it(`parses "${search}"`, () => {
      expect(parseQuery({ price }, search)).toEqual([{ price: { min: 10, max: 50 } }, []]);
    });
  }
});

describe('an object schema that compares its params', () => {
  const createRange = (bound) => z.object({ min: bound, max: bound });

  for (const [operator, isValid] of Object.entries({
    '<': ({ min, max }: any) => min < max,
    '<=': ({ min, max }: any) => min <= max,
  })) {
    it(`parses params with catch, for min ${operator} max`, () => {
      const query = createRange(z.number().catch(0)).refine(isValid);

      expect(parseQuery(query, 'min=5&max=9')).toEqual([{ min: 5, max: 9 }, []]);
    });
  }

  const isOrdered = ({ min, max }) => min <= max;
  const refinementOptions = { path: ['max'], error: 'below min' };
  for (const [idiom, query] of Object.entries({
    default: z
      .object({ min: z.number().default(0), max: z.number().default(100) })
      .refine(isOrdered, refinementOptions),
    catch: z
      .object({ min: z.number().catch(0), max: z.number().catch(100) })
      .refine(isOrdered, refinementOptions),
    forward: v.pipe(
      v.object({ min: v.optional(v.number(), 0), max: v.optional(v.number(), 100) }),
      v.forward(
        v.check((range) => isOrdered(range), 'below min'),
        ['max'],
      ),
    ),
  })) {
    it(`defaults only the param that the issue names, with ${idiom}`, () => {
      expect(parseQuery(query, 'min=10&max=9', (issue) => issue)).toEqual([
        { min: 10, max: 100 },
        [{ source: 'query', path: ['max'], message: 'below min' }],
      ]);
    });
  }

  it('omits the param that the issue names, and fails if it names none', () => {
    const range = createRange(z.number().optional());
    const isValid = ({ min = 0, max = Infinity }: any) => min <= max;

    expect([
      parseQuery(range.refine(isValid, { path: ['max'] }), 'min=9&max=5'),
      parseQuery(range.refine(isValid), 'min=9&max=5'),
    ]).toEqual([
      [{ min: 9 }, ['max']],
      [undefined, ['']],
    ]);
  });
});

describe('an object schema', () => {
  for (const [library, query] of Object.entries({
    Zod: z.strictObject({ q: z.string() }),
    Valibot: v.strictObject({ q: v.string() }),
    ArkType: type({ q: 'string', '+': 'reject' }),
  })) {
    it(`reports unknown params and keeps the others if it is strict, with ${library}`, () => {
      expect(parseQuery(query, 'q=a&utm_source=x&ref=7')).toEqual([
        { q: 'a' },
        jasmine.arrayWithExactContents(['utm_source', 'ref']),
      ]);
    });
  }

  it('passes only the params of the URL to a preprocess', () => {
    const query = z.preprocess(
      (raw: any) => ({ ...raw, q: raw.q ?? raw.search }),
      z.object({ q: z.string().default(''), page: z.number().catch(1) }),
    );

    expect(
      ['search=ada', 'search=7&page=2', 'page=2'].map((search) => parseQuery(query, search)),
    ).toEqual([
      [{ q: 'ada', page: 1 }, []],
      [{ q: '7', page: 2 }, []],
      [{ q: '', page: 2 }, []],
    ]);
  });

  it('converts only some params for a union of objects', () => {
    const query = z.object({ id: z.number(), q: z.string() }).or(z.object({ slug: z.string() }));

    expect(parseQuery(query, 'id=1&q=2030')).toEqual([{ id: 1, q: '2030' }, []]);
  });
});

describe('a path param that a link would serialize differently', () => {
  for (const [schema, id, expected] of [
    [z.number(), '07', undefined],
    [z.number().default(1), '07', undefined],
    [z.number().catch(1), '07', { id: 1 }],
    [z.boolean(), 'on', undefined],
    [z.enum(['new']), 'NEW', undefined],
  ] as const) {
    it(`is invalid: "${id}" for a ${schema.def.type} schema`, () => {
      const route: any = defineRoute({ uid: 'a', path: '/:id', params: z.object({ id: schema }) });
      const state = mockRouterState({ url: `/${id}`, uid: 'a', params: { id } });

      expect([
        route.selectParams(state),
        route.selectIssues(state).map(({ path }) => path),
      ]).toEqual([expected, [['id']]]);
    });
  }
});

describe('the number of schema runs', () => {
  function spyOnSchema(schema) {
    const usage = { runCount: 0, valueCount: 0 };
    function validate(input) {
      usage.runCount++;
      usage.valueCount += Object.values(Object(input)).flat().length;
      return schema['~standard'].validate(input);
    }
    return { usage, schema: { '~standard': { validate } } };
  }
  const createSearch = (length: number, createParam = (index: number) => `x=${index}`) =>
    Array.from({ length }, (_, index) => createParam(index)).join('&');

  for (const [description, schema, search, runCount] of [
    ['a string', z.string(), 'x=7', 1],
    ['a coerced number', z.coerce.number(), 'x=7', 1],
    ['a number', z.number(), 'x=7', 2],
    ['a boolean', z.boolean(), 'x=true', 2],
    ['a date', z.date(), `x=${instant.toJSON()}`, 2],
    ['one string in an array', z.array(z.string()), 'x=a', 2],
    ['one number in an array', z.array(z.number()), 'x=7', 4],
    ['a tuple', z.tuple([z.string(), z.number()]), 'x=7&x=8', 2],
    ['3 numbers', z.array(z.number()), createSearch(3), 2],
    ['1,000 numbers', z.array(z.number()), createSearch(1000), 2],
  ] as const) {
    it(`is ${runCount} for ${description}`, () => {
      const [paramSpy, objectSpy] = [spyOnSchema(schema), spyOnSchema(z.object({ x: schema }))];
      parseQuery({ x: paramSpy.schema }, search);
      parseQuery(objectSpy.schema, search);

      expect([paramSpy.usage.runCount, objectSpy.usage.runCount]).toEqual([runCount, runCount]);
    });
  }

  it('does not depend on the number of params of an object schema', () => {
    const { usage, schema } = spyOnSchema(z.record(z.string(), z.number()));
    parseQuery(
      schema,
      createSearch(20, (index) => `x${index}=1`),
    );

    expect(usage.runCount).toBe(2);
  });

  const numbers = z.array(z.number());
  for (const [description, objectSchema, createParam] of [
    ['params with catch', z.record(z.string(), z.number().catch(0)), (index) => `x${index}=1`],
    ['invalid params', z.record(z.string(), z.number()), (index) => `x${index}=a`],
    [
      'two arrays with invalid items',
      z.object({ x: numbers, y: numbers }),
      (index) => `x=${index || 'a'}&y=${index || 'a'}`,
    ],
  ] as const) {
    it(`keeps the number of validated values linear for ${description}`, () => {
      const [smallCount, largeCount] = [210, 840].map((length) => {
        const { usage, schema } = spyOnSchema(objectSchema);
        parseQuery(schema, createSearch(length, createParam));
        return usage.valueCount;
      });

      expect(largeCount / smallCount).toBeLessThan(5);
    });
  }
});
