import { PEOPLE } from '../data/directory';
import type { Issue } from '../data/model';

const DETAILED_ISSUES: Omit<Issue, 'version'>[] = [
  {
    id: 1,
    project: 'shop',
    title: 'Cart total ignores the discount code',
    status: 'open',
    assignee: 'developer',
    description: 'A valid code is accepted, but the total changes only after a reload.',
  },
  {
    id: 2,
    project: 'shop',
    title: 'Search should forgive typos',
    status: 'open',
    assignee: 'lead',
    description: 'A search for "sandles" finds nothing. It should offer the nearest match.',
  },
  {
    id: 3,
    project: 'shop',
    title: 'Checkout button is hard to see',
    status: 'closed',
    assignee: 'designer',
    description: 'Its contrast was too low on the dark theme.',
  },
  {
    id: 4,
    project: 'shop',
    title: 'Keep the cart between visits',
    status: 'open',
    assignee: 'developer',
    description: 'Guests lose their cart when they close the tab.',
  },
  {
    id: 5,
    project: 'mobile',
    title: 'Delivery map flickers',
    status: 'open',
    assignee: 'developer',
    description: 'The map is redrawn with every position update.',
  },
  {
    id: 6,
    project: 'mobile',
    title: 'Shorten the welcome tour',
    status: 'closed',
    assignee: 'designer',
    description: 'Three screens are enough.',
  },
];

const FEATURES_BY_PROJECT = {
  shop: [
    'Wish list',
    'Order history',
    'Size guide',
    'Gift card form',
    'Review form',
    'Store finder',
    'Invoice page',
    'Returns form',
  ],
  mobile: ['Home screen', 'Barcode scanner', 'Parcel tracker', 'Settings screen'],
};
const SYMPTOMS = [
  'loads slowly',
  'is cut off on small screens',
  'cannot be used by keyboard',
  'shows the wrong language',
  'has no empty state',
  'needs a clearer error message',
];

/** Enough issues to make each project's list scroll and span several pages. */
const GENERATED_ISSUES = SYMPTOMS.flatMap((symptom) =>
  Object.entries(FEATURES_BY_PROJECT).flatMap(([project, features]) =>
    features.map((feature) => ({ project, title: `${feature} ${symptom}` })),
  ),
).map((issue, index): Omit<Issue, 'version'> => ({
  ...issue,
  id: DETAILED_ISSUES.length + index + 1,
  status: index % 5 === 3 ? 'closed' : 'open',
  assignee: PEOPLE[index % PEOPLE.length].id,
  description: 'Several customers have reported this.',
}));

export const SAMPLE_ISSUES: Issue[] = [...DETAILED_ISSUES, ...GENERATED_ISSUES].map((issue) => ({
  ...issue,
  version: 1,
}));
