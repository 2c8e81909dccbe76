/** How links are told apart on the map, on screen and on paper. Badges are SVG strokes within 6 of (0, 0). */
import type { Clearance } from '../../links/profile';

export const CLEARANCE_STYLES: Record<Clearance, { dash: number[]; badge: string }> = {
  clear: { dash: [], badge: 'M-3 .2-.9 2.4 3-2.2' },
  grazing: { dash: [9, 6], badge: 'M0-3.2v3.6M0 3.1v.1' },
  blocked: { dash: [1.5, 5], badge: 'M-2.4-2.4l4.8 4.8M2.4-2.4l-4.8 4.8' },
};

/** The asterisk that marks a surveyed loss in tables. */
export const SURVEY_BADGE = 'M0-3.3v6.6M-2.9-1.65l5.8 3.3M2.9-1.65l-5.8 3.3';
