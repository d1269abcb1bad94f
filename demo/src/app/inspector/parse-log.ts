import type { LiftedState } from '@ngrx/store-devtools';
import * as v from 'valibot';

const recordSchema = v.record(v.string(), v.unknown());
const routeNodeSchema: v.GenericSchema = v.looseObject({
  path: v.string(),
  params: recordSchema,
  data: recordSchema,
  children: v.array(v.lazy(() => routeNodeSchema)),
});
const routerTreeSchema = v.looseObject({
  url: v.string(),
  params: recordSchema,
  queryParams: recordSchema,
  root: routeNodeSchema,
});
const routerPayloadSchema = v.looseObject({
  routerState: routerTreeSchema,
  event: v.looseObject({ id: v.number() }),
});

const actionSchema = v.pipe(
  v.looseObject({ type: v.string(), payload: v.optional(v.unknown()) }),
  v.check(
    ({ type, payload }) => !type.startsWith('@ngrx/router-') || v.is(routerPayloadSchema, payload),
    'a router action has no route tree',
  ),
);

const logSchema = v.pipe(
  v.looseObject({
    actionsById: v.record(v.string(), v.looseObject({ action: actionSchema })),
    stagedActionIds: v.array(v.number()),
    skippedActionIds: v.array(v.number()),
    nextActionId: v.number(),
    currentStateIndex: v.number(),
    computedStates: v.array(v.looseObject({ state: recordSchema })),
    committedState: v.optional(
      v.looseObject({
        session: v.looseObject({ user: v.nullish(recordSchema) }),
        issues: v.looseObject({ lists: v.array(recordSchema), details: recordSchema }),
        drafts: recordSchema,
        admin: v.optional(v.looseObject({ workload: v.nullable(recordSchema) })),
        notice: v.optional(v.looseObject({ text: v.nullable(v.string()) })),
        router: v.optional(v.looseObject({ state: v.nullable(routerTreeSchema) })),
      }),
    ),
  }),
  v.check(
    ({ actionsById, stagedActionIds, skippedActionIds, currentStateIndex }) =>
      currentStateIndex in stagedActionIds &&
      !skippedActionIds.includes(stagedActionIds[0]) &&
      stagedActionIds.every((id) => id in actionsById),
    'some of its actions are missing',
  ),
);

/** Parses and validates an exported log. DevTools' `importState` does not validate its input. */
export function parseLog(text: string): LiftedState {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Error('it is not JSON');
  }
  const result = v.safeParse(logSchema, json);
  if (result.success) return json as LiftedState;

  const [issue] = result.issues;
  const fieldPath = v.getDotPath(issue);
  if (issue.type === 'check') throw new Error(issue.message);
  throw new Error(fieldPath ? `"${fieldPath}" is missing or wrong` : 'it has no actions');
}
