import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Configuration } from 'electron-builder'
import { APP_ID } from './src-main/desktop/app-id'

/** Tests may package another Electron than the one that releases ship. */
const testRuntime = process.env.ELECTRON_OVERRIDE_DIST_PATH
const testVersion = testRuntime && readFileSync(join(testRuntime, 'version'), 'utf8').trim().replace(/^v/, '')
const hasFileProtocolFuse = !testVersion || Number.parseInt(testVersion, 10) >= 29
const signsForMac = Boolean(process.env.CSC_LINK)

/** Azure Trusted Signing keeps the key in the cloud. Half its settings must not give an unsigned release. */
function cloudSigning(): Configuration['win'] {
  const names = ['AZURE_SIGNING_PUBLISHER', 'AZURE_SIGNING_ENDPOINT', 'AZURE_SIGNING_ACCOUNT', 'AZURE_SIGNING_PROFILE']
  const missing = names.filter((name) => !process.env[name])
  if (missing.length === names.length) return {}
  if (missing.length > 0) throw new Error(`To sign for Windows, also set ${missing.join(', ')}.`)
  const [publisherName, endpoint, codeSigningAccountName, certificateProfileName] = names.map(
    (name) => process.env[name] as string,
  )
  return {
    azureSignOptions: { publisherName, endpoint, codeSigningAccountName, certificateProfileName },
    forceCodeSigning: true,
  }
}

export default {
  appId: APP_ID,
  productName: 'Sunledger',
  copyright: 'Copyright © The Sunledger contributors',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: electron-builder fills these in.
  artifactName: '${productName}-${version}-${os}-${arch}.${ext}',
  ...(testRuntime && { electronDist: testRuntime, electronVersion: testVersion }),
  icon: 'resources/icons/icon.png',
  files: [
    'out/{main,preload,renderer}/**',
    'resources/**',
    '!**/licences.md',
    '!node_modules/zod',
    '!node_modules/piscina/{benchmark,docs,scripts,src,test*}',
  ],
  extraResources: [
    'LICENSE',
    'THIRD-PARTY-NOTICES.md',
    { from: 'out/main/licences.md', to: 'licences/main.md' },
    { from: 'out/renderer/licences.md', to: 'licences/renderer.md' },
  ],
  npmRebuild: false,
  publish: null,
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    ...(hasFileProtocolFuse && { grantFileProtocolExtraPrivileges: false }),
    resetAdHocDarwinSignature: true,
  },
  fileAssociations: {
    ext: 'sunledger',
    name: 'Sunledger project',
    description: 'Sunledger project',
    mimeType: 'application/x-sunledger',
    role: 'Editor',
  },
  win: { target: 'nsis', ...cloudSigning() },
  // electron-builder registers file types only in an installation for all users.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  mac: {
    target: { target: 'dmg', arch: ['x64', 'arm64'] },
    // That of the Electron which releases ship.
    minimumSystemVersion: '13.0',
    category: 'public.app-category.finance',
    // Apple silicon runs nothing unsigned, and the hardened runtime takes no ad-hoc signature.
    ...(!signsForMac && { identity: '-', hardenedRuntime: false, notarize: false }),
  },
  linux: { target: 'AppImage', category: 'Office;Finance', executableName: 'sunledger' },
} satisfies Configuration
