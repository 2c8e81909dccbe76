/** Every command of the interface, named once for the native menu, the in-page menu and the list of shortcuts. */

export interface CommandInfo {
  label: string;
  /** In Electron's accelerator syntax. */
  shortcut?: string;
}

const table = {
  'file.new': { label: 'New Project', shortcut: 'CmdOrCtrl+N' },
  'file.open': { label: 'Open…', shortcut: 'CmdOrCtrl+O' },
  'file.start': { label: 'Start Screen' },
  'file.save': { label: 'Save', shortcut: 'CmdOrCtrl+S' },
  'file.saveAs': { label: 'Save As…', shortcut: 'CmdOrCtrl+Shift+S' },
  'file.import': { label: 'Import Sites and Users…', shortcut: 'CmdOrCtrl+I' },
  'file.terrain': { label: 'Add Terrain…' },
  'file.importAntenna': { label: 'Import an Antenna Pattern…' },
  'file.export': { label: 'Export Sites or Coverage…', shortcut: 'CmdOrCtrl+Shift+E' },
  'file.exportPdf': { label: 'Export PDF…', shortcut: 'CmdOrCtrl+E' },
  'edit.undo': { label: 'Undo', shortcut: 'CmdOrCtrl+Z' },
  'edit.redo': { label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z' },
  'edit.selectAll': { label: 'Select All', shortcut: 'CmdOrCtrl+A' },
  'edit.duplicate': { label: 'Duplicate', shortcut: 'CmdOrCtrl+D' },
  'edit.rename': { label: 'Rename', shortcut: 'F2' },
  'edit.lock': { label: 'Lock or Unlock', shortcut: 'L' },
  'edit.switch': { label: 'Switch Relay On or Off', shortcut: 'O' },
  'edit.delete': { label: 'Delete', shortcut: 'Delete' },
  'edit.ring': { label: 'Add a Ring of Relays…', shortcut: 'Shift+R' },
  'edit.split': { label: 'Split into Sectors…', shortcut: 'S' },
  'tool.select': { label: 'Select and Move', shortcut: 'V' },
  'tool.box': { label: 'Box Select', shortcut: 'B' },
  'tool.tower': { label: 'Place a Tower', shortcut: 'Shift+T' },
  'tool.relay': { label: 'Place a Relay', shortcut: 'R' },
  'tool.user': { label: 'Place a User', shortcut: 'U' },
  'tool.candidate': { label: 'Place a Candidate Site', shortcut: 'C' },
  'tool.zoneCircle': { label: 'Draw a Circular Zone', shortcut: 'Z' },
  'tool.zonePolygon': { label: 'Draw a Polygon Zone', shortcut: 'Shift+Z' },
  'tool.noBuild': { label: 'Draw a No-Build Area', shortcut: 'X' },
  'tool.cover': { label: 'Draw Ground Cover', shortcut: 'G' },
  'view.plan': { label: 'Plan', shortcut: 'CmdOrCtrl+1' },
  'view.compare': { label: 'Compare', shortcut: 'CmdOrCtrl+2' },
  'view.sweep': { label: 'Sweep', shortcut: 'CmdOrCtrl+3' },
  'view.paper': { label: 'Paper’s Experiments', shortcut: 'CmdOrCtrl+4' },
  'view.fit': { label: 'Fit the Cell', shortcut: 'F' },
  'view.service': { label: 'Service of the Homes', shortcut: 'H' },
  'view.table': { label: 'Table of Sites', shortcut: 'T' },
  'view.drops': { label: 'Drop Viewer', shortcut: 'D' },
  'plan.calibrate': { label: 'Calibrate from Measurements…' },
  'view.propose': { label: 'Propose a Plan', shortcut: 'P' },
  'view.theme': { label: 'Switch Light or Dark' },
  'study.run': { label: 'Run the Comparison', shortcut: 'CmdOrCtrl+Enter' },
  'help.shortcuts': { label: 'Keyboard Shortcuts', shortcut: 'Shift+/' },
} satisfies Record<string, CommandInfo>;

export type CommandId = keyof typeof table;
export const COMMANDS: Record<CommandId, CommandInfo> = table;

export interface Menu {
  label: string;
  /** Separators go between the groups. */
  groups: CommandId[][];
}

export const MENUS: Menu[] = [
  {
    label: 'File',
    groups: [
      ['file.new', 'file.open', 'file.start'],
      ['file.save', 'file.saveAs'],
      ['file.import', 'file.terrain', 'file.importAntenna', 'file.export', 'file.exportPdf'],
    ],
  },
  {
    label: 'Edit',
    groups: [
      ['edit.undo', 'edit.redo'],
      ['edit.selectAll', 'edit.duplicate', 'edit.rename', 'edit.lock', 'edit.switch', 'edit.delete'],
    ],
  },
  {
    label: 'Plan',
    groups: [
      ['tool.select', 'tool.box'],
      ['tool.tower', 'edit.split'],
      [
        'tool.relay',
        'edit.ring',
        'tool.user',
        'tool.candidate',
        'tool.zoneCircle',
        'tool.zonePolygon',
        'tool.noBuild',
        'tool.cover',
      ],
      ['plan.calibrate', 'view.propose', 'study.run'],
    ],
  },
  {
    label: 'View',
    groups: [
      ['view.plan', 'view.compare', 'view.sweep', 'view.paper'],
      ['view.fit', 'view.service', 'view.table', 'view.drops'],
      ['view.theme'],
    ],
  },
  { label: 'Help', groups: [['help.shortcuts']] },
];
