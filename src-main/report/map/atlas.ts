/** A report's maps. All of them assume the same class of user, so that they can be compared. */
import { unionOf, type Bounds } from '#shared/geo/plane';
import { bareGroundNotice } from '#shared/presentation/terrain/sources';
import { usersOfClass } from '#shared/project/classes';
import type { UserClass } from '#shared/project/items';
import type { Project } from '#shared/project/project';
import { cellDiscs, planBounds, servedDiscs, type Disc } from '#shared/project/reach';
import { baseStationsOf, cellOf, type Scenario } from '#shared/project/scenario';
import { groundOf } from '#worker/terrain/ground';
import type { Box, Sheet } from '../pdf/sheet';
import { COLOURS } from '../pdf/theme';
import { coverageBands, type CoverageBand } from './coverage';
import { drawFeatures, featuresOf, type Features } from './features';
import { boundsAround, Frame } from './frame';
import { drawNorthArrow, drawScaleBar, trueNorthDeg } from './furniture';
import type { Home } from './homes';
import { drawLabels } from './labels';
import { openPicture, type Picture } from './picture';
import { drawContours, reliefMap, type ReliefMap } from './relief';

export interface MapView {
  /** With these the map shows service, and coverage only if it is asked for. */
  homes?: Home[];
  coverage?: boolean;
  bounds?: Bounds;
  /** Left out, the map's size decides. */
  labelled?: boolean;
  contours?: boolean;
}

const COVERAGE_OPACITY = { plain: 0.72, overPicture: 0.5 };
/** A smaller map than this has no room for names, and its marks shrink. */
const LEAST_FULL_SIDE = 270;
/** No map is wider than this multiple of its height, nor higher than `MOST_MAP_RISE` times its width. */
export const MOST_MAP_ASPECT = 2.2;
const MOST_MAP_RISE = 1.5;

/** All the ground that a map of this plan can show, margins included. */
function surroundings({ westM, southM, eastM, northM }: Bounds): Bounds {
  const halfM = 0.56 * Math.max(eastM - westM, northM - southM);
  const [xM, yM] = [(westM + eastM) / 2, (southM + northM) / 2];
  const [acrossM, upM] = [MOST_MAP_ASPECT * halfM, MOST_MAP_RISE * halfM];
  return { westM: xM - acrossM, eastM: xM + acrossM, southM: yM - upM, northM: yM + upM };
}

export class Atlas {
  readonly warnings: string[] = [];
  /** The class with the most users. */
  readonly userClass: UserClass;
  private readonly picture: Picture | null = null;
  private readonly relief: ReliefMap | null;
  private readonly coverages = new Map<Scenario, CoverageBand[]>();

  constructor(
    private readonly sheet: Sheet,
    private readonly project: Project,
    scenarios: Scenario[],
  ) {
    const counts = project.classes.map(({ id }) => scenarios.reduce((sum, each) => sum + usersOfClass(each, id), 0));
    this.userClass = project.classes[counts.indexOf(Math.max(...counts))];
    const { image } = project.background;
    const shown = unionOf(scenarios.map(planBounds).map(surroundings));
    const ground = groundOf(project);
    this.relief = ground ? reliefMap(sheet.doc, ground, shown) : null;
    try {
      if (image) this.picture = openPicture(sheet.doc, image, shown);
    } catch {
      this.warnings.push('The background image is damaged or too large, so the maps are drawn without it.');
    }
  }

  get coverageOpacity(): number {
    return this.picture || this.relief ? COVERAGE_OPACITY.overPicture : COVERAGE_OPACITY.plain;
  }

  coverageOf(scenario: Scenario): CoverageBand[] {
    const bands = this.coverages.get(scenario) ?? coverageBands(cellOf(this.project, scenario), this.userClass.id);
    this.coverages.set(scenario, bands);
    return bands;
  }

  /** For a legend. */
  get groundNote(): string {
    return this.relief
      ? `Contours are ${this.relief.intervalM} m apart. ${bareGroundNotice(this.project) ?? ''}`.trim()
      : '';
  }

  /** What a map of usual proportions shows. */
  featuresOf(scenario: Scenario, view: MapView): Features {
    const frame = this.frameOf(scenario, view, { x: 0, y: 0, width: 1, height: 1 });
    return featuresOf(this.project, cellOf(this.project, scenario), frame, view.homes);
  }

  draw(scenario: Scenario, box: Box, view: MapView = {}): void {
    const { sheet, project, relief } = this;
    const frame = this.frameOf(scenario, view, box);
    const side = Math.min(box.width, box.height);
    const { labelled = side >= LEAST_FULL_SIDE, contours = labelled, coverage = !view.homes } = view;
    const all = featuresOf(project, cellOf(this.project, scenario), frame, view.homes);
    const features = labelled ? all : { ...all, users: [], candidates: [], noBuildAreas: [] };
    sheet.isolated((doc) => {
      doc.rect(box.x, box.y, box.width, box.height).clip();
      doc.rect(box.x, box.y, box.width, box.height).fill(COLOURS.wash);
      this.drawPicture(frame, relief, 1);
      this.drawPicture(frame, this.picture, project.background.image?.opacity ?? 1);
      if (coverage) this.drawCoverage(scenario, frame);
      if (relief && contours) drawContours(sheet, frame, relief);
      const homeMarks = drawFeatures(sheet, frame, features, Math.min(1, Math.sqrt(side / LEAST_FULL_SIDE)));
      const taken = [
        drawScaleBar(sheet, frame),
        drawNorthArrow(sheet, frame, trueNorthDeg(project.origin, scenario.baseStation)),
      ];
      if (labelled) drawLabels(sheet, frame, features, taken, homeMarks);
    });
    sheet.doc.rect(box.x, box.y, box.width, box.height).lineWidth(0.5).stroke(COLOURS.strongLine);
  }

  private frameOf(scenario: Scenario, { homes, coverage, bounds }: MapView, box: Box): Frame {
    const sites = [...baseStationsOf(scenario), ...scenario.relays];
    return new Frame(bounds ?? (homes && !coverage ? boundsAround([...sites, ...homes]) : planBounds(scenario)), box);
  }

  private drawPicture(frame: Frame, picture: Picture | null, opacity: number): void {
    if (!picture) return;
    const { westM, southM, eastM, northM } = picture.bounds;
    const size = { width: (eastM - westM) * frame.pointsPerM, height: (northM - southM) * frame.pointsPerM };
    const image = picture.image as unknown as Buffer;
    this.sheet.isolated((doc) => doc.opacity(opacity).image(image, ...frame.at({ xM: westM, yM: northM }), size));
  }

  private drawCoverage(scenario: Scenario, frame: Frame): void {
    const bands = this.coverageOf(scenario);
    const trace = (discs: Disc[]): PDFKit.PDFDocument =>
      discs.reduce((doc, disc) => frame.trace(doc, { kind: 'circle', ...disc }), this.sheet.doc);
    this.sheet.isolated((doc) => {
      trace(servedDiscs(scenario)).clip();
      if (!this.picture && !this.relief) trace(servedDiscs(scenario)).fill(COLOURS.white);
      // Each band has the next one cut out of it, since colours that let the ground through must not pile up.
      bands.forEach(({ rings, colour }, index) => {
        if (rings.length === 0) return;
        doc.fillColor(colour, this.coverageOpacity);
        frame.traceRings(doc, [...rings, ...(bands[index + 1]?.rings ?? [])]);
        doc.fill('even-odd');
      });
      // The lines keep the bands apart in greyscale. Over terrain they would be taken for contours.
      if (this.relief) return;
      doc.lineWidth(0.35).lineJoin('round').strokeColor(COLOURS.white, 0.8);
      frame.traceRings(
        doc,
        bands.flatMap(({ rings }) => rings),
      );
      doc.stroke();
    });
    trace(cellDiscs(scenario)).lineWidth(0.8).stroke(COLOURS.navy);
  }
}
