import type { Project } from '../project/project';
import { blankProject } from './blank';
import { hillsProject } from './hills';
import { referenceProject } from './reference';
import { urbanProject } from './urban';
import { villagesProject } from './villages';

export interface Example {
  summary: string;
  create(): Project;
}

export const EXAMPLES = {
  hills: { summary: 'A tower, 70 homes in invented hills, and hilltops to choose from.', create: hillsProject },
  blank: { summary: 'One LTE base station and a dozen users, ready for your own sites.', create: blankProject },
  reference: {
    summary: 'The MDPSO paper’s cell: six relays on a ring and 16 users.',
    create: () => referenceProject(),
  },
  villages: { summary: 'Rural LTE with outlying villages, guarantees and candidate sites.', create: villagesProject },
  urban: { summary: 'A three-sector site and its neighbours. Do street relays earn their keep?', create: urbanProject },
} satisfies Record<string, Example>;

export type ExampleId = keyof typeof EXAMPLES;
export const EXAMPLE_IDS = Object.keys(EXAMPLES) as ExampleId[];
