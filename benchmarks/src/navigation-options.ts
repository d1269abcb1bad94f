// The Node.js runner also imports these types, so this file must not import browser code.

export type WorkloadName = 'expensiveSelector' | 'devToolsExtension';

export interface NavigationOptions {
  navigationCount: number;
  /** The part of the URL that differs between consecutive navigations. */
  changedPart: 'params' | 'query';
  history: 'memory' | 'browser';
  workload?: WorkloadName;
  /** The number of records in the data of the leaf route. */
  recordCount?: number;
  /** Whether the records are in the route config's `data` instead of a resolver's result. */
  useStaticData?: boolean;
}
