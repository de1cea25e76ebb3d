/** Builds the app and the library's types. An install from git runs this twice, so what is fresh is kept. */
import buildIfStale, { runIfStale } from './build-if-stale'

buildIfStale()
runIfStale('out/types/.built', 'tsc -p tsconfig.library.json --singleThreaded && tsc-alias -p tsconfig.library.json')
