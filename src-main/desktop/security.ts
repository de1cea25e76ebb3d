/** What no page of this app may do. */
import { app, type Session, session, type WebPreferences } from 'electron'

export const SCHEME = 'sunledger'
export const APP_URL = `${SCHEME}://app/`

export const LOCKED_DOWN: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // Chromium would fetch dictionaries.
  spellcheck: false,
}

export function forbidNavigation(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
  })
}

/** A session that loads what `respond` gives it and nothing else. The service fetches through the default session. */
export function closedSession(partition: string, respond: (pathname: string) => Promise<Response>): Session {
  const closed = session.fromPartition(partition)
  const mayCopy = (permission: string): boolean => permission === 'clipboard-sanitized-write'
  closed.protocol.handle(SCHEME, (request) => respond(new URL(request.url).pathname))
  closed.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !url.startsWith(APP_URL) && !url.startsWith('devtools:') }),
  )
  closed.setPermissionRequestHandler((_contents, permission, decide) => decide(mayCopy(permission)))
  closed.setPermissionCheckHandler((_contents, permission) => mayCopy(permission))
  closed.setSpellCheckerEnabled(false)
  closed.setSpellCheckerLanguages([])
  closed.on('will-download', (event) => event.preventDefault())
  return closed
}
