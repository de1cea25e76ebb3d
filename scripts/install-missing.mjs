// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {})

function fail(message) {
  console.error(message)
  process.exit(1)
}

const [major, minor] = process.versions.node.split('.').map(Number)
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  fail(`Sunledger needs Node 20.19 or 22.12 or later, and this is ${process.version}. Get it from nodejs.org.`)
}

// npm would report success, and leave only a link to its temporary clone.
const { npm_config_global: isGlobal, npm_config_install_links: copies } = process.env
if (isGlobal === 'true' && copies !== 'true' && /git-clone[^\\/]*$/.test(process.cwd())) {
  fail('To install Sunledger globally from git, add --install-links to the command.')
}

const { packages } = readJson('package-lock.json')
const wanted = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies })
const isInstalled = (folder) => readJson(`${folder}/package.json`).version === packages[folder].version

if (!existsSync('node_modules/.bin') || !wanted.every((name) => isInstalled(`node_modules/${name}`))) {
  console.error('Installing packages…')
  // A global install from git runs this with its own settings, and without the packages that build.
  const command =
    'npm ci --global=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error'
  if (spawnSync(command, { shell: true, stdio: 'inherit' }).status !== 0) {
    fail('The packages could not be installed. Check the network connection and try again.')
  }
}
