/** A coordinate reference system, as it is offered to the user. */
export interface CrsChoice {
  /** "EPSG:27700" */
  code: string;
  name: string;
  area: string;
  /** Set when it puts the file's coordinates near the project: how far from it. */
  awayM?: number;
}
