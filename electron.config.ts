import type { Configuration } from 'electron-builder';
import { APP_NAME, PROJECT_EXTENSION } from '#shared/host/host';

const { ELECTRON_OVERRIDE_DIST_PATH: otherElectron, GITHUB_SERVER_URL, GITHUB_REPOSITORY } = process.env;

/** A .deb must name a home page: the repository that builds it, or else the README that it installs. */
const homepage = GITHUB_REPOSITORY
  ? `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`
  : process.platform === 'linux' && encodeURI(`file:///opt/${APP_NAME}/README.md`);

const config: Configuration = {
  appId: 'org.relayplan.planner',
  productName: APP_NAME,
  directories: { output: 'release', buildResources: 'assets' },
  icon: 'assets/icon.png',
  artifactName: 'relayplan-${version}-${os}-${arch}.${ext}',
  // Everything but pdfkit is bundled, and electron-builder adds that as the one dependency.
  files: ['dist/**', '!dist/cli*', 'LICENSE', '!**/*.map', '!node_modules/pdfkit/js/pdfkit.{standalone,es*}.js'],
  asar: true,
  npmRebuild: false,
  publish: null,
  electronDist: otherElectron,
  extraMetadata: homepage ? { homepage } : {},
  // The default toolset makes an AppImage that needs FUSE 2, which Ubuntu 24.04 does not install.
  toolsets: { appimage: '1.0.3' },

  fileAssociations: [
    {
      ext: PROJECT_EXTENSION,
      name: 'RelayPlannerProject',
      description: `${APP_NAME} project`,
      mimeType: 'application/x-relayplan',
      role: 'Editor',
    },
  ],

  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    // There are no cookies, and with this on macOS asks for the keychain.
    enableCookieEncryption: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    // An older Electron has no such fuse, and flipping one that is not there fails the build.
    grantFileProtocolExtraPrivileges: otherElectron ? undefined : false,
    resetAdHocDarwinSignature: true,
  },

  win: { target: 'nsis' },
  // Windows registers a file association only for an installation that serves all users.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  mac: {
    target: { target: 'dmg', arch: ['arm64', 'x64'] },
    category: 'public.app-category.productivity',
    minimumSystemVersion: '13.0',
  },
  linux: {
    target: ['AppImage', 'deb'],
    extraFiles: ['README.md'],
    // Not "relayplan", which is the command line's.
    executableName: 'relay-planner',
    category: 'Science;Engineering',
    synopsis: 'Plan relay-assisted OFDMA cells',
    maintainer: 'The Relay Planner contributors',
  },
};

export default config;
