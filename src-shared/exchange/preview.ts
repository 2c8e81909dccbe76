export type Outcome = 'added' | 'updated' | 'unchanged';
