import { BrowserWindow, type Session } from 'electron'
import { APP_URL, closedSession, LOCKED_DOWN } from './security'

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"

const pages = new Map<string, string>()
let printing: Session | undefined
let printed = 0

async function respond(pathname: string): Promise<Response> {
  const headers = { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': POLICY }
  return new Response(pages.get(pathname.slice(1)) ?? '', { headers })
}

/** Prints in a hidden window that runs no script and loads nothing. */
export async function printToPdf(html: string): Promise<Uint8Array> {
  printing ??= closedSession('printing', respond)
  const name = String(++printed)
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...LOCKED_DOWN, javascript: false, session: printing },
  })
  pages.set(name, html)
  try {
    await window.loadURL(APP_URL + name)
    return await window.webContents.printToPDF({ pageSize: 'A4', preferCSSPageSize: true, printBackground: true })
  } finally {
    pages.delete(name)
    window.destroy()
  }
}
