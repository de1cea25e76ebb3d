/** What a shell lends to the service. */
export interface Host {
  /** On the desktop this is Electron's, so that company proxies work. */
  fetch: typeof fetch
  /** Replaces the address of the PVGIS service. */
  pvgisUrl?: string
}

/** Addresses come from the environment, never from a project. */
export function nodeHost(): Host {
  return { fetch, pvgisUrl: process.env.SUNLEDGER_PVGIS_URL || undefined }
}
