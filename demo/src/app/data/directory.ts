import type { Person, Project } from './model';

export const PEOPLE: Person[] = [
  { id: 'lead', name: 'Team lead', role: 'admin', about: 'Plans releases and manages access.' },
  { id: 'developer', name: 'Developer', role: 'member', about: 'Builds features and fixes bugs.' },
  { id: 'designer', name: 'Designer', role: 'member', about: 'Owns the look and the wording.' },
];

export const PROJECTS: Project[] = [
  { id: 'shop', name: 'Web shop', summary: 'The catalogue, the cart and checkout.' },
  { id: 'mobile', name: 'Mobile app', summary: 'Orders and delivery tracking on the go.' },
];
