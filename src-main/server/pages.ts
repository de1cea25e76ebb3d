/** The built renderer as HTTP responses, for the window and the browser alike. */
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

const RENDERER_FOLDER = join(__dirname, '../renderer')

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
}

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // Mantine writes its theme into style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

/** The build is flat, so no other shape of path is a page. */
const ASSET = /^\/assets\/\w[\w.-]*$/

export async function pageResponse(pathname: string, folder: string = RENDERER_FOLDER): Promise<Response> {
  const file = pathname === '/' ? 'index.html' : pathname.match(ASSET)?.[0]
  const content = file && (await readFile(join(folder, file)).catch(() => null))
  if (!file || !content) return new Response('Not found.', { status: 404 })
  return new Response(content, {
    headers: {
      'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream',
      'Content-Security-Policy': POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
    },
  })
}
